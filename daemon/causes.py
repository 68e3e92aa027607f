"""What in an assessment and its gauges calls for an alert."""

from collections.abc import Iterator, Sequence

from daemon.alerts import Cause
from daemon.gauge_board import Gauge
from daemon.live_condition import gauge_names
from stability.assessment import Assessment


def causes_in(assessment: Assessment, gauges: Sequence[Gauge]) -> Iterator[Cause]:
    failed = [each for each in assessment.criteria if each.decides and each.status == "fail"]
    if failed:
        description = ". ".join(each.in_words() for each in failed) + "."
        members = frozenset(f"{each.rule} {each.id}" for each in failed)
        yield Cause("criterion-failed", "", "alarm", "STABILITY FAILS", description, members)
    for limit in assessment.limits:
        if limit.status == "fail":
            yield Cause(
                "limit-exceeded", limit.id, "warning", "LIMIT EXCEEDED", f"{limit.in_words()}."
            )
    yield from _gauge_causes(gauges)
    if assessment.verdict == "unknown" and all(gauge.value is not None for gauge in gauges):
        yield Cause("stability-unknown", "", "warning", "NO VERDICT", " ".join(assessment.reasons))


def is_undecided(cause: Cause, assessment: Assessment) -> bool:
    """Whether a cause is absent only because it can no longer be worked out."""
    if cause.code == "criterion-failed":
        unknown = any(each.decides and each.status == "unknown" for each in assessment.criteria)
        return unknown or not assessment.criteria
    if cause.code == "limit-exceeded":
        status = next((each.status for each in assessment.limits if each.id == cause.subject), None)
        return status == "unknown" or (status is None and not assessment.is_complete)
    return cause.code == "stability-unknown" and assessment.verdict == "unknown"


def _gauge_causes(gauges: Sequence[Gauge]) -> Iterator[Cause]:
    """One alert for each bus with a lost gauge, so that a dead line is not forty alerts."""
    by_bus: dict[str, list[Gauge]] = {}
    for gauge in gauges:
        if gauge.status in ("stale", "fault"):
            by_bus.setdefault(gauge.sensor.bus, []).append(gauge)
    for bus, lost in by_bus.items():
        faults: dict[str, list[str]] = {}
        for gauge in lost:
            faults.setdefault(gauge.fault, []).append(gauge.sensor.id)
        lines = "; ".join(f"{gauge_names(ids)}: {why}" for why, ids in faults.items())
        members = frozenset(gauge.sensor.id for gauge in lost)
        yield Cause("sensor-fault", bus, "warning", "GAUGE FAULT", f"Bus {bus}, {lines}.", members)
