"""The survival criteria of MARPOL 28, the IBC and IGC Codes and Load Line regulation 27."""

import math
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from stability.criteria import DEG, M_RAD, Check, Criterion, M, Sense, Shade
from stability.damage.measured import Measured, Residual
from stability.geometry.waterplane import Waterplane
from stability.quantities import Floats
from stability.ship.damage_standards import SURVIVAL_RULES, SurvivalRule

__all__ = ["RANGE_DEG", "SURVIVAL_RULES", "Demand", "SurvivalRule", "demands"]

RANGE_DEG, LEAST_GZ_M, LEAST_AREA_M_RAD = 20.0, 0.1, 0.0175

OPENINGS = Check("opening-height", "", "Least height of an opening above the water", M)
HEEL = Check("heel", "", "Heel", DEG)
RANGE = Check("range", "", "Range of residual GZ", DEG)
GZ_MAX = Check("gz-max", "", "Greatest residual GZ within 20°", M)
AREA = Check("area", "", "Area under residual GZ within 20°", M_RAD)
GM = Check("gm", "", "GM", M)
OR_MORE = "or more"

_MARGIN, _GREATEST, _AREA = map(attrgetter, ("margin", "greatest_m", "area_m_rad"))


class Demand(NamedTuple):
    """A criterion in brief. A damage set has thousands, and few of them are ever shown."""

    margin: float
    check: Check
    value: float
    sense: Sense
    limit: float
    note: str = ""
    side: Residual | None = None

    @property
    def reserve(self) -> float:
        """A margin as a share of its limit, to rank cases by. A height counts by the metre."""
        if not math.isfinite(self.margin):
            return -1.0
        if self.limit == 0:
            return self.value
        if self.note == OR_MORE and self.margin >= 0:
            return 1.0
        return self.margin / max(self.limit, 0.03)

    def criterion(self) -> Criterion:
        found, side = self.check.compared(self.value, self.limit, self.sense), self.side
        shades: tuple[Shade, ...] = ()
        if side and self.check is AREA:
            counted_deg = min(side.end_deg, side.start_deg + RANGE_DEG)
            shades = (Shade(AREA.title, side.start_deg, counted_deg),)
        return found.but(note=found.note or self.note, sign=side and side.sign, shades=shades)


def demands(rule: SurvivalRule, stage: Measured, deck_edge_m: Floats) -> Iterator[Demand]:
    """Each by the side on which she does worse."""
    sides = stage.residuals
    if stage.lowest:
        yield Demand(stage.lowest_m, OPENINGS, stage.lowest_m, "more-than", 0.0, stage.lowest.id)
    yield min((_heel(rule, side.waterplane, deck_edge_m) for side in sides), key=_MARGIN)
    side = min(sides, key=range_deg)
    note = f"{side.opening} dips" if side.opening else OR_MORE if side.goes_on else ""
    yield _at_least(RANGE, range_deg(side), RANGE_DEG, side, note)
    side = min(sides, key=_GREATEST)
    yield _at_least(GZ_MAX, side.greatest_m, LEAST_GZ_M, side)
    side = min(sides, key=_AREA)
    yield _at_least(AREA, side.area_m_rad, LEAST_AREA_M_RAD, side)
    if rule.needs_gm:
        assert stage.gm_m is not None
        yield Demand(stage.gm_m, GM, stage.gm_m, "more-than", 0.0)


def range_deg(side: Residual) -> float:
    return side.end_deg - side.start_deg if side.greatest_m > 1e-6 else 0.0


def _heel(rule: SurvivalRule, plane: Waterplane, deck_edge_m: Floats) -> Demand:
    heel_deg = abs(plane.heel_deg)
    deck_is_dry = heel_deg > rule.heel_deg and plane.heights_m(deck_edge_m).min() > 0
    limit_deg = rule.dry_deck_heel_deg if deck_is_dry else rule.heel_deg
    return Demand(limit_deg - heel_deg, HEEL, heel_deg, "at-most", limit_deg)


def _at_least(check: Check, value: float, limit: float, side: Residual, note: str = "") -> Demand:
    return Demand(value - limit, check, value, "at-least", limit, note, side)
