"""The survival criteria of MARPOL 28, the IBC and IGC Codes and Load Line regulation 27."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stability.criteria import DEG, M_RAD, Check, Criterion, M, Shade, severity
from stability.hulls.interface import Opening
from stability.quantities import Floats

if TYPE_CHECKING:
    from stability.damage.stage import Stage

RANGE_DEG = 20.0

OPENINGS = Check("opening-height", "", "Least height of an opening above the water", M)
HEEL = Check("heel", "", "Heel", DEG)
RANGE = Check("range", "", "Range of residual GZ", DEG)
GZ_MAX = Check("gz-max", "", "Greatest residual GZ within 20°", M)
AREA = Check("area", "", "Area under residual GZ within 20°", M_RAD)
GM = Check("gm", "", "GM", M)


@dataclass(frozen=True)
class SurvivalRule:
    id: str
    title: str
    source: str
    clause: str
    heel_deg: float
    dry_deck_heel_deg: float
    needs_gm: bool = False
    unchecked: str = ""


SURVIVAL_RULES = {
    rule.id: rule
    for rule in (
        SurvivalRule("marpol/28", "Damage: oil tankers", "MARPOL Annex I, regulation 28", "Reg. 28.3", 25, 30,
                     unchecked="the residual area of 0.0175 m·rad"),
        SurvivalRule("ibc", "Damage: chemical tankers", "IBC Code 2.9", "IBC 2.9", 25, 30,
                     unchecked="the figures were seen in a sister code"),
        SurvivalRule("igc", "Damage: gas carriers", "IGC Code 2.7", "IGC 2.7", 30, 30,
                     unchecked="the residual area; the range is taken from the heel, which is the stricter reading"),
        SurvivalRule("load-line/27", "Damage: reduced freeboard, and a bulk carrier's hold",
                     "Load Line Convention, regulation 27", "Reg. 27(13)", 15, 17, needs_gm=True),
    )
}  # fmt: skip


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
    plane, criteria, lowest = stage.waterplane, [], None
    if openings:
        heights_m = plane.heights_m(np.array([each.point_m for each in openings]))
        lowest = openings[int(heights_m.argmin())]
        criteria.append(OPENINGS.more_than(float(heights_m.min()), 0.0).noting(lowest.id))
    deck_is_dry = abs(stage.heel_deg) > rule.heel_deg and plane.heights_m(deck_edge_m).min() > 0
    criteria.append(
        HEEL.at_most(abs(stage.heel_deg), rule.dry_deck_heel_deg if deck_is_dry else rule.heel_deg)
    )
    unprotected = [each for each in openings if each.closure == "unprotected"]
    by_side = [_residual(stage, sign, unprotected, beyond_deg) for sign in stage.sides]
    criteria += [
        min(both, key=severity) for both in zip(*(found for found, _ in by_side), strict=True)
    ]
    if rule.needs_gm:
        criteria.append(GM.more_than(stage.gm_m, 0.0))
    flooding = min(by_side, key=lambda side: severity(side[0][0]))[1]
    return Survival(tuple(criteria), lowest, flooding)


def _residual(
    stage: "Stage", sign: int, unprotected: Sequence[Opening], beyond_deg: float
) -> tuple[list[Criterion], str | None]:
    reach_deg = min(10 * math.ceil((abs(stage.heel_deg) + beyond_deg) / 10), 90.0)
    curve = stage.curve(reach_deg * (sign < 0), reach_deg * (sign > 0)).towards(sign)
    start_deg = max(sign * stage.heel_deg, 0.0)
    if sign * stage.heel_deg <= 0 and stage.heeling.upright_slope < 0:
        start_deg = curve.rises_through(0.0, 0.0, curve.last_deg) or 0.0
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
        GZ_MAX.at_least(greatest_m, 0.1),
        AREA.at_least(curve.area(start_deg, counted_deg), 0.0175).drawn(
            Shade(AREA.title, start_deg, counted_deg)
        ),
    ]
    return [each.but(sign=sign) for each in criteria], opening
