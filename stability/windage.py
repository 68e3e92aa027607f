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


@dataclass(frozen=True, eq=False)
class WindageModel:
    """Either side views, or a table of area_m2 with centre_m or lever_m over draught."""

    profiles: tuple[Polygon, ...] = ()
    table: Table | None = None

    def at(self, upright: Waterplane, lpp_m: float, cargo: tuple[Polygon, ...]) -> Windage:
        """A table cannot tell what the cargo hides, so there the two areas simply add."""
        draught_m = upright.draught_m(lpp_m / 2)
        underwater_m = draught_m / 2  # U2.3.1-1(1)
        area_m2, moment_m3 = area_above(
            self.profiles + cargo, upright.draught_m(0.0), -upright.trim_slope
        )
        if self.table:
            row = self.table.at(draught_m)
            underwater_m = row.get("underwater_centre_m", underwater_m)
            centre_m = row["centre_m"] if "centre_m" in row else underwater_m + row["lever_m"]
            area_m2 += row["area_m2"]
            moment_m3 += row["area_m2"] * centre_m
        if area_m2 <= 0:
            raise NotKnown("the windage profile has no area above the waterline")
        return Windage(area_m2, moment_m3 / area_m2, moment_m3 / area_m2 - underwater_m)
