"""The service's data folder: its lock, its database, and how its files are written."""

import fcntl
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import count
from pathlib import Path

from sqlite_utils import Database

from daemon.log_schema import migrations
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

_DISK_ERRORS = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_NOMEM,
    sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
)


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


def open_database(folder: Path) -> Database:
    """The one connection that writes: an old SQLite can corrupt a log that two of them checkpoint."""
    db = Database(sqlite3.connect(folder / DATABASE, check_same_thread=False, timeout=2))
    try:
        hand_over(folder, folder / DATABASE)  # SQLite gives its journals the same owner.
        db.enable_wal()
        db.execute("PRAGMA synchronous = FULL")
        db.execute("PRAGMA journal_size_limit = 8000000")
        migrations.apply(db)
        # A log that refuses to be written is found now, and not with the first alert.
        db.conn.executescript("BEGIN; PRAGMA user_version = 0; ROLLBACK")
    except Exception:
        db.close()
        raise
    return db


@contextmanager
def reading(folder: Path) -> Iterator[sqlite3.Connection]:
    path = folder / DATABASE
    if why := why_out_of_reach(folder):
        raise BadInput(
            folder,
            f"there is no {DATABASE} to be read here ({why}). Give the service's data folder.",
        )
    if not path.is_file():
        raise BadInput(folder, f"there is no {DATABASE} here. Give the service's data folder.")
    try:
        with ExitStack() as stack:
            connection = _reader(path, stack)
            connection.row_factory = sqlite3.Row
            yield connection
    except sqlite3.Error as error:
        raise BadInput(path, f"the log cannot be read ({error}).") from error


def _reader(path: Path, stack: ExitStack) -> sqlite3.Connection:
    """Even to read a log, SQLite makes files beside it, unless a running service has made them."""

    def opened(file: Path, how: str) -> sqlite3.Connection:
        connection = sqlite3.connect(f"{file.resolve().as_uri()}?{how}", uri=True)
        stack.enter_context(closing(connection)).execute("PRAGMA schema_version")
        return connection

    try:
        return opened(path, "mode=ro")
    except sqlite3.Error as error:
        if is_damage(error) or error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
            raise
    if not has_journal(path):
        return opened(path, "immutable=1")
    try:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        for name in (path.name, f"{path.name}-wal"):
            shutil.copyfile(path.with_name(name), scratch / name)
    except OSError as error:
        raise BadInput(path, f"the log cannot be read ({error.strerror}).") from error
    return opened(scratch / path.name, "mode=ro")


def has_journal(path: Path) -> bool:
    journal = path.with_name(f"{path.name}-wal")
    return journal.exists() and journal.stat().st_size > 0


def is_damage(error: sqlite3.Error) -> bool:
    """As against a full or failing disk, which leaves the file sound."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF not in _DISK_ERRORS


def forbids_writing(path: Path, error: sqlite3.Error) -> bool:
    """With a wrong write version in its header, SQLite answers as it does for a read-only disk."""
    if getattr(error, "sqlite_errorcode", 0) != sqlite3.SQLITE_READONLY:
        return False
    with path.open("rb") as file:
        return file.read(19)[18:] > b"\x02"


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
