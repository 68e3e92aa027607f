"""ClassNK Annex U1.1.1-4: intact stability during lifting.

The curve is always the net one, with the load, the boom and any counter-ballast at their real
places. That equals the annex's centred curve less its levers CHL1 and CBHL2.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever, M, Shade, severity
from stability.maths.levers import constant, cosine
from stability.rules.curve_criteria import area, area_to_greatest_gz, reserve
from stability.rules.is_code_weather import WIND_PRESSURE_PA, lever_for
from stability.rules.lift_threshold import lift_threshold
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.hulls.interface import Founders
from stability.unknown import NotKnown, attempt, given
from stability.words import listed

LIFT_HEEL = Check("lift-heel", "1.2.2-2(1)", "Heel during the lift", DEG)
LIFT_TRIM = Check("lift-trim", "1.3.2-2(2)(c)", "Trim during the lift", DEG)
LIFT_FREEBOARD = Check("lift-freeboard", "1.2.2-2", "Freeboard during the lift", M)
LIFT_WIND_AREA = Check(
    "lift-wind-area", "1.2.3(2)(b)", "Area under GZ against 1.4 times the wind's", M_RAD
)
LIFT_AREA_20 = Check("lift-area-20", "1.2.3(2)(c)", "Area from the heel to 20° or flooding", M_RAD)
LIFT_RESIDUAL = Check("lift-residual-area", "1.3.2-2(1)", "Residual area during the lift", M_RAD)
HOOK_LOSS = Check("hook-loss", "1.2.4", "Reserve if the hook load is lost", M_RAD)

COUNTER_HEEL_DEG = 0.5
"""Heeling this far away from the lift once it is gone shows counter-ballast, declared or not."""


def unloaded(state: State, cranes: tuple[str, ...]) -> State:
    """The moment after these hooks lose their loads."""
    return state.with_lifts(
        tuple(
            replace(lift, hook_load_t=0.0) if lift.crane in cranes else lift
            for lift in state.condition.lifts
        )
    )


def before_lifting(state: State) -> State:
    """The condition from which the lift begins: cranes stowed, and no counter-ballast yet.

    Only water ballast that heels her away from the lift is taken for counter-ballast, and no more
    of it than leaves her upright. The list that her cargo gives her stays.
    """
    before, lift = state.with_lifts(()), lift_threshold(state)
    if not (lift and state.condition.lifting.counter_ballast):
        return before
    away = math.copysign(1.0, lift.heeling_moment_tm)
    ballast_tm = sum(
        each.mass_t * each.centre[1]
        for each in before.loading.contents
        if each.space.kind == "ballast"
    )
    counter_tm = min(
        away * ballast_tm, away * before.tcg_m * before.displacement_t, abs(lift.heeling_moment_tm)
    )
    return before.shifted(-away * max(counter_tm, 0.0) / before.displacement_t)


def lifting(side: Side) -> Iterator[Criterion]:
    state = side.state
    if not state.ship.cranes:
        raise NotKnown("the ship's file has no [[cranes]]")
    if lift_threshold(state) is None:
        raise NotKnown("the condition has no hook load in [[lifts]]")
    methods = {"unrestricted": _unrestricted, "limited": _limited, "alternative": _alternative}
    yield from methods[state.condition.lifting.method](side)
    yield from _trim(state)
    loaded = tuple(lift.crane for lift in state.condition.lifts if lift.hook_load_t)
    losses = dict.fromkeys((*((crane,) for crane in loaded), loaded))
    if found := [each for lost in losses for each in _loss_of_hook_load(side, lost, loaded)]:
        yield min(found, key=severity)


def _crane_heel_deg(state: State) -> float:
    return min(
        state.ship.cranes[lift.crane].max_heel_deg
        for lift in state.condition.lifts
        if lift.hook_load_t
    )


def _trim(state: State) -> Iterator[Criterion]:
    cranes = [state.ship.cranes[lift.crane] for lift in state.condition.lifts if lift.hook_load_t]
    if limits := [crane.max_trim_deg for crane in cranes if crane.max_trim_deg]:
        yield LIFT_TRIM.at_most(abs(math.degrees(state.waterplane.pitch_rad)), min(limits))


def _unrestricted(side: Side) -> Iterator[Criterion]:
    """1.2.2. Her ordinary criteria apply as well."""
    state, plan = side.state, side.state.condition.lifting
    yield LIFT_HEEL.at_most(abs(state.heel_deg), _crane_heel_deg(state))
    freeboard_m, least_m = state.freeboard_m(state.heel_deg), 0.5
    if plan.waters == "exposed":
        least_m = max(1.0, 0.75 * (plan.wave_height_m or 0.0))
    found = LIFT_FREEBOARD.at_least(freeboard_m, least_m)
    if plan.waters == "exposed" and plan.wave_height_m is None and found.status == "pass":
        found = LIFT_FREEBOARD.unknown(NotKnown("wave_height_m in [lifting] is not given"))
    yield found


def _limited(side: Side) -> Iterator[Criterion]:
    """1.2.3. The copy's "not to be at least 0.03" is read as "to be at least"."""
    state = side.state
    yield LIFT_HEEL.cited("1.4.2-1(4)").at_most(abs(state.heel_deg), _crane_heel_deg(state))
    yield LIFT_FREEBOARD.cited("1.2.3(2)(a)").at_least(state.freeboard_m(state.heel_deg), 0)
    yield _area_to_20(side)
    yield LIFT_WIND_AREA.guarded(lambda check: _against_the_wind(check, side))


