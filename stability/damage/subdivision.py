"""Her hull and spaces as damage meets them, cut into sections."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stability.geometry.outline import crossing_points
from stability.geometry.waterplane import Waterplane
from stability.quantities import SEA_WATER_T_M3, Extent, Floats
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from stability.unknown import NotKnown

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

X, Y, Z = 0, 1, 2


class Section(NamedTuple):
    """Each outline is its line segments, with the shape (n, 2, 3)."""

    x_m: float
    hull: Floats
    spaces: dict[str, Floats]


@dataclass(frozen=True)
class Subdivision:
    """All that her damage cases depend on, so that a copy of her shares what was worked out."""

    hull: "Solid"
    spaces: tuple[Space, ...]
    lpp_m: float
    length_m: float
    breadth_m: float
    depth_m: float
    lightship_t: float
    summer_draught_m: float | None

    @cached_property
    def extents(self) -> dict[str, Extent]:
        """A space given by a table is taken to fill its extent. One with none is left out."""
        return {space.id: space.shape.extent for space in self.spaces if space.shape.extent}

    @cached_property
    def summer_draughts_m(self) -> tuple[float, ...]:
        """Her summer draught or, for want of it, several from light to her deck."""
        if self.summer_draught_m:
            return (self.summer_draught_m,)
        deck_m = min(self.depth_m, self.hull.extent.top_m) - 0.01
        light_m = self.hull.holding(self.lightship_t / SEA_WATER_T_M3).offset_m
        return tuple(np.linspace(min(light_m, deck_m), deck_m, 5).tolist())

    def deadweight_t(self, draught_m: float) -> float:
        volume_m3 = self.hull.below(Waterplane(0.0, 0.0, draught_m)).volume_m3
        return volume_m3 * SEA_WATER_T_M3 - self.lightship_t

    def boundaries_m(self, axis: int) -> list[float]:
        """Where her hull and spaces begin, end or step. Across her they are alike on both sides."""
        found = {*self.hull.extent[2 * axis : 2 * axis + 2]}
        for space in self.spaces:
            if solid := space.shape.solid:
                found.update(_corners_m(solid.triangles[:, :, axis]))
            if extent := space.shape.extent:
                found.update(extent[2 * axis : 2 * axis + 2])
        rounded = {round(each, 2) for each in found}
        return sorted(rounded | {-each for each in rounded} if axis == Y else rounded)

    def section(self, x_m: float) -> Section:
        spaces = {
            space.id: _outline(space.shape.solid, x_m)
            if space.shape.solid
            else _rectangle(extent, x_m)
            for space in self.spaces
            if (extent := space.shape.extent) and extent.aft_m < x_m < extent.fore_m
        }
        return Section(x_m, _outline(self.hull, x_m), spaces)


def subdivision_of(ship: Ship) -> Subdivision:
    if ship.hull.solid is None:
        raise NotKnown("damage cases need a hull given by geometry")
    return _shared(
        Subdivision(
            ship.hull.solid,
            tuple(ship.spaces.values()),
            ship.lpp_m,
            ship.length_m,
            ship.breadth_m,
            ship.depth_m,
            ship.lightship.mass_t,
            ship.summer_draught_m,
        )
    )


@lru_cache(maxsize=4)
def _shared(subdivision: Subdivision) -> Subdivision:
    return subdivision


def divided(boundaries_m: list[float], step_m: float) -> Iterator[Floats]:
    """Each stretch between two boundaries, in equal parts of no more than the step."""
    for low_m, high_m in pairwise(boundaries_m):
        yield np.linspace(low_m, high_m, math.ceil((high_m - low_m) / step_m - 1e-9) + 1)


def crossings_m(outline: Floats, axis: int, lines_m: Floats) -> Floats:
    """Where each segment meets each line at which `axis` is constant; NaN where it does not."""
    other = Y + Z - axis
    start, end = outline[:, 0, :, None], outline[:, 1, :, None]
    meets = (start[:, axis] < lines_m) != (end[:, axis] < lines_m)
    share = (lines_m - start[:, axis]) / np.where(meets, end[:, axis] - start[:, axis], np.nan)
    found: Floats = start[:, other] + share * (end[:, other] - start[:, other])
    return found


def outermost_m(outline: Floats, axis: int, lines_m: Floats, way: int) -> Floats:
    """How far the outline goes along each line, counted that way; -inf where it is not met."""
    found: Floats = np.fmax.reduce(way * crossings_m(outline, axis, lines_m), initial=-np.inf)
    return found


def half_breadth_m(section: Section, way: int, draught_m: float) -> float:
    """To port if `way` is 1. Where she overhangs the water it is nothing."""
    return max(float(outermost_m(section.hull, Z, np.array([draught_m]), way)[0]), 0.0)


def _corners_m(corners_m: Floats) -> list[float]:
    """Of a plain shape, all. Of a curved one, its flat faces or else its middle, where it bulges."""
    distinct_m = np.unique(corners_m.round(2))
    if len(distinct_m) > 6:
        distinct_m = np.unique(corners_m[np.ptp(corners_m, axis=1) < 1e-5, 0])
        if not len(distinct_m):
            return [float(corners_m.min() + corners_m.max()) / 2]
    found: list[float] = distinct_m.tolist()
    return found


def _outline(solid: "Solid", x_m: float) -> Floats:
    # Unrounded, two segments can end a hair apart, and a line can slip between them.
    return crossing_points(solid.triangles, X, x_m).round(6)


def _rectangle(extent: Extent, x_m: float) -> Floats:
    _, _, right, left, bottom, top = extent
    corners = np.array(
        [(x_m, right, bottom), (x_m, left, bottom), (x_m, left, top), (x_m, right, top)]
    )
    return np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
