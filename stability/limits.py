"""The loading limits of Annex U1.2.2 1.2.2-2: trim, draught, density, filling and heel."""

from collections.abc import Iterator
from dataclasses import replace

from stability.condition import Condition
from stability.criteria import DEG, PERCENT, TONNES, Check, Criterion, M
from stability.equilibrium import State
from stability.load_line import greatest_draught_m
from stability.loading import Contents
from stability.measured_draughts import measured_draughts_m
from stability.quantities import PORT, STARBOARD
from stability.ship import Ship
from stability.unknown import Figure, attempt, given, known

CLAUSE = "Annex U1.2.2 1.2.2-2"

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


def floating_limits(state: State) -> Iterator[Criterion]:
    ship = state.ship
    plane = attempt(lambda: state.waterplane)
    aft_m = attempt(lambda: known(plane).draught_m(0.0))
    fore_m = attempt(lambda: known(plane).draught_m(ship.lpp_m))
    # Upright, because a list lifts the centreline of most hulls and would hide an overload.
    yield from _draught_limits(ship, state.condition, aft_m, state.draught_m, fore_m)
    if ship.limits.max_heel_deg is not None:
        yield HEEL.at_most(attempt(lambda: abs(state.heel_deg)), ship.limits.max_heel_deg)
    if state.condition.state == "harbour":
        # No curve criterion decides here, and a positive GM says nothing of a ship on her side.
        yield DECK_DRY.at_most(
            attempt(lambda: abs(state.heel_deg)), attempt(lambda: _deck_deg(state))
        )
    left_deg = attempt(lambda: _heel_left_deg(state))
    if left_deg is not None:
        yield OPENINGS_DRY.more_than(left_deg, 0.0)


def _deck_deg(state: State) -> float:
    return known(state.immersions.deck_edge_deg[PORT if state.heel_deg < 0 else STARBOARD])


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
