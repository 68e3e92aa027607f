"""The rows that go into the log in one transaction."""

import json
import logging
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from sqlite_utils import Database

from daemon.alerts.alert_list import Alert
from daemon.entry import Entry
from daemon.log.rows import Row, insert

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Batch:
    events: Sequence[tuple[str, Row]]
    """Each with the name of its table."""
    samples: Sequence[tuple[Row, str]]
    """Each with its gauges' readings, in JSON."""
    entry: Entry
    open_alerts: Sequence[Alert]
    unix_s: float


def write_batch(
    db: Database, batch: Batch, notify: Callable[[str], None], *, is_behind: bool
) -> bool:
    """Says whether the log now holds the entry. One that is behind may lack it, or the open alerts."""

    @contextmanager
    def one_record(table: str) -> Iterator[None]:
        """A record that can never be written is left out, so that it holds up no other."""
        try:
            with db.atomic():
                yield
        except Exception as error:
            if type(error) in (sqlite3.OperationalError, sqlite3.DatabaseError):
                raise  # It is the disk or the file, and the record waits.
            _log.exception("A record of %s cannot be logged", table)
            notify(f"A record of {table} could not be logged, and is left out.")

    with db.atomic():
        for table, row in batch.events:
            with one_record(table):
                insert(db.conn, table, row)
        for row, gauges in batch.samples:
            with one_record("assessments"):
                id_ = insert(db.conn, "assessments", row)
                insert(db.conn, "readings", {"id": id_, "time": row["time"], "gauges": gauges})
        if not (batch.events or is_behind):
            return False
        # Written whole, so that a database begun anew after damage has them too.
        db.execute("DELETE FROM open_alerts")
        for alert in batch.open_alerts:
            with one_record("open_alerts"):
                row = {"id": alert.id, "time": alert.changed_unix_s}
                insert(db.conn, "open_alerts", row | {"document": json.dumps(alert.to_stored())})
        with one_record("conditions"):
            logged = db.execute("SELECT 1 FROM conditions WHERE id = ?", [batch.entry.revision])
            if batch.entry.revision and not logged.fetchone():
                row = {"id": batch.entry.revision, "time": batch.unix_s}
                insert(db.conn, "conditions", row | {"document": batch.entry.to_json()})
            return True
        return False
