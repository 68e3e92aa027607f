"""USL Code section 8C, C.2 to C.4: class 2 (non-passenger) vessels and barges."""

import math
from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.condition import Lift
from stability.criteria import DEG, Check, Criterion, M
from stability.rules.curve_criteria import half_freeboard_deg
from stability.rules.heeling_levers import speed_kn
from stability.rules.is_code_general import GM
from stability.rules.is_code_weather import WIND_PREMISES
from stability.rules.premises import (
    MOST_LIST_DEG,
    NEARLY_UPRIGHT,
    PAYS_FOR_HER_LIST,
    TO_BOTH_SIDES,
    allowing_for_list,
    listed_too_far,
)
from stability.rules.rule_set import Premise, RuleSet
from stability.rules.usl_common import (
    GM_TURNING,
    GM_WIND,
    TURNS_BY_FORMULA,
    curve_criteria,
    gm_for,
    measured_length_m,
    measures_under,
    turning_m,
    usl_data,
    wind_m,
)
from stability.ship.hulls.interface import Founders
from stability.unknown import attempt

ROLLING_TEST = Check("rolling-test-gm", "C.3.2", "GM from the rolling test", M)
CRANE_HEEL = Check("crane-heel", "", "Heel with the cranes at work over the side", DEG)
DECK_EDGE = Check("deck-edge-angle", "C.4.1", "Deck-edge angle", DEG)


def _least_gm(side: Side, clause: str, least_m: float) -> Iterator[Criterion]:
    """A rolling test is held to the same limit as the calculation, and excuses neither."""
    yield allowing_for_list(GM.cited(clause).at_least(side.gm_m, least_m), side.state)
    if test := side.state.condition.rolling_test:
        yield ROLLING_TEST.at_least(
            (test.factor * side.state.ship.breadth_m / test.period_s) ** 2, least_m
        )


def from_16_to_20_m(side: Side) -> Iterator[Criterion]:
    state = side.state
    freeboard_m = state.freeboard_m(side.sign * side.heel_deg)
    yield from _least_gm(side, "C.3.2", 0.60 + 0.05 * state.ship.breadth_m - 0.25 * freeboard_m)


def _outside_c_3_2(state: State) -> str | None:
    ship = state.ship
    for name, value, low, high in (
        ("her measured length", measured_length_m(state), 16, 20 - 1e-6),
        ("f/B", state.freeboard_m() / ship.breadth_m, 0.1, 0.2),
        ("B/D", ship.breadth_m / ship.depth_m, 1.75, 2.15),
    ):
        if not low - 1e-9 <= value <= high + 1e-9:
            return f"{name} is {value:.3g}, outside {low:g} to {high:.3g}"
    return None if measures_under(state, 20) else "she measures 20 m or more"


def barge(side: Side) -> Iterator[Criterion]:
    state = side.state
    clause, pressure = ("C.3.4", 0.0274) if usl_data(state).area == "smooth" else ("C.3.3", 0.036)
    heel_deg = min(half_freeboard_deg(state), 5)
    left_deg = heel_deg - Side(_without_lifts(state), side.sign).list_deg
    yield GM.cited(f"{clause}(d)").at_least(side.gm_m, 1.0)
    yield gm_for(
        GM_WIND.cited(f"{clause}(a)"), side, lambda: wind_m(state, pressure), math.tan, left_deg
    )
    if state.ship.cranes:
        yield _cranes_over_the_side(CRANE_HEEL.cited(f"{clause}(c)"), side, heel_deg)
    if speed_kn(state):
        yield gm_for(
            GM_TURNING.cited(f"{clause}(b)"), side, lambda: turning_m(state), math.sin, left_deg
        )


def _without_lifts(state: State) -> State:
    """The heel that her cranes give has a criterion of its own."""
    return state.with_lifts(()) if state.condition.lifts else state


def _cranes_over_the_side(check: Check, side: Side, limit_deg: float) -> Criterion:
    """Each crane at the row of its chart that heels her most."""
    lifts = []
    for crane in side.state.ship.cranes.values():
        outboard_m = -side.sign * crane.pedestal_m[1]
        _, outreach_m, load_t = max(
            (load * (outboard_m + reach) + crane.boom_mass_t * reach / 2, reach, load)
            for reach, load in crane.load_chart
        )
        lifts.append(Lift(crane.id, load_t, side.sign * 90.0, outreach_m))
    try:
        heel_deg = attempt(
            lambda: max(abs(side.state.with_lifts(tuple(lifts)).heel_deg), side.list_deg)
        )
        return check.at_most(heel_deg, limit_deg)
    except Founders as lost:
        return check.failed(str(lost), limit_deg, "at-most")


def under_16_m(side: Side) -> Iterator[Criterion]:
    yield from _least_gm(side, "C.4.1", 0.75)
    yield DECK_EDGE.at_least(attempt(lambda: side.deck_edge_deg - side.start_deg), 14)


def _not_sheltered(state: State) -> str | None:
    return None if usl_data(state).is_sheltered else "it is for smooth and partially smooth waters"


def _not_under_16_m(state: State) -> str | None:
    if measures_under(state, 16):
        return None
    return f"her measured length is {measured_length_m(state):g} m, not under 16 m"


CLASS_2 = (
    RuleSet(
        "usl/class-2",
        "Class 2 vessels",
        "USL Code 8C, C.2 and C.3.1",
        lambda side: curve_criteria(side, *["C.2(a)"] * 3, "C.2(b)", "C.2(c)", "C.2(d)"),
        (TO_BOTH_SIDES,),
        covers=("intact",),
    ),
    RuleSet(
        "usl/class-2-16-20m",
        "Class 2 vessels of 16 to 20 m",
        "USL Code 8C, C.3.2",
        from_16_to_20_m,
        (
            Premise(
                "She is from 16 to 20 m long, with f/B from 0.1 to 0.2 and B/D from 1.75 to 2.15.",
                _outside_c_3_2,
            ),
            NEARLY_UPRIGHT,
            PAYS_FOR_HER_LIST,
        ),
        covers=("intact",),
    ),
    RuleSet(
        "usl/barge",
        "Barges in sheltered water",
        "USL Code 8C, C.3.3 and C.3.4",
        barge,
        (
            Premise("She works in smooth or partially smooth water.", _not_sheltered),
            Premise(
                f"With her cranes stowed, she lists by no more than {MOST_LIST_DEG:g}°.",
                lambda state: listed_too_far(_without_lifts(state)),
            ),
            TURNS_BY_FORMULA,
            *WIND_PREMISES[:2],
        ),
        covers=("intact", "weather", "lifting"),
        in_harbour=lambda _: True,
    ),
    RuleSet(
        "usl/class-2-under-16m",
        "Class 2 vessels under 16 m",
        "USL Code 8C, C.4",
        under_16_m,
        (
            Premise("Her measured length is under 16 m.", _not_under_16_m),
            NEARLY_UPRIGHT,
            PAYS_FOR_HER_LIST,
        ),
        covers=("intact",),
    ),
)
