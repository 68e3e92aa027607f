"""Reads the whole log without changing it, and copies what is sound out of a damaged one."""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from sqlite_utils import Database

from daemon.alerts.alert_list import Alert
from daemon.alerts.kinds import KINDS
from daemon.clocks import Moment
from daemon.log.database import has_journal, is_damage
from daemon.log.rows import Row, checksum_of, is_sound
from daemon.log.schema import TABLES, migrations
from daemon.storage.entry_copies import Copy, copy_of
from daemon.storage.restore_note import RESTORE_ACTION
from daemon.storage.stored_json import Later, Unusable, decoding, require, require_format


@dataclass
class Examined:
    """What is wrong with a log, and what a start needs from its sound rows."""

    trouble: Unusable | None = None
    newest: Copy | None = None
    newest_unix_s: float | None = None
    alerts: list[Alert] = field(default_factory=list)
    last_alert_id: int = 0
    running_s: float = 0.0
    in_force_from_s: dict[int, float] = field(default_factory=dict)
    """By revision, the running time of an entry's first sample."""
    restores_unix_s: set[float] = field(default_factory=set)
    last_ids: dict[str, int] = field(default_factory=dict)

    @contextmanager
    def noting_trouble(self) -> Iterator[None]:
        """A full or failing disk says nothing about the log, so that error is let through."""
        try:
            yield
        except (Unusable, sqlite3.Error, UnicodeError) as error:
            if isinstance(error, sqlite3.Error) and not is_damage(error):
                raise
            if not isinstance(self.trouble, Later):
                self.trouble = error if isinstance(error, Unusable) else Unusable(str(error))


def examine(path: Path, at: Moment) -> Examined:
    found = Examined()
    with found.noting_trouble():
        if not os.path.lexists(path) or (path.is_file() and not path.stat().st_size):
            require(not has_journal(path))
            return found
        require(path.is_file())
        with found.noting_trouble():
            require(os.access(path, os.R_OK | os.W_OK) or not os.access(path.parent, os.W_OK))
        with _unchanged(path) as log:
            applied = _migrations_of(log)
            with found.noting_trouble():
                require(_columns(log) == _columns_after(applied))
                require(log.execute("PRAGMA integrity_check(1)").fetchone()[0] == "ok")
            for table in TABLES if applied else ():
                with found.noting_trouble():
                    _examine_table(log, table, found, at)
    return found


def _examine_table(log: sqlite3.Connection, table: str, found: Examined, at: Moment) -> None:
    conditions = []
    for row in _rows(log, table, found):
        if isinstance(id_ := row.get("id"), int):
            found.last_ids[table] = max(id_, found.last_ids.get(table, 0))
        if not is_sound(row):
            found.trouble = found.trouble or Unusable()
            if table == "conditions":
                with suppress(Exception):  # A later version may make its checksums otherwise.
                    found.trouble = Later() if _is_later(row) else found.trouble
        elif table == "conditions":
            conditions.append(row)
        elif table == "open_alerts":
            with found.noting_trouble():
                found.alerts += _alerts_of(row, at)
        elif table == "alerts":
            found.last_alert_id = max(found.last_alert_id, row.get("alert", 0))
        elif table == "assessments":
            running_s = row.get("running_s", 0.0)
            found.running_s = max(found.running_s, running_s)
            found.in_force_from_s.setdefault(row.get("condition", 0), running_s)
        elif table == "audit" and row.get("deed") == RESTORE_ACTION:
            found.restores_unix_s.add(row.get("time", 0.0))
    for row in sorted(conditions, key=lambda row: -row.get("id", 0)):
        with found.noting_trouble(), decoding():
            copy = copy_of(json.loads(row["document"]), row.get("checksum") is not None, at)
            require(copy.entry.revision == row["id"])
            found.newest, found.newest_unix_s = copy, row["time"]
            break


def _is_later(row: Row) -> bool:
    try:
        require_format(json.loads(row["document"]))
    except Later:
        return True
    return False


def _alerts_of(row: Row, at: Moment) -> list[Alert]:
    """None for a kind of alert that only a later version has."""
    with decoding():
        stored = json.loads(row["document"])
        if stored["code"] not in KINDS and row.get("checksum") is not None:
            return []
        alert = Alert.from_stored(stored, at)
        alert.to_dict()
        require(alert.id == row["id"] and alert.state in ("V", "A", "U"))
        require(alert.cause.priority in ("alarm", "warning", "caution"))
        numbers = alert.id, alert.instance, alert.revision, alert.escalation
        require(all(isinstance(number, int) for number in numbers))
        return [alert]


def salvage(damaged: Path, db: Database, revision: int) -> None:
    """Copies the sound rows into a new log. Entries after this revision are lost."""
    with _unchanged(damaged) as old, db.atomic():
        for table in (each for each in TABLES if each != "open_alerts"):
            names = list(db.table(table).columns_dict)
            rows = (
                list(kept.values())
                for row in _rows(old, table, Examined())
                if (kept := _salvaged(table, {name: row.get(name) for name in names}, revision))
            )
            marks = ", ".join("?" * len(names))
            db.conn.executemany(f"INSERT OR IGNORE INTO {table} VALUES ({marks})", rows)
        db.execute("DELETE FROM readings WHERE id NOT IN (SELECT id FROM assessments)")


def _salvaged(table: str, row: Row, revision: int) -> Row | None:
    if not is_sound(row):
        return None
    if table == "conditions" and row["id"] >= revision:
        return row if row["id"] == revision and row["checksum"] is not None else None
    if table == "assessments" and row["condition"] > revision:
        row["condition"] = 0  # The next entry will have the number of the one that is lost.
        row["checksum"] = checksum_of(row)
    return row


def _rows(log: sqlite3.Connection, table: str, found: Examined) -> Iterator[Row]:
    """From the start, and if a page cannot be read, from the end back to it."""
    for order in ("ASC", "DESC"):
        with found.noting_trouble():
            yield from map(dict, log.execute(f"SELECT * FROM {table} ORDER BY rowid {order}"))
            return


@contextmanager
def _unchanged(path: Path) -> Iterator[sqlite3.Connection]:
    """With no journal to take in, this needs no room on the disk."""
    how = "mode=ro" if has_journal(path) else "immutable=1"
    require(os.access(path, os.R_OK))
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?{how}", uri=True)) as log:
        log.row_factory = sqlite3.Row
        log.text_factory = lambda text: text.decode(errors="surrogateescape")
        yield log


def _migrations_of(log: sqlite3.Connection) -> int:
    """How many it has had."""
    listed = log.execute("SELECT 1 FROM sqlite_master WHERE name = '_sqlite_migrations'").fetchone()
    if not listed:
        return 0
    names = [name for (name,) in log.execute("SELECT name FROM _sqlite_migrations ORDER BY rowid")]
    known = _known_migrations()
    if names[:1] == known[:1] and not set(names) <= set(known):
        raise Later
    require(names == known[: len(names)])
    return len(names)


@cache
def _known_migrations() -> list[str]:
    with closing(Database(memory=True)) as db:
        return [each.name for each in migrations.pending(db)]


@cache
def _columns_after(applied: int) -> list[list[tuple[str, str, int]]]:
    with closing(Database(memory=True)) as db:
        migrations.apply(db, stop_before=_known_migrations()[applied:])
        return _columns(db.conn)


def _columns(log: sqlite3.Connection) -> list[list[tuple[str, str, int]]]:
    asked = "SELECT name, type, pk FROM pragma_table_info(?)"
    return [[tuple(column) for column in log.execute(asked, [table])] for table in TABLES]
