"""Tanks whose gauges waver about 98 %, where the rules change their free surface in one step."""

from collections.abc import Iterable

from stability.assessment import SpaceRow
from stability.spaces.space import NOMINALLY_FULL

BAND_PERCENT = 1.0
HOLD_S = 600.0
SURELY_FULL_PERCENT = 100 * NOMINALLY_FULL + BAND_PERCENT


class WaveringTanks:
    """Once such a tank has dipped it stays slack, or her GM would jump with every wave."""

    def __init__(self) -> None:
        self._were_full: set[str] = set()
        self._dipped_s: dict[str, float] = {}

    def among(self, rows: Iterable[SpaceRow], now_s: float) -> set[str]:
        for row in rows:
            if not row.gauge or row.percent is None:
                continue
            over = row.percent - 100 * NOMINALLY_FULL
            if abs(over) >= BAND_PERCENT:
                self._dipped_s.pop(row.id, None)
            elif over < 0 and (row.id in self._were_full or row.id in self._dipped_s):
                self._dipped_s[row.id] = now_s
            (self._were_full.add if over >= 0 else self._were_full.discard)(row.id)
        self._dipped_s = {id_: s for id_, s in self._dipped_s.items() if now_s - s < HOLD_S}
        return set(self._dipped_s)
