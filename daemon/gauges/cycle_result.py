"""What a cycle made of the gauges. The next one starts from it."""

from dataclasses import dataclass, field

from daemon.clocks import Moment
from daemon.entry import Entry
from daemon.gauges.board import Gauge
from stability.advice.spread import Spread
from stability.condition import Condition
from stability.verdict.assessment import Assessment


@dataclass(frozen=True)
class CycleResult:
    cycle: int
    at: Moment
    entry: Entry
    gauges: tuple[Gauge, ...]
    condition: Condition
    assessment: Assessment
    spread: Spread | None = field(default=None, kw_only=True)
    """Of the tanks whose gauges are lost, if she passes with all that they could hold."""
