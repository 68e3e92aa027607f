"""A tank, hold or other compartment, and what its two kinds of shape have in common."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from stability.geometry.waterplane import Waterplane
from stability.quantities import SEA_WATER_T_M3, Extent, Point
from stability.unknown import NotKnown

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

Kind = Literal[
    "ballast",
    "cargo",
    "fuel",
    "diesel",
    "lubricating-oil",
    "fresh-water",
    "other",
    "hold",
    "machinery",
    "void",
    "stores",
    "accommodation",
]

CONSUMABLES: tuple[Kind, ...] = ("fuel", "diesel", "lubricating-oil", "fresh-water")
USUAL_DENSITY_T_M3: dict[Kind, float] = {"ballast": SEA_WATER_T_M3, "fresh-water": 1.0}
NOMINALLY_FULL = 0.98

READING_SLACK_M = 0.05
"""How far a gauge may read below the bottom of a tank, or above its top, and still be believed."""


class Level(NamedTuple):
    """Contents at rest in a ship that is upright and on an even keel."""

    centre: Point
    inertia_m4: float
    sounding_m: float
    surface_m: float | None
    """The height of the surface above the baseline, where the shape knows it."""


class Shape(Protocol):
    @property
    def capacity_m3(self) -> float: ...
    @property
    def extent(self) -> Extent | None: ...
    @property
    def solid(self) -> "Solid | None": ...
    @property
    def pipe_m(self) -> Point | None:
        """The foot of its sounding pipe."""

    @property
    def ullage_reference_m(self) -> float | None:
        """The sounding at which the ullage is zero."""

    @property
    def corrects_for_attitude(self) -> bool: ...
    @property
    def holds_liquid(self) -> bool:
        """Whether the free surface of a liquid in it can be told."""

    @property
    def greatest_inertia_m4(self) -> float: ...
    @property
    def nominally_full_inertia_m4(self) -> float:
        """The surface's inertia at 98 % filling and 5° of heel: U2.1.2-3(6)."""

    def grain_shift_m4(self, volume_m3: float) -> float:
        """The volumetric heeling moment of grain that stands at this volume."""

    def level(self, volume_m3: float) -> Level: ...
    def gauged_m3(
        self, reading_m: float, is_ullage: bool, zero: Point | None, attitude: Waterplane
    ) -> float:
        """The volume for a sounding or ullage, taken from `zero` or else at the space's pipe."""


@dataclass(frozen=True, eq=False)
class Space:
    id: str
    kind: Kind
    shape: Shape
    name: str = ""
    density_t_m3: float | None = None
    permeability: float | None = None
    max_density_t_m3: float | None = None
    max_percent: float | None = None
    barred_percent: tuple[float, float] | None = None
    grain_filled_m4: float | None = None
    grain_untrimmed_m4: float | None = None
    pair: str | None = None
    """The tank across the ship that is drawn from together with this one."""

    aft_m: float | None = None
    fore_m: float | None = None
    grain_untrimmed_m3: float | None = None
    """What it holds when filled with its ends untrimmed."""

    @property
    def length_m(self) -> tuple[float, float] | None:
        """Its aft and fore ends."""
        if self.aft_m is not None and self.fore_m is not None:
            return self.aft_m, self.fore_m
        extent = self.shape.extent
        return (extent.aft_m, extent.fore_m) if extent else None

    @property
    def is_loadable(self) -> bool:
        """A tank or a hold, as against a space that is there only to be flooded."""
        return self.kind not in ("machinery", "void", "stores", "accommodation")

    @property
    def usual_density_t_m3(self) -> float | None:
        return self.density_t_m3 or USUAL_DENSITY_T_M3.get(self.kind)


def require_in_tank(reading_m: float, is_ullage: bool, height_m: float, top_m: float) -> None:
    """Refuses a reading that puts the surface `height_m` above the bottom, outside the tank."""
    if not -READING_SLACK_M <= height_m <= top_m + READING_SLACK_M:
        where = "below its bottom" if height_m < 0 else f"above its top of {top_m:.2f} m"
        raise NotKnown(
            f"the {'ullage' if is_ullage else 'sounding'}, {reading_m:.3f} m, is {where}"
        )
