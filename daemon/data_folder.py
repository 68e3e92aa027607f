"""The service's data folder: its lock, its database, and the condition stored there."""

import fcntl
import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from sqlite_utils import Database

from daemon.log_schema import migrations
from shipconfig.errors import BadInput
from shipconfig.toml_file import Document

DATABASE = "keelwatch.db"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Two services on one folder would each raise alerts into the other's log."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        file = (folder / "lock").open("w")
    except OSError as error:
        problem = f"the data folder cannot be written ({error.strerror}). Choose another."
        raise BadInput(folder, problem) from error
    with file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BadInput(
                folder, "another Keelwatch is using this data folder. Stop it first."
            ) from None
        yield


def open_database(folder: Path) -> Database:
    """The one connection that writes. It is opened at start-up and then used by the log's thread."""
    path = folder / DATABASE
    db = Database(sqlite3.connect(path, check_same_thread=False))
    try:
        db.enable_wal()
        db.execute("PRAGMA synchronous = FULL")
        migrations.apply(db)
    except sqlite3.DatabaseError as error:
        db.close()
        raise BadInput(path, f"the database cannot be opened ({error}). Move it away.") from error
    return db


def stored_condition(db: Database) -> Document | None:
    with closing(db.execute("SELECT document FROM conditions ORDER BY id DESC LIMIT 1")) as rows:
        row = rows.fetchone()
    return Document(f"the condition stored in {DATABASE}", json.loads(row[0])) if row else None


def store_condition(db: Database, data: Mapping[str, Any], unix_s: float) -> None:
    db.table("conditions").insert({"time": unix_s, "document": json.dumps(data)})
