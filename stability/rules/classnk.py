"""ClassNK Part U, 2.2 and 2.3, with the guidance for wide ships and pontoons."""

from collections.abc import Iterator

import numpy as np

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever
from stability.maths.levers import constant
from stability.maths.roots import root_between
from stability.quantities import GRAVITY_M_S2
from stability.rules.curve_criteria import area_to_greatest_gz, half_freeboard_deg, heel_under
from stability.rules.is_code_general import cited, general, under_24_m
from stability.rules.is_code_weather import (
    SIDE_OPENINGS,
    WIND_HEEL,
    WIND_PREMISES,
    accepted_figures,
    heel_limit_deg,
    lever_for,
    vanishes_to_windward_deg,
    wind_and_roll,
    wind_lever_m,
)
from stability.rules.premises import ADDS_TO_GENERAL, FROM_24_M, TO_BOTH_SIDES
from stability.rules.roll import is_as_tested, roll
from stability.rules.rule_set import Premise, RuleSet
from stability.unknown import attempt

PASCALS = 1000 * GRAVITY_M_S2
"""Part U writes its wind pressures in t/m²."""
SIGNIFICANT = 0.1
"""The difference between the two halves of the roll from which U2.3.1-2 is applied."""

AREA_TO_PEAK = Check("area-0-max", "U1.1.2-1(2)(b)", "Area under GZ to its greatest", M_RAD)
RANGE = Check("range", "U2.2.1-2(2)", "Range of stability", DEG)

_CLAUSES = [f"Part U 2.2.1-1({number})" for number in (1, 3, 2, 4, 5, 6)]


def weather(side: Side) -> list[Criterion]:
    steady_m = attempt(lambda: wind_lever_m(side.state, 0.0514 * PASCALS))
    found = wind_and_roll(side, steady_m, heel_limit_deg(side), _equal_area_roll)
    return cited(found, "Part U 2.3.1-1(1)", "Part U 2.3.1-1(2)")


def _equal_area_roll(side: Side, steady_m: float, heel_deg: float, roll_deg: float) -> float:
    """U2.3.1-2: the roll keeps its whole swing, but is moved until its two halves hold equal energy."""
    if heel_deg - roll_deg <= vanishes_to_windward_deg(side):
        return heel_deg - roll_deg
    residual = side.curve.less(constant(steady_m))
    windward = -residual.area(side.require(heel_deg - roll_deg), heel_deg)
    leeward = residual.area(heel_deg, side.require(heel_deg + roll_deg))
    if abs(leeward - windward) <= SIGNIFICANT * max(leeward, windward):
        return heel_deg - roll_deg

    def imbalance(start_deg: float) -> float:
        return residual.area(side.require(start_deg), side.require(start_deg + 2 * roll_deg))

    step_deg = -1.0 if leeward > windward else 1.0
    for moved in range(1, int(roll_deg)):
        start_deg = heel_deg - roll_deg + moved * step_deg
        if imbalance(start_deg) * (leeward - windward) <= 0:
            return root_between(imbalance, start_deg - step_deg, start_deg)
    return heel_deg - roll_deg  # No swing balances, as when GZ vanishes within the roll.


def _weather_notices(state: State) -> Iterator[str]:
    yield from accepted_figures(state)
    if state.ship.particulars.weather.model_test_roll_deg and is_as_tested(state):
        return
    # The copy prints B/D. B/d, which the formula itself uses, is always the greater.
    unusual = {
        "B/d is 3.5 or more": state.ship.breadth_m / state.draught_m >= 3.5,
        "KG/d − 1 is outside −0.3 to 0.5": not -0.3 < state.kg_m / state.draught_m - 1 < 0.5,
        "the roll period is 20 s or more": roll(state).period_s >= 20,
    }
    if reasons := [reason for reason, holds in unusual.items() if holds]:
        yield f"U1.1.2-5 applies, as {' and '.join(reasons)}: her roll may be taken from a model test."


def wide_beam(side: Side) -> Iterator[Criterion]:
    yield from cited(general(side, least_peak_deg=15), *_CLAUSES[:4], "U1.1.2-1(2)(a)", _CLAUSES[5])
    yield AREA_TO_PEAK.guarded(lambda check: _area_to_its_peak(check, side))


def _area_to_its_peak(check: Check, side: Side) -> Criterion:
    least_m_rad = 0.055 + 0.001 * max(30 - side.peak().heel_deg, 0)
    return area_to_greatest_gz(check, side, least_m_rad, 90)


def _not_wide(state: State) -> str | None:
    ratio = state.ship.breadth_m / state.ship.depth_m
    return f"B/D is {ratio:.2f}, under 2.5" if ratio < 2.5 else None


def pontoon(side: Side) -> Iterator[Criterion]:
    state = side.state
    least_deg = float(np.interp(state.ship.length_m, (100, 150), (20, 15)))
    yield AREA_TO_PEAK.cited("U2.2.1-2(1)").guarded(
        lambda check: area_to_greatest_gz(check, side, 0.08, 90)
    )
    yield RANGE.at_least(side.range_deg(least_deg), least_deg)
    yield WIND_HEEL.cited("U2.3.1-3").guarded(
        lambda check: heel_under(
            check,
            side,
            Lever("Steady wind", constant(lever_for(state, 0.0551 * PASCALS))),
            half_freeboard_deg(state),
        )
    )


def _not_a_pontoon(state: State) -> str | None:
    ship = state.ship
    draught_m = ship.summer_draught_m or state.draught_m
    block = ship.hull.at_draught(draught_m).volume_m3 / (ship.lpp_m * ship.breadth_m * draught_m)
    if ship.breadth_m / ship.depth_m <= 3:
        return f"B/D is {ship.breadth_m / ship.depth_m:.2f}, not over 3"
    return f"her block coefficient is {block:.2f}, under 0.9" if block < 0.9 else None


def _carries_passengers(state: State) -> str | None:
    return "it is for an unmanned barge" if state.condition.passengers else None


GENERAL = RuleSet(
    "classnk/general",
    "General stability requirements",
    "ClassNK Part U 2.2",
    lambda side: cited(general(side), *_CLAUSES),
    (TO_BOTH_SIDES, FROM_24_M),
    covers=("intact",),
    notices=under_24_m,
)
WEATHER = RuleSet(
    "classnk/weather",
    "Stability in wind and waves",
    "ClassNK Part U 2.3",
    weather,
    (ADDS_TO_GENERAL, *WIND_PREMISES, SIDE_OPENINGS),
    covers=("weather",),
    notices=_weather_notices,
)
WIDE_BEAM = RuleSet(
    "classnk/wide-beam",
    "Wide, shallow ships",
    "ClassNK U1.1.2-1",
    wide_beam,
    (TO_BOTH_SIDES, Premise("B/D is 2.5 or more.", _not_wide)),
    covers=("intact",),
)
PONTOON = RuleSet(
    "classnk/pontoon",
    "Unmanned pontoon barges",
    "ClassNK U1.1.2-2",
    pontoon,
    (
        Premise("B/D is over 3, and her block coefficient is 0.9 or more.", _not_a_pontoon),
        Premise("She carries no passengers.", _carries_passengers),
        Premise("She is towed and unmanned, and has only small manholes in her deck."),
        *WIND_PREMISES[:2],
    ),
    covers=("intact", "weather"),
)
