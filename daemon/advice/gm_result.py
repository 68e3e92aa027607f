"""A measured GM with its time, whether from an inclining test or from her period of roll."""

from typing import Any, NamedTuple

from stability.advice.measured_gm import MeasuredGm
from stability.serialise import as_json


class GmResult(NamedTuple):
    at_s: float
    measured: MeasuredGm

    def to_dict(self, now_s: float) -> dict[str, Any]:
        return {
            **as_json(self.measured),
            "words": self.measured.in_words(),
            "low": self.measured.is_credibly_low,
            "age_s": round(now_s - self.at_s),
        }
