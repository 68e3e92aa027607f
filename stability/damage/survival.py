"""The survival criteria of MARPOL 28, the IBC and IGC Codes and Load Line regulation 27."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stability.criteria import DEG, M_RAD, Check, Criterion, M, Shade, severity
from stability.geometry.waterplane import Waterplane
from stability.quantities import Floats
from stability.ship.damage_standards import SURVIVAL_RULES, SurvivalRule
from stability.ship.hulls.interface import Opening

if TYPE_CHECKING:
    from stability.damage.stage import Rest, Stage

__all__ = ["RANGE_DEG", "SURVIVAL_RULES", "Survival", "SurvivalRule", "survival"]

RANGE_DEG, LEAST_GZ_M, LEAST_AREA_M_RAD = 20.0, 0.1, 0.0175

OPENINGS = Check("opening-height", "", "Least height of an opening above the water", M)
HEEL = Check("heel", "", "Heel", DEG)
RANGE = Check("range", "", "Range of residual GZ", DEG)
GZ_MAX = Check("gz-max", "", "Greatest residual GZ within 20°", M)
AREA = Check("area", "", "Area under residual GZ within 20°", M_RAD)
GM = Check("gm", "", "GM", M)


class Survival(NamedTuple):
    criteria: tuple[Criterion, ...]
    lowest_opening: Opening | None
    flooding_opening: str | None
    """The unprotected opening that ends her range, if one does."""


def survival(
    rule: SurvivalRule,
    stage: "Stage",
    openings: Sequence[Opening],
    deck_edge_m: Floats,
    beyond_deg: float,
) -> Survival:
    """The curve is followed for `beyond_deg` past her heel, so a longer range is given as that."""
    criteria, lowest = [], None
    if openings:
        points_m = np.array([each.point_m for each in openings])
        heights_m = np.min([plane.heights_m(points_m) for plane in stage.waterplanes], axis=0)
        lowest = openings[int(heights_m.argmin())]
        criteria.append(OPENINGS.more_than(float(heights_m.min()), 0.0).noting(lowest.id))
    heels = (_heel(rule, plane, deck_edge_m) for plane in stage.waterplanes)
    criteria.append(min(heels, key=severity))
    unprotected = [each for each in openings if each.closure == "unprotected"]
    by_side = [_residual(stage, rest, unprotected, beyond_deg) for rest in stage.rests]
    criteria += [
        min(both, key=severity) for both in zip(*(found for found, _ in by_side), strict=True)
    ]
    if rule.needs_gm:
        criteria.append(GM.more_than(stage.gm_m, 0.0))
    flooding = min(by_side, key=lambda side: severity(side[0][0]))[1]
    return Survival(tuple(criteria), lowest, flooding)


def _heel(rule: SurvivalRule, plane: Waterplane, deck_edge_m: Floats) -> Criterion:
    heel_deg = abs(plane.heel_deg)
    deck_is_dry = heel_deg > rule.heel_deg and plane.heights_m(deck_edge_m).min() > 0
    return HEEL.at_most(heel_deg, rule.dry_deck_heel_deg if deck_is_dry else rule.heel_deg)


def _residual(
    stage: "Stage", rest: "Rest", unprotected: Sequence[Opening], beyond_deg: float
) -> tuple[list[Criterion], str | None]:
    sign, start_deg = rest.sign, rest.start_deg
    reach_deg = min(10 * math.ceil((abs(rest.waterplane.heel_deg) + beyond_deg) / 10), 90.0)
    curve = stage.curve(reach_deg * (sign < 0), reach_deg * (sign > 0)).towards(sign)
    end_deg = curve.falls_through(0.0, min(start_deg + 1e-3, curve.last_deg), curve.last_deg)
    note = "or more" if end_deg is None and curve.last_deg >= reach_deg else ""
    end_deg, opening = end_deg or curve.last_deg, None
    dips = stage.heeling.immersion(
        np.array([each.point_m for each in unprotected]), sign, start_deg, reach_deg
    )
    if dips and dips[0] < end_deg:
        end_deg, opening = dips[0], unprotected[dips[1]].id
        note = f"{opening} dips"
    counted_deg = min(end_deg, start_deg + RANGE_DEG)
    greatest_m = curve.maximum(start_deg, counted_deg).lever_m
    criteria = [
        RANGE.at_least(end_deg - start_deg if greatest_m > 1e-6 else 0.0, RANGE_DEG).noting(note),
        GZ_MAX.at_least(greatest_m, LEAST_GZ_M),
        AREA.at_least(curve.area(start_deg, counted_deg), LEAST_AREA_M_RAD).drawn(
            Shade(AREA.title, start_deg, counted_deg)
        ),
    ]
    return [each.but(sign=sign) for each in criteria], opening
