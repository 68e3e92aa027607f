"""Lays out one loading, and floodings of it, as the arrays that the compiled solver takes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stability.afloat.free_surface import FreeSurface, free_surface
from stability.damage.measured import BEYOND_DEG, FINAL_BEYOND_DEG, SHOWN_DEG, STAGES
from stability.damage.survival import RANGE_DEG
from stability.geometry.flotation import Body
from stability.geometry.quick_floodings import Batch
from stability.geometry.quick_heeling import CORRECTION_HEELS_DEG
from stability.geometry.quick_stage import DUCT, IGNORED, UNPROTECTED, WEATHERTIGHT
from stability.geometry.solid import numbered
from stability.loading.breach import breached, rule_of
from stability.loading.masses import Contents, Loading
from stability.quantities import Floats
from stability.ship.damage_layout import Connection, Spaces
from stability.ship.hulls.interface import Opening
from stability.ship.model import Ship
from stability.ship.spaces.space import CONSUMABLES


class Wanted(NamedTuple):
    """One flooding to be solved."""

    spaces: Spaces
    inner: tuple[Connection, ...]
    """The openings between spaces that must stay dry."""
    beyond_deg: float
    already: Spaces | None
    """What has lost its buoyancy before the stages begin. None if only her rest is wanted."""


class _Surfaces(NamedTuple):
    """Her free surfaces, with some tanks run out."""

    found: FreeSurface
    number: int
    correction: Floats


@dataclass(frozen=True, eq=False)
class Layout:
    ship: Ship
    loading: Loading
    sea_density_t_m3: float
    _surfaces: dict[Spaces, _Surfaces] = field(default_factory=dict)
    _breaches: dict[str, tuple[float, ...]] = field(default_factory=dict)

    @cached_property
    def points(self) -> tuple[Opening, ...]:
        """Her openings, and then the points of her connections."""
        inner = (Opening(way.id, way.point_m) for way in self.ship.connections if way.point_m)
        return (*self.ship.hull.openings, *inner)

    @cached_property
    def point_numbers(self) -> dict[Connection, int]:
        ways = (way for way in self.ship.connections if way.point_m)
        return {way: i for i, way in enumerate(ways, len(self.ship.hull.openings))}

    @cached_property
    def liquids(self) -> dict[str, Contents]:
        """What runs out of each space if it is breached."""
        return {each.space.id: each for each in self.loading.contents if each.is_liquid}

    @cached_property
    def slack_tanks(self) -> Body:
        flowing, numbers = (
            self._surfaces_without(frozenset()).found.flowing,
            numbered(self.ship.solids),
        )
        return Body(
            np.zeros(0, np.int64),
            np.zeros(0),
            0.0,
            np.zeros(3),
            np.array([numbers[each.solid] for each in flowing], np.int64),
            np.array([each.volume_m3 for each in flowing], np.float64),
            np.array([each.density_t_m3 / self.sea_density_t_m3 for each in flowing], np.float64),
            np.array([(*each.centre[:2], each.surface_m) for each in flowing]).reshape(-1, 3),
        )

    def batch(self, wanted: Sequence[Wanted]) -> Batch:
        """Raises NotKnown if any of their spaces cannot be flooded."""
        ship, hull = self.ship, self.ship.hull.solid
        assert hull
        breaches = [
            (*self.breach(space), space in (each.already or ()))
            for each in wanted
            for space in sorted(each.spaces)
        ]
        floodings = np.array([self._flooding(each) for each in wanted])
        level = hull.holding(min(self._whole[0], hull.volume_m3))
        return Batch(
            hull=numbered(ship.solids)[hull],
            hull_volume=hull.volume_m3,
            upright=(0.0, level.offset_m),
            points=np.array([each.point_m for each in self.points], np.float64).reshape(-1, 3),
            corrections=np.array([each.correction for each in self._surfaces.values()]),
            steps=STAGES,
            beyond_deg=BEYOND_DEG,
            range_deg=RANGE_DEG,
            needs_gm=rule_of(ship).needs_gm,
            floodings=floodings,
            first_breaches=np.cumsum([0, *(len(each.spaces) for each in wanted)], dtype=np.int64),
            breaches=np.array(breaches, np.float64).reshape(-1, 7),
            roles=np.array([self._roles(each) for each in wanted], np.int64),
        )

    def breach(self, space: str) -> tuple[float, ...]:
        """Raises NotKnown if it cannot be flooded."""
        if space not in self._breaches:
            solid, permeability = breached(self.ship, self.loading, space)
            cargo = self.liquids.get(space)
            self._breaches[space] = (
                numbered(self.ship.solids)[solid],
                permeability,
                solid.volume_m3,
                cargo.volume_m3 if cargo else 0.0,
                cargo.mass_t / self.sea_density_t_m3 if cargo else 0.0,
                self._tank_numbers.get(space, -1),
            )
        return self._breaches[space]

    def _flooding(self, wanted: Wanted) -> tuple[float, ...]:
        surfaces, sea = self._surfaces_without(wanted.spaces & self._coupled), self.sea_density_t_m3
        kept = self._whole.copy()
        surface_tm = surfaces.found.total_tm
        for space in sorted(wanted.spaces & self.liquids.keys()):
            kept -= self._parts[space]
            surface_tm -= surfaces.found.moments_tm.get(space, 0.0)
        volume, x, y, z, flowing_z = kept.tolist()
        return (
            *(volume, x, y, z, flowing_z + surface_tm / sea),
            surfaces.number,
            wanted.beyond_deg,
            wanted.already is not None,
            SHOWN_DEG * (wanted.beyond_deg == FINAL_BEYOND_DEG),
        )

    def _roles(self, wanted: Wanted) -> list[int]:
        roles = [
            IGNORED
            if each.space in wanted.spaces
            else (UNPROTECTED if each.closure == "unprotected" else WEATHERTIGHT)
            for each in self.ship.hull.openings
        ]
        for way in (way for way in self.ship.connections if way.point_m):
            is_duct = way.kind == "cross-flooding" and way.leads_from(wanted.spaces)
            roles.append(DUCT if is_duct else UNPROTECTED if way in wanted.inner else IGNORED)
        return roles

    @cached_property
    def _tank_numbers(self) -> dict[str, int]:
        return {
            id_: i for i, id_ in enumerate(self._surfaces_without(frozenset()).found.flowing_in)
        }

    @cached_property
    def _parts(self) -> dict[str, Floats]:
        """Of each liquid: its mass, the moments of what does not flow, and the height of what does."""
        flowing, parts = self._surfaces_without(frozenset()).found.flowing, {}
        for id_, held in self.liquids.items():
            part = held.mass_t * np.array([1.0, *held.centre, 0.0])
            if id_ in self._tank_numbers:
                liquid = flowing[self._tank_numbers[id_]]
                moments = liquid.volume_m3 * liquid.density_t_m3 * np.array(liquid.centre)
                part[1:4], part[4] = part[1:4] - moments, moments[2]
            parts[id_] = part / self.sea_density_t_m3
        return parts

    @cached_property
    def _whole(self) -> Floats:
        fixed = [e for e in self.loading.items if not (isinstance(e, Contents) and e.is_liquid)]
        parts = [each.mass_t * np.array([1.0, *each.centre, 0.0]) for each in fixed]
        whole: Floats = np.sum(parts, axis=0) / self.sea_density_t_m3 + sum(self._parts.values())
        return whole

    @cached_property
    def _coupled(self) -> Spaces:
        """The tanks whose loss may change more of her free surface than their own levelled liquid."""
        bases = self._surfaces_without(frozenset()).found.bases
        joined = {space for way in self.ship.connections for space in way.spaces}
        return frozenset(
            id_
            for id_, held in self.liquids.items()
            if (id_ in joined and held.volume_m3)
            or held.space.kind in CONSUMABLES
            or (bases[id_] != "none" and id_ not in self._tank_numbers)
        )

    def _surfaces_without(self, spaces: Spaces) -> _Surfaces:
        if spaces not in self._surfaces:
            contents = tuple(each for each in self.loading.contents if each.space.id not in spaces)
            kept = replace(self.loading, contents=contents)
            found, step_deg = free_surface(self.ship, kept, "shift"), 1e-4
            before, at, after = (
                found.lever_m(CORRECTION_HEELS_DEG + by) for by in (-step_deg, 0.0, step_deg)
            )
            levers = np.stack([at, (after - before) / (2 * step_deg)], axis=1)
            correction = levers * (kept.displacement_t / self.sea_density_t_m3)
            self._surfaces[spaces] = _Surfaces(found, len(self._surfaces), correction)
        return self._surfaces[spaces]
