"""Credit that her file or her condition seems to claim, and that she was not given.

Each is a notice. Where a criterion that it bears on is not met, it is one of the reasons too.
"""

from collections.abc import Iterator
from typing import NamedTuple

from stability.afloat.equilibrium import State
from stability.loading.joined_tanks import running_across_tm
from stability.loading.timber import load_line_fault, stow_fault
from stability.rules.is_code_timber import TIMBER
from stability.rules.is_code_weather import NOT_AS_TESTED
from stability.rules.roll import is_as_tested
from stability.ship.hulls.table_hull import TableFloating
from stability.unknown import attempt
from stability.words import listed

_IN_WIND = ("wind-", "gm-wind", "gust-", "lift-wind", "combined-heel")
_AT_THE_DECK = ("wind-heel", "deck-", "grain-heel", "lift-freeboard", "stern-freeboard", "gm-")
_OF_THE_CURVE = ("area-", "gz-", "angle-max-gz", "gm", "wind-")


class Withheld(NamedTuple):
    words: str
    bears_on: tuple[str, ...]
    """How the ids of those criteria begin."""
    is_a_contradiction: bool = False


def withheld(state: State) -> Iterator[Withheld]:
    for of_one_kind in (_for_timber, _in_wind, _for_joined_tanks, _at_the_deck):
        yield from of_one_kind(state)


def _in_wind(state: State) -> Iterator[Withheld]:
    ship, accepted = state.ship, state.ship.particulars.weather
    has_roll = accepted.model_test_roll_deg or accepted.roll_period_s
    if (has_roll or accepted.model_test_moment_tm) and not is_as_tested(
        state, in_roll=bool(has_roll)
    ):
        yield Withheld(
            f"{NOT_AS_TESTED}, so the worse of each and the rule's formula is taken", _IN_WIND
        )
    model, plane = ship.windage, state.upright.waterplane
    if model and attempt(lambda: model.leaves_out_the_hull(plane, ship.lpp_m)) is True:
        yield Withheld(
            "her [windage] leaves out part of her side above the water, so her hull and superstructures are added. "
            "Give her whole side, from the baseline up",
            _IN_WIND,
            is_a_contradiction=True,
        )


def _for_joined_tanks(state: State) -> Iterator[Withheld]:
    if joined := running_across_tm(state.ship, state.loading):
        yield Withheld(
            f"an open connection lets the liquid in {listed(joined)} run across her, which adds to its free "
            "surface. If it is kept shut, give it as a duct with needs_valves = true",
            (*_OF_THE_CURVE, "harbour-gm", "least-gm", "min-gm", "max-kg", "heel"),
        )


def _at_the_deck(state: State) -> Iterator[Withheld]:
    ship = state.ship
    if getattr(ship.hull, "superstructures", ()) and state.freeboard_m() <= 0:
        yield Withheld(
            "her deck edge is taken at depth_m, under her superstructures too. If her booklet "
            "takes it on them, give hull.deck_edge_m",
            _AT_THE_DECK,
        )
    floating = state.floating
    if (
        isinstance(floating, TableFloating)
        and attempt(lambda: floating.belies_her_deck_edge_table) is True
    ):
        yield Withheld(
            "her deck_edge_angles are greater than her breadth and freeboard allow, so they are not "
            "used. If they are for a higher deck, give it as hull.deck_edge_m",
            _AT_THE_DECK,
            is_a_contradiction=True,
        )
    if names := [each.id for each in ship.hull.side_openings]:
        yield Withheld(
            f"her deck edge is taken at {listed(names)}, which is below it", _AT_THE_DECK[:3]
        )
    if len(low_m := getattr(ship.hull, "low_deck_edge_m", ())):
        yield Withheld(
            f"her hull has a deck as low as {min(z_m for *_, z_m in low_m):.2f} m, below depth_m, so "
            "that is her deck edge. If it is no deck, give hull.deck_edge_m",
            _AT_THE_DECK,
        )


def _for_timber(state: State) -> Iterator[Withheld]:
    ship, timber = state.ship, state.condition.timber
    if timber is None:
        return
    fault = (
        stow_fault(ship, timber)
        if TIMBER.id in ship.rules
        else f"{TIMBER.id} is not among her rules"
    )
    if fault:
        yield Withheld(
            f"the timber earns no buoyancy and no easier criteria, since {fault}", _OF_THE_CURVE
        )
    if ship.particulars.timber.summer_draught_m and (fault := load_line_fault(ship, timber)):
        yield Withheld(
            f"the timber does not earn her timber load line, since {fault}",
            ("load-line", "measured-load-line"),
        )
