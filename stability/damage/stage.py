"""The ship at one stage of flooding, by the straightforward solver."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stability.afloat.equilibrium import polished_heel_deg, resting_heel_deg
from stability.afloat.free_surface import FreeSurface
from stability.damage.measured import Measured, Residual
from stability.damage.survival import RANGE_DEG
from stability.geometry.quick_heeling import STEP_DEG, TOLERANCE_M
from stability.geometry.solid import Solid, together
from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve
from stability.quantities import PORT, STARBOARD, Floats
from stability.ship.damage_layout import Connection
from stability.ship.hulls.heeling import Fineness, Heeling
from stability.ship.hulls.interface import Founders, Load, Opening
from stability.unknown import NotKnown

FINENESS = Fineness(STEP_DEG, TOLERANCE_M)


class Rest(NamedTuple):
    """A way that she may lie, and the side towards which she is judged from there."""

    sign: int
    waterplane: Waterplane

    @property
    def start_deg(self) -> float:
        """Where her residual curve begins."""
        return max(self.sign * self.waterplane.heel_deg, 0.0)


@dataclass(frozen=True, eq=False)
class Stage:
    """GZ is the righting moment over the weight of the ship and of what cargo she still has."""

    heeling: Heeling
    buoyant: tuple[tuple[Solid, float], ...]
    load: Load
    surface: FreeSurface
    own_t: float
    """Her weight without the flood water."""
    dry_t: float
    """The displacement over which the free surface levers were worked."""
    _curves: dict[int, Curve] = field(default_factory=dict, repr=False)

    def curve(self, port_deg: float, starboard_deg: float) -> Curve:
        curve = self.heeling.curve_over(port_deg, starboard_deg)
        if (count := len(curve.heels_deg)) not in self._curves:  # It only ever grows.
            self._curves[count] = self._corrected(curve)
        return self._curves[count]

    def _corrected(self, curve: Curve) -> Curve:
        share = self.load.displacement_t / self.own_t
        curve = Curve(curve.heels_deg, curve.levers_m * share, curve.slopes * share)
        return curve.less(self._correction_m) if self.surface.levers else curve

    def _correction_m(self, heels_deg: Floats) -> Floats:
        return self.surface.lever_m(heels_deg) * (self.dry_t / self.own_t)

    def _levers_m(self, heels_deg: Floats) -> Floats:
        share = self.load.displacement_t / self.own_t
        return self.heeling.levers_m(heels_deg) * share - self._correction_m(heels_deg)

    @cached_property
    def heel_deg(self) -> float:
        """Raises Founders if she capsizes."""
        to_port = self.heeling.upright_gz_m > 1e-8
        for reach_deg in (30.0, 90.0):
            curve = self.curve(reach_deg * to_port, reach_deg * (not to_port))
            try:
                return polished_heel_deg(curve, resting_heel_deg(curve), self._levers_m)
            except NotKnown:
                if max(curve.last_deg, -curve.first_deg) < reach_deg:
                    break
        raise Founders("she founders: she loses her trim before she finds a heel to rest at")

    @cached_property
    def waterplane(self) -> Waterplane:
        return self.heeling.waterplane(self.heel_deg)

    @cached_property
    def gm_m(self) -> float:
        """Upright, with the intact tanks' free surface as it is for the intact ship."""
        plane = self.heeling.waterplane(0.0)
        below = together([(solid.below(plane), share) for solid, share in self.buoyant])
        km_m = (
            below.centre[2]
            + math.cos(plane.pitch_rad) * below.transverse_inertia_m4 / below.volume_m3
        )
        flood_tm = sum(
            each.density_t_m3 * each.solid.holding(each.volume_m3).transverse_inertia_m4
            for each in self.load.flowing[len(self.surface.flowing) :]
        )
        moment_tm = (km_m - self.load.centre[2]) * self.load.displacement_t
        return (moment_tm - self.surface.total_tm - flood_tm) / self.own_t

    @cached_property
    def rests(self) -> tuple[Rest, ...]:
        """The side that she heels to; both where she is nearly upright, or could loll either way."""
        sign = PORT if self.heel_deg < 0 else STARBOARD
        own = Rest(sign, self.waterplane)
        # The curve's slope, unlike the solver's, has the free surface of tanks given by tables.
        if self.curve(0.0, 0.0).slope_at(0.0) < 0:
            return own, Rest(-sign, self._loll(-sign) or self.waterplane)
        return (own, Rest(-sign, self.waterplane)) if abs(self.heel_deg) < 1 else (own,)

    @property
    def waterplanes(self) -> tuple[Waterplane, ...]:
        return tuple(dict.fromkeys(rest.waterplane for rest in self.rests))

    def measured(
        self,
        openings: Sequence[Opening],
        ways: Sequence[Connection],
        beyond_deg: float,
        *,
        with_gm: bool,
    ) -> Measured:
        lowest, lowest_m = None, math.inf
        if openings:
            points_m = np.array([each.point_m for each in openings])
            heights_m = np.min([plane.heights_m(points_m) for plane in self.waterplanes], axis=0)
            lowest, lowest_m = openings[int(heights_m.argmin())], float(heights_m.min())
        unprotected = [each for each in openings if each.closure == "unprotected"]
        return Measured(
            tuple(self._residual(rest, unprotected, beyond_deg) for rest in self.rests),
            lowest,
            lowest_m,
            self.gm_m if with_gm else None,
            frozenset(way.id for way in ways if self._dips(way)),
        )

    def _residual(self, rest: Rest, unprotected: Sequence[Opening], beyond_deg: float) -> Residual:
        sign, start_deg = rest.sign, rest.start_deg
        reach_deg = min(10 * math.ceil((abs(rest.waterplane.heel_deg) + beyond_deg) / 10), 90.0)
        curve = self.curve(reach_deg * (sign < 0), reach_deg * (sign > 0)).towards(sign)
        end_deg = curve.falls_through(0.0, min(start_deg + 1e-3, curve.last_deg), curve.last_deg)
        goes_on = end_deg is None and curve.last_deg >= reach_deg
        end_deg, opening = end_deg or curve.last_deg, None
        dips = self.heeling.immersion(
            np.array([each.point_m for each in unprotected]), sign, start_deg, reach_deg
        )
        if dips and dips[0] < end_deg:
            end_deg, opening, goes_on = dips[0], unprotected[dips[1]].id, False
        counted_deg = min(end_deg, start_deg + RANGE_DEG)
        peak = curve.maximum(start_deg, counted_deg)
        # Where her deck edge dips between two knots, the curve may be out by over a millimetre.
        solved_m = sign * float(self._levers_m(np.array([sign * peak.heel_deg]))[0])
        return Residual(
            sign,
            rest.waterplane,
            start_deg,
            end_deg,
            goes_on,
            opening,
            solved_m if math.isfinite(solved_m) else peak.lever_m,
            curve.area(start_deg, counted_deg),
        )

    def _dips(self, way: Connection) -> bool:
        for rest in self.rests if way.point_m else ():
            points_m = np.array([way.point_m])
            if rest.waterplane.heights_m(points_m)[0] <= 0:
                return True
            if way.kind == "cross-flooding":
                end_deg = min(rest.start_deg + RANGE_DEG, 90.0)
                dips = self.heeling.immersion(points_m, rest.sign, rest.start_deg, end_deg)
                if dips and dips[0] <= end_deg:
                    return True
        return False

    def _loll(self, sign: int) -> Waterplane | None:
        """Where she would rest to that side, if GZ falls through nothing from upright and rises."""
        for reach_deg in (30.0, 90.0):
            curve = self.curve(reach_deg * (sign < 0), reach_deg * (sign > 0))
            side = curve.towards(sign)
            if (found_deg := side.rises_through(0.0, 0.0, side.last_deg)) is not None:
                if side.maximum(0.0, found_deg).lever_m > max(side.at(0.0), 0.0) + 1e-6:
                    return None
                heel_deg = polished_heel_deg(curve, sign * found_deg, self._levers_m)
                return self.heeling.waterplane(heel_deg)
        return None
