"""One loading with some spaces open to the sea, by the straightforward solver.

The tests hold the quick solver to this one, which also takes any stage that the quick one leaves.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stability.afloat.free_surface import FreeSurface, free_surface
from stability.damage.measured import BEYOND_DEG, SHOWN_DEG, STAGES, FinalFigures, Measured
from stability.damage.stage import FINENESS, Stage
from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane
from stability.loading.breach import breached, rule_of
from stability.loading.masses import Contents, Loading
from stability.maths.curve import GzPoint
from stability.ship.damage_layout import Connection, Spaces
from stability.ship.hulls.heeling import Heeling
from stability.ship.hulls.interface import FlowingLiquid, Load, Opening
from stability.ship.model import Ship


@dataclass(frozen=True, eq=False)
class Flooding:
    """Superstructures and timber earn no buoyancy. Anything here may raise Founders or NotKnown.

    Where it is asked for, `last` is all that is sure to flood in the end.
    """

    ship: Ship
    loading: Loading
    sea_density_t_m3: float
    spaces: Spaces

    @property
    def waterplanes(self) -> tuple[Waterplane, ...]:
        """Each way that she may lie once these spaces are full."""
        return self._final.waterplanes

    def at_rest(self, last: Spaces, beyond_deg: float) -> Measured:
        return self._final.measured(self._openings(last), self.ways, beyond_deg, with_gm=True)

    def on_the_way(self, step: int, plane: int, already: Spaces, last: Spaces) -> Measured:
        """At one of the stages towards one of her `waterplanes`."""
        planes = self._final.waterplanes
        stage = self._partly(step / STAGES, planes[min(plane, len(planes) - 1)], already)
        with_gm = rule_of(self.ship).needs_gm
        return stage.measured(self._openings(last), self.ways, BEYOND_DEG, with_gm=with_gm)

    def final_figures(self, last: Spaces) -> FinalFigures:
        final = self._final
        curve = final.curve(SHOWN_DEG, SHOWN_DEG)
        heels_deg = np.arange(5 * np.ceil(curve.first_deg / 5), curve.last_deg + 1e-9, 5)
        under_m3 = self._flood_m3[final.waterplane]
        flood_m3 = sum(under_m3[space] * share for space, (_, share) in self.breaches.items())
        return FinalFigures(
            final.own_t,
            sum(each.mass_t for each in self.outflow.values()),
            flood_m3 * self.sea_density_t_m3,
            tuple(map(GzPoint, heels_deg.tolist(), curve.sample(heels_deg).tolist())),
        )

    @cached_property
    def ways(self) -> list[Connection]:
        """From these spaces to one that is still dry."""
        return [each for each in self.ship.connections if each.leads_from(self.spaces)]

    def inner_openings(self, last: Spaces) -> tuple[Connection, ...]:
        """One between two spaces may be under water where both are taken as flooded in the end."""
        return tuple(
            each
            for each in self.ways
            if each.kind == "opening" and each.point_m and not last.issuperset(each.spaces)
        )

    def _openings(self, last: Spaces) -> list[Opening]:
        """Those through which the sea could reach a space that is still dry."""
        inner = [Opening(way.id, way.point_m) for way in self.inner_openings(last) if way.point_m]
        return [each for each in self.ship.hull.openings if each.space not in self.spaces] + inner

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
    def _final(self) -> Stage:
        """By lost buoyancy. Raises Founders if she sinks."""
        kept = self._kept
        load = Load(kept.displacement_t, kept.centre, self.sea_density_t_m3, self._surface.flowing)
        lost = tuple((solid, -permeability) for solid, permeability in self.breaches.values())
        return self._stage(lost, load, kept.displacement_t)

    @cached_property
    def _flood_m3(self) -> dict[Waterplane, dict[str, float]]:
        """How much of each space is under each final waterline that she may have."""
        return {
            plane: {
                space: solid.below(plane).volume_m3 for space, (solid, _) in self.breaches.items()
            }
            for plane in self._final.waterplanes
        }

    def _partly(self, share: float, plane: Waterplane, already: Spaces) -> Stage:
        """By added weight, with this share of the cargo out and of the final water in: Circ.1461 9.3.

        Spaces that are `already` flooded have lost their buoyancy.
        """
        kept = self._kept
        mass_t, own_t = kept.displacement_t, kept.displacement_t
        moment = np.array(kept.centre) * mass_t
        flowing, lost = list(self._surface.flowing), []
        for space, flood_m3 in self._flood_m3[plane].items():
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
