"""What one cycle found, and how it is told to the outside."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from daemon.clocks import Moment
from daemon.gauge_board import Gauge
from stability.assessment import Assessment
from stability.condition import Condition


@dataclass(frozen=True)
class Snapshot:
    cycle: int
    at: Moment
    gauges: tuple[Gauge, ...]
    condition: Condition
    assessment: Assessment

    @cached_property
    def assessment_data(self) -> dict[str, Any]:
        return self.assessment.to_dict()
