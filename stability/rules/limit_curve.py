"""An approved limit curve: ClassNK Annex U1.2.1 1.3.10-8 to -13, and USL Code 8B."""

from collections.abc import Iterator

import numpy as np

from stability.criteria import Check, Criterion, M
from stability.equilibrium import State
from stability.hulls.table_hull import SINGLE_TRIM_REACH
from stability.particulars import LimitCurve
from stability.rules.rule_set import RuleSet
from stability.ship import Ship
from stability.side import Side
from stability.tables import Table, require_within
from stability.unknown import given

LEAST_GM = Check("min-gm", "Annex U1.2.1 1.3.10-8", "GM against the limit curve", M)
GREATEST_KG = Check("max-kg", "Annex U1.2.1 1.3.10-8", "Corrected KG against the limit curve", M)
DEADWEIGHT_MOMENT = Check("deadweight-moment", "USL B.2(b)", "Deadweight moment", "t·m")


def limit_curve(side: Side) -> Iterator[Criterion]:
    state = side.state
    curve = given(state.ship.particulars.limit_curve, "[limit_curve] in the ship's file")
    limit = approved_limit(state.ship, curve, state.draught_m, state.trim_m)
    if curve.column == "min_gm_m":
        yield LEAST_GM.at_least(state.gm_m, limit)
    elif curve.column == "max_kg_m":
        yield GREATEST_KG.at_most(state.kg_m + state.free_surface_m, state.upright.kmt_m - limit)
    else:
        yield DEADWEIGHT_MOMENT.at_most(_deadweight_moment_tm(state), -limit)


def approved_limit(ship: Ship, curve: LimitCurve, draught_m: float, trim_m: float) -> float:
    """The least GM; or, so that more is always stricter, minus the greatest deadweight moment."""
    trims = curve.tables.stations
    reach_m = SINGLE_TRIM_REACH * ship.lpp_m  # 1.3.10-4: each trim stands for those this near it.
    low_m, high_m = curve.trim_range_m or (trims[0] - reach_m, trims[-1] + reach_m)
    require_within("limit curve", "trim_m", trim_m, low_m, high_m)
    limits = [
        _along(ship, curve, table, at, draught_m)
        for at, table in zip(trims, curve.tables.tables, strict=True)
    ]
    return max(limits) if curve.envelope else float(np.interp(trim_m, trims, limits))


def _along(ship: Ship, curve: LimitCurve, table: Table, trim_m: float, draught_m: float) -> float:
    """GM is linear between rows even on a curve of KG (-10), and is held beyond the ends (-12, -13)."""
    draughts, values = table.keys, table.columns[curve.column]
    if curve.column == "max_deadweight_moment_tm":
        return -table.at(draught_m)[curve.column]
    if not curve.hold_ends:
        table.at(draught_m)
    i = int(np.searchsorted(draughts[1:-1], draught_m))
    draughts, values = draughts[i : i + 2], values[i : i + 2]
    if curve.column == "max_kg_m":
        values = (
            np.array([ship.hull.at_draught(each, trim_m).kmt_m for each in draughts.tolist()])
            - values
        )
    return float(np.interp(draught_m, draughts, values))


def _deadweight_moment_tm(state: State) -> float:
    """About the baseline, with the free surface moments."""
    lightship = state.ship.lightship
    whole_tm = state.displacement_t * state.kg_m + state.free_surface.total_tm
    return whole_tm - lightship.mass_t * lightship.vcg_m


LIMIT_CURVE = RuleSet(
    "limit-curve",
    "Her approved limit curve (type 2)",
    "ClassNK Annex U1.2.1 1.3.10; USL Code 8B",
    limit_curve,
)
