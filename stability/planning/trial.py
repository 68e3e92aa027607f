"""A condition that is only being tried: its tanks by volume, and its checks without the figures.

It is some five times quicker than `assess`, for searches. It never gives the ship a verdict.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from stability.afloat.equilibrium import State, floated, settled_loading
from stability.condition import Condition, Filling
from stability.criteria import Check, Criterion, foundering, severity
from stability.damage.results import DamageResult
from stability.limits import loading_limits as limits
from stability.limits.clearances import clearance_limits
from stability.rules.selection import criteria_for
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.ship.spaces.space import NOMINALLY_FULL, Space
from stability.strength.girder import hold_limits, strength
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment

Checks = dict[str, Criterion]
Volumes = Mapping[str, float]

WORKED_OUT = Check("worked-out", "", "The calculation", "")
HAIR = 1e-4
"""The share of its capacity by which a tank is just slack."""


@dataclass(frozen=True)
class Trial:
    checks: Checks
    state: State | None = None

    @property
    def passes(self) -> bool:
        return all(each.status == "pass" for each in self.checks.values())


def tried(ship: Ship, condition: Condition) -> Trial:
    """Her intact checks. It has no state if she founders or cannot be worked out."""
    try:
        state = floated(ship, condition)
        return Trial(keyed(_checks(state)), state)
    except Founders as lost:
        return Trial(keyed([foundering(str(lost))]))
    except NotKnown as gap:
        return Trial(keyed([WORKED_OUT.unknown(gap)]))


def _checks(state: State) -> Iterator[Criterion]:
    _ = state.waterplane  # Raises if she capsizes.
    yield from criteria_for(state)
    found = [*limits.floating_limits(state), *clearance_limits(state), *hold_limits(state)]
    found += limits.cargo_limits(state.ship, state.condition)
    if state.ship.strength.readouts:
        found += strength(state).limits
    for contents in state.loading.contents:
        found += limits.tank_limits(contents)
        if state.condition.state == "sea":
            found += limits.sloshing_limits(contents)
    yield from (replace(each, rule="limits") for each in found)


def keyed(criteria: Iterable[Criterion]) -> Checks:
    """Those that count towards the verdict, by rule and id."""
    return {f"{each.rule} {each.id}": each for each in criteria if each.decides}


def checks_of(found: Assessment) -> Checks:
    """All that counts towards the verdict, with each damage case as one check of its reserve."""
    checks = keyed(found.criteria + found.limits)
    checks |= damage_checks(found.damage if found.damage_decides else ())
    if found.verdict != "pass" and all(each.status == "pass" for each in checks.values()):
        checks |= keyed([WORKED_OUT.unknown(NotKnown(" ".join(found.reasons).rstrip(".")))])
    return checks


def damage_checks(results: Iterable[DamageResult]) -> Checks:
    checks = {}
    for case in results:
        title, note = f"Damage case {case.id}", " ".join(case.reasons)
        checks[f"damage {case.id}"] = Criterion(
            case.id, "", title, case.reserve, 0.0, "", "at-least", case.verdict, note, "damage"
        )
    return checks


def of_damage(checks: Checks) -> Checks:
    return {key: each for key, each in checks.items() if each.rule == "damage"}


def newly_broken(before: Checks, now: Checks) -> Criterion | None:
    """The worst check that is not met now, of those that were met or did not apply before."""
    broken = [
        check
        for key, check in now.items()
        if check.status != "pass" and (key not in before or before[key].status == "pass")
    ]
    return min(broken, key=severity, default=None)


def breach_words(check: Criterion) -> str:
    if check.rule == "damage":
        return f"{check.title} {'fails' if check.status == 'fail' else 'is not known'}"
    return check.in_words()


def by_volume(ship: Ship, condition: Condition) -> Condition:
    """With soundings turned to volumes, which stay put when she heels, and nothing measured."""
    loading = settled_loading(ship, condition)
    if loading.gaps:
        raise loading.gaps[0]
    return replace(
        with_volumes(condition, {each.space.id: each.volume_m3 for each in loading.contents}),
        sounded_heel_deg=None,
        sounded_trim_m=None,
        measured_draughts=(),
    )


def with_volumes(condition: Condition, volumes_m3: Volumes) -> Condition:
    fillings = {each.space: each for each in condition.fillings}
    for space, volume_m3 in volumes_m3.items():
        before = fillings.get(space, Filling(space, "volume_m3", 0.0))
        fillings[space] = replace(before, measure="volume_m3", value=volume_m3, position_m=None)
    return replace(condition, fillings=tuple(fillings.values()))


def volumes_of(condition: Condition, spaces: Iterable[str]) -> dict[str, float]:
    """For a condition that is by volume."""
    held = {each.space: each.value or 0.0 for each in condition.fillings}
    return {space: held.get(space, 0.0) for space in spaces}


def slack_range_m3(space: Space) -> tuple[float, float]:
    """The least and the most that it can hold with a free surface that counts."""
    capacity_m3 = space.shape.capacity_m3
    return HAIR * capacity_m3, (NOMINALLY_FULL - HAIR) * capacity_m3


def critical_volumes_m3(space: Space) -> list[float]:
    """Where a search in even steps could miss the worst: just slack, widest, and barred."""
    shape, (low_m3, high_m3) = space.shape, slack_range_m3(space)
    widest_m3 = getattr(shape, "widest_volume_m3", None)
    if widest_m3 is None:
        steps_m3 = [low_m3 + (high_m3 - low_m3) * i / 100 for i in range(101)]
        widest_m3 = max(steps_m3, key=lambda each: shape.level(each).inertia_m4)
    found = {low_m3, high_m3, min(max(widest_m3, low_m3), high_m3)}
    if space.barred_percent:
        found.add(sum(space.barred_percent) / 200 * shape.capacity_m3)
    return sorted(found)
