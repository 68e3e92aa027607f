"""The greatest KG at each draught and trim: by her intact criteria, and by her damage cases."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product

from stability.afloat.equilibrium import State, afloat
from stability.condition import Condition, Weight
from stability.loading.masses import Loading
from stability.progress import Progress, each_of, unwatched
from stability.ship.booklet_figures import load_for
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.damage_margin import damage_margin
from stability.verdict.kg_margin import NoHeightPasses, kg_margin


@dataclass(frozen=True)
class LimitPoint:
    """KG and GM are corrected for free surface. Both are None where no limit can be given."""

    draught_m: float
    trim_m: float
    displacement_t: float | None = None
    max_kg_m: float | None = None
    min_gm_m: float | None = None
    governing: str | None = None
    rule: str | None = None
    reason: str | None = None
    damage_max_kg_m: float | None = None
    damage_min_gm_m: float | None = None
    damage_case: str | None = None
    damage_reason: str | None = None


def limit_points(
    ship: Ship,
    draughts_m: Iterable[float],
    trims_m: Iterable[float],
    progress: Progress = unwatched,
    *,
    with_damage: bool = False,
) -> list[LimitPoint]:
    points: list[LimitPoint] = []
    for trim_m, draught_m in each_of(list(product(trims_m, draughts_m)), progress):
        point = limit_point(ship, draught_m, trim_m)
        points.append(_with_damage(ship, point) if with_damage and ship.damage_rule else point)
    return points


def _with_damage(ship: Ship, point: LimitPoint) -> LimitPoint:
    """With every space empty. A breached tank that loses its contents may do better or worse."""
    try:
        km_m = ship.hull.at_draught(point.draught_m, point.trim_m).kmt_m
        kg_m = min(km_m, ship.depth_m) / 2
        state = _solid_ship(ship, point.draught_m, point.trim_m, kg_m)
        rise_m, case = damage_margin(
            ship, state.condition, state.loading, trim_slope=point.trim_m / ship.lpp_m
        )
    except (NotKnown, Founders) as gap:
        return replace(point, damage_reason=str(gap))
    return replace(
        point, damage_max_kg_m=kg_m + rise_m, damage_min_gm_m=km_m - kg_m - rise_m, damage_case=case
    )


def limit_point(ship: Ship, draught_m: float, trim_m: float) -> LimitPoint:
    """For the ship at sea, upright, with no deck cargo."""
    point = LimitPoint(draught_m, trim_m)
    try:
        km_m = kg_m = ship.hull.at_draught(draught_m, trim_m).kmt_m
        # The second pass puts G where the first found it, so that she trims freely about that.
        for _ in range(2):
            state = _solid_ship(ship, draught_m, trim_m, kg_m)
            point = replace(point, displacement_t=state.displacement_t)
            found = kg_margin(state)
            kg_m += found.rise_m
    except NoHeightPasses as gap:
        return replace(point, governing=gap.blocking.id, rule=gap.blocking.rule, reason=gap.reason)
    except (NotKnown, Founders) as gap:
        return replace(point, reason=str(gap))
    governing = found.governing
    reason = governing.note if governing.status == "unknown" else None
    return replace(
        point,
        max_kg_m=kg_m,
        min_gm_m=km_m - kg_m,
        governing=governing.id,
        rule=governing.rule,
        reason=reason,
    )


def _solid_ship(ship: Ship, draught_m: float, trim_m: float, kg_m: float) -> State:
    load = load_for(ship, draught_m, trim_m, kg_m)
    return afloat(
        ship,
        Condition("Limit curve"),
        Loading(Weight("Ship", load.displacement_t, *load.centre), (), ()),
    )
