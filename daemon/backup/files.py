"""Which files go into a backup. None that belongs there is left out in silence."""

import os
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

from daemon.storage.data_folder import DATABASE, LOG_MARK, RESTORE_NOTE
from daemon.storage.stored_json import Later, Unusable, read_if_there
from shipconfig.errors import BadInput
from shipconfig.readers.sensors_file import load_sensors
from shipconfig.readers.ship_folder import load_ship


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


def shortcomings(ship: Path, files: Mapping[str, Path]) -> Iterator[str]:
    """Why a spare computer could not carry on from these files, each with its mend."""
    try:
        loaded = load_ship(ship)
        load_sensors(ship, loaded)
    except BadInput as error:
        yield f"her ship folder cannot be read: {error} Mend that"
    else:
        if outside := [name for name, _ in loaded.seal.files if name.startswith("../")]:
            lack = f"lacks what is outside the ship folder: {', '.join(outside)}"
            yield f"{lack}. Move or link that into the folder"
    for name, path in files.items():
        if name.startswith("data/") and path.suffix == ".json" and _is_damaged(path):
            yield f"{name.removeprefix('data/')} is damaged. Restart the service"


def _is_damaged(path: Path) -> bool:
    found = read_if_there(path, lambda *_: None)
    return isinstance(found, Unusable) and not isinstance(found, Later)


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
