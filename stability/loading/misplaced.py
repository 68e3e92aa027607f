"""Weights that cannot be where they are said to be. A slip of sign or digit can steady her on paper."""

from collections.abc import Iterator

from stability.condition import Condition
from stability.ship.model import Ship

UNDER_THE_KEEL = 0.1
"""The share of her depth by which a weight may lie under her hull, as a fin or a rudder does."""
TOKEN_T = 0.01
"""A mass that only carries a moment, as when G is raised to match a measured GM."""


def misplaced_weights(ship: Ship, condition: Condition) -> Iterator[str]:
    """A crane's load may hang far outside her. A correction is a moment, and may be put anywhere."""
    keel_m = min(ship.hull.solid.extent.bottom_m, 0.0) if ship.hull.solid else 0.0
    for each in condition.weights:
        if each.mass_t <= TOKEN_T or each.name.startswith("Unexplained "):
            continue
        if each.vcg_m < keel_m - UNDER_THE_KEEL * ship.depth_m:
            yield f"{each.name} is under her keel. Give its vcg_m upward from the baseline"
        elif not -ship.lpp_m <= each.lcg_m <= 2 * ship.lpp_m:
            yield f"{each.name} is far beyond her ends. Give its lcg_m from the aft perpendicular"
        elif abs(each.tcg_m) > ship.lpp_m:
            yield f"{each.name} is far beyond her side. Give its tcg_m from the centreline"
