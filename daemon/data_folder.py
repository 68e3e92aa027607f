"""The service's data folder: its lock, its database, and what is restored from it."""

import fcntl
import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from sqlite_utils import Database

from daemon.alert_kinds import KINDS
from daemon.alerts import Alert
from daemon.clocks import Moment
from daemon.entry import Entry
from daemon.log_schema import migrations
from shipconfig.errors import BadInput

DATABASE = "keelwatch.db"
LIVE_COPY = "live-condition.json"
"""The entered condition once more, so that it outlasts a damaged database."""


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Two services on one folder would each raise alerts into the other's log."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        handle = os.open(folder, os.O_RDONLY)
    except OSError as error:
        raise BadInput(
            folder, f"the data folder cannot be made ({error.strerror}). Choose another."
        ) from error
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


def open_database(folder: Path) -> Database:
    """The one connection that writes: an old SQLite can corrupt a log that two of them checkpoint."""
    db = Database(sqlite3.connect(folder / DATABASE, check_same_thread=False, timeout=2))
    try:
        if (result := db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
            raise sqlite3.DatabaseError(f"it is malformed: {result.splitlines()[-1]}")
        db.enable_wal()
        db.execute("PRAGMA synchronous = FULL")
        db.execute("PRAGMA journal_size_limit = 8000000")
        migrations.apply(db)
    except sqlite3.Error:
        db.close()
        raise
    return db


@contextmanager
def reading(folder: Path) -> Iterator[sqlite3.Connection]:
    path = folder / DATABASE
    if not path.is_file():
        raise BadInput(folder, f"there is no {DATABASE} here. Give the service's data folder.")
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as connection:
            connection.row_factory = sqlite3.Row
            yield connection
    except sqlite3.Error as error:
        raise BadInput(path, f"the log cannot be read ({error}).") from error


def is_damage(error: Exception) -> bool:
    """As against a full or failing disk, which leaves the file sound."""
    return type(error) is sqlite3.DatabaseError


def set_aside(folder: Path) -> str:
    """Keeps a damaged database under another name."""
    name = next(
        name for n in count(1) if not (folder / (name := f"{DATABASE}.damaged-{n}")).exists()
    )
    for ending in ("-wal", "-shm", ""):
        with suppress(FileNotFoundError):
            (folder / f"{DATABASE}{ending}").rename(folder / f"{name}{ending}")
    return name


def replace_file(path: Path, text: str) -> None:
    """After a power cut the file is either all old or all new."""
    fresh = path.with_name(f".{path.name}.new")
    with open(
        fresh, "w", encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o640)
    ) as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
        if os.geteuid() == 0:  # An administrator's command must leave it readable by the service.
            owner = path.parent.stat()
            os.fchown(file.fileno(), owner.st_uid, owner.st_gid)
    fresh.replace(path)
    handle = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


@dataclass
class Restored:
    entry: Entry = field(default_factory=Entry)
    alerts: list[Alert] = field(default_factory=list)
    last_alert_id: int = 0
    running_s: float = 0.0


def restore(folder: Path, db: Database | None, at: Moment) -> Restored:
    found, texts = Restored(), []
    with suppress(OSError, UnicodeDecodeError):
        texts.append((folder / LIVE_COPY).read_text(encoding="utf-8"))
    if db:
        texts += [
            text
            for (text,) in db.execute("SELECT document FROM conditions ORDER BY id DESC LIMIT 1")
        ]
        stored = [json.loads(text) for (text,) in db.execute("SELECT document FROM open_alerts")]
        found.alerts = [Alert.from_stored(each, at) for each in stored if each["code"] in KINDS]
        found.last_alert_id = db.execute("SELECT coalesce(max(alert), 0) FROM alerts").fetchone()[0]
        found.running_s = next(
            (
                at_s
                for (at_s,) in db.execute(
                    "SELECT running_s FROM assessments ORDER BY id DESC LIMIT 1"
                )
            ),
            0.0,
        )
    for text in texts:
        with suppress(ValueError, KeyError, TypeError):
            found.entry = max(
                found.entry, Entry.from_json(text, at), key=lambda entry: entry.revision
            )
    return found
