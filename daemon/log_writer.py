"""Writes the log on a thread of its own, so that a slow or failed disk never delays an alert."""

import json
import math
import sqlite3
from collections import deque
from collections.abc import Callable
from pathlib import Path
from threading import Condition, Event
from typing import Any

from sqlite_utils import Database

from daemon.alerts import Alert
from daemon.clocks import Moment
from daemon.data_folder import LIVE_COPY, is_damage, open_database, replace_file, restore, set_aside
from daemon.entry import Entry
from daemon.log_schema import FIGURES
from daemon.snapshot import Snapshot
from daemon.thinning import MOST_BYTES, TIERS, thin

BATCH_S = 30.0
"""Samples wait this long for others, to spare the flash. Alerts and deeds are written at once."""
THIN_EVERY_S = 600.0
MOST_WAITING = 5000

Row = dict[str, Any]


class LogWriter:
    def __init__(
        self, folder: Path, clock: Callable[[], Moment], most_bytes: int = MOST_BYTES
    ) -> None:
        self.folder, self._clock, self._most_bytes = folder, clock, most_bytes
        self.db: Database | None = None
        self.fault = self._set_aside = ""
        self._events: deque[tuple[str, Row]] = deque(maxlen=10 * MOST_WAITING)
        self._samples: deque[tuple[Row, str]] = deque(maxlen=MOST_WAITING)
        self._wake, self._flushed = Event(), Condition()
        self._tier_s = [-math.inf] * len(TIERS)
        self._last_outline: object = None
        self._thinned_s = -math.inf
        self._guarded(self._open)
        self.restored = restore(folder, self.db, clock())
        self._started_s = clock().monotonic_s - self.restored.running_s
        self._open_alerts = {alert.id: alert for alert in self.restored.alerts}
        self._entry = self._copied = self.restored.entry

    def alert(self, alert: Alert) -> None:
        data = alert.to_dict()
        row = {
            key: data[key]
            for key in ("code", "subject", "priority", "state", "title", "description")
        }
        self._open_alerts = {
            id_: each
            for id_, each in {**self._open_alerts, alert.id: alert}.items()
            if each.state != "N"
        }
        self._event("alerts", {"time": alert.changed_unix_s, "alert": alert.id, **row})

    def entry(self, entry: Entry, unix_s: float) -> None:
        self._entry = entry
        self._event(
            "conditions", {"id": entry.revision, "time": unix_s, "document": entry.to_json()}
        )

    def audit(self, unix_s: float, who: str, deed: str, detail: str) -> None:
        self._event(
            "audit", {"time": unix_s, "who": who[:200], "deed": deed, "detail": detail[:1000]}
        )

    def _event(self, table: str, row: Row) -> None:
        self._events.append((table, row))
        self._wake.set()

    def sample(self, snapshot: Snapshot) -> None:
        """Every ten seconds, and at once when the verdict, the entry or a gauge's status changes."""
        found, now_s = snapshot.assessment, snapshot.at.monotonic_s
        outline = (
            found.verdict,
            snapshot.entry.revision,
            [gauge.status for gauge in snapshot.gauges],
        )
        due = [
            tier
            for tier, (apart_s, _) in enumerate(TIERS)
            if now_s - self._tier_s[tier] >= apart_s - 0.5
        ]
        if not due and outline == self._last_outline:
            return
        for tier in range(max(due, default=-1) + 1):
            self._tier_s[tier] = now_s
        row = {
            "time": snapshot.at.unix_s,
            "running_s": now_s - self._started_s,
            "tier": max(*due, outline != self._last_outline, 0),
            "condition": snapshot.entry.revision,
            "verdict": found.verdict,
            "reasons": json.dumps(found.reasons),
            **{name: getattr(found, name) for name in FIGURES},
        }
        gauges = {
            g.sensor.id: round(g.value, 4) if g.status == "ok" and g.value is not None else g.status
            for g in snapshot.gauges
        }
        self._samples.append((row, json.dumps(gauges, separators=(",", ":"))))
        if outline != self._last_outline:
            self._last_outline = outline
            self._wake.set()

    def fault_to_report(self) -> str:
        """A database that was replaced is told of once; its alert then waits to be acknowledged."""
        name, self._set_aside = self._set_aside, ""
        if self.fault:
            return f"Monitoring goes on, but nothing is being logged: {self.fault}."
        return name and f"The log was damaged. It is kept as {name}, and a new one is begun."

    def committed(self, timeout_s: float = 2.0) -> bool:
        """Waits until every alert, entry and deed so far is on the disk, and says whether it is."""
        with self._flushed:
            self._flushed.wait_for(lambda: not self._events or self.fault, timeout_s)
            return not self._events

    def run(self, stop: Event) -> None:
        while not stop.is_set():
            self._wake.wait(5.0 if self.fault else BATCH_S)
            self._wake.clear()
            self.flush()

    def caught_up(self, timeout_s: float = 0.5) -> None:
        """Has the waiting samples written, for someone who is about to read them."""
        with self._flushed:
            self._wake.set()
            self._flushed.wait_for(lambda: not self._samples or self.fault, timeout_s)

    def close(self) -> None:
        self.flush()
        if self.db:
            self.db.close()

    def flush(self) -> None:
        """Writes what is waiting in one transaction. If that fails, it waits for the next try."""
        self._guarded(self._write)
        with self._flushed:
            self._flushed.notify_all()

    def _guarded(self, work: Callable[[], None]) -> None:
        try:
            try:
                work()
            except sqlite3.Error as error:
                if not is_damage(error):
                    raise
                if self.db:
                    self.db.close()
                self.db, self._set_aside = None, set_aside(self.folder)
                work()
        except (sqlite3.Error, OSError) as error:
            self.fault = getattr(error, "strerror", None) or str(error)
        else:
            self.fault = ""

    def _open(self) -> None:
        self.db = self.db or open_database(self.folder)

    def _write(self) -> None:
        self._open()
        db, entry = self.db, self._entry
        assert db
        events, samples = list(self._events), list(self._samples)
        if events or samples:
            with db.atomic():
                self._write_rows(db, events, samples)
        if entry is not self._copied:
            replace_file(self.folder / LIVE_COPY, entry.to_json())
            self._copied = entry
        for queue, written in ((self._events, events), (self._samples, samples)):
            for _ in written:
                queue.popleft()
        now_s = self._clock().monotonic_s
        if now_s - self._thinned_s >= THIN_EVERY_S:
            self._thinned_s = now_s
            thin(db, now_s - self._started_s, self._most_bytes)

    def _write_rows(
        self, db: Database, events: list[tuple[str, Row]], samples: list[tuple[Row, str]]
    ) -> None:
        def insert(table: str, row: Row, verb: str = "INSERT OR REPLACE") -> int | None:
            marks = ", ".join("?" * len(row))
            return db.execute(
                f"{verb} INTO {table} ({', '.join(row)}) VALUES ({marks})", list(row.values())
            ).lastrowid

        for table, row in events:
            insert(table, row)
        for row, gauges in samples:
            insert(
                "readings",
                {"id": insert("assessments", row), "time": row["time"], "gauges": gauges},
            )
        if events:
            # Written whole, so that a database begun anew after damage has them too.
            db.execute("DELETE FROM open_alerts")
            for alert in self._open_alerts.values():
                insert(
                    "open_alerts",
                    {
                        "id": alert.id,
                        "time": alert.changed_unix_s,
                        "document": json.dumps(alert.to_stored()),
                    },
                )
            if self._entry.revision:
                row = {
                    "id": self._entry.revision,
                    "time": self._clock().unix_s,
                    "document": self._entry.to_json(),
                }
                insert("conditions", row, "INSERT OR IGNORE")
