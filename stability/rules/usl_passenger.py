"""USL Code section 8C, C.1: class 1 (passenger) vessels."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import DEG, M_RAD, Check, Criterion, Lever, M, severity
from stability.loading.allowances import passenger_mass_t
from stability.maths.levers import constant
from stability.quantities import Point
from stability.rules.curve_criteria import half_freeboard_deg, heel_under, reserve, summed
from stability.rules.heeling_levers import crowding, passenger_data, passengers_aboard
from stability.rules.is_code_passenger import CROWDING_HEEL, TURNING_HEEL
from stability.rules.is_code_weather import WIND_HEEL, WIND_PREMISES
from stability.rules.premises import MOST_LIST_DEG, NEARLY_UPRIGHT, listed_too_far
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
from stability.unknown import NotKnown, attempt, given, known

COMBINED_HEEL = Check("combined-heel", "C.1.3.1.5", "Heel under the worst two together", DEG)
GZ_AT_HEEL = Check("gz-at-combined-heel", "C.1.3.2.2", "GZ at the combined heel", M)
CROWDING_AREA = Check("crowding-area", "C.1.3.2.3", "Area above the crowding lever", M_RAD)
GM_CROWDING = Check("gm-crowding", "C.1.3.3.3", "GM against crowding", M)
TEST_HEEL = Check("test-heel", "C.1.3.4.1", "Heel under the greater moment", DEG)
FREEBOARD_LOSS = Check("freeboard-loss", "C.1.3.4.4", "Loss of freeboard", M)


Levers = tuple[Lever | NotKnown, Lever | NotKnown, Lever | NotKnown]


def _three_levers(state: State, pressure_pa: float) -> Levers:
    return (
        attempt(lambda: crowding(state)),
        attempt(lambda: Lever("Wind", constant(wind_m(state, 1.02e-4 * pressure_pa)))),
        attempt(lambda: Lever("Turning", constant(turning_m(state)))),
    )


def _heel(check: Check, side: Side, limit_deg: float, *levers: Lever | NotKnown) -> Criterion:
    """Under one lever, or under the sum of two."""
    found = attempt(lambda: [known(each) for each in levers])
    if isinstance(found, NotKnown):
        return check.unknown(found, "at-most")
    return heel_under(check, side, summed(*found) if len(found) > 1 else found[0], limit_deg)


def categories_p_and_q(side: Side) -> Iterator[Criterion]:
    yield from curve_criteria(side, *["C.1.3.1.1"] * 3, "C.1.3.1.2", "C.1.3.1.3", "C.1.3.1.4")
    levers = _three_levers(side.state, 600)
    for check, lever in zip((CROWDING_HEEL, WIND_HEEL, TURNING_HEEL), levers, strict=True):
        yield _heel(check.cited("C.1.3.1.5"), side, 10, lever)
    yield min(
        (_heel(COMBINED_HEEL, side, 15, *two) for two in combinations(levers, 2)), key=severity
    )


def category_r(side: Side) -> Iterator[Criterion]:
    state = side.state
    # C.1.4.1 lets a category S vessel use these criteria, but gives no wind for her open water.
    pressure_pa = {"smooth": 300, "partially-smooth": 360}.get(usl_data(state).area, 600)
    crowd, wind, turning = _three_levers(state, pressure_pa)
    yield _heel(CROWDING_HEEL.cited("C.1.3.2.1"), side, 10, crowd)
    yield _heel(WIND_HEEL.cited("C.1.3.2.4"), side, 10, wind)
    yield _heel(TURNING_HEEL.cited("C.1.3.2.5"), side, 10, turning)
    heels = [_heel(COMBINED_HEEL.cited("C.1.3.2.6"), side, 15, crowd, by) for by in (wind, turning)]
    yield min(heels, key=severity)
    yield min((_gz_at(heel, side) for heel in heels), key=severity)
    yield CROWDING_AREA.guarded(lambda check: _crowding_area(check, side, known(crowd)))


def _gz_at(heel: Criterion, side: Side) -> Criterion:
    if heel.value is None:
        if heel.status == "fail":
            return GZ_AT_HEEL.failed(heel.note, sense="at-most")
        return GZ_AT_HEEL.unknown(NotKnown(heel.note), "at-most")
    lever_m = side.curve.at(heel.value)
    greatest_m = side.greatest_gz(lever_m / 0.6)
    return GZ_AT_HEEL.at_most(lever_m, attempt(lambda: 0.6 * known(greatest_m))).drawn(*heel.levers)


def _crowding_area(check: Check, side: Side, crowd: Lever) -> Criterion:
    """Past the end of her data, the worst is a curve that lies on the lever: it adds only below."""
    residual = side.curve.less(crowd.at)
    end_deg = side.reserve_end_deg(residual, side.heel_under(residual) or 0.0)
    reached_deg = min(end_deg, side.curve.last_deg)
    beyond = float(crowd.at(np.array([reached_deg]))[0]) * math.radians(end_deg - reached_deg)
    return reserve(check, side, crowd, (known(side.area(reached_deg)) + beyond) / 4)


def category_s(side: Side) -> Iterator[Criterion]:
    state = side.state
    y_m, z_m = usl_data(state).bilge_m or (state.ship.breadth_m / 2, 0.0)
    bilge_deg = math.degrees(math.atan2(state.draught_m - z_m, y_m))
    left_deg = min(half_freeboard_deg(state), bilge_deg, 14) - side.list_deg

    def crowd_m() -> float:
        moment = passengers_aboard(state) * passenger_data(state).crowd_offset_m
        return moment / (23.5 * state.displacement_t)

    yield gm_for(GM_WIND.cited("C.1.3.3.2"), side, lambda: wind_m(state, 0.046), math.tan, left_deg)
    yield gm_for(GM_CROWDING, side, crowd_m, math.tan, left_deg)
    yield gm_for(GM_TURNING.cited("C.1.3.3.4"), side, lambda: turning_m(state), math.sin, left_deg)


def category_t(side: Side) -> Iterator[Criterion]:
    state = side.state
    breadth_m = given(passenger_data(state).breadth_m, "breadth_m in [passengers]")
    crowd_m = (
        passengers_aboard(state)
        * passenger_mass_t(state.ship)
        * breadth_m
        / 6
        / state.displacement_t
    )
    gale_m = wind_m(state, 0.0306 if usl_data(state).area == "smooth" else 0.0367)
    lever = Lever("Crowding" if crowd_m > gale_m else "Wind", constant(max(crowd_m, gale_m)))
    heel = heel_under(TEST_HEEL, side, lever, 14)
    yield heel
    if heel.value is not None:
        heel_deg = heel.value
        yield FREEBOARD_LOSS.guarded(lambda _: _worst_freeboard_loss(side, heel_deg))


def _worst_freeboard_loss(side: Side, heel_deg: float) -> Criterion:
    """Upright her least freeboard can be at the stem, which loses none. So she is tried heeled too."""
    points = (_freeboard_point(side, at_deg) for at_deg in (0.0, heel_deg))
    return min((_freeboard_loss(side, heel_deg, point) for point in points), key=severity)


def _freeboard_loss(side: Side, heel_deg: float, point: Point) -> Criterion:
    state, usl = side.state, usl_data(side.state)
    x_m, y_m, deck_m = point
    upright_m = state.upright.waterplane.draught_m(x_m)
    loss_m = state.floating.waterplane(side.sign * heel_deg).draught_m(x_m, y_m) - upright_m
    allowed_m = (deck_m - upright_m) / 2
    if usl.deck is None and (usl.gunwale_m or usl.cockpit_length_m):
        raise NotKnown("her [usl] has a gunwale or a cockpit, but no deck. Give deck")
    if usl.deck not in (None, "flush", "well"):
        to_gunwale_m = given(usl.gunwale_m, "gunwale_m in [usl]") - upright_m
        if usl.deck == "cockpit":
            length_m, cockpit_m = (
                measured_length_m(state),
                given(usl.cockpit_length_m, "cockpit_length_m in [usl]"),
            )
            allowed_m = to_gunwale_m * (2 * length_m - cockpit_m) / (4 * length_m)
        elif usl.deck == "open":
            allowed_m = to_gunwale_m / 4
        else:
            allowed_m = max(allowed_m, min(deck_m - upright_m, to_gunwale_m / 4))
    return FREEBOARD_LOSS.at_most(loss_m, allowed_m)


def _freeboard_point(side: Side, heel_deg: float) -> Point:
    """Her least freeboard on the low side, but no further aft than 0.75 L from the bow."""
    edge = side.state.ship.hull.deck_edge_m
    aftmost_m = edge[:, 0].max() - 0.75 * measured_length_m(side.state)
    xs = np.unique(edge[:, 0])
    outer = np.array(
        [max(edge[edge[:, 0] == x].tolist(), key=lambda p: -side.sign * p[1]) for x in xs]
    )
    # Where the freeboard is the same along her, the widest point loses the most.
    plane = side.state.floating.waterplane(side.sign * heel_deg)
    heights = plane.heights_m(outer) + 1e-4 * side.sign * outer[:, 1]
    x_m = max(float(xs[heights.argmin()]), aftmost_m)
    return x_m, float(np.interp(x_m, xs, outer[:, 1])), float(np.interp(x_m, xs, outer[:, 2]))


def category_of(state: State) -> str:
    """C.1.2."""
    usl, people = usl_data(state), passenger_data(state)
    if usl.area in ("unlimited", "coastal"):
        return "P"
    if not usl.is_sheltered:
        return "S" if people.most < 50 and measures_under(state, 20) else "Q"
    top_heavy = (
        people.decks > 1
        and people.most * passenger_mass_t(state.ship) > 0.04 * state.displacement_t
    )
    return "R" if people.most >= 50 or top_heavy else "T"


_CRITERIA: dict[str, Callable[[Side], Iterable[Criterion]]] = {
    "P": categories_p_and_q,
    "Q": categories_p_and_q,
    "R": category_r,
    "S": category_s,
    "T": category_t,
}


def _listed_in_s_or_t(state: State) -> str | None:
    return listed_too_far(state) if category_of(state) in "ST" else None


def _deck_notice(state: State) -> list[str]:
    return (
        []
        if usl_data(state).deck
        else ["Her [usl] gives no deck, so she is taken as flush-decked."]
    )


def _too_light(state: State) -> str | None:
    mass_kg = 1000 * passenger_mass_t(state.ship)
    if mass_kg >= 75 or usl_data(state).is_sheltered:
        return None
    return (
        f"her mass_kg for a passenger is {mass_kg:g}, and C.1.1.1 takes 75 outside sheltered water"
    )


_COMMON = (
    Premise("A passenger is taken as 75 kg or more, or 65 kg in sheltered water.", _too_light),
    Premise("The crowd's offset in [passengers] is the worst that can occur."),
    TURNS_BY_FORMULA,
    *WIND_PREMISES[:2],
)


def _category(letter: str, *also: str) -> RuleSet:
    def outside(state: State) -> str | None:
        found = category_of(state)
        return None if found in (letter, *also) else f"her particulars put her in category {found}"

    categories = " or ".join((letter, *also))
    return RuleSet(
        f"usl/class-1-{letter.lower()}",
        f"Passenger vessels, category {letter}",
        "USL Code 8C, C.1",
        _CRITERIA[letter],
        (
            Premise(f"Her particulars put her in category {categories} of C.1.2.", outside),
            *([NEARLY_UPRIGHT] if letter in "ST" else []),
            *_COMMON,
        ),
        covers=("intact", "weather", "passengers"),
        notices=_deck_notice if letter == "T" else lambda _: (),
    )


CATEGORIES = (
    _category("P"),
    _category("Q"),
    _category("R", "S", "T"),
    _category("S"),
    _category("T"),
)
CLASS_1 = replace(
    CATEGORIES[0],
    id="usl/class-1",
    title="Passenger vessels, in the category that their particulars give",
    criteria=lambda side: _CRITERIA[category_of(side.state)](side),
    premises=(
        Premise(
            f"In category S or T, she lists by no more than {MOST_LIST_DEG:g}°.", _listed_in_s_or_t
        ),
        *_COMMON,
    ),
    notices=lambda state: [
        f"Her particulars put her in category {category_of(state)} of USL C.1.2.",
        *(_deck_notice(state) if category_of(state) == "T" else ()),
    ],
)
