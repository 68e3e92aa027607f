"""The dangers of the entered waves at her speed and heading, and an excessive GM."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from daemon.advice.observation import Observation
from daemon.advice.roll_watch import STEADY_GM
from daemon.alerts.kinds import Cause
from daemon.gauges.live_condition import value_of
from stability.advice import rolling
from stability.advice.cross_check import Computed
from stability.advice.measured_gm import MeasuredGm
from stability.serialise import as_json
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.words import sentence

WAVES_LAST_S = 12 * 3600.0


def rolling_warnings(
    ship: Ship, seen: Observation, by_roll: MeasuredGm | None, unix_s: float
) -> dict[str, Any]:
    """As JSON data. `dangers` is None, never empty, when they cannot be told."""
    found: dict[str, Any] = {"declined": None, "dangers": None, "excessive_gm": None}
    found["waves"] = seen.entry.sea and as_json(seen.entry.sea)
    try:
        if seen.computed is None:
            raise NotKnown("her loading is not known")
        roll_s, source = _roll_period(ship, seen.computed, by_roll)
        found |= {"roll_period_s": roll_s, "roll_period_source": source}
        found["excessive_gm"] = rolling.excessive_gm(ship, seen.computed.gm_m, roll_s) or None
        waves, speed_kn, heading_deg = _waves_speed_and_heading(seen, unix_s)
    except NotKnown as gap:
        return found | {"declined": sentence(gap.reason)}
    dangers = rolling.dangers(ship, waves, roll_s, speed_kn, heading_deg)
    top_kn = 5.0 * math.ceil(max(ship.particulars.service_speed_kn or 20, speed_kn + 1) / 5)
    return found | {
        "speed_kn": speed_kn,
        "heading_deg": heading_deg,
        "encounter_period_s": as_json(waves.encounter_s(speed_kn, heading_deg)),
        "dangers": list(dangers),
        "words": " and ".join(rolling.WORDS[each] for each in dangers),
        "top_kn": top_kn,
        "heading_step_deg": rolling.HEADING_STEP_DEG,
        "sectors": _sectors(ship, waves, round(roll_s, 1), top_kn),
    }


def rolling_causes(ship: Ship, seen: Observation, warnings: dict[str, Any]) -> Iterator[Cause]:
    if seen.condition.state != "sea":
        return
    if dangers := warnings["dangers"]:
        words = f"Advice: on this heading and speed she risks {warnings['words']}."
        yield Cause("rolling-risk", words, members=frozenset(dangers))
    if warnings["excessive_gm"] and (ship.limits.max_gm_m or dangers is not None):
        yield Cause("gm-excessive", f"Advice: {warnings['excessive_gm']}")


def _roll_period(ship: Ship, computed: Computed, by_roll: MeasuredGm | None) -> tuple[float, str]:
    """In seconds, with its source. The measured one is used while her loading is much the same."""
    gm_m = computed.gm_m
    if by_roll and by_roll.period_s and abs(gm_m - by_roll.computed_gm_m) < STEADY_GM * gm_m:
        return by_roll.period_s, "measured"
    if gm_m <= 0:
        raise NotKnown("she has no positive GM, and so no period of roll")
    draught_m = computed.plane.draught_m(ship.lpp_m / 2)
    return rolling.natural_period_s(ship, draught_m, gm_m), "computed"


def _waves_speed_and_heading(
    seen: Observation, unix_s: float
) -> tuple[rolling.Waves, float, float]:
    """Her speed and heading are from the gauges, or else as entered with the waves."""
    sea = seen.entry.sea
    if sea is None:
        raise NotKnown("no waves have been entered")
    if abs(unix_s - sea.unix_s) > WAVES_LAST_S:
        raise NotKnown("the waves were entered over 12 hours ago. Enter them again")
    speed_kn, heading_deg = value_of(seen.gauges, "speed"), value_of(seen.gauges, "heading")
    speed_kn = sea.speed_kn if speed_kn is None else speed_kn
    heading_deg = sea.heading_deg if heading_deg is None else heading_deg
    if speed_kn is None or heading_deg is None:
        raise NotKnown("her speed and heading are not known. Enter them with the waves")
    return sea.waves, speed_kn, heading_deg


@lru_cache(maxsize=8)
def _sectors(ship: Ship, waves: rolling.Waves, roll_s: float, top_kn: float) -> Any:
    return as_json(rolling.polar(ship, waves, roll_s, top_kn))