def _area_to_20(side: Side) -> Criterion:
    """An opening must not help her by cutting off the part of her curve that is negative."""
    found = area(LIFT_AREA_20, side, 0, 20, 0.03)
    if found.status == "pass" and side.start_deg < 20 <= side.curve.last_deg:
        whole = LIFT_AREA_20.at_least(side.curve.area(side.start_deg, 20), 0.03)
        if whole.status == "fail":
            return whole.noting("with the negative GZ beyond her flooding angle")
    return found


def _against_the_wind(check: Check, side: Side) -> Criterion:
    state = side.state
    speed_m_s = given(state.condition.lifting.wind_speed_m_s or None, "wind_speed_m_s in [lifting]")
    wind = Lever("Wind", constant(lever_for(state, WIND_PRESSURE_PA * (speed_m_s / 26) ** 2)))
    residual = side.curve.less(wind.at)
    first_deg = side.heel_under(residual)
    if first_deg is None:
        return check.failed("the wind overturns her").drawn(wind)
    end_deg = side.reserve_end_deg(residual, first_deg)
    reached_deg = min(end_deg, residual.last_deg)
    # Past the end of her data, GZ is at least the wind's lever for as long as the range goes on.
    range_deg = 1.4 * (reached_deg - side.start_deg) + 0.4 * (end_deg - reached_deg)
    found = check.at_least(
        side.area(reached_deg, to_flooding=True), wind.upright_m * math.radians(range_deg)
    )
    if found.status == "fail":
        side.require(end_deg)
    return found.drawn(wind, Shade("Righting", side.start_deg, reached_deg))


def _without_its_limits(state: State) -> str | None:
    plan = state.condition.lifting
    if plan.method != "limited":
        return None
    keys = {
        "wave_height_m": plan.wave_height_m is None,
        "wind_speed_m_s": not plan.wind_speed_m_s,
    }
    missing = " and ".join(key for key, is_missing in keys.items() if is_missing)
    return (
        f"the limited method holds only within limits. Give {missing} in [lifting]"
        if missing
        else None
    )


def _alternative(side: Side) -> Iterator[Criterion]:
    """1.3.2-2. Her ordinary criteria apply to the condition before the lift."""
    state = side.state
    limit_deg = attempt(lambda: min(10, side.deck_edge_deg, _crane_heel_deg(state)))
    yield LIFT_HEEL.cited("1.3.2-2(2)").at_most(max(side.heel_deg, 0.0), limit_deg)
    least = 0.080 if state.condition.lifting.waters == "exposed" else 0.053
    yield LIFT_RESIDUAL.guarded(lambda check: area_to_greatest_gz(check, side, least, 40))


