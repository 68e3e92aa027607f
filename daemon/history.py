"""Reads the log back. Each look-up is a seek in an index, so a long log is no slower."""

import json
import sqlite3
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from daemon.clocks import Moment, utc_text
from daemon.data_folder import reading
from daemon.entry import Entry
from daemon.gauge_board import Gauge
from daemon.live_condition import live_condition
from daemon.log_schema import FIGURES
from daemon.outline import damage_left_out
from daemon.thinning import TIERS
from drivers.settings import GaugeSettings
from stability.assess import assess_without_damage_cases
from stability.assessment import Assessment
from stability.criteria import Status, verdict_of
from stability.ship import Ship

POINTS = 240
LONGEST_GAP_S = 1.5 * TIERS[-1][0]
"""With no sample for longer than this, the service was not running."""


def trend(folder: Path, from_s: float, to_s: float, sensor: str = "") -> list[dict[str, Any]]:
    """For each of POINTS intervals one sample: the first that is not a pass, if there is one."""
    step_s, rows = (to_s - from_s) / POINTS, []
    with reading(folder) as log:
        for i in range(POINTS):
            span = from_s + i * step_s, from_s + (i + 1) * step_s
            within = (
                "FROM assessments a JOIN readings r USING (id) WHERE a.time >= ? AND a.time < ?"
            )
            row = (
                log.execute(
                    f"SELECT a.*, gauges {within} AND verdict != 'pass' ORDER BY a.time LIMIT 1",
                    span,
                ).fetchone()
                or log.execute(
                    f"SELECT a.*, gauges {within} ORDER BY a.time LIMIT 1", span
                ).fetchone()
            )
            if row:
                value = json.loads(row["gauges"]).get(sensor) if sensor else None
                figures = {name: row[name] for name in ("verdict", *FIGURES)}
                rows.append(
                    {
                        "unix_s": row["time"],
                        **figures,
                        "gauge": None if isinstance(value, str) else value,
                    }
                )
    return rows


@dataclass(frozen=True)
class Past:
    time: str
    verdict: Status
    reasons: list[str]
    logged: dict[str, float | None]
    assessment: Assessment
    """Worked out again from the logged readings, with today's ship data and no damage cases."""

    @property
    def at_sea(self) -> tuple[Status, tuple[str, ...]]:
        """The verdict at sea and its reasons. It is never better than the one that was logged."""
        found = self.assessment
        if found.state == "harbour" and (
            verdict_of((self.verdict, found.sea_verdict)) == found.sea_verdict
        ):
            return found.sea_verdict, found.sea_reasons
        return self.verdict, tuple(self.reasons)


def state_at(folder: Path, ship: Ship, settings: GaugeSettings, unix_s: float) -> Past | None:
    with reading(folder) as log:
        row = log.execute(
            "SELECT a.*, gauges, document FROM assessments a JOIN readings USING (id) "
            "LEFT JOIN conditions c ON c.id = a.condition "
            "WHERE a.time <= ? AND a.time >= ? ORDER BY a.time DESC LIMIT 1",
            (unix_s, unix_s - LONGEST_GAP_S),
        ).fetchone()
    if row is None:
        return None
    entry = (
        Entry.from_json(row["document"], Moment(0.0, row["time"])) if row["document"] else Entry()
    )
    values, gauges = json.loads(row["gauges"]), []
    for sensor in settings.sensors:
        value = values.get(sensor.id, "stale")
        if isinstance(value, str):
            override = entry.overrides.get(sensor.id) if value == "manual" else None
            status: Any = value
            gauges.append(Gauge(sensor, status, fault=f"it was {value}", override=override))
        else:
            gauges.append(Gauge(sensor, "ok", value))
    condition = live_condition(ship, entry.condition, gauges)
    found = damage_left_out(
        ship,
        condition,
        assess_without_damage_cases(ship, condition),
        "the damage cases are not worked out again for a past moment",
    )
    logged = {name: row[name] for name in FIGURES}
    return Past(utc_text(row["time"]), row["verdict"], json.loads(row["reasons"]), logged, found)


def events(folder: Path, table: str, most: int = 100) -> list[dict[str, Any]]:
    """The latest rows of `alerts` or `audit`."""
    with reading(folder) as log:
        rows: list[sqlite3.Row] = log.execute(
            f"SELECT * FROM {table} ORDER BY id DESC LIMIT ?", [most]
        ).fetchall()
    return [{**dict(row), "time": utc_text(row["time"])} for row in rows]
