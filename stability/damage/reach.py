"""The sets of spaces that a damage opens, at any place and of any size up to its greatest.

Lines are run in from the shell, just either side of every bulkhead and flat and at steps between.
Each meets each space at some depth. A damage is a patch of neighbouring lines, taken to one depth.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability.damage.subdivision import (
    Section,
    Subdivision,
    X,
    Y,
    Z,
    crossings_m,
    divided,
    half_breadth_m,
    outermost_m,
)
from stability.quantities import Floats
from stability.ship.damage_layout import Spaces
from stability.ship.damage_standards import Size, damage_length_m

CLEAR_M = 0.01
"""How far from a boundary the lines beside it run."""
ALIKE_M = 0.05
"""No damage is taken to stop between two spaces whose depths differ by less."""
TOUCH_M = 1e-3
"""A boundary that stands just at the limit of a damage is not breached."""
ON_THE_SHELL_M = 0.3
"""The lowest space is on the shell if it is this near, which allows for plating on a slope."""
DOWN = -1

Depths = dict[str, Floats]
"""For each space of one section, the depth at which each line meets it; inf where none does."""


@dataclass(frozen=True)
class Reach:
    subdivision: Subdivision
    also_at_m: tuple[float, ...] = ()
    """Places along her at which the size of a damage changes."""

    def side(self, way: int, size: Size, draught_m: float) -> set[Spaces]:
        """From port if `way` is 1."""

        def depths(at: Section) -> Depths:
            side_m = half_breadth_m(at, way, draught_m)
            return {
                space: side_m - outermost_m(outline, Z, self._lines_m[Z], way)
                for space, outline in at.spaces.items()
            }

        return self._opened(self._sections, depths, Z, size)

    def bottom(self, size: Size, from_m: float = -np.inf) -> set[Spaces]:
        sections = [each for each in self._sections if each.x_m > from_m]
        return self._opened(sections, self._heights, Y, size)

    def raking(self, size: Size) -> set[Spaces]:
        """From her stem aft, through the outer bottom only."""
        lines_m, highest_m = self._lines_m[Y], self.subdivision.depth_m / 10
        torn: Depths = {}
        found: set[Spaces] = set()
        for at in reversed(self._sections):
            if at.x_m < self.subdivision.lpp_m - size.length_m:
                break
            heights = self._heights(at)
            shell_m = np.maximum(-outermost_m(at.hull, Y, lines_m, DOWN), 0.0)
            lowest_m = np.min([shell_m + ON_THE_SHELL_M, *heights.values()], axis=0)
            limit_m = np.minimum(lowest_m, highest_m) + ALIKE_M
            opened = {space: np.where(z < limit_m, 0.0, np.inf) for space, z in heights.items()}
            torn = _nearest(torn, opened)
            found.update(_patches(torn, lines_m, size.across_m))
        return found

    def local(
        self, axis: int, way: int, size: Size, deep_m: Callable[[float], float]
    ) -> set[Spaces]:
        """To a depth at right angles to the shell, which depends on the place along her."""
        lines_m = self._lines_m[axis]

        def depths(at: Section) -> Depths:
            shell_m = outermost_m(at.hull, axis, lines_m, way)
            square = _squareness(at.hull, axis, lines_m, way)
            # A line that grazes the shell tells nothing. Those that run the other way serve there.
            is_square = square > 0.5
            found = {}
            for space, outline in at.spaces.items():
                space_m = outermost_m(outline, axis, lines_m, way)
                found[space] = np.full(len(lines_m), np.inf)
                found[space][is_square] = (shell_m[is_square] - space_m[is_square]) * square[
                    is_square
                ]
            return _within(deep_m(at.x_m) - TOUCH_M, found)

        sections = [each for each in self._sections if deep_m(each.x_m)]
        return self._opened(sections, depths, axis, size._replace(penetration_m=np.inf))

    def _heights(self, at: Section) -> Depths:
        return {
            space: -outermost_m(outline, Y, self._lines_m[Y], DOWN)
            for space, outline in at.spaces.items()
        }

    def _opened(
        self,
        sections: Sequence[Section],
        depths: Callable[[Section], Depths],
        axis: int,
        size: Size,
    ) -> set[Spaces]:
        met = [_within(size.penetration_m - TOUCH_M, depths(each)) for each in sections]
        found: set[Spaces] = set()
        tried = set()
        for first, aft in enumerate(sections):
            run: Depths = {}
            for fore, more in zip(sections[first:], met[first:], strict=True):
                if fore.x_m - aft.x_m >= _spanned_m(size.length_m):
                    break
                run = _nearest(run, more)
                key = tuple((space, depths_m.round(3).tobytes()) for space, depths_m in run.items())
                if key not in tried:
                    tried.add(key)
                    found.update(_patches(run, self._lines_m[axis], size.across_m))
        return found

    @cached_property
    def _sections(self) -> list[Section]:
        ship = self.subdivision
        boundaries_m = sorted({*ship.boundaries_m(X), *(round(x, 2) for x in self.also_at_m)})
        stations_m = _beside(boundaries_m, damage_length_m(ship.length_m) / 3)
        return [ship.section(x_m) for x_m in stations_m.tolist()]

    @cached_property
    def _lines_m(self) -> dict[int, Floats]:
        ship = self.subdivision
        return {
            Y: _beside(ship.boundaries_m(Y), ship.breadth_m / 30),
            Z: _beside(ship.boundaries_m(Z), ship.depth_m / 12),
        }


def _beside(boundaries_m: list[float], step_m: float) -> Floats:
    """Just inside both ends of each stretch, and at steps between."""
    found = []
    for places_m in divided(boundaries_m, step_m):
        clear_m = min(CLEAR_M, (places_m[1] - places_m[0]) / 2)
        found.append(places_m.clip(places_m[0] + clear_m, places_m[-1] - clear_m))
    return np.concatenate(found)


def _squareness(hull: Floats, axis: int, lines_m: Floats, way: int) -> Floats:
    """The cosine between each line and the normal of the shell where it enters; 0 if it misses."""
    if not len(hull):
        return np.zeros(len(lines_m))
    met_m = np.nan_to_num(way * crossings_m(hull, axis, lines_m), nan=-np.inf)
    plates_m = np.diff(hull[met_m.argmax(axis=0)], axis=1)[:, 0]
    cosines = np.abs(plates_m[:, axis]) / np.maximum(np.linalg.norm(plates_m, axis=1), 1e-9)
    return np.where(np.isfinite(met_m.max(axis=0)), cosines, 0.0)


def _spanned_m(greatest_m: float) -> float:
    """How far apart two lines may be in a damage of this size, as they stand clear of boundaries."""
    return greatest_m + 2 * CLEAR_M - TOUCH_M


def _within(limit_m: float, depths: Depths) -> Depths:
    return {
        space: np.where(depths_m < limit_m, depths_m, np.inf)
        for space, depths_m in depths.items()
        if depths_m.min() < limit_m
    }


def _nearest(first: Depths, second: Depths) -> Depths:
    return first | {
        space: np.minimum(depths_m, first.get(space, np.inf)) for space, depths_m in second.items()
    }


def _patches(depths: Depths, lines_m: Floats, across_m: float) -> Iterator[Spaces]:
    """What each run of neighbouring lines opens, as it goes deeper."""
    if not depths:
        return
    table = np.array(list(depths.values())).T
    # Neighbouring lines that meet the same spaces at the same depths count as one band.
    starts = np.flatnonzero(np.r_[True, (table[1:] != table[:-1]).any(axis=1)])
    ends = np.r_[starts[1:], len(table)] - 1
    apart_m = lines_m[starts] - lines_m[ends, None]
    is_later = starts >= starts[:, None]
    least_m = np.minimum.accumulate(np.where(is_later[:, :, None], table[starts], np.inf), axis=1)
    least_m = least_m[is_later & (apart_m < _spanned_m(across_m))]
    order = least_m.argsort(axis=1)
    met_m = np.take_along_axis(least_m, order, axis=1)
    stops = np.c_[met_m[:, 1:], np.full(len(met_m), np.inf)] > met_m + ALIKE_M
    bits = np.array([1 << i for i in range(len(depths))], np.int64 if len(depths) < 63 else object)
    for mask in set(bits[order].cumsum(axis=1)[stops].tolist()):
        yield frozenset(space for i, space in enumerate(depths) if mask >> i & 1)
