"""What one cycle found."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from daemon.clocks import Moment
from daemon.doubts import Doubt
from daemon.entry import Entry
from daemon.gauge_board import Gauge
from stability.advice.spread import Spread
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
    spread: Spread | None = None
    """Of the tanks whose gauges are lost, if she passes with all that they could hold."""
    disputed: Mapping[str, bool] = field(default_factory=dict)
    """The gauges that contradict a typed figure, and whether each has been declared wrong."""

    @property
    def to_confirm(self) -> tuple[str, ...]:
        """The tanks whose dry sensors keep her from a pass."""
        return tuple(space for each in self.doubts if each.matters for space in each.spaces)
