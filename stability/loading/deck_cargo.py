"""The side views of the weights that stand on deck, and the most that one without could show."""

from typing import NamedTuple

from stability.condition import Weight
from stability.quantities import Polygon
from stability.ship.hulls.interface import deck_height_m
from stability.ship.model import Ship

TALLEST = 3.0
"""Its top is at most this many times as high above the deck as its centre, as a cone's side is."""
BULKIEST_M2_T = 10.0
"""A single row of empty containers shows 8 m² a tonne."""
LOOSEST_T_M3, LEAST_HOOK_AREA_M2 = 0.1, 35.0
"""A hook load with no area is taken as a cube of this density, and as no less than a container."""


class Unseen(NamedTuple):
    """The most that weights with no side view could add."""

    views: tuple[Polygon, ...]
    areas: tuple[tuple[float, float], ...]
    """Area and height, of those too light to fill the view that they could stand anywhere in."""


def side_view(ship: Ship, weight: Weight) -> Polygon | None:
    if weight.top_m is not None and weight.aft_m is not None and weight.fore_m is not None:
        deck_m = min(_deck_m(ship, weight), weight.vcg_m)
        return _rectangle(weight.aft_m, weight.fore_m, deck_m, weight.top_m)
    return weight.profile_m


def is_unseen(ship: Ship, weight: Weight) -> bool:
    """On deck with no side view, or with one that ends below its own centre."""
    if weight.enclosed or weight.mass_t <= 0:
        return False
    view = side_view(ship, weight)
    if view and max(z_m for _, z_m in view) >= weight.vcg_m:
        return False
    return weight.vcg_m > _deck_m(ship, weight)


def highest_m(ship: Ship, weight: Weight) -> float:
    """The top of its side view, or the most that it could be; 0 for one that is out of the wind."""
    if is_unseen(ship, weight):
        return weight.vcg_m + (TALLEST - 1) * (weight.vcg_m - _deck_m(ship, weight))
    return max((z_m for _, z_m in side_view(ship, weight) or ()), default=0.0)


def unseen(ship: Ship, weights: tuple[Weight, ...]) -> Unseen:
    views, areas = [], []
    for weight in weights:
        if not is_unseen(ship, weight):
            continue
        deck_m = _deck_m(ship, weight)
        height_m = TALLEST * (weight.vcg_m - deck_m)
        aft_m = min(0.0, weight.lcg_m) if weight.aft_m is None else weight.aft_m
        fore_m = max(ship.lpp_m, weight.lcg_m) if weight.fore_m is None else weight.fore_m
        most_m2 = BULKIEST_M2_T * weight.mass_t
        if (fore_m - aft_m) * height_m <= most_m2:
            views.append(_rectangle(aft_m, fore_m, deck_m, deck_m + height_m))
        else:
            areas.append((most_m2, deck_m + height_m / 2))
    return Unseen(tuple(views), tuple(areas))


def assumed_hook_area_m2(load_t: float) -> float:
    return max(float((load_t / LOOSEST_T_M3) ** (2 / 3)), LEAST_HOOK_AREA_M2)


def _deck_m(ship: Ship, weight: Weight) -> float:
    edge_m = ship.hull.deck_edge_m
    if edge_m[:, 2].min() >= ship.depth_m - 1e-6:
        return ship.depth_m
    return min(ship.depth_m, deck_height_m(edge_m, weight.lcg_m))


def _rectangle(aft_m: float, fore_m: float, bottom_m: float, top_m: float) -> Polygon:
    return (aft_m, bottom_m), (fore_m, bottom_m), (fore_m, top_m), (aft_m, top_m)
