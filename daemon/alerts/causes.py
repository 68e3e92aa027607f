"""What in an assessment and its gauges calls for an alert."""

from collections.abc import Iterator, Sequence

from daemon.alerts.kinds import Cause, Priority
from daemon.gauges.board import Gauge
from daemon.gauges.live_condition import faults_in_words, gauge_names
from daemon.workers.damage_watch import is_catching_up
from stability.criteria import Criterion, slack
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment

HYSTERESIS = 0.002
"""The share of its limit by which a criterion must be met again before its alert is rectified."""
NEAR_LIMIT = {"heel": 0.2, "trim": 0.1, "strength": 0.05, "hook-load": 0.02}
"""The share of each limit within which the early warning comes."""
OLD_SOUNDING_S = 12 * 3600
DAMAGE_WAIT_S = 10.0
"""For how long the verdict may wait for the damage cases before that is an alert."""
GAUGE_WAIT_S = 5.0
"""The same for a gauge that is not lost, but has not yet given a level that can be used."""

_FAMILIES = {
    "shear": "strength",
    "bending": "strength",
    "trim-by-stern": "trim",
    "trim-by-head": "trim",
}


def causes_in(ship: Ship, found: Assessment, gauges: Sequence[Gauge]) -> Iterator[Cause]:
    failed = [each for each in found.criteria if each.decides and each.status == "fail"]
    if failed:
        yield Cause(
            "criterion-failed",
            _in_words(failed),
            members=frozenset(f"{each.rule} {each.id}" for each in failed),
        )
    broken: dict[str, list[Criterion]] = {}
    for limit in found.limits:
        if limit.status == "fail":
            broken.setdefault(_family(limit), []).append(limit)
    for family, limits in broken.items():
        code, subject = ("flooding", "") if family == "watertight" else ("limit-exceeded", family)
        members = found.flooded if family == "watertight" else [each.id for each in limits]
        priority: Priority | None = "alarm" if family == "hook-load" else None
        yield Cause(code, _in_words(limits), subject, frozenset(members), priority)
    if found.flooded and "watertight" not in broken:
        words = f"{', '.join(found.flooded)} open to the sea."
        yield Cause("flooding", words, members=frozenset(found.flooded))
    if found.damage_decides and found.damage_verdict == "fail":
        yield Cause(
            "damage-failed",
            next(reason for reason in found.reasons if reason.startswith("Damage case")),
        )
    yield from _gauge_causes(gauges)
    missed = [gauge for gauge in gauges if gauge.is_missed]
    if found.verdict == "unknown" and not any(gauge.is_lost for gauge in missed):
        delay_s = GAUGE_WAIT_S if missed else DAMAGE_WAIT_S * is_catching_up(found)
        yield Cause("stability-unknown", " ".join(found.reasons), delay_instead_s=delay_s)
    if near := _near_limits(ship, found, 1.0):
        yield Cause("margin-low", " ".join(near.values()), members=frozenset(near))


def lingers(cause: Cause, ship: Ship, found: Assessment, gauges: Sequence[Gauge]) -> bool:
    """Whether a cause is absent only because it cannot be worked out, or by less than the hysteresis."""
    match cause.code:
        case "criterion-failed":
            counted = [each for each in found.criteria if each.decides]
            return not found.criteria or any(slack(each) < HYSTERESIS for each in counted)
        case "limit-exceeded":
            family = [each for each in found.limits if each.id in cause.members]
            return any(slack(each) < HYSTERESIS / 4 for each in family) or (
                len(family) < len(cause.members) and not found.is_complete
            )
        case "damage-failed":
            return found.damage_verdict == "unknown" and found.damage_decides
        case "flooding":
            return (not gauges and not found.is_complete) or any(
                g.sensor.measures == "flooding" and g.is_missed for g in gauges
            )
        case "margin-low":
            awaits_margin = found.damage_decides and found.damage_kg_margin_m is None
            return found.verdict == "pass" and (
                bool(_near_limits(ship, found, 1.2))
                or (awaits_margin and "damage-kg" in cause.members)
            )
        case "sensor-fault":
            return any(each.status == "waiting" for each in gauges)
        case _:
            return cause.code == "stability-unknown" and found.verdict == "unknown"


def _family(limit: Criterion) -> str:
    name = limit.id.partition(":")[0].removeprefix("measured-")
    return _FAMILIES.get(name, name)


def _in_words(criteria: Sequence[Criterion]) -> str:
    more = f" And {len(criteria) - 3} more." if len(criteria) > 3 else ""
    return " ".join(f"{each.in_words()}." for each in sorted(criteria, key=slack)[:3]) + more


def _near_limits(ship: Ship, found: Assessment, widening: float) -> dict[str, str]:
    near = {}
    if (
        found.kg_margin_m is not None
        and 0 <= found.kg_margin_m < widening * ship.limits.warn_kg_margin_m
    ):
        near["kg"] = (
            f"G may rise only {found.kg_margin_m:.2f} m before {found.kg_margin_criterion} fails"
            f"{', intact' * bool(ship.damage_rule)}."
        )
    margin_m = found.damage_kg_margin_m if found.damage_decides else None
    if margin_m is not None and 0 <= margin_m < widening * ship.limits.warn_kg_margin_m:
        case = found.damage_kg_margin_case
        near["damage-kg"] = f"G may rise only {margin_m:.2f} m before damage case {case} fails."
    for limit in sorted(found.limits, key=slack, reverse=True):
        if 0 <= slack(limit) < widening * NEAR_LIMIT.get(_family(limit), 0):
            near[_family(limit)] = f"{limit.in_words()}."
    return near if found.verdict == "pass" else {}


def _gauge_causes(gauges: Sequence[Gauge]) -> Iterator[Cause]:
    """One alert for each bus with a lost gauge, so that a dead line is not forty alerts."""
    by_bus: dict[str, list[Gauge]] = {}
    for gauge in gauges:
        if gauge.is_lost:
            by_bus.setdefault(gauge.sensor.bus, []).append(gauge)
    for bus, lost in by_bus.items():
        description = f"Bus {bus}, {'; '.join(faults_in_words(lost))}."
        needed = any(each.is_missed for each in lost)
        yield Cause(
            "sensor-fault",
            description,
            bus,
            frozenset(each.sensor.id for each in lost),
            None if needed else "caution",
        )
    if manual := {each.sensor.id: each.override.age_s for each in gauges if each.override}:
        oldest_s = max(manual.values())
        names = gauge_names(list(manual))
        description = (
            f"By hand in place of {names}; the oldest is from {oldest_s / 3600:.1f} h ago."
        )
        yield Cause(
            "manual-sounding",
            description,
            priority_instead="warning" if oldest_s > OLD_SOUNDING_S else None,
        )
