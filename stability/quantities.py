"""The types and constants that every part of the calculation shares."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Point = tuple[float, float, float]
Polygon = tuple[tuple[float, float], ...]
Stretch = tuple[float, float]
"""A part of her length, by its aft end and its fore end."""

SEA_WATER_T_M3 = 1.025
GRAVITY_M_S2 = 9.81

STARBOARD = 1
PORT = -1


class Extent(NamedTuple):
    """A box along the ship's axes."""

    aft_m: float
    fore_m: float
    starboard_m: float
    port_m: float
    bottom_m: float
    top_m: float

    @property
    def length_m(self) -> float:
        return self.fore_m - self.aft_m

    @property
    def breadth_m(self) -> float:
        return self.port_m - self.starboard_m

    @property
    def height_m(self) -> float:
        return self.top_m - self.bottom_m
