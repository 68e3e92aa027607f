"""Whether she passes with anything that her ungauged tanks could hold."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np

from stability.advice.spread import Spread, spread_of
from stability.assess import assess_without_damage_cases, with_damage_cases
from stability.condition import Condition
from stability.criteria import severity
from stability.planning.trial import (
    Checks,
    breach_words,
    checks_of,
    critical_volumes_m3,
    slack_range_m3,
    with_volumes,
)
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.verdict.assessment import Assessment
from stability.verdict.damage_cover import covered_m, lever_change_m
from stability.verdict.with_damage import has_damage_cases, with_damage

Ranges = Mapping[str, tuple[float, float]]
"""The least and the most that each tank could hold, in m³."""
Levels = tuple[float, ...]

EVEN_LEVELS = {1: 9, 2: 5, 3: 3}
"""By the number of tanks. With more than these the combinations are too many to try."""


@dataclass(frozen=True)
class Cleared:
    """Every possibility passes."""

    worst_m3: Mapping[str, float]
    """The possibility with the least room for G to rise, whose figures are the ones shown."""
    worst: Assessment
    least_margins: Mapping[str, float]
    spread: Spread
    covered_m: float | None
    """The least damage cover of any possibility. None if the damage cases count in none."""
    fails_at_sea: bool
    """Whatever the tanks hold."""

    def damage_cover_used(self, ship: Ship, now: Assessment) -> float:
        """Over 1, a damage case may have come to fail at some filling."""
        if self.covered_m is None:
            return math.inf if ship.damage_rule and _damage_counts(ship, now) else 0.0
        return lever_change_m(ship, self.worst, now) / max(self.covered_m, 1e-7)

    def holds_for(self, now: Assessment) -> bool:
        """Whether the margins outlast what has changed since, `now` being the worst one afresh."""
        before = checks_of(self.worst)
        return now.verdict == "pass" and all(
            self.least_margins.get(key, 0.0) + check.margin - (before[key].margin or 0.0) >= 0
            for key, check in checks_of(now).items()
            if check.margin is not None and key in before
        )


@dataclass(frozen=True)
class Doubted:
    """Some possibility does not pass, or they could not all be tried."""

    sound_first: str
    why: str

    def in_words(self) -> str:
        return f"Sound {self.sound_first} first: {self.why}."


def covers(wide: Ranges, narrow: Ranges) -> bool:
    """Whether they are of the same tanks, and each narrow range lies within its wide one."""
    return wide.keys() == narrow.keys() and all(
        wide[id_][0] <= low_m3 and high_m3 <= wide[id_][1]
        for id_, (low_m3, high_m3) in narrow.items()
    )


def _damage_counts(ship: Ship, intact: Assessment) -> bool:
    """Whether the damage cases count towards the verdict of this loading."""
    return with_damage(ship, intact, ()).damage_decides


def weightiest(ship: Ship, ranges: Ranges) -> str:
    """The tank whose doubt can move G the most, by heeling moment and free surface."""

    def moment_tm(id_: str) -> float:
        space, (low_m3, high_m3) = ship.spaces[id_], ranges[id_]
        _, y_m, z_m = space.shape.level(space.shape.capacity_m3).centre
        arm_m = abs(y_m) + abs(z_m - ship.lightship.vcg_m)
        inertia_m4 = space.shape.greatest_inertia_m4 if space.shape.holds_liquid else 0.0
        return (space.usual_density_t_m3 or 1.0) * ((high_m3 - low_m3) * arm_m + inertia_m4)

    return max(ranges, key=moment_tm)


def envelope(
    ship: Ship, condition: Condition, ranges: Ranges, is_wanted: Callable[[], bool] = lambda: True
) -> Cleared | Doubted:
    """Tries every combination of levels by `assess`, the damage cases last since they are slow."""
    first = weightiest(ship, ranges)
    if len(ranges) not in EVEN_LEVELS:
        return Doubted(first, f"{len(ranges)} tanks are in doubt, and it can move G the most")
    axes = [
        _levels_m3(ship.spaces[id_], *each, EVEN_LEVELS[len(ranges)])
        for id_, each in ranges.items()
    ]
    combinations = list(product(*(sorted({*even, *more}) for even, more in axes)))
    intact: dict[Levels, Assessment] = {}
    checks: dict[Levels, Checks] = {}
    covers_m: list[float] = []
    for is_damaged in (False, True) if has_damage_cases(ship, condition) else (False,):
        for levels in combinations:
            if is_damaged and not _damage_counts(ship, intact[levels]):
                continue
            if not is_wanted():
                return Doubted(first, "it can move G the most")
            volumes_m3 = dict(zip(ranges, levels, strict=True))
            loaded = with_volumes(condition, volumes_m3)
            if is_damaged:
                found = with_damage_cases(ship, loaded, intact[levels])
            else:
                found = intact[levels] = assess_without_damage_cases(ship, loaded)
            checks[levels] = checks_of(found)
            if found.damage:
                covers_m.append(covered_m(ship, found.damage))
            if found.verdict != "pass":
                why = breach_words(min(checks[levels].values(), key=severity))
                return Doubted(first, f"with {_in_words(ship, volumes_m3)}, {why}")
    least = _least_margins(checks, [even for even, _ in axes])
    if doubtful := [key for key, margin in least.items() if margin < -1e-9]:
        title = next(each[doubtful[0]].title for each in checks.values() if doubtful[0] in each)
        return Doubted(first, f"{title} is too near its limit at some levels")
    worst = min(
        combinations, key=lambda each: (intact[each].kg_margin_m or 0, intact[each].gm_m or 0)
    )
    return Cleared(
        dict(zip(ranges, worst, strict=True)),
        intact[worst],
        least,
        spread_of(ship.lpp_m, intact[worst], list(intact.values())),
        min(covers_m, default=None),
        all(each.sea_verdict == "fail" for each in intact.values()),
    )


def _levels_m3(space: Space, low_m3: float, high_m3: float, count: int) -> tuple[Levels, Levels]:
    """Even steps over the slack part of the range, and the levels to try besides."""
    slack_low_m3, slack_high_m3 = slack_range_m3(space)
    start_m3, end_m3 = max(low_m3, slack_low_m3), min(high_m3, slack_high_m3)
    even = np.linspace(start_m3, end_m3, count).tolist() if start_m3 < end_m3 else []
    more = [each for each in critical_volumes_m3(space) if low_m3 < each < high_m3]
    return tuple(even), (low_m3, high_m3, *more)


def _least_margins(checks: Mapping[Levels, Checks], evens: Iterable[Levels]) -> dict[str, float]:
    """Less what a margin could dip between levels: half its second difference, as at a corner."""
    least: dict[str, float] = {}
    evens = list(evens)
    for levels, here in checks.items():
        neighbours = [
            [checks[(*levels[:axis], even[i + step], *levels[axis + 1 :])] for step in (-1, 1)]
            for axis, even in enumerate(evens)
            for i in range(1, len(even) - 1)
            if even[i] == levels[axis]
        ]
        for key, check in here.items():
            if (margin := check.margin) is None:
                continue
            lowest, dip = margin, 0.0
            for pair in neighbours:
                sides = [m for each in pair if key in each and (m := each[key].margin) is not None]
                if len(sides) == 2:
                    lowest, dip = min(lowest, *sides), dip + max(sum(sides) - 2 * margin, 0.0) / 2
            least[key] = min(least.get(key, margin), lowest - dip)
    return least


def _in_words(ship: Ship, volumes_m3: Mapping[str, float]) -> str:
    shares = {id_: 100 * m3 / ship.spaces[id_].shape.capacity_m3 for id_, m3 in volumes_m3.items()}
    return " and ".join(
        f"{id_} just slack" if 0 < percent < 0.5 else f"{id_} at {percent:.0f} %"
        for id_, percent in shares.items()
    )
