"""What a driver reports."""

import math
from collections.abc import Callable
from dataclasses import dataclass

Clock = Callable[[], float]
"""Monotonic seconds."""


@dataclass(frozen=True)
class Reading:
    """A value in the sensor's unit, or the reason why there is none."""

    sensor: str
    at_s: float
    value: float | None
    fault: str = ""
    answered: bool = True
    """False when nothing came. The last value is then used until it is stale; a bad one is not."""
    raw: float | None = None
    received: bytes = b""
    """The bytes that came and could not be used, for the probe to show."""
    claimed: float | None = None
    """When two senders disagree, the value that is further from zero."""

    def __post_init__(self) -> None:
        if self.value is not None and not math.isfinite(self.value):
            object.__setattr__(self, "fault", self.fault or "it is not a number")
        if self.fault:  # A value that comes with a fault is never believed.
            object.__setattr__(self, "value", None)


Report = Callable[[Reading], None]
