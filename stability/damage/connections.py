"""Whether each connection of her file can be where it is said to be."""

from collections.abc import Iterator

import numpy as np

from stability.ship.damage_layout import Connection
from stability.ship.model import Ship

BESIDE_SHARE = 0.05
"""Of her breadth: how far a point may lie outside the two spaces. Above them it may be a pipe's bend."""


def misplaced_connections(ship: Ship) -> Iterator[tuple[Connection, str]]:
    """A point that is mistyped would stay dry, and so keep the water out of a space."""
    for way in ship.connections:
        boxes = [ship.spaces[id_].shape.extent for id_ in way.spaces]
        if way.spaces[0] == way.spaces[1]:
            yield way, f"connection {way.id} joins {way.spaces[0]} to itself. Correct its spaces"
        elif way.point_m and all(boxes):
            ranges_m = np.array(boxes).reshape(2, 3, 2)
            lows_m = ranges_m[:, :, 0] - BESIDE_SHARE * ship.breadth_m
            highs_m = ranges_m[:, :, 1] + BESIDE_SHARE * ship.breadth_m
            low_m, high_m = lows_m.min(axis=0), highs_m.max(axis=0)
            if way.kind == "opening" and (lows_m.max(axis=0) <= highs_m.min(axis=0)).all():
                # They adjoin, so in plan it lies where they meet.
                low_m[:2], high_m[:2] = lows_m.max(axis=0)[:2], highs_m.min(axis=0)[:2]
            high_m[2] = max(high_m[2], 1.5 * ship.depth_m)
            if not ((low_m <= way.point_m) & (way.point_m <= high_m)).all():
                spaces = " and ".join(way.spaces)
                yield way, f"connection {way.id} does not lie between {spaces}. Correct its point_m"
