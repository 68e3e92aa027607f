"""Whether damage results that passed still hold for a loading that has moved a little."""

import math
from collections.abc import Iterator

from stability.damage.results import DamageResult, StageResult
from stability.damage.survival import LEAST_AREA_M_RAD, LEAST_GZ_M, RANGE_DEG
from stability.geometry.waterplane import Waterplane
from stability.ship.damage_standards import SURVIVAL_RULES
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment

SAFETY = 2.0
"""The slopes below are estimates, so only half of each margin is counted on."""


def lever_change_m(ship: Ship, before: Assessment, now: Assessment) -> float:
    """About the most by which the move can have changed a residual righting lever.

    G has moved; she floats deeper; and a breached tank loses what it holds, at up to half her breadth.
    """
    total_m = 0.0
    for name, share in (
        ("tcg_m", 1.0),
        ("vcg_m", 0.7),
        ("free_surface_m", 0.7),
        ("draught_aft_m", 0.5),
        ("draught_fore_m", 0.5),
    ):
        old, new = getattr(before, name), getattr(now, name)
        if old is None or new is None:
            return math.inf
        total_m += share * abs(new - old)
    old_t, new_t = ({row.id: row.mass_t or 0.0 for row in each.spaces} for each in (before, now))
    moved_t = sorted(abs(new_t.get(id_, 0.0) - old_t.get(id_, 0.0)) for id_ in old_t | new_t)
    return total_m + sum(moved_t[-3:]) * ship.breadth_m / 2 / (now.displacement_t or 1.0)


def covered_m(ship: Ship, results: tuple[DamageResult, ...]) -> float:
    """The change of lever that her least margin covers. Without a pass there is nothing to cover."""
    if any(case.verdict != "pass" for case in results):
        return math.inf
    margins_m = (m for case in results for m in _margins_m(ship, case))
    return max(min(margins_m, default=math.inf), 0.0) / SAFETY


def _margins_m(ship: Ship, case: DamageResult) -> Iterator[float]:
    rule = SURVIVAL_RULES[ship.damage_rule or ""]
    yield from (each.margin or 0.0 for each in case.criteria if each.id == "gm")
    for stage in case.stages:
        if stage.max_gz_m is not None:
            yield from _of_a_stage(ship, stage, rule.heel_deg, rule.dry_deck_heel_deg)


def _of_a_stage(ship: Ship, stage: StageResult, wet_deg: float, dry_deg: float) -> Iterator[float]:
    """An angle is turned into a lever by the mean slope of her residual curve."""
    gz_m, heel_deg = stage.max_gz_m or 0.0, abs(stage.heel_deg or 0.0)
    per_deg_m = gz_m / RANGE_DEG
    yield gz_m - LEAST_GZ_M
    yield ((stage.area_m_rad or 0.0) - LEAST_AREA_M_RAD) / math.radians(RANGE_DEG)
    yield ((wet_deg if heel_deg <= wet_deg else dry_deg) - heel_deg) * per_deg_m
    yield ((stage.range_deg or 0.0) - RANGE_DEG) * per_deg_m / 2
    sinks_by = 2 + math.radians(1) * ship.breadth_m / 2 / per_deg_m
    if stage.opening_height_m is not None:
        yield stage.opening_height_m / sinks_by
    if heel_deg > wet_deg:
        yield _deck_height_m(ship, stage) / sinks_by


def _deck_height_m(ship: Ship, stage: StageResult) -> float:
    """She may lie at the greater heel only while her deck edge is dry."""
    aft_m, fore_m = stage.draught_aft_m or 0.0, stage.draught_fore_m or 0.0
    trim_slope = (aft_m - fore_m) / ship.lpp_m
    plane = Waterplane.through((0.0, 0.0, aft_m), stage.heel_deg or 0.0, trim_slope)
    return float(plane.heights_m(ship.hull.deck_edge_m).min())
