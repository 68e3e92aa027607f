"""Opens the log for writing or for reading, and tells its damage from a failing disk."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from sqlite_utils import Database

from daemon.log.schema import migrations
from daemon.storage.data_folder import DATABASE, hand_over, why_out_of_reach
from shipconfig.errors import BadInput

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
