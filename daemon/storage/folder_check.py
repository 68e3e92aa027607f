"""Finds the accounts, plans and survey records that cannot be used, and says what became of them."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from daemon.storage.accounts import ACCOUNTS, read_accounts
from daemon.storage.data_folder import DATABASE, SUSPECT, set_aside
from daemon.storage.plans import PLANS, read_plan
from daemon.storage.stored_json import Later, Unusable
from daemon.storage.surveys import SURVEYS, read_record

_NO_LOGIN = "Nobody can log in until the accounts are restored or made again."


def clear_working_names(folder: Path) -> list[str]:
    """Anything but a file under the name of a journal, or of a file being written, stops the writing."""
    paths = [folder / f"{DATABASE}-{ending}" for ending in ("wal", "shm", "journal")]
    with suppress(OSError):
        paths += [folder / SUSPECT, *folder.glob(".*.new")]
    return [
        _put_aside(folder, path, Unusable())
        for path in paths
        if os.path.lexists(path) and (os.path.islink(path) or not os.path.isfile(path))
    ]


def check_files(folder: Path) -> Iterator[str]:
    if notice := _checked(folder, folder / ACCOUNTS, read_accounts):
        yield f"{notice} {_NO_LOGIN}"
    for name, read in ((PLANS, read_plan), (SURVEYS, read_record)):
        path = folder / name
        if os.path.isdir(path):
            if os.access(folder, os.W_OK) and not os.access(path, os.R_OK | os.W_OK | os.X_OK):
                yield f"The folder {name} cannot be used. Give it to the service's user."
            found = (_checked(folder, each, read) for each in sorted(path.glob("*.json")))
            yield from filter(None, found)
        elif os.path.lexists(path):
            yield _put_aside(folder, path, Unusable())


def _checked(folder: Path, path: Path, read: Callable[[Path], object]) -> str:
    try:
        read(path)
    except FileNotFoundError:
        pass
    except OSError as error:
        return f"The file {path.relative_to(folder)} cannot be read ({error.strerror})."
    except Later as trouble:
        return f"The file {path.relative_to(folder)} {trouble.in_words}. It is left as it is."
    except Unusable as trouble:
        return _put_aside(folder, path, trouble)
    return ""


def _put_aside(folder: Path, path: Path, trouble: Unusable) -> str:
    found = f"The file {path.relative_to(folder)} {trouble.in_words}."
    try:
        return f"{found} It is kept as {set_aside(path, trouble.ending).name}."
    except OSError:
        return found
