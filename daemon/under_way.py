"""A ship that is under way while her condition says "in harbour"."""

from collections.abc import Sequence

from daemon.alert_kinds import Cause
from daemon.distrust import Distrust
from daemon.doubts import withdrawn
from daemon.gauge_board import Gauge
from stability.assessment import Assessment

WORDS = "She is under way, but her condition is for harbour."


class UnderWay:
    def __init__(self, under_way_kn: float, distrust: Distrust) -> None:
        self._under_way_kn, self._distrust = under_way_kn, distrust

    def observe(self, gauges: Sequence[Gauge]) -> None:
        """If her speed is lost, she is taken to go on as she was."""
        logs = [each for each in gauges if each.sensor.measures == "speed"]
        speeds_kn = [abs(kn) for each in logs for kn in (each.value, each.used) if kn is not None]
        if speeds_kn or not logs:
            is_under_way = max(speeds_kn, default=0.0) > self._under_way_kn
            self._distrust.put("motion", {"is_under_way": True} if is_under_way else {})

    def cause(self, found: Assessment) -> Cause | None:
        if found.state != "harbour" or not self._distrust.get("motion"):
            return None
        return Cause("under-way", f"{WORDS} Set it to at sea.")

    def weighed(self, found: Assessment) -> Assessment:
        if found.verdict != "pass" or found.sea_verdict == "pass" or not self.cause(found):
            return found
        outcome = "fails" if found.sea_verdict == "fail" else "is not known to pass"
        why = f"{WORDS} At sea she {outcome}: {' '.join(found.sea_reasons[:1])}"
        return withdrawn(found, [why], [])
