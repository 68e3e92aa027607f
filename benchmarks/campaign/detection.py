"""The documented detection times and thresholds. No other file here holds any."""

from typing import NamedTuple

from benchmarks.campaign.gear import Gear


class Detection(NamedTuple):
    name: str
    source: str
    seconds: float = 0.0
    settings: tuple[str, ...] = ()
    """Those of the gauge that are added to it."""

    def takes_s(self, gear: Gear) -> float:
        return self.seconds + sum(float(getattr(gear, name)) for name in self.settings)

    def in_words(self) -> str:
        return " + ".join([f"{self.seconds:g} s", *self.settings])


_CYCLE_S = 1.0
_LOST = ("stale_after_s",)
_READ = ("stale_after_s", "filter_s")
_EVIDENCE = "docs/advice.md, Evidence against the entry"
_SAMPLES = "docs/gauges.md, From a sample to a believed value"

ENTRY = Detection("the officer's entry", "docs/operation.md: every second", _CYCLE_S)
LOST_GAUGE = Detection("a lost gauge", "docs/gauges.md, When a gauge is lost", _CYCLE_S, _LOST)
READING = Detection(
    "the gauge's reading", f"as a lost gauge; and {_SAMPLES}, step 3", _CYCLE_S, _READ
)
JUMP = Detection("a jump", f"{_SAMPLES}, step 4", _CYCLE_S, _READ)
FREEZE = Detection("a freeze", "docs/gauges.md, [[sensors]]", _CYCLE_S, (*_LOST, "freeze_after_s"))
DRY_SENSOR = Detection("a dry sensor", "docs/gauges.md, An empty tank", _CYCLE_S, _READ)
TYPED = Detection("a gauge against a typed figure", _EVIDENCE, _CYCLE_S, _READ)
SPEED = Detection("her speed in harbour", _EVIDENCE, _CYCLE_S, _LOST)
LOAD_LINE = Detection("her measured draught", "docs/rules.md, Loading limits", _CYCLE_S, _LOST)
MARKS = Detection("the marks", _EVIDENCE, 2 * _CYCLE_S)
STANDING_MISMATCH = Detection(
    "a mismatch from the start", "docs/advice.md, Measured results: 35 s", 35 + _CYCLE_S, _LOST
)
MISMATCH = Detection(
    "a mismatch",
    "docs/advice.md: a minute's mean, every 5 s, for 15 s",
    60 + 5 + 15 + _CYCLE_S,
    ("filter_s",),
)
INCLINING = Detection(
    "an inclining test",
    "docs/advice.md, Measured GM: a stand is a minute; the service looks every 10 s",
    60 + 10 + _CYCLE_S,
    ("filter_s",),
)

ACCURACIES = 3.0
"""A gauge contradicts a typed figure from this many times its accuracy."""
DRAUGHT_ACCURACY_M, MARK_ACCURACY_M, HEEL_ACCURACY_DEG = 0.03, 0.02, 0.05
WIND_LIST_DEG = 0.5
"""A list must be out by this much more, which wind and moorings can give."""
UNDER_WAY_LIST_DEG = 5.0
"""The same under way, but no more than takes her that far beyond her limit of heel."""
CATCHING_UP = 1.5
"""A filtered gauge may move this many times as fast as `max_rate_per_s`."""
