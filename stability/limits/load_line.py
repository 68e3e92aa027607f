"""The draught that the load line allows: Load Line Convention regulations 40 and 45."""

from functools import lru_cache

from stability.condition import Condition
from stability.loading.timber import load_line_fault
from stability.quantities import SEA_WATER_T_M3
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt, given


def greatest_draught_m(ship: Ship, condition: Condition) -> float:
    """The mark of her zone, with the allowance for water lighter than the sea."""
    summer_m = given(ship.summer_draught_m, "the summer draught")
    assigned, timber_m = ship.particulars.load_lines, ship.particulars.timber.summer_draught_m
    winter_m = assigned.winter_m or summer_m * 47 / 48
    marks_m = {
        "summer": summer_m,
        "tropical": assigned.tropical_m or summer_m * 49 / 48,
        "winter": winter_m,
        "winter-north-atlantic": assigned.winter_north_atlantic_m
        or winter_m - (0.05 if ship.length_m <= 100 else 0.0),
    }
    if condition.timber and timber_m and not load_line_fault(ship, condition.timber):
        marks_m |= {
            "summer": timber_m,
            "tropical": timber_m * 49 / 48,
            "winter": timber_m * 35 / 36,
        }
    freshness = (SEA_WATER_T_M3 - condition.sea_density_t_m3) / (SEA_WATER_T_M3 - 1)
    allowance_m = min(freshness, 1.0) * fresh_water_allowance_m(ship) if freshness > 0 else 0.0
    return marks_m[condition.load_line] + allowance_m


@lru_cache(maxsize=8)
def fresh_water_allowance_m(ship: Ship) -> float:
    """As assigned; or Δ / (40 · TPC) cm; or else 1/48 of the summer draught."""
    if ship.particulars.load_lines.fresh_water_allowance_m is not None:
        return ship.particulars.load_lines.fresh_water_allowance_m
    summer_m = given(ship.summer_draught_m, "the summer draught")
    at_marks = attempt(lambda: ship.hull.at_draught(summer_m))
    if isinstance(at_marks, NotKnown) or not at_marks.tpc_t_cm:
        return summer_m / 48
    return at_marks.volume_m3 * SEA_WATER_T_M3 / (4000 * at_marks.tpc_t_cm)
