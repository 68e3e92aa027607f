"""The service's data folder: its lock, the names in it, and how its files are written."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from shipconfig.errors import BadInput

DATABASE = "keelwatch.db"
LIVE_COPY = "live-condition.json"
"""The entered condition once more, so that it outlasts a damaged database."""
LOG_MARK = "log-mark.json"
DISTRUST = "distrust.json"
RESTORE_NOTE = "restored.json"
SUSPECT = f"{DATABASE}.suspect"
"""Left by a reader that has met a damaged row, to have the service examine the log."""
OVERDUE_S = 10.0
"""A write that takes longer than this is a fault: a failing disk may hang and never refuse."""


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Two services on one folder would each raise alerts into the other's log.

    A folder that is out of reach cannot be locked, and the service then stores nothing in it.
    """
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    if why_out_of_reach(folder):
        yield
        return
    handle = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BadInput(
                folder, "another Keelwatch is using this data folder. Stop it first."
            ) from None
        yield
    finally:
        os.close(handle)


def why_out_of_reach(folder: Path) -> str:
    """Empty if it is a folder that can be listed and entered."""
    try:
        os.close(os.open(os.path.join(folder, os.curdir), os.O_RDONLY))
    except OSError as error:
        return str(error.strerror)
    return ""


def set_aside(path: Path, why: str) -> Path:
    """Keeps a file under another name. A database takes its journals with it."""
    endings = ("-wal", "-shm", "-journal", "")
    names = (f"{path}.{why}-{number}" for number in count(1))
    name = next(each for each in names if not any(os.path.lexists(each + e) for e in endings))
    for ending in endings:
        with suppress(FileNotFoundError):
            os.rename(f"{path}{ending}", name + ending)
    sync_folder(path.parent)
    return Path(name)


def replace_file(path: Path, text: str) -> None:
    """After a power cut the file is either all old or all new."""
    fresh = path.with_name(f".{path.name}.new")
    fresh.unlink(missing_ok=True)  # One that a power cut left may be another user's.
    with open(
        fresh, "x", encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o640)
    ) as file:
        file.write(text)
        file.flush()
        if os.geteuid() == 0:  # An administrator's command must leave it readable by the service.
            owner = path.parent.stat()
            os.fchown(file.fileno(), owner.st_uid, owner.st_gid)
        os.fsync(file.fileno())
    fresh.replace(path)
    sync_folder(path.parent)


def sync_folder(folder: Path) -> None:
    """A new name outlasts a power cut only once its folder is on the disk."""
    handle = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


def make_folder(path: Path) -> None:
    """With any parents that it needs, and each of them on the disk."""
    if not path.is_dir():
        make_folder(path.parent)
        path.mkdir(exist_ok=True)
        sync_folder(path.parent)


def hand_over(folder: Path, path: Path) -> None:
    """Gives what root has written in the data folder, and the folders above it, to their owner."""
    folder, path = folder.resolve(), path.resolve()
    if os.geteuid() == 0:
        owner = folder.stat()
        for each in (path, *path.parents):
            if folder in each.parents:
                os.chown(each, owner.st_uid, owner.st_gid, follow_symlinks=False)