def _loss_of_hook_load(
    side: Side, lost: tuple[str, ...], loaded: tuple[str, ...]
) -> list[Criterion]:
    is_alternative = side.state.condition.lifting.method == "alternative"
    check = HOOK_LOSS.cited("1.3.2-3") if is_alternative else HOOK_LOSS
    try:
        found = list(_swing(check, side, lost))
    except NotKnown as gap:
        return [check.unknown(gap)]
    return [each.noting(f"of {listed(lost)}") for each in found] if len(loaded) > 1 else found


def _swing(check: Check, side: Side, lost: tuple[str, ...]) -> Iterator[Criterion]:
    """1.2.4 and 1.3.2-3, for a swing away from this side. Another hook's load is counter-ballast."""
    state, plan = side.state, side.state.condition.lifting
    try:
        after = Side(unloaded(state, lost), -side.sign)
        rest_deg = -side.sign * after.state.heel_deg
    except Founders:
        yield check.failed("without the load, the counter-ballast overturns her")
        return
    start_deg = -side.sign * state.heel_deg
    if rest_deg <= start_deg or not (plan.counter_ballast or rest_deg > COUNTER_HEEL_DEG):
        return
    released = -after.curve.area(after.require(start_deg), rest_deg)
    exposed, ends_deg = plan.waters == "exposed", []
    needed = (1.4 if exposed else 1.0) * released
    if plan.method == "alternative":
        needed = released + (0.037 if exposed else 0.0)
        ends_deg = _printed_end_deg(side, after, rest_deg)
    found = reserve(check, after, Lever("The axis", constant(0.0)), needed, *ends_deg)
    curve = after.curve.towards(-1)
    drawn = Lever("GZ without the load", curve.as_lever())
    shades = [
        Shade("A2", -each.to_deg, -each.from_deg, drawn, to_axis=True) for each in found.shades
    ]
    yield found.drawn(drawn, Shade("A1", -rest_deg, -start_deg, drawn, to_axis=True), *shades)


def _printed_end_deg(side: Side, after: Side, rest_deg: float) -> list[float]:
    """The copy ends AREA2 where GZ(2) meets CBHL2 again. The ship is on GZ(1), so both are kept."""
    shift_m = after.sign * (side.state.tcg_m - after.state.tcg_m)
    loaded = side.state.curve.towards(after.sign).less(cosine(shift_m))
    second_deg = loaded.falls_through(0.0, min(rest_deg, loaded.last_deg), loaded.last_deg)
    return [] if second_deg is None else [second_deg]


def _notices(state: State) -> Iterator[str]:
    found = lift_threshold(state)
    if found and not found.applies:
        yield (
            f"The lift heels her by {abs(found.heeling_moment_tm):.0f} t·m, under the threshold of "
            f"{found.threshold_tm:.0f} t·m, and raises G by under 1 %: the lifting criteria are shown only. "
            "The crane's own limits hold."
        )
    if found and state.condition.lifting.method == "limited":
        yield "The annex gives no wind formula. The pressure is taken as 504 · (V / 26)² Pa."


LIFTING = RuleSet(
    "classnk/lifting",
    "Lifting operations",
    "ClassNK Annex U1.1.1-4",
    lifting,
    (
        Premise(
            "The lift heels her by more than ML, or raises G by over 1 %. Otherwise these are only shown."
        ),
        Premise(
            "The limited method has its limits of wave height and wind: 1.2.3(1).",
            _without_its_limits,
        ),
        Premise("Each hook can lose its load on its own, and all can together."),
        Premise(
            "Before the lift she has her cargo's list. Only declared counter-ballast is left out."
        ),
        Premise("A hook load with no wind area is taken as a bulky one."),
    ),
    covers=("lifting",),
    notices=_notices,
    in_harbour=lambda _: True,
)
