"""The side area that the wind sees, deck cargo included."""

from dataclasses import dataclass
from typing import NamedTuple

from stability.geometry.polygons import area_above
from stability.geometry.waterplane import Waterplane
from stability.quantities import Polygon
from stability.tables import Table
from stability.unknown import NotKnown


class Windage(NamedTuple):
    area_m2: float
    centre_m: float
    """Above the baseline."""
    lever_m: float
    """From its centre to the centre of the underwater side area: Z of the weather criterion."""
    lcg_m: float


@dataclass(frozen=True, eq=False)
class WindageModel:
    """Either side views, or a table of area_m2 with centre_m or lever_m over draught."""

    profiles: tuple[Polygon, ...] = ()
    table: Table | None = None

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
        area_m2, x_moment_m3, moment_m3 = area_above(
            self.profiles + cargo, upright.draught_m(0.0), -upright.trim_slope
        )
        if self.table:
            row = self.table.at(draught_m)
            underwater_m = row.get("underwater_centre_m", underwater_m)
            centre_m = row["centre_m"] if "centre_m" in row else underwater_m + row["lever_m"]
            area_m2 += row["area_m2"]
            moment_m3 += row["area_m2"] * centre_m
            x_moment_m3 += row["area_m2"] * row.get("lcg_m", lpp_m / 2)
        if area_m2 <= 0:
            raise NotKnown("the windage profile has no area above the waterline")
        lcg_m = x_moment_m3 / area_m2
        area_m2 += sum(area for area, _ in others)
        centre_m = (moment_m3 + sum(area * height for area, height in others)) / area_m2
        return Windage(area_m2, centre_m, centre_m - underwater_m, lcg_m)
