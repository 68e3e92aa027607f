"""How much further she trims as the slack liquid that her hull model holds at rest runs along her."""

from typing import NamedTuple

from stability.afloat.equilibrium import State
from stability.geometry.waterplane import Waterplane
from stability.strength.liquids import Liquids, table_liquids
from stability.strength.spreads import is_slack
from stability.words import listed

SETTLED_M = 1e-4


class TrimRun(NamedTuple):
    plane: Waterplane
    why: str


def trim_run(state: State) -> TrimRun | None:
    flowing = [each.solid for each in state.free_surface.flowing]
    shaped = [
        each
        for each in state.loading.contents
        if (solid := each.space.shape.solid) and is_slack(each)
        if not any(solid is other for other in flowing)
    ]
    liquids = Liquids(shaped, table_liquids(state))
    tanks = [each.space.id for each in shaped] + [each.id for each in liquids.tabled]
    if not tanks:
        return None
    at_rest = plane = state.waterplane
    lpp_m, stiffness_tm = state.ship.lpp_m, _stiffness_tm(state)
    pivot_m = lpp_m / 2 if state.upright.lcf_m is None else state.upright.lcf_m
    pivot = (pivot_m, 0.0, at_rest.draught_m(pivot_m))
    for _ in range(50):
        slope = at_rest.trim_slope - liquids.moment_tm(plane) / stiffness_tm
        moved_m = abs(slope - plane.trim_slope) * lpp_m
        plane = Waterplane.through(pivot, at_rest.heel_deg, slope)
        if moved_m < SETTLED_M:
            break
    why = (
        f"the slack liquid in {listed(tanks)} could trim her past a limit as it runs along her. "
        "Lessen the trim, or fill or empty such tanks"
    )
    return TrimRun(plane, why)


def _stiffness_tm(state: State) -> float:
    """The moment for a unit slope. Without MCT, that of the shortest waterplane that could float her."""
    ship, upright = state.ship, state.upright
    if upright.mct_tm_cm:
        return 100 * upright.mct_tm_cm * ship.lpp_m
    area_m2 = upright.volume_m3 / state.draught_m
    return state.condition.sea_density_t_m3 * area_m2**3 / (12 * ship.breadth_m**2)
