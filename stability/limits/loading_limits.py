"""The loading limits of Annex U1.2.2 1.2.2-2: trim, draught, density, filling and heel."""

import math
from collections.abc import Iterator
from dataclasses import replace

from stability.afloat.bounds import ON_THE_HULL, bounded
from stability.afloat.equilibrium import State
from stability.afloat.measured_draughts import measured_draughts_m
from stability.condition import Condition
from stability.criteria import DEG, PERCENT, TONNES, Check, Criterion, M
from stability.geometry.waterplane import Waterplane
from stability.limits.load_line import greatest_draught_m
from stability.limits.trim_run import trim_run
from stability.loading.masses import Contents
from stability.quantities import PORT, STARBOARD
from stability.ship.cranes import Crane
from stability.ship.model import Ship
from stability.unknown import Figure, NotKnown, attempt, given, known

CLAUSE = "Annex U1.2.2 1.2.2-2"
OF_CRANES = "Annex U1.1.1-4 1.4.2-1(4)"

LOAD_LINE = Check("load-line", CLAUSE, "Draught amidships", M)
DRAUGHT_FORE = Check("draught-fore", CLAUSE, "Draught forward", M)
DRAUGHT_AFT = Check("draught-aft", CLAUSE, "Draught aft", M)
TRIM_BY_STERN = Check("trim-by-stern", CLAUSE, "Trim by the stern", M)
TRIM_BY_HEAD = Check("trim-by-head", CLAUSE, "Trim by the head", M)
HEEL = Check("heel", CLAUSE, "Heel", DEG)
TIMBER_HEIGHT = Check("timber-height", CLAUSE, "Top of the timber stow", M)
PASSENGERS = Check("passengers", CLAUSE, "Number of passengers", "")
DECK_DRY = Check("deck-dry", CLAUSE, "Heel against the deck-edge angle", DEG)
OPENINGS_DRY = Check("openings-dry", "Part U 1.1.4(1)", "Heel left before flooding", DEG)
LOLL = Check("loll", "U2.1.1-3", "Angle of loll", DEG)
TABLES_TRIM_DEG = 10.0
"""The list up to which a tables hull is taken to keep her upright trim."""
LOLL_DEG = 1.0
"""The rule's GM takes a full cargo tank at 5°, so with a positive GM she can still have a hair of loll."""


def floating_limits(state: State) -> Iterator[Criterion]:
    ship = state.ship
    plane = attempt(lambda: state.waterplane)
    found = _trim_limits(state, plane)
    is_trim_limited = any(each.status == "pass" and each.id != LOAD_LINE.id for each in found)
    if is_trim_limited and (run := trim_run(state)):
        worst = _trim_limits(state, run.plane)
        found = [each.bounded(there, run.why) for each, there in zip(found, worst, strict=True)]
    heel_deg = 0.0 if isinstance(plane, NotKnown) else abs(plane.heel_deg)
    if ship.hull.model == "tables" and heel_deg > TABLES_TRIM_DEG:
        why = f"her tables do not tell how she trims at {heel_deg:.0f}° of list. Bring her upright"
        found = [
            each.but(status="unknown", note=why)
            if each.status == "pass" and each.id != LOAD_LINE.id
            else each
            for each in found
        ]
    yield from (each for each in found if each.clause != OF_CRANES)
    yield from heel_limits(state)
    yield from (each for each in found if each.clause == OF_CRANES)


def _trim_limits(state: State, plane: Waterplane | NotKnown) -> list[Criterion]:
    aft_m = attempt(lambda: known(plane).draught_m(0.0))
    fore_m = attempt(lambda: known(plane).draught_m(state.ship.lpp_m))
    # Upright, because a list lifts the centreline of most hulls and would hide an overload.
    found = list(_draught_limits(state.ship, state.condition, aft_m, state.draught_m, fore_m))
    for crane in _working_cranes(state):
        if crane.max_trim_deg:
            check = Check(f"crane-trim:{crane.id}", OF_CRANES, f"Trim while {crane.id} lifts", DEG)
            trim_deg = attempt(lambda: abs(math.degrees(known(plane).pitch_rad)))
            found.append(check.at_most(trim_deg, crane.max_trim_deg))
    return found


def heel_limits(state: State) -> list[Criterion]:
    """Those that a higher G can break. They hold at sea and in harbour, whatever her rules."""
    return bounded(state, _heel_limits, ON_THE_HULL)


def _heel_limits(state: State) -> Iterator[Criterion]:
    heel_deg = attempt(lambda: abs(state.heel_deg))
    if (most_deg := state.ship.limits.max_heel_deg) is not None:
        yield HEEL.at_most(heel_deg, most_deg)
    for crane in _working_cranes(state):
        check = Check(f"crane-heel:{crane.id}", OF_CRANES, f"Heel while {crane.id} lifts", DEG)
        yield check.at_most(heel_deg, crane.max_heel_deg)
    yield DECK_DRY.guarded(lambda check: _deck_dry(check, state))
    left_deg = attempt(lambda: _heel_left_deg(state))
    if left_deg is not None:
        yield OPENINGS_DRY.more_than(left_deg, 0.0)
    if state.gm_m > 0 and (loll_deg := state.loll_deg):
        yield LOLL.at_most(loll_deg, LOLL_DEG)


