"""An approved limit curve: ClassNK Annex U1.2.1 1.3.10-8 to -13, and USL Code 8B."""

from collections.abc import Iterator

import numpy as np

from stability.afloat.equilibrium import State
from stability.afloat.side import Side
from stability.criteria import Check, Criterion, M
from stability.maths.tables import EDGE, Table, require_within
from stability.rules.premises import NEARLY_UPRIGHT, PAYS_FOR_HER_LIST, allowing_for_list
from stability.rules.rule_set import Premise, RuleSet
from stability.ship.hulls.table_hull import SINGLE_TRIM_REACH
from stability.ship.model import Ship
from stability.ship.particulars import LimitCurve
from stability.unknown import NotKnown, given

HELD_BELOW, HELD_ABOVE = 0.8, 1.06
"""How far an end's GM can be held: for a ballast exchange (-12), and for tropical fresh water (-13)."""
AT_HER_MARKS_M = 0.05

LEAST_GM = Check("min-gm", "Annex U1.2.1 1.3.10-8", "GM against the limit curve", M)
GREATEST_KG = Check("max-kg", "Annex U1.2.1 1.3.10-8", "Corrected KG against the limit curve", M)
DEADWEIGHT_MOMENT = Check("deadweight-moment", "USL B.2(b)", "Deadweight moment", "t·m")


def limit_curve(side: Side) -> Iterator[Criterion]:
    state = side.state
    curve = _curve_of(state)
    limit = approved_limit(state.ship, curve, state.draught_m, state.trim_m)
    if curve.column == "min_gm_m":
        yield allowing_for_list(LEAST_GM.at_least(state.gm_m, limit), state)
    elif curve.column == "max_kg_m":
        found = GREATEST_KG.at_most(state.kg_m + state.free_surface_m, state.upright.kmt_m - limit)
        yield allowing_for_list(found, state)
    else:
        found = DEADWEIGHT_MOMENT.at_most(_deadweight_moment_tm(state), -limit)
        yield allowing_for_list(found, state, state.displacement_t)


def _curve_of(state: State) -> LimitCurve:
    return given(state.ship.particulars.limit_curve, "[limit_curve] in the ship's file")


def _beyond_its_ends(state: State) -> str | None:
    """Judged on the tables of the trims on either side of hers."""
    curve, draught_m = _curve_of(state), state.draught_m
    trims = np.array(curve.tables.stations)
    aft = min(int(np.searchsorted(trims, state.trim_m - EDGE)), len(trims) - 1)
    fore = max(int(np.searchsorted(trims, state.trim_m + EDGE)) - 1, 0)
    tables = curve.tables.tables[fore], curve.tables.tables[aft]
    low_m, high_m = max(each.keys[0] for each in tables), min(each.keys[-1] for each in tables)
    reaches_her_marks = high_m >= (state.ship.summer_draught_m or np.inf) - AT_HER_MARKS_M
    least_m = low_m * (HELD_BELOW if curve.hold_ends else 1.0)
    most_m = high_m * (HELD_ABOVE if curve.hold_ends or reaches_her_marks else 1.0)
    if least_m - EDGE <= draught_m <= most_m + EDGE:
        return None
    could_hold = bool(
        not curve.hold_ends and HELD_BELOW * low_m <= draught_m <= HELD_ABOVE * high_m
    )
    return (
        f"her draught, {draught_m:.2f} m, is outside the limit curve ({low_m:.2f} to {high_m:.2f} m). "
        "Give rows for it in the table of [limit_curve]"
    ) + ", or set hold_ends = true if her booklet holds the end GM" * could_hold


def approved_limit(ship: Ship, curve: LimitCurve, draught_m: float, trim_m: float) -> float:
    """The least GM; or, so that more is always stricter, minus the greatest deadweight moment."""
    trims = curve.tables.stations
    reach_m = SINGLE_TRIM_REACH * ship.lpp_m  # 1.3.10-4: each trim stands for those this near it.
    low_m, high_m = curve.trim_range_m or (trims[0] - reach_m, trims[-1] + reach_m)
    try:
        require_within("limit curve", "trim_m", trim_m, low_m, high_m)
    except NotKnown as gap:
        mend = "Trim her, or give the trim_range_m of [limit_curve] if it holds for more"
        raise NotKnown(f"{gap.reason}. {mend}") from None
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
    if curve.hold_ends is False:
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
    (
        NEARLY_UPRIGHT,
        PAYS_FOR_HER_LIST,
        Premise(
            "Her draught is on the curve. Its end GM is held 6 % deeper if it reaches her summer "
            "draught; with hold_ends, 20 % lighter too.",
            _beyond_its_ends,
        ),
        Premise("Her trim is within the curve's trim_range_m."),
        Premise("It answers for wind, damage or passengers only where its covers says so."),
    ),
    covers=("intact",),
)
