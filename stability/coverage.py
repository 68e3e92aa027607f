"""What a ship must be checked for, and which of it her file is silent on."""

from stability.condition import Condition
from stability.ship import Ship
from stability.subjects import Omission, omission


def not_checked(ship: Ship, condition: Condition | None = None) -> tuple[Omission, ...]:
    """Without a condition, what her file leaves out for any loading."""
    silent = (
        ("load-line", not ship.summer_draught_m, "Her file has no summer_draught_m."),
        ("damage", not ship.damage_rule, "Her file has no damage_rule."),
        ("strength", not ship.strength.readouts, "Her file has no [strength]."),
    )
    return tuple(
        omission(id_, why)
        for id_, is_silent, why in silent
        if is_silent and id_ not in ship.not_applicable
    )


def not_applicable(ship: Ship) -> tuple[Omission, ...]:
    return tuple(omission(id_, why) for id_, why in ship.not_applicable.items())
