"""All that one cycle found, for the alerts, the log, the panel and the outputs."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from daemon.doubts.check import Doubt
from daemon.gauges.cycle_result import CycleResult


@dataclass(frozen=True)
class Snapshot(CycleResult):
    damage_age_s: float | None = None
    is_stalled: bool = False
    doubts: tuple[Doubt, ...] = ()
    disputed: Mapping[str, bool] = field(default_factory=dict)
    """The gauges that contradict a typed figure, and whether each has been declared wrong."""

    @property
    def to_confirm(self) -> tuple[str, ...]:
        """The tanks whose dry sensors keep her from a pass."""
        return tuple(space for each in self.doubts if each.matters for space in each.spaces)
