"""A ship that is under way while her condition says "in harbour"."""

from collections.abc import Sequence

from daemon.alerts.kinds import Cause
from daemon.doubts.check import withdrawn
from daemon.gauges.board import Gauge
from daemon.storage.distrust import Distrust
from stability.verdict.assessment import Assessment

WORDS = "She is under way, but her condition is for harbour."


class UnderWay:
    def __init__(self, under_way_kn: float, distrust: Distrust) -> None:
        self._under_way_kn, self._distrust = under_way_kn, distrust

    def observe(self, gauges: Sequence[Gauge]) -> None:
        """If her speed is lost, she is taken to go on as she was until a speed is typed anew."""
        logs = [each for each in gauges if each.sensor.measures == "speed"]
        speeds_kn = [
            abs(kn)
            for each in logs
            for kn in (each.value, each.used, each.claimed)
            if kn is not None
        ]
        typed = [[each.override.unix_s, each.override.value] for each in logs if each.override]
        typed_before = self._distrust.get("motion").get("typed", [])
        if max(speeds_kn, default=0.0) > self._under_way_kn:
            self._distrust.put("motion", {"is_under_way": True, "typed": typed})
        elif (
            not logs
            or any(each.value is not None for each in logs)
            or any(each not in typed_before for each in typed)
        ):
            self._distrust.put("motion", {})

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
