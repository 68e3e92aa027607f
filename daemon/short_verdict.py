"""A verdict in short, as JSON data. It never goes without what it leaves out."""

from dataclasses import replace
from typing import Any

from stability.condition import Condition
from stability.serialise import as_json
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.with_damage import has_damage_cases, with_damage

_VERDICT = ("verdict", "reasons", "state", "not_checked", "sea_verdict", "sea_reasons")


def outline(found: Assessment, *figures: str) -> dict[str, Any]:
    return {name: as_json(getattr(found, name)) for name in (*_VERDICT, *figures)}


def damage_left_out(ship: Ship, condition: Condition, found: Assessment, why: str) -> Assessment:
    """Where her damage cases were not worked out, she is not known to pass at sea."""
    if found.damage_verdict or not has_damage_cases(ship, condition):
        return found
    whole = with_damage(ship, found, (), NotKnown(why))
    return replace(
        found,
        sea_verdict=whole.sea_verdict,
        sea_reasons=whole.sea_reasons,
        coverage=whole.coverage,
    )
