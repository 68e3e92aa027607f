"""How far G may rise before an intact criterion or a limit of heel fails."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from stability.afloat.equilibrium import State, afloat
from stability.criteria import Criterion, foundering, slack
from stability.limits.loading_limits import heel_limits
from stability.loading.masses import couple_for
from stability.maths.roots import root_between
from stability.rules.selection import criteria_for, rule_sets_of
from stability.ship.hulls.interface import Founders
from stability.unknown import NotKnown, attempt

PRECISION_M, ROUGH_M = 1e-4, 0.02
PAST_M = 0.01
"""How far a step goes beyond the point at which a criterion is expected to fail."""
SAME_TRIM = 0.0005
"""A rise of G under this share of KML leaves her trim as it is."""
STEPS = 6
"""The search goes in steps of about GM over this, since a lower G is not always a safer one."""


class KgMargin(NamedTuple):
    rise_m: float
    """Negative when she fails: how far G must come down."""
    governing: Criterion


MarginSearch = Callable[[State], KgMargin]


def kg_margin(state: State) -> KgMargin:
    """Raises NotKnown if no height of G is the limit of her criteria."""
    if state.condition.state == "sea" and not rule_sets_of(state):
        raise NotKnown("she has no intact rule set")
    near_m = SAME_TRIM * (state.upright.kml_m or state.ship.lpp_m)
    found = _at_this_waterline(state, rough_beyond_m=near_m)
    if abs(found.rise_m) < near_m:
        return found
    # So great a rise changes how she trims. She is floated again with G there, for the last bit.
    couple = couple_for(state.displacement_t, found.rise_m)
    try:
        moved = afloat(
            state.ship,
            replace(state.condition, weights=state.condition.weights + couple),
            state.loading.raised(found.rise_m),
        )
        rest = _at_this_waterline(moved, first_step_m=ROUGH_M)
    except (NotKnown, Founders):
        return _at_this_waterline(state)
    if abs(rest.rise_m) > 3 * ROUGH_M + abs(found.rise_m) / 20 and rest.rise_m > 0:
        return _at_this_waterline(
            state
        )  # That was a narrow band, and the second search began past it.
    return KgMargin(found.rise_m + rest.rise_m, rest.governing)


def counted_at(state: State, rise_m: float) -> list[Criterion]:
    """Her criteria and limits of heel at this waterline, with G higher by so much."""
    trial = state.raised(rise_m) if rise_m else state
    try:
        attempt(lambda: trial.heel_deg)
        found = [each for each in criteria_for(trial) if each.decides]
        return found + [each.but(rule="limits") for each in heel_limits(trial)]
    except Founders as lost:
        return [foundering(str(lost))]


def _at_this_waterline(
    state: State, first_step_m: float | None = None, rough_beyond_m: float = math.inf
) -> KgMargin:
    tried: list[float] = []

    @cache
    def counted(rise_m: float) -> list[Criterion]:
        tried.append(rise_m)
        return counted_at(state, rise_m)

    def worst(rise_m: float) -> Criterion:
        return min(counted(rise_m), key=slack)

    low_m, high_m = _bracket(state, counted, first_step_m)
    failing = {(each.rule, each.id) for each in counted(high_m) if slack(each) < 0}

    def slack_at(rise_m: float) -> float:
        """While all pass, that of those that are about to fail: it is smooth, and so soon found."""
        least = slack(worst(rise_m))
        slacks = (slack(each) for each in counted(rise_m) if (each.rule, each.id) in failing)
        return least if least < 0 else min(slacks, default=least)

    is_far = min(abs(low_m), abs(high_m)) > rough_beyond_m
    tolerance_m = 2 * ROUGH_M if is_far else PRECISION_M
    root_m = root_between(slack_at, low_m, high_m, tolerance_m)
    # The search ends with a trial on each side of the limit: one to give, and one to name it by.
    limit_m = max(each for each in tried if low_m <= each <= root_m and slack_at(each) >= 0)
    return KgMargin(
        limit_m, worst(min(each for each in tried if each > limit_m and slack_at(each) < 0))
    )


Counted = Callable[[float], list[Criterion]]


def _bracket(state: State, counted: Counted, first_step_m: float | None) -> tuple[float, float]:
    """A rise at which she passes, and a greater one at which she does not, with no failure below."""
    passes = _passes(counted(0.0))
    step_m = first_step_m or max(abs(state.gm_m), state.ship.depth_m / 10) / STEPS
    reach_m = state.gm_m + 2 * state.ship.depth_m if passes else state.kg_m
    before_m, near_m = None, 0.0
    while abs(near_m) < reach_m:
        far_m = near_m + (step_m if passes else -step_m)
        if passes and before_m is not None:
            far_m = min(far_m, _soonest_failure_m(counted, before_m, near_m) + PAST_M)
        if _passes(counted(far_m)) != passes:
            low_m, high_m = sorted((near_m, far_m))
            return (passes and _before_a_switch(counted, low_m, high_m)) or (low_m, high_m)
        if passes and (band := _before_a_switch(counted, near_m, far_m)):
            return band
        before_m, near_m, step_m = near_m, far_m, step_m * (2 if first_step_m else 1.15)
    if passes:
        raise NotKnown("no criterion limits the height of G")
    raise NoHeightPasses(min(counted(near_m), key=slack))


def _passes(criteria: list[Criterion]) -> bool:
    return all(slack(each) > 0 for each in criteria)


def _soonest_failure_m(counted: Counted, before_m: float, now_m: float) -> float:
    """Where the first margin would run out at its present rate. It may recover later."""
    before = {(each.rule, each.id): each.least_margin for each in counted(before_m)}
    margins = [(before.get((each.rule, each.id)), each.least_margin) for each in counted(now_m)]
    return now_m + (now_m - before_m) * min(
        (now / (then - now) for then, now in margins if then and now and then > now > 0),
        default=math.inf,
    )


def _before_a_switch(counted: Counted, low_m: float, high_m: float) -> tuple[float, float] | None:
    """Where other criteria take over, as at a lift's threshold, the old ones may fail just before."""

    def in_force(rise_m: float) -> set[str]:
        return {each.rule for each in counted(rise_m)}

    if in_force(low_m) == in_force(high_m) or "equilibrium" in in_force(high_m):
        return None
    while high_m - low_m > PRECISION_M:
        middle_m = (low_m + high_m) / 2
        if not _passes(counted(middle_m)):
            return _before_a_switch(counted, low_m, middle_m) or (low_m, middle_m)
        low_m, high_m = (
            (middle_m, high_m) if in_force(middle_m) == in_force(low_m) else (low_m, middle_m)
        )
    return None


class NoHeightPasses(NotKnown):
    def __init__(self, blocking: Criterion) -> None:
        super().__init__(f"no height of G meets her criteria. {blocking.in_words()}")
        self.blocking = blocking
