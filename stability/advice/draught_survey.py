"""The displacement and LCG that a set of draughts gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from stability.afloat.measured_draughts import centreline_draughts_m
from stability.condition import Condition, MeasuredDraught
from stability.geometry.waterplane import Waterplane
from stability.quantities import SEA_WATER_T_M3
from stability.ship.booklet_figures import ASSUMED_KG
from stability.ship.hulls.table_hull import TableHull
from stability.ship.model import DraughtMark, Ship
from stability.unknown import NotKnown, attempt, given

STATIONS = ("aft", "mid", "fore")


class MarkReadings(NamedTuple):
    """Each station's readings: one, or port and then starboard."""

    aft_m: tuple[float, ...]
    mid_m: tuple[float, ...]
    fore_m: tuple[float, ...]


@dataclass(frozen=True)
class Survey:
    """Field names are the JSON keys. The corrections add up from the table's displacement."""

    displacement_t: float
    lcg_m: float
    density_t_m3: float
    draught_aft_m: float
    draught_mid_m: float
    draught_fore_m: float
    trim_m: float
    heel_deg: float
    sag_m: float | None
    """Negative when she hogs. None without a draught amidships and at both ends."""
    quarter_mean_m: float
    table_displacement_t: float
    first_trim_correction_t: float
    second_trim_correction_t: float
    list_correction_t: float
    deflection_correction_t: float
    """What the quarter mean leaves over of her hog or sag. Tables cannot tell, and give none."""
    density_correction_t: float


def marked_draughts(ship: Ship, readings: MarkReadings) -> tuple[MeasuredDraught, ...]:
    """Where on the hull each reading was taken, with the keel's thickness taken off."""
    found = []
    for share, station, values in zip((0.0, 0.5, 1.0), STATIONS, readings, strict=True):
        marks = [each for each in ship.marks if abs(each.x_m / ship.lpp_m - share) < 0.25]
        marks = marks or [DraughtMark(station, share * ship.lpp_m)]
        nearest_m = min((each.x_m for each in marks), key=lambda x: abs(x - share * ship.lpp_m))
        abreast = [each for each in marks if abs(each.x_m - nearest_m) < ship.lpp_m / 100]
        mark = abreast[0]
        # Marks that the file puts on the centreline are painted on her sides amidships.
        y_m = max(abs(each.y_m) for each in abreast) or (
            ship.breadth_m / 2 if station == "mid" else 0.0
        )
        sides = {" port": y_m, " starboard": -y_m} if len(values) == 2 else {"": 0.0}
        for (side, at_m), value in zip(sides.items(), values, strict=True):
            found.append(MeasuredDraught(station + side, mark.x_m, at_m, value - mark.keel_m))
    return tuple(found)


def heel_from(ship: Ship, draughts: Sequence[MeasuredDraught]) -> float | None:
    """From the widest pair of draughts abreast, if there is one wide enough to tell."""
    pairs = [
        (port.y_m - starboard.y_m, starboard.draught_m - port.draught_m)
        for port in draughts
        for starboard in draughts
        if port.draught_m is not None and starboard.draught_m is not None
        if abs(port.x_m - starboard.x_m) < ship.lpp_m / 100
        if port.y_m - starboard.y_m > ship.breadth_m / 2
    ]
    if not pairs:
        return None
    across_m, deeper_to_starboard_m = max(pairs)
    return math.degrees(math.atan2(deeper_to_starboard_m, across_m))


def survey(
    ship: Ship,
    draughts: Sequence[MeasuredDraught],
    density_t_m3: float,
    heel_deg: float | None = None,
    kg_m: float | None = None,
    trim_m: float | None = None,
) -> Survey:
    """`heel_deg` and `trim_m` are used where the draughts cannot tell them. Raises NotKnown."""
    read_deg = heel_from(ship, draughts)
    heel_deg = (heel_deg or 0.0) if read_deg is None else read_deg
    points = centreline_draughts_m(ship, Condition("", measured_draughts=tuple(draughts)), heel_deg)
    aft_m, mid_m, fore_m, sag_m = _at_the_perpendiculars(ship, points, trim_m)
    mean_m, trim_m = (aft_m + 6 * mid_m + fore_m) / 8, aft_m - fore_m
    if not 0 < mean_m < ship.depth_m:
        raise NotKnown(f"a mean draught of {mean_m:.2f} m is not between her keel and her deck")
    table_t, first_t, second_t, lcb_m, vcb_m = _trim_corrections(ship, mean_m, trim_m)
    list_t = _list_correction_t(ship, mean_m, trim_m, heel_deg)
    bend_t = 0.0 if sag_m is None else _deflection_correction_t(ship, points, mean_m, trim_m)
    in_sea_water_t = table_t + first_t + second_t + list_t + bend_t
    kg_m = ASSUMED_KG * ship.depth_m if kg_m is None else kg_m
    return Survey(
        displacement_t=in_sea_water_t * density_t_m3 / SEA_WATER_T_M3,
        lcg_m=lcb_m + (kg_m - vcb_m) * trim_m / ship.lpp_m,
        density_t_m3=density_t_m3,
        draught_aft_m=aft_m,
        draught_mid_m=mid_m,
        draught_fore_m=fore_m,
        trim_m=trim_m,
        heel_deg=heel_deg,
        sag_m=sag_m,
        quarter_mean_m=mean_m,
        table_displacement_t=table_t,
        first_trim_correction_t=first_t,
        second_trim_correction_t=second_t,
        list_correction_t=list_t,
        deflection_correction_t=bend_t,
        density_correction_t=in_sea_water_t * (density_t_m3 / SEA_WATER_T_M3 - 1),
    )


