"""A level surface, seen from the ship's own axes."""

import math
from dataclasses import dataclass

import numpy as np

from stability.quantities import Floats, Point


@dataclass(frozen=True)
class Waterplane:
    """The points p with up · p = offset_m.

    The ship heels about her own x axis, and is then pitched about the level axis across her.
    """

    heel_deg: float
    pitch_rad: float
    offset_m: float

    @classmethod
    def through(cls, point: Point, heel_deg: float, trim_slope: float) -> "Waterplane":
        """The plane through a point, with the trim given as a share of the ship's length."""
        pitch_rad = math.atan(trim_slope * math.cos(math.radians(heel_deg)))
        return cls(heel_deg, pitch_rad, cls(heel_deg, pitch_rad, 0).height_m(point))

    @property
    def up(self) -> Point:
        heel, level = math.radians(self.heel_deg), math.cos(self.pitch_rad)
        return math.sin(self.pitch_rad), level * math.sin(heel), level * math.cos(heel)

    @property
    def trim_slope(self) -> float:
        x, _, z = self.up
        return x / z

    def height_m(self, point: Point) -> float:
        """How far a point is above the surface."""
        x, y, z = self.up
        return x * point[0] + y * point[1] + z * point[2] - self.offset_m

    def heights_m(self, points: Floats) -> Floats:
        heights_m: Floats = points @ np.array(self.up) - self.offset_m
        return heights_m

    def draught_m(self, x_m: float, y_m: float = 0.0) -> float:
        """The z at which the surface passes this position."""
        x, y, z = self.up
        return (self.offset_m - x * x_m - y * y_m) / z


LEVEL = Waterplane(0.0, 0.0, 0.0)
