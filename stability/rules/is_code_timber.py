"""IS Code 2008, A 3.3, and ClassNK Part U 2.2.1-2 and 2.3.1-2: timber deck cargoes."""

from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import Criterion
from stability.loading.timber import stow_fault
from stability.rules.curve_criteria import area
from stability.rules.is_code_general import AREA_0_40, GM, GZ_MAX, cited
from stability.rules.is_code_weather import (
    WIND_PREMISES,
    accepted_figures,
    wind_and_roll,
    wind_lever_m,
)
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.hulls.table_hull import TableHull
from stability.unknown import attempt


def timber(side: Side) -> list[Criterion]:
    steady_m = attempt(lambda: wind_lever_m(side.state))
    return [
        area(AREA_0_40.cited("A 3.3.2.1"), side, 0, 40, 0.08),
        GZ_MAX.cited("A 3.3.2.2").at_least(side.greatest_gz(0.25), 0.25),
        GM.cited("A 3.3.2.3").at_least(side.gm_m, 0.10),
        *cited(wind_and_roll(side, steady_m, 16), "A 3.3.2.4"),
    ]


def _no_full_stow(state: State) -> str | None:
    if state.condition.timber is None:
        return "the condition has no [timber] on deck"
    fault = stow_fault(state.ship, state.condition.timber)
    return fault and f"the timber is not a full stow, since {fault}"


def _notices(state: State) -> Iterator[str]:
    yield from accepted_figures(state)
    hull, stow = state.ship.hull, state.condition.timber
    if state.gm_m > 0.03 * state.ship.breadth_m:
        yield "GM is over 3 % of her breadth, so she may roll hard enough to strain the timber's lashings."
    if stow and isinstance(hull, TableHull) and not hull.counts_timber(stow.box_m):
        yield "The timber earns no buoyancy: she has no timber cross curves for a stow of this height."


TIMBER = RuleSet(
    "is-code-2008/timber",
    "Timber deck cargo",
    "IS Code 2008, A 3.3",
    timber,
    (
        Premise(
            "The stow stands solid on her deck, fills her breadth to within 4 % without overhanging, "
            "and runs between her superstructures: over stow_m, or else over 60 % of her length.",
            _no_full_stow,
        ),
        Premise("The stow is secured so that it stays in place at large heels."),
        *WIND_PREMISES,
    ),
    covers=("intact", "weather"),
    notices=_notices,
)