def _at_the_perpendiculars(
    ship: Ship, points: list[tuple[float, float]], trim_m: float | None
) -> tuple[float, float, float, float | None]:
    """Aft, amidships, forward and the sag. Each is carried to its station along the apparent trim."""
    if not points:
        raise NotKnown("no draught has been read")
    middle_m = ship.lpp_m / 2
    (aft_x, aft_m), (fore_x, fore_m) = points[0], points[-1]
    mid_x, mid_m = min(points, key=lambda point: abs(point[0] - middle_m))
    is_amidships = abs(mid_x - middle_m) <= 0.15 * ship.lpp_m
    if fore_x - aft_x < ship.lpp_m / 4:
        if trim_m is None or not is_amidships:
            raise NotKnown("draughts are needed amidships, or both forward and aft")
        mid_m += (mid_x - middle_m) * trim_m / ship.lpp_m
        return mid_m + trim_m / 2, mid_m, mid_m - trim_m / 2, None
    slope = (fore_m - aft_m) / (fore_x - aft_x)
    aft_m, fore_m = aft_m - slope * aft_x, fore_m + slope * (ship.lpp_m - fore_x)
    if not (is_amidships and aft_x < mid_x < fore_x):
        return aft_m, (aft_m + fore_m) / 2, fore_m, None
    mid_m += slope * (middle_m - mid_x)
    return aft_m, mid_m, fore_m, mid_m - (aft_m + fore_m) / 2


def _trim_corrections(
    ship: Ship, mean_m: float, trim_m: float
) -> tuple[float, float, float, float, float]:
    """The table's displacement, both trim corrections, LCB and VCB.

    Where the hull model knows this trim, the second correction is all that the first leaves over.
    """
    hull, lpp_m = ship.hull, ship.lpp_m
    trims = hull.hydrostatics.stations if isinstance(hull, TableHull) else None
    base_m = min(trims, key=abs) if trims else 0.0
    level, extra_trim_m = hull.at_draught(mean_m, base_m), trim_m - base_m
    table_t, first_t = level.volume_m3 * SEA_WATER_T_M3, 0.0
    if level.lcf_m is not None and level.tpc_t_cm is not None:
        first_t = 100 * extra_trim_m * (lpp_m / 2 - level.lcf_m) * level.tpc_t_cm / lpp_m
    if not trims or (len(trims) > 1 and trims[0] <= trim_m <= trims[-1]):
        at = hull.at_draught(mean_m, trim_m)
        second_t = at.volume_m3 * SEA_WATER_T_M3 - table_t - first_t
        return table_t, first_t, second_t, at.lcb_m, at.vcb_m
    if len(trims) > 1:
        hull.at_draught(mean_m, trim_m)  # Raises, naming the trims that the tables cover.
    given(level.tpc_t_cm, "the tpc_t_cm of her hydrostatics")
    mct = given(level.mct_tm_cm, "the mct_tm_cm of her hydrostatics")
    second_t = 50 * extra_trim_m**2 * _per_metre(ship, "mct_tm_cm", mean_m, base_m) / lpp_m
    lcb_m = level.lcb_m - 100 * mct * extra_trim_m / table_t
    return table_t, first_t, second_t, lcb_m, level.vcb_m


def _per_metre(ship: Ship, figure: str, mean_m: float, trim_m: float) -> float:
    """Its change from half a metre below to half a metre above, as far as the tables reach."""
    found = []
    for step_m in (-0.5, 0.0, 0.5):
        at = attempt(partial(ship.hull.at_draught, mean_m + step_m, trim_m))
        if not isinstance(at, NotKnown):
            found.append((step_m, given(getattr(at, figure), f"the {figure} of her hydrostatics")))
    if len(found) < 2:
        raise NotKnown("her hydrostatics do not reach half a metre from this draught")
    return float((found[-1][1] - found[0][1]) / (found[-1][0] - found[0][0]))


def _deflection_correction_t(
    ship: Ship, points: list[tuple[float, float]], mean_m: float, trim_m: float
) -> float:
    """The layer between the plane at the quarter mean and a parabola through the draughts."""
    if (solid := ship.hull.solid) is None:
        return 0.0
    middle_m, slope, half_m = ship.lpp_m / 2, trim_m / ship.lpp_m, 0.01
    stations_m = np.linspace(solid.extent.aft_m, solid.extent.fore_m, 21)
    lower, upper = (
        solid.aft_of(Waterplane.through((middle_m, 0.0, z_m), 0.0, slope), stations_m)[0]
        for z_m in (mean_m - half_m, mean_m + half_m)
    )
    areas_m2 = np.diff(upper - lower) / (2 * half_m)
    xs_m, draughts_m = np.array(points).T
    along_m = (stations_m[:-1] + stations_m[1:]) / 2 - middle_m
    bent_m = np.polyval(np.polyfit(xs_m - middle_m, draughts_m, 2), along_m)
    return float(areas_m2 @ (bent_m - (mean_m - slope * along_m))) * SEA_WATER_T_M3


def _list_correction_t(ship: Ship, mean_m: float, trim_m: float, heel_deg: float) -> float:
    hull = ship.hull
    if not heel_deg:
        return 0.0
    if hull.solid:
        upright, listed = (
            hull.solid.below(
                Waterplane.through((ship.lpp_m / 2, 0.0, mean_m), each, trim_m / ship.lpp_m)
            ).volume_m3
            for each in (0.0, heel_deg)
        )
        return (listed - upright) * SEA_WATER_T_M3
    assert isinstance(hull, TableHull)
    across_m = ship.breadth_m * math.tan(math.radians(heel_deg))
    base_m = min(hull.hydrostatics.stations, key=abs)
    return 6 * across_m**2 * _per_metre(ship, "tpc_t_cm", mean_m, base_m)
