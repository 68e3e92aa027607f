"""A space whose contents are integrated from its geometry."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane
from stability.quantities import Extent, Point
from stability.ship.spaces.space import NOMINALLY_FULL, Level, require_in_tank


@dataclass(frozen=True, eq=False)
class SolidShape:
    solid: Solid
    given_pipe_m: Point | None = None
    given_ullage_reference_m: float | None = None
    corrects_for_attitude: bool = True
    holds_liquid: bool = True

    @property
    def capacity_m3(self) -> float:
        return self.solid.volume_m3

    @property
    def extent(self) -> Extent:
        return self.solid.extent

    @cached_property
    def pipe_m(self) -> Point:
        x, y, _ = self.solid.whole.centre
        return self.given_pipe_m or (x, y, self.extent.bottom_m)

    @property
    def ullage_reference_m(self) -> float:
        return self.given_ullage_reference_m or self.extent.top_m - self.pipe_m[2]

    def level(self, volume_m3: float) -> Level:
        if volume_m3 >= self.capacity_m3:
            top_m = self.extent.top_m
            return Level(self.solid.whole.centre, 0.0, top_m - self.pipe_m[2], top_m)
        if volume_m3 <= 0:
            return Level(self.pipe_m, 0.0, 0.0, self.extent.bottom_m)
        liquid = self.solid.holding(volume_m3)
        sounding_m = max(liquid.offset_m - self.pipe_m[2], 0.0)
        return Level(liquid.centre, liquid.transverse_inertia_m4, sounding_m, liquid.offset_m)

    def gauged_m3(
        self, reading_m: float, is_ullage: bool, zero: Point | None, attitude: Waterplane
    ) -> float:
        x, y, z = zero or self.pipe_m
        if is_ullage and zero is None:
            z += self.ullage_reference_m
        z += -reading_m if is_ullage else reading_m
        bottom_m = min(self.extent.bottom_m, self.pipe_m[2])
        top_m = max(self.extent.top_m, self.pipe_m[2] + self.ullage_reference_m)
        require_in_tank(reading_m, is_ullage, z - bottom_m, top_m - bottom_m)
        # A dry pipe means an empty tank, not the wedge that trim could hide from it: U2.1.2-3(10).
        if z <= self.extent.bottom_m or (not is_ullage and reading_m <= 0):
            return 0.0
        surface = Waterplane.through((x, y, z), attitude.heel_deg, attitude.trim_slope)
        return min(self.solid.below(surface).volume_m3, self.capacity_m3)

    def grain_shift_m4(self, volume_m3: float) -> float:
        """The surface of a partly filled hold is taken to shift by 25°."""
        y_m = self.solid.holding(volume_m3).centre[1]
        shifted = (
            self.solid.holding(volume_m3, Waterplane(heel, 0.0, 0.0)) for heel in (-25.0, 25.0)
        )
        return max(volume_m3 * abs(part.centre[1] - y_m) for part in shifted)

    @cached_property
    def widest_volume_m3(self) -> float:
        """The filling whose surface has the greatest inertia. It often ends at a tank top."""
        corners = np.unique(self.solid.triangles[:, :, 2].round(6))
        corners = corners[:: max(1, len(corners) // 200)]
        even = np.linspace(self.extent.bottom_m, self.extent.top_m, 50, endpoint=False)
        heights = np.concatenate([corners - 1e-5, corners + 1e-5, even])
        slices = [self.solid.below(Waterplane(0.0, 0.0, z)) for z in heights.tolist()]
        return max(slices, key=lambda part: part.transverse_inertia_m4).volume_m3

    @cached_property
    def greatest_inertia_m4(self) -> float:
        return self.solid.holding(self.widest_volume_m3).transverse_inertia_m4

    @cached_property
    def nominally_full_inertia_m4(self) -> float:
        volume_m3 = NOMINALLY_FULL * self.capacity_m3
        return max(
            self.solid.holding(volume_m3, Waterplane(heel_deg, 0.0, 0.0)).transverse_inertia_m4
            for heel_deg in (-5.0, 5.0)
        )
