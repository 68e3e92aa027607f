"""What it means for a space to be open to the sea."""

from typing import TYPE_CHECKING

from stability.loading.masses import Loading
from stability.ship.damage_standards import (
    LOADED_HOLD_PERMEABILITY,
    PERMEABILITY,
    SURVIVAL_RULES,
    SurvivalRule,
)
from stability.ship.model import Ship
from stability.ship.spaces.space import Kind
from stability.unknown import NotKnown

if TYPE_CHECKING:
    from stability.geometry.solid import Solid

LOADED_PERCENT = 10.0
"""Ore in this much of a hold keeps out as much water as a permeability of 0.90 assumes."""


def breached(ship: Ship, loading: Loading, space_id: str) -> tuple["Solid", float]:
    """The space's solid and its permeability."""
    if ship.hull.solid is None:
        raise NotKnown("damage needs a hull given by geometry, not by tables")
    if space_id not in ship.spaces:
        raise NotKnown(f"the ship has no space {space_id}")
    space = ship.spaces[space_id]
    if space.shape.solid is None:
        raise NotKnown(f"{space_id} cannot be flooded: it is given by a table. Give its geometry")
    if space.permeability is not None:
        return space.shape.solid, space.permeability
    return space.shape.solid, rule_permeability(ship, space.kind, holds_bulk(loading, space_id))


def holds_bulk(loading: Loading, space_id: str) -> bool:
    """Sweepings do not make a loaded hold."""
    return any(
        each.space.id == space_id and each.percent >= LOADED_PERCENT and not each.is_liquid
        for each in loading.contents
    )


def rule_of(ship: Ship) -> SurvivalRule:
    """A ship with no damage rule is still judged, by MARPOL's, when she is really flooded."""
    return SURVIVAL_RULES[ship.damage_rule or "marpol/28"]


def rule_permeability(ship: Ship, kind: Kind, has_bulk: bool) -> float:
    if has_bulk and (ship.damage_ship_type == "holds" or not ship.damage_rule):
        return LOADED_HOLD_PERMEABILITY
    return rule_of(ship).permeabilities.get(kind, PERMEABILITY)
