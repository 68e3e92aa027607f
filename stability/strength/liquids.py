"""Slack liquid, which runs along its tank as she trims."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stability.afloat.equilibrium import State
from stability.geometry.waterplane import Waterplane
from stability.loading.masses import Contents
from stability.quantities import Floats
from stability.ship.spaces.table_shape import TableShape
from stability.strength.spreads import Trapezium, ends_of, hull_ends_m, is_slack, trapezia


class TableLiquid(NamedTuple):
    """A table does not give its tank's shape, so the run is that in a prism of the same surface."""

    id: str
    at_rest: Trapezium
    volume_m3: float
    room_m3: float
    surface_m2: float

    def run(self, trim_slope: float) -> Trapezium:
        _, lcg_m, aft_m, fore_m = self.at_rest
        length_m, slope = fore_m - aft_m, abs(trim_slope)
        # In a tank that is more than half full it is the air that becomes a wedge.
        wedge_m3 = min(self.volume_m3, self.room_m3)
        depth_m = wedge_m3 / self.surface_m2
        if slope * length_m / 2 <= depth_m:
            moment_m4 = self.surface_m2 * length_m**2 * slope / 12
        else:
            moment_m4 = wedge_m3 * (length_m / 2 - math.sqrt(2 * depth_m * length_m / slope) / 3)
        way_m = (aft_m if trim_slope > 0 else fore_m) - lcg_m
        shift_m = math.copysign(min(moment_m4 / self.volume_m3, 0.95 * abs(way_m)), way_m)
        return self.at_rest._replace(lcg_m=lcg_m + shift_m)


class Liquids(NamedTuple):
    shaped: Sequence[Contents]
    """In spaces given by geometry."""
    tabled: Sequence[TableLiquid] = ()

    def moment_tm(self, plane: Waterplane) -> float:
        """How much their run adds to her moment about x = 0."""
        total_tm = 0.0
        for each in self.shaped:
            assert each.space.shape.solid
            level = each.space.shape.solid.holding(each.volume_m3, plane)
            total_tm += each.mass_t * (level.centre[0] - each.centre[0])
        for liquid in self.tabled:
            mass_t, lcg_m, _, _ = liquid.at_rest
            total_tm += mass_t * (liquid.run(plane.trim_slope).lcg_m - lcg_m)
        return total_tm

    def spread(self, plane: Waterplane, stations_m: Floats) -> Floats:
        """Of the liquid in a table's tank only the change, for it is counted at rest already."""
        moved = [each.run(plane.trim_slope) for each in self.tabled]
        gone = [each.at_rest._replace(mass_t=-each.at_rest.mass_t) for each in self.tabled]
        total = trapezia(moved + gone, stations_m)
        for each in self.shaped:
            solid = each.space.shape.solid
            assert solid
            level = solid.holding(each.volume_m3, plane)
            surface = Waterplane(plane.heel_deg, plane.pitch_rad, level.offset_m)
            total += solid.aft_of(surface, stations_m) * (each.mass_t / level.volume_m3)
        return total


def table_liquids(state: State) -> list[TableLiquid]:
    """A tank with no ends is taken to be as long as the hull allows."""
    found = []
    for contents in state.loading.contents:
        shape = contents.space.shape
        if not isinstance(shape, TableShape) or not is_slack(contents):
            continue
        mass_t, lcg_m = contents.mass_t, contents.centre[0]
        ends_m = ends_of(contents) or Trapezium(mass_t, lcg_m, *hull_ends_m(state.ship)).base_m
        rise_m = max(abs(state.waterplane.trim_slope) * (ends_m[1] - ends_m[0]) / 2, 0.01)
        surface_m2 = _surface_m2(shape, contents.level.sounding_m, rise_m)
        if surface_m2 > 0 and ends_m[0] < lcg_m < ends_m[1]:
            at_rest, volume_m3 = Trapezium(mass_t, lcg_m, *ends_m), contents.volume_m3
            room_m3 = shape.capacity_m3 - volume_m3
            found.append(TableLiquid(contents.space.id, at_rest, volume_m3, room_m3, surface_m2))
    return found


def _surface_m2(shape: TableShape, sounding_m: float, rise_m: float) -> float:
    """Its mean area over the heights that the tilted surface passes through."""
    table = shape.even_keel
    low_m = max(sounding_m - rise_m, float(table.keys[0]))
    high_m = min(sounding_m + rise_m, float(table.keys[-1]))
    low_m3, high_m3 = np.interp((low_m, high_m), table.keys, table.columns["volume_m3"]).tolist()
    return float(high_m3 - low_m3) / (high_m - low_m)
