"""Turns a condition into masses and centres."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from stability.condition import Condition, Filling, Weight
from stability.geometry.waterplane import Waterplane
from stability.loading.allowances import derived_weights, ice
from stability.loading.deck_cargo import side_view
from stability.loading.density import oil_density_t_m3
from stability.quantities import GRAVITY_M_S2, Point, Polygon
from stability.ship.hulls.interface import Load
from stability.ship.model import Ship
from stability.ship.spaces.space import NOMINALLY_FULL, Level, Space
from stability.unknown import NotKnown, attempt, given

ROUNDING_SHARE, ROUNDING_M3 = 0.01, 0.1
"""By how much contents may exceed the capacity, as a booklet's rounded masses do. All of it counts."""


@dataclass(frozen=True)
class Contents:
    space: Space
    filling: Filling
    volume_m3: float
    density_t_m3: float
    level: Level

    @property
    def mass_t(self) -> float:
        return self.volume_m3 * self.density_t_m3

    @property
    def centre(self) -> Point:
        return self.level.centre

    @property
    def percent(self) -> float:
        return 100 * self.volume_m3 / self.space.shape.capacity_m3

    @property
    def is_nominally_full(self) -> bool:
        return self.percent >= max(100 * NOMINALLY_FULL, self.filling.slack_below_percent) - 1e-9

    @property
    def is_liquid(self) -> bool:
        return self.filling.stowage_factor_m3_t is None


@dataclass(frozen=True)
class Loading:
    lightship: Weight
    weights: tuple[Weight, ...]
    contents: tuple[Contents, ...]
    gaps: tuple[NotKnown, ...] = ()
    """One for each item that is not known. With any, the totals are incomplete."""

    @property
    def items(self) -> tuple[Weight | Contents, ...]:
        return (self.lightship, *self.weights, *self.contents)

    @property
    def side_views(self) -> tuple[Polygon, ...]:
        return tuple(each.profile_m for each in self.weights if each.profile_m)

    def fillings_by_volume(self, scale: float = 1.0) -> tuple[Filling, ...]:
        """Unlike soundings, these stay put when the ship heels."""
        return tuple(
            replace(each.filling, measure="volume_m3", value=scale * each.volume_m3)
            for each in self.contents
        )

    def raised(self, rise_m: float, forward_m: float = 0.0) -> "Loading":
        """With G moved by so much, and nothing else changed."""
        couple = couple_for(self.displacement_t, rise_m, forward_m)
        return replace(self, weights=self.weights + couple)

    @cached_property
    def displacement_t(self) -> float:
        return math.fsum(item.mass_t for item in self.items)

    @cached_property
    def centre(self) -> Point:
        return centre_of(self.items)


def couple_for(displacement_t: float, rise_m: float, forward_m: float = 0.0) -> tuple[Weight, ...]:
    """Two weights that together only move G."""
    return (
        Weight("Rise", displacement_t, forward_m, 0.0, rise_m, enclosed=True),
        Weight("Rise", -displacement_t, 0.0, 0.0, 0.0, enclosed=True),
    )


def centre_of(items: Iterable[Weight | Contents]) -> Point:
    masses = [(item.mass_t, item.centre) for item in items]
    total_t = math.fsum(mass for mass, _ in masses)
    x, y, z = (math.fsum(mass * at[axis] for mass, at in masses) / total_t for axis in range(3))
    return x, y, z


def load(ship: Ship, condition: Condition, attitude: Waterplane) -> Loading:
    """The loading, with soundings and ullages read as the ship lies in this attitude."""
    found = [
        _named(ship, filling, attitude)
        for filling in condition.fillings
        # The liquid in a flooded space has run out, whatever its gauge reads.
        if filling.space not in condition.flooded or filling.stowage_factor_m3_t
    ]
    loading = Loading(
        ship.lightship,
        tuple(
            replace(each, profile_m=side_view(ship, each)) if each.top_m else each
            for each in condition.weights
        ),
        tuple(each for each in found if isinstance(each, Contents)),
        tuple(each for each in found if isinstance(each, NotKnown)),
    )
    try:
        loading = replace(loading, weights=(*loading.weights, *derived_weights(ship, condition)))
        return _iced(ship, condition, loading) if condition.icing and not loading.gaps else loading
    except NotKnown as gap:
        return replace(loading, gaps=(*loading.gaps, gap))


def _iced(ship: Ship, condition: Condition, loading: Loading) -> Loading:
    free_of_ice = Load(loading.displacement_t, loading.centre, condition.sea_density_t_m3)
    plane = ship.hull.afloat(free_of_ice).upright.waterplane
    return replace(
        loading, weights=(*loading.weights, *ice(ship, condition.icing, plane, loading.side_views))
    )


def _named(ship: Ship, filling: Filling, attitude: Waterplane) -> Contents | NotKnown:
    if filling.space not in ship.spaces:
        return NotKnown(f"the ship has no space {filling.space}")
    found = attempt(lambda: contents_of(ship.spaces[filling.space], filling, attitude))
    return NotKnown(f"{filling.space}: {found.reason}") if isinstance(found, NotKnown) else found


def density_of(space: Space, filling: Filling) -> float | None:
    if filling.stowage_factor_m3_t:
        return 1 / filling.stowage_factor_m3_t
    if filling.density_15c_t_m3:
        temperature_c = given(filling.temperature_c, "its temperature")
        return oil_density_t_m3(filling.density_15c_t_m3, temperature_c)
    return filling.density_t_m3 or space.usual_density_t_m3


def contents_of(space: Space, filling: Filling, attitude: Waterplane) -> Contents:
    if filling.value is None or not math.isfinite(filling.value):
        raise NotKnown("its contents are not known")
    shape, value, density = space.shape, filling.value, density_of(space, filling)
    match filling.measure:
        case "percent":
            volume_m3 = value / 100 * shape.capacity_m3
        case "volume_m3":
            volume_m3 = value
        case "mass_t":
            volume_m3 = value and value / given(density, "the density of its contents")
        case "sounding_m" | "ullage_m":
            is_ullage = filling.measure == "ullage_m"
            volume_m3 = shape.gauged_m3(value, is_ullage, filling.position_m, attitude)
        case "pressure_kpa":
            head_m = value / (GRAVITY_M_S2 * given(density, "the density of its contents"))
            volume_m3 = shape.gauged_m3(
                head_m / attitude.up[2], False, filling.position_m, attitude
            )
    if not 0 <= volume_m3 <= (1 + ROUNDING_SHARE) * shape.capacity_m3 + ROUNDING_M3:
        raise NotKnown(
            f"{volume_m3:.1f} m³ does not fit its capacity of {shape.capacity_m3:.1f} m³"
        )
    if volume_m3 or filling.free_surface == "maximum":
        density = given(density, "the density of its contents")
    if volume_m3 and not filling.stowage_factor_m3_t and not shape.holds_liquid:
        raise NotKnown("its table has no inertia_m4 for a liquid, and no stowage factor is given")
    return Contents(space, filling, volume_m3, density or 0.0, shape.level(volume_m3))
