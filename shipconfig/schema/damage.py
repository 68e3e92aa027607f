"""The sections of ship.toml for damage."""

from typing import Literal, Self

from pydantic import model_validator

from shipconfig.schema.fields import Amount, Name, Names, Position, Section
from stability.ship.damage_standards import SURVIVAL_RULES

DamageRule = Literal["marpol/28", "ibc", "igc", "load-line/27"]
DamageShipType = Literal["1", "2", "3", "1G", "2G", "2PG", "3G", "A", "B-60", "B-100", "holds"]


def ship_type_problem(rule: str | None, ship_type: str | None) -> str | None:
    """What is wrong with giving her this type under this rule, if anything is."""
    if ship_type is None:
        return None
    if rule is None:
        return "there is no damage_rule for it to be a type under. Add one."
    types = SURVIVAL_RULES[rule].ship_types
    if ship_type in types:
        return None
    mend = f"Give one of {', '.join(types)}." if types else "That rule has none, so leave it out."
    return f"{ship_type} is not a type under {rule}. {mend}"


class DamageCaseKeys(Section):
    id: Name
    spaces: Names


class ConnectionKeys(Section):
    id: Name
    spaces: tuple[Name, Name]
    kind: Literal["cross-flooding", "opening"]
    point_m: Position | None = None
    seconds: Amount | None = None
    needs_valves: bool = False

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.kind == "opening" and (self.point_m is None or self.seconds or self.needs_valves):
            raise ValueError("an opening needs point_m, and has neither seconds nor valves")
        return self
