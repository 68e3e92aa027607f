"""The draught that the load line allows."""

from stability.condition import Condition
from stability.quantities import SEA_WATER_T_M3
from stability.ship import Ship
from stability.unknown import NotKnown, attempt, given


def fresh_water_allowance_m(ship: Ship) -> float:
    """Load Line Convention reg. 40: Δ / (40 · TPC) cm, or else 1/48 of the summer draught."""
    summer_m = given(ship.summer_draught_m, "the summer draught")
    at_marks = attempt(lambda: ship.hull.at_draught(summer_m))
    if isinstance(at_marks, NotKnown) or not at_marks.tpc_t_cm:
        return summer_m / 48
    return at_marks.volume_m3 * SEA_WATER_T_M3 / (4000 * at_marks.tpc_t_cm)


def greatest_draught_m(ship: Ship, condition: Condition) -> float:
    """The summer draught, with the allowance for water lighter than the sea."""
    draught_m = given(ship.summer_draught_m, "the summer draught")
    freshness = (SEA_WATER_T_M3 - condition.sea_density_t_m3) / (SEA_WATER_T_M3 - 1)
    if freshness > 0:
        draught_m += min(freshness, 1.0) * fresh_water_allowance_m(ship)
    return draught_m
