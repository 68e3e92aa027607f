"""Writes the log on a thread of its own, so that a slow disk never delays an alert."""

import json
import math
import sqlite3
from collections import deque
from threading import Event
from typing import Any

from sqlite_utils import Database

from daemon.alerts import Alert
from daemon.snapshot import Snapshot

SAMPLE_S = 5.0
"""A changing value is logged this often; a change of verdict or of a gauge's status, at once."""
STEADY_S = 300.0
"""A value that does not change is logged this often."""
MOST_WAITING = 50_000


class LogWriter:
    def __init__(self, db: Database) -> None:
        self._db = db
        self.last_alert_id: int = db.execute(
            "SELECT coalesce(max(alert), 0) FROM alerts"
        ).fetchone()[0]
        self.fault = ""
        self._figures = [
            c.name for c in db.table("assessments").columns if c.type == "REAL" and c.name != "time"
        ]
        self._waiting: deque[tuple[str, dict[str, Any]]] = deque(maxlen=MOST_WAITING)
        self._wake = Event()
        self._logged: dict[tuple[str, str], tuple[float, str, dict[str, Any]]] = {}

    def alert(self, alert: Alert) -> None:
        data = alert.to_dict()
        row = {
            key: data[key]
            for key in ("code", "subject", "priority", "state", "title", "description")
        }
        self._waiting.append(("alerts", {"time": alert.changed_unix_s, "alert": alert.id, **row}))
        self._wake.set()

    def sample(self, snapshot: Snapshot) -> None:
        assessment = snapshot.assessment
        row = {name: getattr(assessment, name) for name in self._figures}
        row |= {"verdict": assessment.verdict, "reasons": json.dumps(assessment.reasons)}
        self._offer(("assessments", ""), assessment.verdict, row, snapshot)
        for gauge in snapshot.gauges:
            row = {"sensor": gauge.sensor.id, "value": gauge.value, "status": gauge.status}
            self._offer(("readings", gauge.sensor.id), gauge.status, row, snapshot)

    def _offer(
        self, series: tuple[str, str], status: str, row: dict[str, Any], snapshot: Snapshot
    ) -> None:
        logged_s, last_status, last_row = self._logged.get(series, (-math.inf, "", {}))
        waited_s = snapshot.at.monotonic_s - logged_s
        if status != last_status or waited_s >= (STEADY_S if row == last_row else SAMPLE_S):
            self._logged[series] = snapshot.at.monotonic_s, status, row
            self._waiting.append((series[0], {"time": snapshot.at.unix_s, **row}))
            if status != last_status:
                self._wake.set()

    def run(self, stop: Event) -> None:
        while not stop.is_set():
            self._wake.wait(SAMPLE_S)
            self._wake.clear()
            self.flush()
        self.flush()

    def wake(self) -> None:
        self._wake.set()

    def flush(self) -> None:
        """Writes what is waiting in one transaction. If that fails, it waits for the next try."""
        rows = [self._waiting.popleft() for _ in range(len(self._waiting))]
        if not rows:
            return
        try:
            with self._db.atomic():
                for table in dict.fromkeys(table for table, _ in rows):
                    self._db.table(table).insert_all(row for name, row in rows if name == table)
        except (sqlite3.Error, OSError) as error:
            self.fault = str(error)
            self._waiting.extendleft(reversed(rows))
        else:
            self.fault = ""
