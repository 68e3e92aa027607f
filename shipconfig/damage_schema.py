"""The sections of ship.toml for damage."""

from typing import Literal, Self

from pydantic import model_validator

from shipconfig.fields import Amount, Name, Names, Position, Section

DamageRule = Literal["marpol/28", "ibc", "igc", "load-line/27"]
DamageShipType = Literal["1", "2", "3", "1G", "2G", "2PG", "3G", "A", "B-60", "B-100", "holds"]


class DamageCaseKeys(Section):
    id: Name
    spaces: Names


class ConnectionKeys(Section):
    id: Name
    spaces: tuple[Name, Name]
    kind: Literal["cross-flooding", "opening"]
    point_m: Position | None = None
    seconds: Amount = 0.0
    needs_valves: bool = False

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.kind == "opening" and (self.point_m is None or self.seconds or self.needs_valves):
            raise ValueError("an opening needs point_m, and has neither seconds nor valves")
        return self
