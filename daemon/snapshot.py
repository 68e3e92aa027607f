"""What one cycle found."""

from dataclasses import dataclass

from daemon.clocks import Moment
from daemon.doubts import Doubt
from daemon.entry import Entry
from daemon.gauge_board import Gauge
from stability.assessment import Assessment
from stability.condition import Condition


@dataclass(frozen=True)
class Snapshot:
    cycle: int
    at: Moment
    entry: Entry
    gauges: tuple[Gauge, ...]
    condition: Condition
    assessment: Assessment
    damage_age_s: float | None = None
    is_stalled: bool = False
    doubts: tuple[Doubt, ...] = ()

    @property
    def to_confirm(self) -> tuple[str, ...]:
        """The tanks whose dry sensors keep her from a pass."""
        return tuple(space for each in self.doubts if each.matters for space in each.spaces)
