"""How far G may rise before a damage case fails."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from stability.condition import Condition
from stability.damage.comparison import cases_of
from stability.damage.results import DamageResult, StageResult
from stability.damage.survival import LEAST_AREA_M_RAD, LEAST_GZ_M, RANGE_DEG
from stability.loading.masses import Loading
from stability.maths.roots import root_between
from stability.progress import Progress, unwatched
from stability.ship.model import Ship
from stability.unknown import NotKnown, known
from stability.verdict.kg_margin import PAST_M
from stability.verdict.with_damage import damage_set

PRECISION_M = 0.001
WATCHED = 3
"""How many cases are brought into the search at a time."""
MOST_ROUNDS = 12
FIRST_STEP = 0.02
"""Of her depth. Each further step is half as long again."""

Results = Sequence[DamageResult]


class DamageMargin(NamedTuple):
    rise_m: float
    """Negative when a case fails: how far G must come down."""
    case: str


def damage_margin(
    ship: Ship,
    condition: Condition,
    loading: Loading,
    results: Results | None = None,
    progress: Progress = unwatched,
    trim_slope: float = 0.0,
) -> DamageMargin:
    """`results` are those of her loading as it is, if they are at hand. Raises NotKnown.

    The limit is sought for the few cases with least in hand. Then every case is worked out there,
    and any that does not pass joins the search. With a `trim_slope`, G rises along the vertical of
    that trim, which it then leaves as it is.
    """
    results = results or known(damage_set(ship, condition, loading))
    if unknown := [each for each in results if each.verdict == "unknown"]:
        raise NotKnown(f"damage case {unknown[0].id} is not known")
    passes, step_m = _least_reserve(results) > 0, FIRST_STEP * ship.depth_m
    watched, limit_m = _worst(results), 0.0
    if passes:
        watched += [each.id for each in sorted(results, key=_headroom_m)[:WATCHED]]
    worked = partial(_worked, ship, condition, loading, trim_slope)
    for number in range(MOST_ROUNDS):
        progress(1 - 0.5**number)
        at = cache(partial(worked, frozenset(watched)))
        if passes and number:
            bracket = 0.0, limit_m
        else:
            bracket = _stepped(at, limit_m, step_m if passes else -step_m, loading, ship)
        limit_m, governing = _limit(at, *bracket)
        there = worked(None, limit_m)
        if _least_reserve(there) > 0:
            if not (passes and (band := _failing_band(worked, results, limit_m))):
                return DamageMargin(limit_m, governing)
            limit_m, there = band
        watched = _worst(there)
    raise NotKnown("the search for the damage cases' limit did not end")


def _worked(
    ship: Ship,
    condition: Condition,
    loading: Loading,
    trim_slope: float,
    ids: frozenset[str] | None,
    rise_m: float,
) -> Results:
    """These cases, or all, with G higher by so much."""
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.damage.cases import quick_results  # noqa: PLC0415

    cases = [case for case in cases_of(ship) if ids is None or case.id in ids]
    return list(quick_results(ship, condition, loading.raised(rise_m, rise_m * trim_slope), cases))


def _least_reserve(results: Results) -> float:
    """Positive only if all pass."""
    worst = min(results, key=lambda each: each.rank)
    size = 1.0 if worst.reserve is None else abs(worst.reserve) + 1e-12
    return size if worst.verdict == "pass" else -min(size, 1.0)


def _worst(results: Results) -> list[str]:
    return [each.id for each in sorted(results, key=lambda each: each.rank)[:WATCHED]]


def _headroom_m(case: DamageResult) -> float:
    """The rise that would use up her area or her greatest GZ at any stage, if she did not heel further."""

    def rises_m(stage: StageResult) -> Iterator[float]:
        start = math.radians(abs(stage.heel_deg or 0.0))
        end = start + math.radians(RANGE_DEG)
        yield ((stage.area_m_rad or 0.0) - LEAST_AREA_M_RAD) / (math.cos(start) - math.cos(end))
        yield ((stage.max_gz_m or 0.0) - LEAST_GZ_M) / math.sin(end)

    return max(min(each for stage in case.stages for each in rises_m(stage)), 0.0)


def _next_step_m(case: DamageResult) -> float:
    """Within 1° of upright she is judged to both sides, so she may fail until she heels past that."""
    is_two_sided = any(0 < abs(stage.heel_deg or 0.0) < 1 for stage in case.stages)
    return 0.8 * _headroom_m(case) + (PRECISION_M if is_two_sided else PAST_M)


def _failing_band(
    worked: Callable[[frozenset[str], float], Results], results: Results, limit_m: float
) -> tuple[float, Results] | None:
    """A lesser rise at which some case fails. With G higher still she may loll, and pass again."""
    due_m = {each.id: _next_step_m(each) for each in results}
    while (rise_m := min(due_m.values())) < limit_m:
        found = worked(frozenset(i for i, m in due_m.items() if m < rise_m + 10 * PAST_M), rise_m)
        if _least_reserve(found) < 0:
            return rise_m, found
        due_m |= {each.id: rise_m + _next_step_m(each) for each in found}
    return None


def _stepped(
    at: Callable[[float], Results], from_m: float, step_m: float, loading: Loading, ship: Ship
) -> tuple[float, float]:
    """A rise at which they pass, and a greater one at which they do not."""
    kg_m = loading.centre[2]
    while 0 < kg_m + from_m < 2 * (ship.depth_m + ship.breadth_m):
        to_m = max(from_m + step_m, -kg_m)
        if (_least_reserve(at(to_m)) > 0) != (step_m > 0):
            return min(from_m, to_m), max(from_m, to_m)
        from_m, step_m = to_m, 1.5 * step_m
    raise NotKnown(
        "no damage case limits the height of G"
        if step_m > 0
        else f"no lower G passes damage case {_worst(at(from_m))[0]}"
    )


def _limit(at: Callable[[float], Results], low_m: float, high_m: float) -> tuple[float, str]:
    """The greatest rise that was seen to pass below the least that was not, and what failed there."""
    tried: dict[float, float] = {}

    def reserve(rise_m: float) -> float:
        return tried.setdefault(rise_m, _least_reserve(at(rise_m)))

    root_between(reserve, low_m, high_m, PRECISION_M)
    fails_m = min(rise_m for rise_m, found in tried.items() if found < 0)
    return max(rise_m for rise_m in tried if rise_m < fails_m), _worst(at(fails_m))[0]
