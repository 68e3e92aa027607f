"""What the officers have entered: the condition, and the figures that stand in for gauges."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from daemon.clocks import Moment, utc_text
from drivers.settings import UNITS, Quantity
from shipconfig.readers.condition_file import condition_from
from shipconfig.text.toml_file import Document
from stability.advice.rolling import Waves
from stability.condition import Condition

NOTHING_ENTERED = Condition(
    "No condition entered",
    doubts=("no loading condition has been entered: put a plan into the live condition",),
)


class Conflict(Exception):
    """Somebody else has changed it since the copy that is being edited was taken."""


@dataclass(frozen=True)
class Override:
    """A figure taken by hand. For a tank it is at the tank's own pipe, in any measure."""

    measures: Quantity
    value: float
    by: str
    unix_s: float
    age_s: float = 0.0
    volume_m3: float | None = None
    """Of a sounding or ullage, where it is known how she lay when that was taken."""

    def to_dict(self) -> dict[str, Any]:
        when = {"time": utc_text(self.unix_s), "age_s": round(self.age_s)}
        return {
            "measures": self.measures,
            "value": self.value,
            "unit": UNITS[self.measures],
            "by": self.by,
            **when,
        }


@dataclass(frozen=True)
class SeaState:
    """The waves as entered. Speed and heading stand in where no instrument gives them."""

    waves: Waves
    speed_kn: float | None
    heading_deg: float | None
    unix_s: float


@dataclass(frozen=True)
class Entry:
    revision: int = 0
    data: Mapping[str, Any] | None = None
    """The keys of a condition file."""
    overrides: Mapping[str, Override] = field(default_factory=dict)
    by: str = ""
    aged_s: float = 0.0
    """The monotonic time at which the overrides had the ages that they carry."""
    no_transfer: bool = False
    """Declared: no tank is being filled."""
    sea: SeaState | None = None
    expects_distrust: bool = False
    """It was stored beside a record of distrust, so that a missing one is a loss."""

    @cached_property
    def condition(self) -> Condition:
        return (
            condition_from(Document("the live condition", self.data))
            if self.data
            else NOTHING_ENTERED
        )

    def overrides_at(self, now_s: float) -> dict[str, Override]:
        return {
            id_: replace(each, age_s=each.age_s + now_s - self.aged_s)
            for id_, each in self.overrides.items()
        }

    def to_json(self) -> str:
        overrides = {id_: asdict(each) for id_, each in self.overrides.items()}
        return json.dumps(
            {
                "format": 1,
                "revision": self.revision,
                "by": self.by,
                "condition": self.data,
                "overrides": overrides,
                "no_transfer": self.no_transfer,
                "sea": self.sea and asdict(self.sea),
                "expects_distrust": self.expects_distrust,
            }
        )

    @classmethod
    def from_json(cls, text: str, at: Moment) -> Self:
        """The time for which the service was stopped can only be told from the clock."""
        stored = json.loads(text)
        overrides = {
            id_: Override(**{**each, "age_s": max(each["age_s"], at.unix_s - each["unix_s"])})
            for id_, each in stored["overrides"].items()
        }
        sea = stored.get("sea")
        return cls(
            stored["revision"],
            stored["condition"],
            overrides,
            stored["by"],
            at.monotonic_s,
            stored.get("no_transfer", False),
            sea and SeaState(**{**sea, "waves": Waves(**sea["waves"])}),
            stored.get("expects_distrust", False),
        )
