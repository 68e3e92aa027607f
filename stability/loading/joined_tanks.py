"""Tanks that an open duct or an opening joins. Their liquid has one surface, and runs from one to the other."""

from collections.abc import Iterator

from stability.loading.masses import Contents, Loading
from stability.ship.model import Ship
from stability.ship.spaces.space import Space


def running_across_tm(ship: Ship, loading: Loading) -> dict[str, float]:
    """For each such tank with liquid, its share of the free surface moment that the run adds."""
    liquids = {
        each.space.id: each for each in loading.contents if each.is_liquid and each.volume_m3
    }
    found: dict[str, float] = {}
    for group in _groups(ship, liquids):
        wet = [liquids[id_] for id_ in group if id_ in liquids]
        if len(wet) == len(group) and all(each.is_nominally_full for each in wet):
            continue
        surfaces = [
            _surface(ship.spaces[id_], liquids[id_].volume_m3 if id_ in liquids else 0.0)
            for id_ in group
        ]
        middle_m = sum(area * y_m for area, y_m in surfaces) / sum(area for area, _ in surfaces)
        inertia_m4 = sum(area * (y_m - middle_m) ** 2 for area, y_m in surfaces)
        found |= {each.space.id: each.density_t_m3 * inertia_m4 / len(wet) for each in wet}
    return found


def _groups(ship: Ship, liquids: dict[str, Contents]) -> Iterator[list[str]]:
    """Of the spaces between which liquid can pass as she lies."""
    groups: list[set[str]] = []
    for way in ship.connections:
        if way.needs_valves or way.spaces[0] == way.spaces[1]:
            continue
        surfaces_m = [liquids[id_].level.surface_m for id_ in way.spaces if id_ in liquids]
        if any(z_m is None or not way.point_m or way.point_m[2] < z_m for z_m in surfaces_m):
            joined = set(way.spaces).union(*(each for each in groups if each & set(way.spaces)))
            groups = [*(each for each in groups if not each & joined), joined]
    return map(sorted, groups)


def _surface(space: Space, volume_m3: float) -> tuple[float, float]:
    """Its area and the offset of its centre, from a thin layer about this filling."""
    capacity_m3 = space.shape.capacity_m3
    low_m3 = min(max(volume_m3 - 0.01 * capacity_m3, 1e-3 * capacity_m3), 0.97 * capacity_m3)
    high_m3 = low_m3 + 0.02 * capacity_m3
    low, high = space.shape.level(low_m3), space.shape.level(high_m3)
    y_m = (high_m3 * high.centre[1] - low_m3 * low.centre[1]) / (high_m3 - low_m3)
    return (high_m3 - low_m3) / max(high.sounding_m - low.sounding_m, 1e-3), y_m
