"""Which cycles are logged, and the rows that stand for them."""

import json
import math

from daemon.log.rows import Row
from daemon.log.schema import FIGURES, VOLUME
from daemon.log.thinning import TIERS
from daemon.snapshot import Snapshot


class Sampler:
    """Every ten seconds, and at once when the verdict, the entry or a gauge's status changes."""

    def __init__(self) -> None:
        self._tier_s = [-math.inf] * len(TIERS)
        self._last_outline: object = None

    def due(self, snapshot: Snapshot) -> tuple[int, bool] | None:
        """The tier of its sample and whether it shows a change, if one is due."""
        now_s, statuses = snapshot.at.monotonic_s, [gauge.status for gauge in snapshot.gauges]
        outline = snapshot.assessment.verdict, snapshot.entry.revision, statuses
        is_change, self._last_outline = outline != self._last_outline, outline
        due = [
            tier
            for tier, (apart_s, _) in enumerate(TIERS)
            if now_s - self._tier_s[tier] >= apart_s - 0.5
        ]
        for tier in range(max(due, default=-1) + 1):
            self._tier_s[tier] = now_s
        return (max([*due, int(is_change)]), is_change) if due or is_change else None


def sample_of(snapshot: Snapshot, tier: int, running_s: float) -> tuple[Row, str]:
    """Its row of `assessments`, and its gauges' readings in JSON."""
    found = snapshot.assessment
    row = {
        "time": snapshot.at.unix_s,
        "running_s": running_s,
        "tier": tier,
        "condition": snapshot.entry.revision,
        "verdict": found.verdict,
        "reasons": json.dumps(found.reasons),
        **{name: getattr(found, name) for name in FIGURES},
    }
    gauges = {
        g.sensor.id: round(g.value, 4) if g.status == "ok" and g.value is not None else g.status
        for g in snapshot.gauges
    } | {
        g.sensor.id + VOLUME: round(g.volume_m3, 3)
        for g in snapshot.gauges
        if g.status == "ok" and g.volume_m3 is not None and (g.volume_m3 or g.value)
    }
    return row, json.dumps(gauges, separators=(",", ":"))
