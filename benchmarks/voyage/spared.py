"""Work that the voyage leaves out to save hours, since neither a verdict nor a warning depends on it."""

import math
from collections.abc import Callable

from daemon.clocks import Moment
from stability.assess import assess_without_damage_cases
from stability.condition import Condition
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.kg_margin import MarginSearch
from stability.verdict.with_damage import Results, damage_set

MARGIN_EVERY, AMPLE_M = 30, 0.5
IN_HARBOUR_EVERY_S = 600.0


class SparedMargin:
    """The cycle's assessment, with the KG margin only now and then while its warning is far off."""

    def __init__(self) -> None:
        self._left = 0

    def __call__(self, ship: Ship, condition: Condition, search: MarginSearch) -> Assessment:
        found = assess_without_damage_cases(
            ship, condition, with_margin=not self._left, search=search
        )
        is_ample = (found.kg_margin_m or 0.0) > AMPLE_M
        self._left = max(self._left - 1, MARGIN_EVERY * is_ample)
        return found


class SparedDamage:
    """In harbour the cases are shown only, so there the last results are mostly given again."""

    def __init__(self, clock: Callable[[], Moment]) -> None:
        self._clock = clock
        self._last: tuple[float, Results | NotKnown] = -math.inf, ()

    def __call__(self, ship: Ship, condition: Condition) -> Results | NotKnown:
        now_s = self._clock().monotonic_s
        if condition.state == "sea" or now_s - self._last[0] >= IN_HARBOUR_EVERY_S:
            self._last = now_s, damage_set(ship, condition)
        return self._last[1]
