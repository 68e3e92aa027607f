"""Compares results with approved values: Annex U1.2.2 1.2.3 and its Table 1."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stability.criteria import ROUNDING, Status
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment


class Tolerance(NamedTuple):
    title: str
    unit: str
    share: float
    least: float
    of_breadth: float = 0.0


_LENGTH, _HEIGHT, _ACROSS = ("m", 0.01, 0.5), ("m", 0.01, 0.05), ("m", 0.0, 0.05, 0.005)
TABLE_1 = {
    "lightship_t": Tolerance("Lightship mass", "t", 0.02, 0.0),
    "lightship_lcg_m": Tolerance("Lightship LCG", *_LENGTH),
    "lightship_vcg_m": Tolerance("Lightship VCG", *_HEIGHT),
    "displacement_t": Tolerance("Displacement", "t", 0.02, 0.0),
    "deadweight_t": Tolerance("Deadweight", "t", 0.02, 0.0),
    "lcg_m": Tolerance("LCG", *_LENGTH),
    "tcg_m": Tolerance("TCG", *_ACROSS),
    "vcg_m": Tolerance("VCG", *_HEIGHT),
    "free_surface_tm": Tolerance("Free surface moment", "t·m", 0.02, 0.0),
    "grain_moment_tm": Tolerance("Grain heeling moment", "t·m", 0.05, 0.0),
    "lcb_m": Tolerance("LCB", *_LENGTH),
    "vcb_m": Tolerance("VCB", *_HEIGHT),
    "lcf_m": Tolerance("LCF", *_LENGTH),
    "mct_tm_cm": Tolerance("MCT", "t·m/cm", 0.02, 0.0),
    "kmt_m": Tolerance("KM", *_HEIGHT),
    "kml_m": Tolerance("Longitudinal KM", *_LENGTH),
    "draught_aft_m": Tolerance("Draught aft", *_HEIGHT),
    "draught_mid_m": Tolerance("Draught amidships", *_HEIGHT),
    "draught_fore_m": Tolerance("Draught forward", *_HEIGHT),
    "heel_deg": Tolerance("Heel", "deg", 0.0, 1.0),
    "gm_solid_m": Tolerance("GM, solid", *_HEIGHT),
    "gm_m": Tolerance("GM, corrected", *_HEIGHT),
    "flooding_angle_deg": Tolerance("Flooding angle", "deg", 0.0, 2.0),
    "gz_m": Tolerance("GZ", "m", 0.05, 0.05),
    "area_m_rad": Tolerance("Area", "m·rad", 0.05, 0.0012),
    "opening_height_m": Tolerance("Height of the nearest opening", "m", 0.05, 0.05),
}
DAMAGE_FIGURES = ("draught_aft_m", "draught_fore_m", "heel_deg", "opening_height_m")


class Approved(NamedTuple):
    """A value as the booklet prints it."""

    quantity: str
    value: float
    decimals: int
    heel_deg: float | None = None
    criterion: str | None = None
    damage_case: str | None = None

    @property
    def title(self) -> str:
        title = TABLE_1[self.quantity].title
        if self.heel_deg is not None:
            return f"{title} at {self.heel_deg:g}°"
        return f"{title}, {where}" if (where := self.criterion or self.damage_case) else title


@dataclass(frozen=True)
class Comparison:
    title: str
    unit: str
    approved: float
    found: float | None
    tolerance: float
    decimals: int
    status: Status

    def worded(self, value: float | None, more: int = 0) -> str:
        unit = "°" if self.unit == "deg" else f" {self.unit}"
        places = self.decimals + more
        return "not known" if value is None else f"{round(value, places) + 0.0:.{places}f}{unit}"

    def in_words(self) -> str:
        return (
            f"{self.title} is {self.worded(self.found)}; the stored value is "
            f"{self.worded(self.approved)} ± {self.worded(self.tolerance, 1)}"
        )


def table_1(ship: Ship, quantity: str, value: float) -> float:
    """The greater of its two values: note 2."""
    allowed = TABLE_1[quantity]
    return max(allowed.share * abs(value), allowed.least, allowed.of_breadth * ship.breadth_m)


def compared(ship: Ship, found: Assessment, values: Mapping[str, Approved]) -> list[Comparison]:
    """A tables ship has no tolerance but the booklet's rounding: 1.2.3-1."""
    rows = []
    for each in values.values():
        tolerance = 0.5 * 10.0**-each.decimals
        if ship.hull.model == "geometry":
            tolerance = max(tolerance, table_1(ship, each.quantity, each.value))
        value = figure_of(ship, found, each)
        status: Status = "unknown"
        if value is not None:
            status = "pass" if abs(value - each.value) <= tolerance + ROUNDING else "fail"
        unit = TABLE_1[each.quantity].unit
        rows.append(
            Comparison(each.title, unit, each.value, value, tolerance, each.decimals, status)
        )
    return rows


def figure_of(ship: Ship, found: Assessment, wanted: Approved) -> float | None:
    if wanted.heel_deg is not None:
        heels_deg, levers_m = [at.heel_deg for at in found.gz], [at.gz_m for at in found.gz]
        reached = heels_deg and heels_deg[0] <= wanted.heel_deg <= heels_deg[-1]
        return float(np.interp(wanted.heel_deg, heels_deg, levers_m)) if reached else None
    if wanted.criterion:
        return next(
            (each.value for each in found.criteria if each.id.lower() == wanted.criterion.lower()),
            None,
        )
    source: object = found
    if wanted.damage_case:
        source = case = next((each for each in found.damage if each.id == wanted.damage_case), None)
        if case and case.stages and wanted.quantity == "opening_height_m":
            source = case.stages[-1]
    light = ship.lightship
    own = {
        "lightship_t": light.mass_t,
        "lightship_lcg_m": light.lcg_m,
        "lightship_vcg_m": light.vcg_m,
    }
    return own.get(wanted.quantity, getattr(source, wanted.quantity, None))
