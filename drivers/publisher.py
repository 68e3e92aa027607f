"""What the outputs are told of the instrument, and what they may ask of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class BridgeAlert:
    """Priority and state are the letters of ALF."""

    number: int
    instance: int
    priority: str
    state: str
    revision: int
    escalation: int
    changed_unix_s: float
    title: str
    description: str


@dataclass(frozen=True)
class View:
    cycle: int
    is_running: bool
    """False once the cycle has stopped advancing."""
    verdict: str
    all_is_well: bool
    alerts: tuple[BridgeAlert, ...] = ()
    figures: Mapping[str, float | None] = field(default_factory=dict)
    tank_percents: tuple[float | None, ...] = ()


@dataclass(frozen=True)
class Publisher:
    view: Callable[[], View]
    command: Callable[[str, int, int, str], bool]
    """(ACN's letter, alert number, instance, who asks). False if it is refused."""
    report_fault: Callable[[str, str], None]
    """(the output, what is wrong with it or nothing)."""
