"""The ship at one stage of flooding."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stability.afloat.equilibrium import polished_heel_deg, resting_heel_deg
from stability.afloat.free_surface import FreeSurface, free_surface
from stability.geometry.solid import Solid, together
from stability.geometry.waterplane import Waterplane
from stability.loading.breach import breached
from stability.loading.masses import Contents, Loading
from stability.maths.curve import Curve
from stability.quantities import PORT, STARBOARD, Floats
from stability.ship.damage_layout import Spaces
from stability.ship.hulls.heeling import Fineness, Heeling
from stability.ship.hulls.interface import FlowingLiquid, Founders, Load
from stability.ship.model import Ship
from stability.unknown import NotKnown

FINENESS = Fineness(5.0, 2e-3)
"""A cubic that misses its midpoint by 2 mm is within about 0.2 mm once that point is a knot too."""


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


@dataclass(frozen=True, eq=False)
class Flooding:
    """One loading with some spaces open to the sea. Superstructures and timber earn no buoyancy."""

    ship: Ship
    loading: Loading
    sea_density_t_m3: float
    spaces: Spaces

    @cached_property
    def breaches(self) -> dict[str, tuple[Solid, float]]:
        return {space: breached(self.ship, self.loading, space) for space in sorted(self.spaces)}

    @cached_property
    def outflow(self) -> dict[str, Contents]:
        contents = self.loading.contents
        return {
            each.space.id: each
            for each in contents
            if each.space.id in self.spaces and each.is_liquid
        }

    @cached_property
    def _kept(self) -> Loading:
        contents = tuple(
            each for each in self.loading.contents if each.space.id not in self.outflow
        )
        return replace(self.loading, contents=contents)

    @cached_property
    def _surface(self) -> FreeSurface:
        return free_surface(self.ship, self._kept, "shift")

    @cached_property
    def final(self) -> Stage:
        """By lost buoyancy. Raises Founders if she sinks."""
        kept = self._kept
        load = Load(kept.displacement_t, kept.centre, self.sea_density_t_m3, self._surface.flowing)
        lost = tuple((solid, -permeability) for solid, permeability in self.breaches.values())
        return self._stage(lost, load, kept.displacement_t)

    @cached_property
    def flood_m3(self) -> dict[Waterplane, dict[str, float]]:
        """How much of each space is under each final waterline that she may have."""
        return {
            plane: {
                space: solid.below(plane).volume_m3 for space, (solid, _) in self.breaches.items()
            }
            for plane in self.final.waterplanes
        }

    def partly(self, share: float, plane: Waterplane, already: Spaces = frozenset()) -> Stage:
        """By added weight, with this share of the cargo out and of the final water in: Circ.1461 9.3.

        Spaces that are `already` flooded have lost their buoyancy.
        """
        kept = self._kept
        mass_t, own_t = kept.displacement_t, kept.displacement_t
        moment = np.array(kept.centre) * mass_t
        flowing, lost = list(self._surface.flowing), []
        for space, flood_m3 in self.flood_m3[plane].items():
            solid, permeability = self.breaches[space]
            if space in already:
                lost.append((solid, -permeability))
                continue
            cargo = self.outflow.get(space)
            cargo_m3, cargo_t = (cargo.volume_m3, cargo.mass_t) if cargo else (0.0, 0.0)
            volume_m3 = min((1 - share) * cargo_m3 + share * flood_m3, solid.volume_m3)
            flood_t = flood_m3 * permeability * self.sea_density_t_m3
            within_t = (1 - share) * cargo_t + share * flood_t
            if volume_m3 > 1e-6:
                liquid = FlowingLiquid.at_rest(solid, volume_m3, within_t / volume_m3)
                flowing.append(liquid)
                moment += np.array(liquid.centre) * within_t
                mass_t, own_t = mass_t + within_t, own_t + (1 - share) * cargo_t
        x, y, z = (moment / mass_t).tolist()
        return self._stage(
            tuple(lost), Load(mass_t, (x, y, z), self.sea_density_t_m3, tuple(flowing)), own_t
        )

    def _stage(self, lost: tuple[tuple[Solid, float], ...], load: Load, own_t: float) -> Stage:
        hull = self.ship.hull.solid
        assert hull
        buoyant = ((hull, 1.0), *lost)
        heeling = Heeling(buoyant, load, FINENESS, self.ship.solids)
        return Stage(heeling, buoyant, load, self._surface, own_t, self._kept.displacement_t)
