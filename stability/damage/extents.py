"""Finds the sets of spaces that a rule's damage can reach, for an engineer to review."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from stability.damage.layout import DamageCase
from stability.geometry.outline import crossing_points, section
from stability.geometry.polygons import area_within
from stability.quantities import SEA_WATER_T_M3, Polygon
from stability.ship import Ship
from stability.unknown import NotKnown, given

SHELL_M = 0.05
"""The depth of a damage that opens only the spaces against the shell."""
FAR_M = 1000.0

Window = tuple[float, float, float, float]
"""Ranges of y and z."""
Reach = Callable[["_Station"], Window]


@dataclass(frozen=True)
class _Station:
    half_breadth_m: float
    """At the summer waterline."""
    keel_m: float
    sections: dict[str, list[Polygon]]


@dataclass(frozen=True)
class _Zone:
    """A length of the ship in which no space begins or ends."""

    aft_m: float
    fore_m: float
    stations: tuple[_Station, ...]

    def hit(self, reach: Reach) -> frozenset[str]:
        return frozenset(
            space
            for station in self.stations
            for space, loops in station.sections.items()
            if abs(sum(area_within(loop, reach(station)) for loop in loops)) > 1e-4
        )


def _from_the_side(sign: int, depth_m: float, bottom_m: float, at: _Station) -> Window:
    low_m, high_m = sorted((sign * (at.half_breadth_m - depth_m), sign * FAR_M))
    return low_m, high_m, bottom_m, FAR_M


def _from_below(across: tuple[float, float], height_m: float, _: _Station) -> Window:
    return *across, -FAR_M, height_m


def _through_the_shell(across: tuple[float, float], highest_m: float, at: _Station) -> Window:
    return *across, -FAR_M, min(at.keel_m, highest_m) + SHELL_M


def generated_cases(ship: Ship, rule: str, ship_type: str | None = None) -> list[DamageCase]:
    """Ids are S, P or C for the side, then A for side, B for bottom or R for raking damage."""
    if ship.hull.solid is None:
        raise NotKnown("damage cases need a hull given by geometry")
    found: dict[frozenset[str], str] = {}
    counts: dict[str, int] = {}
    for kind, spaces in _Extents(ship, rule, ship_type).damages():
        if spaces and spaces not in found:
            prefix = _side_of(ship, spaces) + kind
            counts[prefix] = counts.get(prefix, 0) + 1
            found[spaces] = f"{prefix}{counts[prefix]:02}"
    order = list(ship.spaces)
    return [
        DamageCase(id_, tuple(sorted(spaces, key=order.index))) for spaces, id_ in found.items()
    ]


def _side_of(ship: Ship, spaces: frozenset[str]) -> str:
    shapes = [ship.spaces[space].shape for space in spaces]
    moment = sum(shape.capacity_m3 * shape.level(shape.capacity_m3).centre[1] for shape in shapes)
    y_m = moment / sum(shape.capacity_m3 for shape in shapes)
    return "C" if abs(y_m) < ship.breadth_m / 1000 else "P" if y_m > 0 else "S"


@dataclass(frozen=True)
class _Extents:
    ship: Ship
    rule: str
    ship_type: str | None

    def damages(self) -> Iterator[tuple[str, frozenset[str]]]:
        if self.ship_type == "holds":
            yield from (
                ("H", frozenset([s.id])) for s in self.ship.spaces.values() if s.kind == "hold"
            )
            return
        yield from (("A", spaces) for spaces in self._side())
        if self.rule != "load-line/27":
            yield from (("B", spaces) for spaces in self._bottom())
        if self.rule == "marpol/28":
            yield from (("R", spaces) for spaces in self._raking())

    @property
    def _length_m(self) -> float:
        return float(min(self.ship.length_m ** (2 / 3) / 3, 14.5))

    def _side(self) -> Iterator[frozenset[str]]:
        """The whole extent, and the lesser ones: the shell alone, and from just above each flat."""
        ship = self.ship
        floors = {
            round(extent.bottom_m, 2) for s in ship.spaces.values() if (extent := s.shape.extent)
        }
        tank_tops = sorted(z for z in floors if 0 < z < ship.depth_m / 4)
        depths_m = [min(ship.breadth_m / 5, 11.5), *([0.76] if self.rule == "igc" else []), SHELL_M]
        for sign in (-1, 1):
            for depth_m in depths_m:
                for bottom_m in (-FAR_M, *(z + SHELL_M for z in tank_tops[-1:])):
                    reach = partial(_from_the_side, sign, depth_m, bottom_m)
                    yield from self._along(self._zones, reach, self._length_m)

    def _bottom(self) -> Iterator[frozenset[str]]:
        ship = self.ship
        height_m = min(ship.breadth_m / 15, 2.0 if self.rule == "igc" else 6.0)
        forward = [zone for zone in self._zones if zone.fore_m > ship.lpp_m - 0.3 * ship.length_m]
        for zones, length_m, width_m in (
            (forward, self._length_m, min(ship.breadth_m / 6, 10.0)),
            (
                self._zones,
                self._length_m if self.rule == "igc" else min(self._length_m, 5.0),
                min(ship.breadth_m / 6, 5.0),
            ),
        ):
            for across in self._across(width_m):
                yield from self._along(zones, partial(_from_below, across, height_m), length_m)

    def _raking(self) -> Iterator[frozenset[str]]:
        ship = self.ship
        summer = ship.hull.at_draught(given(ship.summer_draught_m, "summer_draught_m"))
        deadweight_t = summer.volume_m3 * SEA_WATER_T_M3 - ship.lightship.mass_t
        if deadweight_t < 20_000:
            return
        aft_m = ship.lpp_m - (0.6 if deadweight_t >= 75_000 else 0.4) * ship.length_m
        for across in self._across(ship.breadth_m / 3):
            reach = partial(_through_the_shell, across, ship.depth_m / 10)
            yield frozenset().union(
                *(zone.hit(reach) for zone in self._zones if zone.fore_m > aft_m)
            )

    def _across(self, width_m: float) -> list[tuple[float, float]]:
        reach_m = (self.ship.breadth_m - width_m) / 2
        middles = np.linspace(-reach_m, reach_m, 13).tolist()
        return [(middle - width_m / 2, middle + width_m / 2) for middle in middles]

    def _along(self, zones: list[_Zone], reach: Reach, length_m: float) -> Iterator[frozenset[str]]:
        """Every run of zones that a damage of up to this length can touch."""
        hits = [zone.hit(reach) for zone in zones]
        for first in range(len(zones)):
            crossed = 0
            for last in range(first, len(zones)):
                crossed += last > first and zones[last].aft_m in self._main_bulkheads
                if last > first and (
                    zones[last].aft_m - zones[first].fore_m >= length_m
                    or zones[last].aft_m in self._machinery_bulkheads
                    or crossed > self._bulkheads_crossed
                ):
                    break
                spaces = frozenset().union(*hits[first : last + 1])
                if self._floods_machinery or not spaces & self._machinery:
                    yield spaces

    @cached_property
    def _standard(self) -> str:
        """Where damage is assumed: anywhere; not across the engine room's ends; or between bulkheads."""
        length_m, kind = self.ship.length_m, self.ship_type
        if self.rule == "load-line/27":
            return "two-compartments" if kind == "B-100" else "one-compartment"
        if self.rule == "marpol/28":
            return (
                "anywhere"
                if length_m > 225
                else "not-engine-room-ends"
                if length_m > 150
                else "one-compartment"
            )
        if kind in ("2PG", "3G"):
            return "one-compartment"
        short = length_m <= {"2": 150, "2G": 150, "3": 225}.get(kind or "", 0)
        return "not-engine-room-ends" if short else "anywhere"

    @property
    def _bulkheads_crossed(self) -> int:
        return {"one-compartment": 0, "two-compartments": 1}.get(self._standard, len(self._zones))

    @property
    def _floods_machinery(self) -> bool:
        length_m = self.ship.length_m
        if self.rule in ("marpol/28", "load-line/27"):
            return length_m > 150
        return length_m >= {"3": 125, "3G": 80}.get(self.ship_type or "", 0)

    @cached_property
    def _machinery(self) -> frozenset[str]:
        """The largest machinery space, if it is aft."""
        spaces = [s for s in self.ship.spaces.values() if s.kind == "machinery" and s.shape.solid]
        largest = max(spaces, key=lambda space: space.shape.capacity_m3, default=None)
        is_aft = (
            largest
            and largest.shape.level(largest.shape.capacity_m3).centre[0] < self.ship.lpp_m / 3
        )
        return frozenset([largest.id] if largest and is_aft else [])

    @cached_property
    def _machinery_bulkheads(self) -> set[float]:
        if self._standard == "anywhere":
            return set()
        extents = [self.ship.spaces[space].shape.extent for space in self._machinery]
        return {round(x_m, 2) for extent in extents if extent for x_m in extent[:2]}

    @cached_property
    def _main_bulkheads(self) -> set[float]:
        """Those that no space passes through, and that have a damage's length clear on both sides."""
        extents = [extent for space in self.ship.spaces.values() if (extent := space.shape.extent)]
        whole = [
            z.aft_m
            for z in self._zones[1:]
            if not any(e.aft_m + 0.01 < z.aft_m < e.fore_m - 0.01 for e in extents)
        ]
        ends = [-FAR_M, *whole, FAR_M]
        return {
            x
            for aft, x, fore in zip(ends, whole, ends[2:], strict=False)
            if min(x - aft, fore - x) >= self._length_m
        }

    @cached_property
    def _zones(self) -> list[_Zone]:
        solids = [solid for space in self.ship.spaces.values() if (solid := space.shape.solid)]
        ends = sorted({round(x_m, 2) for solid in solids for x_m in solid.extent[:2]})
        return [
            _Zone(
                aft_m,
                fore_m,
                tuple(
                    self._station(aft_m + share * (fore_m - aft_m)) for share in (0.02, 0.5, 0.98)
                ),
            )
            for aft_m, fore_m in pairwise(ends)
        ]

    def _station(self, x_m: float) -> _Station:
        ship = self.ship
        assert ship.hull.solid
        waterline_m = given(ship.summer_draught_m, "summer_draught_m")
        outline = crossing_points(ship.hull.solid.triangles, 0, x_m)
        (y0, z0), (y1, z1) = outline[:, 0, 1:].T, outline[:, 1, 1:].T
        at = (z0 < waterline_m) != (z1 < waterline_m)
        across = np.abs(y0[at] + (y1 - y0)[at] * (waterline_m - z0[at]) / (z1 - z0)[at])
        sections = {
            space.id: [tuple(map(tuple, loop.tolist())) for loop in section(solid.triangles, x_m)]
            for space in ship.spaces.values()
            if (solid := space.shape.solid) and solid.extent.aft_m < x_m < solid.extent.fore_m
        }
        return _Station(float(across.max(initial=0.0)), float(z0.min(initial=FAR_M)), sections)
