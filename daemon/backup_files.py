"""Which files go into a backup. None that belongs there is left out in silence."""

import os
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from daemon.data_folder import DATABASE, LOG_MARK, RESTORE_NOTE
from shipconfig.errors import BadInput
from shipconfig.ship_folder import load_ship


def files_to_pack(ship: Path, data: Path, apart: Collection[Path]) -> dict[str, Path]:
    """By their names in the backup. A link is packed as the files that it leads to."""
    files = {}
    for path in _entries(ship, {each.resolve() for each in (data, *apart)}):
        if not os.path.exists(path):
            raise BadInput(path, "this link leads nowhere. Mend or remove it, and back up again.")
        files[f"ship/{path.relative_to(ship).as_posix()}"] = path
    for path in _entries(data, {each.resolve() for each in apart}):
        if not _is_left_out(path.name):
            files[f"data/{path.relative_to(data).as_posix()}"] = path
    return {name: path for name, path in files.items() if path.is_file()}


def named_outside(ship: Path) -> list[str]:
    """The files of her data that lie outside her folder. A ship that cannot be read names none."""
    with suppress(BadInput):
        return [name for name, _ in load_ship(ship).seal.files if name.startswith("../")]
    return []


def _entries(folder: Path, apart: set[Path], above: tuple[Path, ...] = ()) -> Iterator[Path]:
    if (real := folder.resolve()) in above:
        raise BadInput(folder, "this link leads back to a folder that holds it. Remove it.")
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise BadInput(folder, f"this folder cannot be read ({error.strerror}).") from error
    for path in paths:
        if Path(os.path.realpath(path)) in apart or path.name == "lost+found":
            continue
        if os.path.isdir(path):
            yield from _entries(path, apart, (*above, real))
        else:
            yield path


def _is_left_out(name: str) -> bool:
    """The mark may be ahead of the log's copy, and a file that is being written soon goes."""
    return name.startswith(DATABASE) or name in (LOG_MARK, RESTORE_NOTE) or name.endswith(".new")
