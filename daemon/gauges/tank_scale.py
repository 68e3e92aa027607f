"""What a level gauge's reading means in its tank: a height, a volume, dry, or pressed up."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from daemon.gauges.accuracy import accuracy_of
from drivers.settings import Sensor
from stability.condition import Filling
from stability.geometry.waterplane import LEVEL, Waterplane
from stability.loading.masses import contents_of, density_of
from stability.quantities import GRAVITY_M_S2
from stability.ship.model import Ship
from stability.ship.spaces.space import READING_SLACK_M, Space
from stability.ship.spaces.table_shape import TableShape
from stability.unknown import attempt, or_none

AIR_PIPE_M = 1.5
"""How far above the deck, or above the tank's top, its air pipe may end."""
ON_THE_BOTTOM_M = 0.02
"""A sensor that is no higher than this above the foot of the sounding pipe hides nothing."""
WEDGE_SHARE = 0.02
"""Of its tank. A smaller wedge, hidden from a dry gauge at the foot of the pipe, counts as nothing."""


@dataclass(frozen=True)
class TankScale:
    """Heights are above the foot of the sounding pipe. A pressure is without that of the vapour."""

    sensor: Sensor
    space: Space
    filling: Filling
    deck_m: float
    ship_size_m: tuple[float, float]

    @classmethod
    def of(cls, ship: Ship, sensor: Sensor, filling: Filling, heel_deg: float) -> "TankScale":
        """`filling` is by this gauge. Heeled, the air pipe may end higher above it."""
        space = ship.spaces[filling.space]
        density = or_none(attempt(lambda: density_of(space, filling)))
        # A lack of density is the condition's, and not the gauge's.
        filling = Filling(
            space.id,
            filling.measure,
            None,
            round(density or 1.0, 4),
            filling.stowage_factor_m3_t,
            position_m=filling.position_m,
        )
        foot_m = space.shape.pipe_m[2] if space.shape.pipe_m else 0.0
        rise_m = ship.breadth_m * math.tan(math.radians(heel_deg))
        return cls(
            sensor, space, filling, ship.depth_m + rise_m - foot_m, (ship.lpp_m, ship.breadth_m)
        )

    @cached_property
    def m_per_unit(self) -> float:
        if self.sensor.measures == "pressure":
            return 1 / (GRAVITY_M_S2 * (self.filling.density_t_m3 or 1.0))
        return -1.0 if self.sensor.measures == "ullage" else 1.0

    @cached_property
    def zero_m(self) -> float:
        shape, zero = self.space.shape, self.sensor.position_m
        if zero and shape.pipe_m:
            return zero[2] - shape.pipe_m[2]
        return (shape.ullage_reference_m or 0.0) if self.sensor.measures == "ullage" else 0.0

    @cached_property
    def floor_m(self) -> float:
        """The lowest level that it can sense."""
        return 0.0 if self.sensor.measures == "ullage" else self.zero_m

    @cached_property
    def top_m(self) -> float:
        return self.space.shape.level(self.space.shape.capacity_m3).sounding_m

    @cached_property
    def accuracy_m(self) -> float:
        return accuracy_of(self.sensor) * abs(self.m_per_unit)

    @cached_property
    def hidden_m3(self) -> float:
        """What could lie below it when it is dry and she is upright."""
        return self.under_its_floor_m3(LEVEL) if self.floor_m > ON_THE_BOTTOM_M else 0.0

    @cached_property
    def film_m3(self) -> float:
        """The most that it holds, upright, while the gauge is within its accuracy of nothing."""
        height_m = min(self.floor_m + self.accuracy_m, self.top_m)
        return self.volume_m3(self.reading_at(height_m), LEVEL)

    def height_m(self, reading: float) -> float:
        return self.zero_m + self.m_per_unit * reading

    def reading_at(self, height_m: float) -> float:
        return (height_m - self.zero_m) / self.m_per_unit

    def upright_reading(self, volume_m3: float) -> float:
        return self.reading_at(self.space.shape.level(volume_m3).sounding_m)

    def head_m(self, reading: float) -> float:
        """How high the liquid stands in the air pipe; 0 if it does not, or if it could not."""
        head_m = self.height_m(reading) - self.top_m
        is_possible = READING_SLACK_M < head_m <= max(self.deck_m - self.top_m, 0.0) + AIR_PIPE_M
        return head_m if is_possible and self.sensor.measures != "ullage" else 0.0

    def volume_m3(self, reading: float, attitude: Waterplane) -> float:
        """Raises NotKnown if the tank cannot give this reading."""
        if self.head_m(reading):
            return self._under_a_head_m3(reading, attitude)
        if self.floor_m - READING_SLACK_M <= self.height_m(reading) <= self.floor_m:
            return 0.0
        return contents_of(self.space, replace(self.filling, value=reading), attitude).volume_m3

    def _under_a_head_m3(self, reading: float, attitude: Waterplane) -> float:
        """The low end of a tank can be pressed up while its high end is still slack."""
        shape, zero = self.space.shape, self.sensor.position_m or self.space.shape.pipe_m
        heel_deg, slope = attitude.heel_deg, attitude.trim_slope
        if shape.solid and zero:
            height_m = self.m_per_unit * reading
            height_m /= attitude.up[2] if self.sensor.measures == "pressure" else 1.0
            surface = Waterplane.through((*zero[:2], zero[2] + height_m), heel_deg, slope)
            return min(shape.solid.below(surface).volume_m3, shape.capacity_m3)
        # A table stops at the top, so short of a head that surely fills it, it is read there.
        aft_m, fore_m = self._ends_m
        breadth_m = shape.extent.breadth_m if shape.extent else self.ship_size_m[1]
        fall_m = abs(slope) * (fore_m - aft_m) + abs(math.tan(math.radians(heel_deg))) * breadth_m
        if self.head_m(reading) >= fall_m:
            return shape.capacity_m3
        return self.volume_m3(self.reading_at(self.top_m), attitude)

    @property
    def _ends_m(self) -> tuple[float, float]:
        return self.space.length_m or (0.0, self.ship_size_m[0] / 4)

    def could_hide_m3(self, attitude: Waterplane) -> float:
        """While it is dry. In steps, so that her least motion does not make it a new question."""
        capacity_m3 = self.space.shape.capacity_m3
        most_m3 = max(self.hidden_m3, self.under_its_floor_m3(attitude))
        least_m3 = self.hidden_m3 or WEDGE_SHARE * capacity_m3
        if most_m3 < least_m3:
            return 0.0
        return min(least_m3 * math.ceil(4 * most_m3 / least_m3 - 0.1) / 4, capacity_m3)

    def under_its_floor_m3(self, attitude: Waterplane) -> float:
        shape, reading = self.space.shape, self.reading_at(self.floor_m + 1e-6)
        read_m3 = or_none(attempt(lambda: self.volume_m3(reading, attitude)))
        if not isinstance(shape, TableShape):
            return shape.capacity_m3 if read_m3 is None else read_m3
        tabled = frozenset[str]() if read_m3 is None else shape.corrected_for
        wedge_m3 = self._wedge_m3(
            shape,
            0.0 if "heel_deg" in tabled else attitude.heel_deg,
            0.0 if "trim_m" in tabled else attitude.trim_slope,
        )
        return max(wedge_m3, (read_m3 or 0.0) + wedge_m3 - self._wedge_m3(shape, 0.0, 0.0))

    def _wedge_m3(self, shape: TableShape, heel_deg: float, slope: float) -> float:
        """Where its tables are silent: the mean, over its floor, of what each depth holds upright.

        A gauge whose place is not given may be at the high corner.
        """
        (aft_m, fore_m), table = self._ends_m, shape.even_keel
        if shape.extent:
            sides_m = shape.extent.starboard_m, shape.extent.port_m
        else:
            half_m = shape.capacity_m3 / self.top_m / (fore_m - aft_m) / 2
            middle_m = shape.level(shape.capacity_m3).centre[1]
            sides_m = middle_m - half_m, middle_m + half_m
        plane = Waterplane.through((0.0, 0.0, 0.0), heel_deg, slope)
        along_m = np.array([plane.draught_m(x_m, 0.0) for x_m in np.linspace(aft_m, fore_m, 7)])
        across_m = np.array([plane.draught_m(0.0, y_m) for y_m in np.linspace(*sides_m, 7)])
        zero = self.sensor.position_m or shape.pipe_m
        along_m -= plane.draught_m(zero[0], 0.0) if zero and self.space.length_m else along_m.min()
        across_m -= plane.draught_m(0.0, zero[1]) if zero else across_m.min()
        depths_m = self.floor_m + along_m[:, None] + across_m
        return float(np.interp(depths_m, table.keys, table.columns["volume_m3"]).mean())
