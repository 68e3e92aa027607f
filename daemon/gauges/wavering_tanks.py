"""Tanks whose gauges waver about 98 %, where the rules change their free surface in one step."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from stability.ship.spaces.space import NOMINALLY_FULL
from stability.verdict.assessment import SpaceRow

BAND_PERCENT = 1.0
WATCHED_S = 120.0
SURELY_FULL_PERCENT = 100 * NOMINALLY_FULL + BAND_PERCENT


@dataclass
class _Spell:
    """The least and the most by which a tank has been over 98 % since then."""

    from_s: float
    least: float = math.inf
    most: float = -math.inf


class WaveringTanks:
    """Once such a tank has dipped it stays slack, or her GM would jump with every wave.

    That ends when it has stood clear of 98 % by more than it wavers.
    """

    def __init__(self) -> None:
        self._were_full: set[str] = set()
        self._spells: dict[str, _Spell] = {}

    def among(self, rows: Iterable[SpaceRow], now_s: float) -> set[str]:
        for row in rows:
            if row.gauge and row.percent is not None:
                self._observe(row.id, row.percent - 100 * NOMINALLY_FULL + 1e-9, now_s)
        return set(self._spells)

    def _observe(self, id_: str, over: float, now_s: float) -> None:
        if over < 0 and id_ in self._were_full:
            self._spells[id_] = _Spell(now_s)
        (self._were_full.add if over >= 0 else self._were_full.discard)(id_)
        if (spell := self._spells.get(id_)) is None:
            return
        spell.least, spell.most = min(spell.least, over), max(spell.most, over)
        is_over = now_s - spell.from_s >= WATCHED_S
        if abs(over) >= BAND_PERCENT or (is_over and spell.least >= spell.most - spell.least):
            del self._spells[id_]
        elif is_over:
            self._spells[id_] = _Spell(now_s)