def _working_cranes(state: State) -> list[Crane]:
    return [state.ship.cranes[each.crane] for each in state.condition.lifts if each.hook_load_t]


def _deck_dry(check: Check, state: State) -> Criterion:
    """A positive GM says nothing of a ship on her side, and nor does a limit curve."""
    heel_deg, angles = state.heel_deg, state.immersions.deck_edge_deg
    sides = [sign for sign in (STARBOARD, PORT) if sign * heel_deg >= 0]
    edge_deg = attempt(lambda: min(known(angles[sign]) for sign in sides))
    if isinstance(edge_deg, NotKnown):  # Her table of those angles does not reach this loading.
        half_m = state.ship.breadth_m / 2
        edge_deg = math.degrees(math.atan2(max(state.freeboard_m(), 0.0), half_m))
    if edge_deg <= 0:
        return check.failed("her deck edge, or an opening below it, is under water", 0.0, "at-most")
    return check.at_most(abs(heel_deg), edge_deg)


def _heel_left_deg(state: State) -> float | None:
    heel_deg = state.heel_deg
    immersions = {sign: known(found) for sign, found in state.immersions.flooding.items()}
    return min(
        (found.heel_deg - max(sign * heel_deg, 0.0) for sign, found in immersions.items() if found),
        default=None,
    )


def _draught_limits(
    ship: Ship,
    condition: Condition,
    aft_m: Figure | None,
    mid_m: Figure | None,
    fore_m: Figure | None,
) -> Iterator[Criterion]:
    """The least draughts are against slamming and racing, so they hold only at sea."""
    limits, at_sea = ship.limits, condition.state == "sea"
    if mid_m is not None and ship.summer_draught_m is not None:
        yield LOAD_LINE.at_most(mid_m, attempt(lambda: greatest_draught_m(ship, condition)))
    if fore_m is not None and limits.min_draught_fore_m is not None and at_sea:
        yield DRAUGHT_FORE.at_least(fore_m, limits.min_draught_fore_m)
    if aft_m is not None and limits.min_draught_aft_m is not None and at_sea:
        yield DRAUGHT_AFT.at_least(aft_m, limits.min_draught_aft_m)
    if aft_m is None or fore_m is None:
        return
    trim_m = attempt(lambda: known(aft_m) - known(fore_m))
    if limits.max_trim_by_stern_m is not None:
        yield TRIM_BY_STERN.at_most(trim_m, limits.max_trim_by_stern_m)
    if limits.max_trim_by_head_m is not None:
        yield TRIM_BY_HEAD.at_most(attempt(lambda: -known(trim_m)), limits.max_trim_by_head_m)


def measured_limits(ship: Ship, condition: Condition, heel_deg: float | None) -> list[Criterion]:
    """The same draught limits, on what the gauges read."""
    found = measured_draughts_m(ship, condition, heel_deg)
    return [
        replace(limit, id=f"measured-{limit.id}", title=f"Measured {limit.title.lower()}")
        for limit in _draught_limits(ship, condition, *found)
    ]


def cargo_limits(ship: Ship, condition: Condition) -> Iterator[Criterion]:
    """Those that need no floating position: timber, passengers and the cranes' load charts."""
    most_m, aboard = ship.particulars.timber.max_top_m, ship.particulars.passengers
    if condition.timber and (most_m or ship.particulars.timber.summer_draught_m):
        limit_m = attempt(
            lambda: given(most_m, "the max_top_m that goes with her timber load line")
        )
        yield TIMBER_HEIGHT.at_most(condition.timber.box_m.top_m, limit_m)
    if condition.passengers and aboard:
        yield PASSENGERS.at_most(condition.passengers, aboard.most)
    for lift in condition.lifts:
        if lift.hook_load_t and lift.outreach_m is not None and lift.crane in ship.cranes:
            check = Check(
                f"hook-load:{lift.crane}",
                "Annex U1.1.1-4 1.4.2",
                f"Hook load of {lift.crane}",
                TONNES,
            )
            yield check.at_most(
                lift.hook_load_t, ship.cranes[lift.crane].safe_load_t(lift.outreach_m)
            )


def tank_limits(contents: Contents) -> Iterator[Criterion]:
    space, percent = contents.space, contents.percent
    if not contents.volume_m3:
        return
    if space.max_percent is not None:
        check = Check(f"filling:{space.id}", CLAUSE, f"Filling of {space.id}", PERCENT)
        yield check.at_most(percent, space.max_percent)
    if space.max_density_t_m3 is not None and contents.is_liquid:
        check = Check(f"density:{space.id}", CLAUSE, f"Density in {space.id}", "t/m³")
        yield check.at_most(contents.density_t_m3, space.max_density_t_m3)


def sloshing_limits(contents: Contents) -> Iterator[Criterion]:
    """A range of filling that is barred at sea. In harbour every tank must pass through it."""
    if contents.space.barred_percent and contents.is_liquid and contents.volume_m3:
        low, high = contents.space.barred_percent
        title = f"Filling of {contents.space.id} (barred from {low:g} to {high:g} %)"
        check = Check(f"barred-filling:{contents.space.id}", CLAUSE, title, PERCENT)
        if contents.percent < (low + high) / 2:
            yield check.at_most(contents.percent, low)
        else:
            yield check.at_least(contents.percent, high)
