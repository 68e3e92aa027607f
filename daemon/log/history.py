"""Reads the log back. Each look-up is a seek in an index, so a long log is no slower."""

import json
import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from daemon.clocks import Moment, utc_text
from daemon.entry import Entry
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import live_condition
from daemon.log.database import reading
from daemon.log.rows import Row, fails_checksum
from daemon.log.schema import FIGURES, VOLUME
from daemon.log.thinning import TIERS
from daemon.short_verdict import damage_left_out
from daemon.storage.data_folder import SUSPECT, hand_over
from drivers.settings import GaugeSettings
from shipconfig.errors import BadInput
from stability.assess import assess_without_damage_cases
from stability.criteria import Status, verdict_of
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment

POINTS = 240
LONGEST_GAP_S = 1.5 * TIERS[-1][0]
"""With no sample for longer than this, the service was not running."""

_COVERING = """
    SELECT * FROM assessments AS sample
    WHERE time <= :at AND time >= :at - :gap AND +id > :after AND :at - time <= coalesce(
        (SELECT running_s FROM assessments WHERE id > sample.id ORDER BY id LIMIT 1) - running_s + 1,
        60
    )
    ORDER BY +id DESC LIMIT 1
"""
"""The newest sample in force when the clock showed this time, which after a step back it shows twice.

A sample is in force for the running time up to the next, with a second for the clock's drift. The
last is in force for a minute, by which time the next is written. The + keeps to the index of times.
"""


def trend(folder: Path, from_s: float, to_s: float, sensor: str = "") -> list[dict[str, Any]]:
    """For each of POINTS intervals one sample: the first that is not a pass, if there is one."""
    step_s, rows = (to_s - from_s) / POINTS, []
    with reading(folder) as log:
        for i in range(POINTS):
            span = from_s + i * step_s, from_s + (i + 1) * step_s
            within = "SELECT * FROM assessments WHERE time >= ? AND time < ?"
            row = _first_sound(
                folder, log.execute(f"{within} AND verdict != 'pass' ORDER BY time", span)
            ) or _first_sound(
                folder,
                (
                    each
                    for each in log.execute(f"{within} ORDER BY time", span)
                    if not _covering(log, each["time"], after=each["id"])
                ),
            )
            if row:
                readings = _by_id(folder, log, "readings", row["id"]) if sensor else None
                value = json.loads(readings["gauges"]).get(sensor) if readings else None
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
        row = (
            _covering(log, unix_s)
            or log.execute(
                "SELECT * FROM assessments WHERE time <= ? AND time >= ? ORDER BY time DESC LIMIT 1",
                (unix_s, unix_s - LONGEST_GAP_S),
            ).fetchone()
        )
        if row is None:
            return None
        readings = _by_id(folder, log, "readings", row["id"])
        entered = _by_id(folder, log, "conditions", row["condition"])
    if not (readings and _is_sound(folder, row)):
        raise BadInput("the log", "its record of that moment is damaged. Choose another moment.")
    entry = Entry.from_json(entered["document"], Moment(0.0, row["time"])) if entered else Entry()
    values, gauges = json.loads(readings["gauges"]), []
    for sensor in settings.sensors:
        value = values.get(sensor.id, "stale")
        if isinstance(value, str):
            override = entry.overrides.get(sensor.id) if value == "manual" else None
            status: Any = value
            gauges.append(Gauge(sensor, status, fault=f"it was {value}", override=override))
        else:
            gauges.append(Gauge(sensor, "ok", value, volume_m3=values.get(sensor.id + VOLUME)))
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
    return [
        {name: value for name, value in dict(row).items() if name != "checksum"}
        | {"time": utc_text(row["time"])}
        for row in rows
        if _is_sound(folder, row)
    ]


def _covering(log: sqlite3.Connection, unix_s: float, after: int = 0) -> sqlite3.Row | None:
    asked = {"at": unix_s, "gap": LONGEST_GAP_S, "after": after}
    row: sqlite3.Row | None = log.execute(_COVERING, asked).fetchone()
    return row


def _by_id(folder: Path, log: sqlite3.Connection, table: str, id_: int) -> Row | None:
    return _first_sound(folder, log.execute(f"SELECT * FROM {table} WHERE id = ?", [id_]))


def _first_sound(folder: Path, rows: Iterable[sqlite3.Row]) -> Row | None:
    return next((dict(row) for row in rows if _is_sound(folder, row)), None)


def _is_sound(folder: Path, row: sqlite3.Row) -> bool:
    """A damaged row is never shown, and the service is told of it so that it raises the alert."""
    if not fails_checksum(dict(row)):
        return True
    with suppress(OSError):
        (folder / SUSPECT).touch()
        hand_over(folder, folder / SUSPECT)
    return False
