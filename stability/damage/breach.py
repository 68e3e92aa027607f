"""What it means for a space to be open to the sea."""

from typing import TYPE_CHECKING

from stability.loading import Loading
from stability.ship import Ship
from stability.spaces.space import Kind
from stability.unknown import NotKnown

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

PERMEABILITIES: dict[Kind, float] = {"stores": 0.60, "machinery": 0.85}
"""MARPOL Annex I regulation 28.4.2. Any other space has 0.95, and a hold with cargo 0.90."""


def breached(ship: Ship, loading: Loading, space_id: str) -> tuple["Solid", float]:
    """The space's solid and its permeability."""
    if ship.hull.solid is None:
        raise NotKnown("damage needs a hull given by geometry, not by tables")
    if space_id not in ship.spaces:
        raise NotKnown(f"the ship has no space {space_id}")
    space = ship.spaces[space_id]
    if space.shape.solid is None:
        raise NotKnown(f"{space_id} cannot be flooded: it is given by a table, not by geometry")
    if space.permeability is not None:
        return space.shape.solid, space.permeability
    has_bulk = any(
        each.space is space and each.volume_m3 and not each.is_liquid for each in loading.contents
    )
    return space.shape.solid, 0.90 if has_bulk else PERMEABILITIES.get(space.kind, 0.95)
