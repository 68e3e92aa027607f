"""IS Code 2008, B 2.3: container ships over 100 m, in place of A 2.2."""

import math
from collections.abc import Iterator

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import M_RAD, Check, Criterion
from stability.rules.curve_criteria import area
from stability.rules.is_code_general import AREA_0_30, AREA_0_40, AREA_30_40, GZ_30, GZ_MAX
from stability.rules.premises import TO_BOTH_SIDES
from stability.rules.rule_set import Premise, RuleSet
from stability.unknown import given

AREA_TO_FLOODING = Check("area-0-flooding", "B 2.3.2.5", "Area under GZ to flooding", M_RAD)


def form_factor(state: State) -> float:
    """C of B 2.3.2.6. Bm is taken as the moulded breadth, which can only raise the limits."""
    ship, draught_m = state.ship, state.draught_m
    depth_m = ship.depth_m
    if hatches := ship.particulars.coamings:
        across = (2 * hatches.width_m - ship.breadth_m) / ship.breadth_m
        depth_m += hatches.height_m * across * 2 * hatches.length_m / ship.length_m
    tpc = given(state.upright.tpc_t_cm, "tpc_t_cm in the hydrostatics")
    block_over_waterplane = state.displacement_t / (100 * tpc * draught_m)
    kg_m = max(state.kg_m + state.free_surface_m, draught_m)
    size = draught_m * depth_m / ship.breadth_m**2
    return (
        size
        * math.sqrt(draught_m / kg_m)
        * block_over_waterplane**2
        * math.sqrt(100 / ship.length_m)
    )


def container(side: Side) -> Iterator[Criterion]:
    c = form_factor(side.state)
    yield area(AREA_0_30.cited("B 2.3.2.1"), side, 0, 30, 0.009 / c, to_flooding=False)
    yield area(AREA_0_40.cited("B 2.3.2.1"), side, 0, 40, 0.016 / c)
    yield area(AREA_30_40.cited("B 2.3.2.2"), side, 30, 40, 0.006 / c)
    yield GZ_30.cited("B 2.3.2.3").at_least(side.greatest_gz(0.033 / c, from_deg=30), 0.033 / c)
    yield GZ_MAX.cited("B 2.3.2.4").at_least(side.greatest_gz(0.042 / c), 0.042 / c)
    whole = area(AREA_TO_FLOODING, side, 0, side.vanishing_deg or side.curve.last_deg, 0.029 / c)
    if whole.status == "fail" and side.is_cut_short:
        side.require(min(side.flooding_angle_deg, 90))
    yield whole


def _too_short(state: State) -> str | None:
    return (
        f"she is {state.ship.length_m:g} m long, under 100 m" if state.ship.length_m < 100 else None
    )


CONTAINER = RuleSet(
    "is-code-2008/container",
    "Container ships",
    "IS Code 2008, B 2.3",
    container,
    (TO_BOTH_SIDES, Premise("She is 100 m long or more.", _too_short)),
    covers=("intact",),
    unchecked="the formulae for the form factor C and the corrected depth",
)
