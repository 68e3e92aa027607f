"""The side area that the wind sees, deck cargo included."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from stability.geometry.polygons import area_above
from stability.geometry.waterplane import Waterplane
from stability.maths.tables import Table
from stability.quantities import Polygon
from stability.unknown import NotKnown

RIGGING_AREA, RIGGING_MOMENT = 1.05, 1.10
"""What iced rails, booms and rigging add to her side area and to its moment: IS Code B 6.3.1."""
LONGEST = 1.25
"""Her side is no longer than this many times Lpp, which sets how low its centre can be."""
UNSEEN_HULL = 0.03
"""A profile that leaves out more than this share of the area with her hull is not her whole side."""
TABLE_SHORTFALL = 0.8
"""Nor is a table with less than this share of her hull's own side."""


class Windage(NamedTuple):
    area_m2: float
    centre_m: float
    """Above the baseline."""
    lever_m: float
    """From its centre to the centre of the underwater side area: Z of the weather criterion."""
    lcg_m: float

    def with_iced_rigging(self) -> "Windage":
        centre_m = self.centre_m * RIGGING_MOMENT / RIGGING_AREA
        lever_m = self.lever_m + centre_m - self.centre_m
        return Windage(self.area_m2 * RIGGING_AREA, centre_m, lever_m, self.lcg_m)


@dataclass(frozen=True, eq=False)
class WindageModel:
    """Either side views, or a table of area_m2 with centre_m or lever_m over draught."""

    profiles: tuple[Polygon, ...] = ()
    table: Table | None = None
    structure: tuple[Polygon, ...] = ()
    """The sides of her hull and superstructures. They count where her file leaves them out."""

    def leaves_out_the_hull(self, upright: Waterplane, lpp_m: float) -> bool:
        def area_m2(views: tuple[Polygon, ...]) -> float:
            return area_above(views, upright.draught_m(0.0), -upright.trim_slope)[0]

        if not self.structure:
            return False
        if self.table:
            tabulated_m2 = self.table.at(upright.draught_m(lpp_m / 2))["area_m2"]
            return tabulated_m2 < TABLE_SHORTFALL * area_m2(self.structure)
        return area_m2(self.profiles) < (1 - UNSEEN_HULL) * area_m2(self._whole_side)

    @cached_property
    def _whole_side(self) -> tuple[Polygon, ...]:
        """The profile, the hull, and whatever must stand between the two."""
        corners = [corner for profile in self.profiles for corner in profile]
        foot_m = min((z_m for _, z_m in corners), default=0.0)
        xs = [x_m for x_m, z_m in corners if z_m <= foot_m + 1e-6]
        deck_m = max(z_m for _, z_m in self.structure[0])
        if not xs or foot_m <= deck_m:
            return *self.profiles, *self.structure
        between = (min(xs), deck_m), (max(xs), deck_m), (max(xs), foot_m), (min(xs), foot_m)
        return *self.profiles, *self.structure, between

    def at(
        self,
        upright: Waterplane,
        lpp_m: float,
        cargo: tuple[Polygon, ...],
        others: tuple[tuple[float, float], ...] = (),
    ) -> Windage:
        """A table cannot tell what the cargo hides, so there the two areas simply add.

        So do the others, each an area and its height.
        """
        draught_m = upright.draught_m(lpp_m / 2)
        underwater_m = draught_m / 2  # U2.3.1-1(1)
        own = self._whole_side if self.leaves_out_the_hull(upright, lpp_m) else self.profiles
        area_m2, x_moment_m3, moment_m3 = area_above(
            own + cargo, upright.draught_m(0.0), -upright.trim_slope
        )
        if self.table:
            row = self.table.at(draught_m)
            underwater_m = row.get("underwater_centre_m", underwater_m)
            centre_m = row["centre_m"] if "centre_m" in row else underwater_m + row["lever_m"]
            if centre_m < draught_m + row["area_m2"] / (2 * LONGEST * lpp_m) and row["area_m2"]:
                raise NotKnown(
                    "her windage table puts its centre lower than that area can have it. Give "
                    "centre_m from the baseline, or lever_m from half her draught"
                )
            area_m2 += row["area_m2"]
            moment_m3 += row["area_m2"] * centre_m
            x_moment_m3 += row["area_m2"] * row.get("lcg_m", lpp_m / 2)
        if area_m2 <= 0:
            raise NotKnown("the windage profile has no area above the waterline")
        lcg_m = x_moment_m3 / area_m2
        area_m2 += sum(area for area, _ in others)
        centre_m = (moment_m3 + sum(area * height for area, height in others)) / area_m2
        return Windage(area_m2, centre_m, centre_m - underwater_m, lcg_m)
