"""How the answers to one Modbus request have lately moved, so that a stray stands out."""

import math
from collections import deque
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from drivers.modbus.repeated_answers import Answer

STEPS = 3.0
"""A number may move by this many times its usual step."""
WELL_KNOWN = 8


def _apart(one: float, other: float) -> float:
    if math.isfinite(one - other):
        return abs(one - other)
    return 0.0 if math.isfinite(one) == math.isfinite(other) else math.inf


class UsualAnswers:
    def __init__(self, flickers: Answer, noises: Answer) -> None:
        """For each number, a change too small to matter, and one too large for two answers running."""
        self._flickers, self._noises = flickers, noises
        self._watched = [i for i, each in enumerate(flickers) if each < math.inf]
        self._sure: deque[Answer] = deque(maxlen=32)
        self._steps: deque[Answer] = deque(maxlen=15)
        self._allowed = flickers
        self.last: Answer | None = None
        self._answered_s: deque[float] = deque(maxlen=8)
        self._asked_s, self._rounds = 0.0, 1.0

    def asking(self, at_s: float) -> None:
        """A level that sloshes moves further when a lost reply has held the bus up."""
        intervals_s = [later - earlier for earlier, later in pairwise(self._answered_s)]
        usual_s = median(intervals_s) if intervals_s else 0.0
        self._rounds = max((at_s - self._answered_s[-1]) / usual_s, 1.0) if usual_s else 1.0
        self._asked_s = at_s

    @property
    def is_well_known(self) -> bool:
        return len(self._steps) >= WELL_KNOWN

    def add(self, answer: Answer, *, is_sure: bool) -> None:
        """One that may be a stray does not widen the range, or strays could lead it anywhere."""
        if self.last is not None:
            self._steps.append(list(map(_apart, answer, self.last)))
        if len(self._steps) >= 3:
            self._allowed = [
                flicker + STEPS * median(steps)
                for flicker, *steps in zip(self._flickers, *self._steps, strict=True)
            ]
        self.last = answer
        self._answered_s.append(self._asked_s)
        if is_sure:
            self._sure.append(answer)

    def holds(self, answer: Answer) -> bool:
        return self.last is not None and bool(self._watched) and not self._unusual(answer)

    def has_jumped_to(self, answer: Answer, other: Answer) -> bool:
        if (last := self.last) is None:
            return bool(self._watched) and self.agree(answer, other)
        unusual = self._unusual(answer)
        return any(2 * _apart(answer[i], other[i]) < _apart(answer[i], last[i]) for i in unusual)

    def agree(self, one: Answer, other: Answer, times: float = 1.0) -> bool:
        allowed = self._allowed if self.is_well_known else self._noises
        return all(_apart(one[i], other[i]) <= times * allowed[i] for i in self._watched)

    def _unusual(self, answer: Answer) -> Sequence[int]:
        """The numbers that have moved further than they do, or have left their range."""
        last = self.last or answer
        return [
            i
            for i in self._watched
            if _apart(answer[i], last[i]) > self._rounds * self._allowed[i]
            or self._is_out_of_range(i, answer[i])
        ]

    def _is_out_of_range(self, i: int, value: float) -> bool:
        known, flicker = [each[i] for each in self._sure], self._flickers[i]
        margin = flicker + (self._allowed[i] - flicker) / STEPS
        return value < min(known) - margin or value > max(known) + margin
