"""What the rest of the calculation asks of a hull, whichever model describes it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

import numpy as np

from stability.geometry.waterplane import Waterplane
from stability.maths.curve import Curve
from stability.quantities import Extent, Floats, Point, Polygon

if TYPE_CHECKING:
    from stability.geometry.solid import Solid


class Founders(Exception):
    """She has no floating position at all. That is a result, and the verdict is a fail."""


class FlowingLiquid(NamedTuple):
    """Liquid whose surface stays level as the ship heels and trims."""

    solid: "Solid"
    volume_m3: float
    density_t_m3: float
    centre: Point
    surface_m: float

    @classmethod
    def at_rest(cls, solid: "Solid", volume_m3: float, density_t_m3: float) -> "FlowingLiquid":
        level = solid.holding(volume_m3)
        return cls(solid, volume_m3, density_t_m3, level.centre, level.offset_m)


@dataclass(frozen=True)
class Load:
    displacement_t: float
    centre: Point
    """With every liquid at rest, upright and on an even keel."""
    sea_density_t_m3: float
    flowing: tuple[FlowingLiquid, ...] = ()
    timber: Extent | None = None
    """A stow of timber on deck that has earned its buoyancy."""
    flooded: tuple[tuple["Solid", float], ...] = ()
    """Spaces open to the sea, each with its permeability."""


@dataclass(frozen=True)
class Opening:
    id: str
    point_m: Point
    closure: Literal["unprotected", "weathertight"] = "unprotected"
    space: str | None = None
    """The space that it leads into. Once that is flooded, the opening no longer matters."""


@dataclass(frozen=True)
class Hydrostatics:
    """Upright, at the trim that the load gives. None where the tables have no such column."""

    waterplane: Waterplane
    volume_m3: float
    lcb_m: float
    vcb_m: float
    kmt_m: float
    lcf_m: float | None
    kml_m: float | None
    tpc_t_cm: float | None
    mct_tm_cm: float | None
    waterline_length_m: float | None


class Immersion(NamedTuple):
    """The heel towards one side at which a point reaches the water."""

    heel_deg: float
    name: str | None


Doubt = Literal[
    "flooding-angles",
    "openings",
    "coarse-curves",
    "coarse-rows",
    "timber-curves",
    "side-views",
    "hook-loads",
]
"""A kind of figure that is missing or uncertain, but has a worst value."""


class Floating(Protocol):
    """A hull with a load in it. Anything here may raise NotKnown."""

    @property
    def upright(self) -> Hydrostatics: ...
    def curve(self, reach_deg: float = 90.0) -> Curve:
        """Free-trim GZ to both sides: to this heel or further, or as far as the data go."""

    def levers_m(self, heels_deg: Floats) -> Floats:
        """GZ at just these heels; NaN where there is none."""

    def waterplane(self, heel_deg: float) -> Waterplane: ...
    def flooding(self, sign: int) -> Immersion | None:
        """The first unprotected opening to dip on that side; None if none does."""

    def deck_edge_deg(self, sign: int, *, with_openings: bool = True) -> float:
        """An opening under the deck edge counts as the deck edge: U2.3.1-1(5)."""

    def freeboard_m(self, heel_deg: float) -> float:
        """The least height of the deck edge above the water."""

    def at_worst(self, doubts: frozenset[Doubt]) -> "Floating":
        """With the worst value of each of these that concerns the hull; itself if none does."""


class Hull(Protocol):
    @property
    def model(self) -> Literal["tables", "geometry"]: ...
    @property
    def solid(self) -> "Solid | None": ...
    @property
    def openings(self) -> tuple[Opening, ...]: ...
    @property
    def deck_edge_m(self) -> Floats:
        """Points along both sides."""

    @property
    def side_openings(self) -> tuple[Opening, ...]:
        """Those that lie under the deck edge."""

    @property
    def side_views(self) -> tuple[Polygon, ...]:
        """Of her hull, and then of each superstructure."""

    @property
    def has_flooding_data(self) -> bool: ...
    @property
    def side_without_openings(self) -> int | None:
        """The side for which her flooding data give nothing, if they give something for the other."""

    def afloat(self, load: Load) -> Floating:
        """May raise NotKnown or Founders."""

    def plain_levers_m(self, volume_m3: float, centre: Point, heels_deg: Floats) -> Floats | None:
        """A short way to what `afloat` would give for a solid weight, if the hull has one."""

    def at_draught(self, draught_m: float, trim_m: float = 0.0) -> Hydrostatics:
        """In sea water, at a given draught amidships."""


def both_sides(points: tuple[Point, ...]) -> Floats:
    side = np.array(points, np.float64).reshape(-1, 3)
    return np.concatenate([side, side * np.array([1.0, -1.0, 1.0])])


def deck_height_m(edge_m: Floats, x_m: float) -> float:
    """The height of a deck edge at one place along the ship. At a step it is the lower."""
    order = np.lexsort((edge_m[:, 2], edge_m[:, 0]))
    xs, first = np.unique(edge_m[order, 0], return_index=True)
    return float(np.interp(x_m, xs, edge_m[order, 2][first]))


def under_the_deck(openings: tuple[Opening, ...], edge_m: Floats) -> tuple[Opening, ...]:
    return tuple(
        each for each in openings if each.point_m[2] < deck_height_m(edge_m, each.point_m[0]) - 1e-3
    )


def not_reached(given_m: Floats, usual_m: Floats, lpp_m: float) -> Floats:
    """The points of the usual deck edge that lie beyond the ends of the one that her file gives."""
    xs, given_xs, slack_m = usual_m[:, 0], given_m[:, 0], 0.05 * lpp_m
    aft_m, fore_m = given_xs.min(initial=np.inf) - slack_m, given_xs.max(initial=-np.inf) + slack_m
    beyond_m: Floats = usual_m[(xs < aft_m) | (xs > fore_m)]
    return beyond_m
