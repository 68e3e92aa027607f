"""Picks the true answer from the repeats of a Modbus request, when some may be strays."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

CLEARLY = 4.0
MOST_REPEATS = 32

Answer = Sequence[float]
"""The numbers in one reply."""


@dataclass(frozen=True)
class Doubt:
    """All the answers here are read as if they were answers to this request."""

    strays: int
    """At most so many of the answers belong to earlier requests."""
    own_strays: int
    """At most so many of those belong to this same request, and are only old."""
    noises: Answer
    """For each number, more than it should change from one answer to the next."""
    own_last: Answer | None
    others_last: Sequence[Answer]
    """The last answers to the other requests whose replies look the same."""
    most_repeats: int = MOST_REPEATS

    def settled(self, answers: Sequence[Answer]) -> Answer | None:
        """None if the request must be made again."""
        own = [each for each in answers if self._is_own(each)]
        if len(own) > self.own_strays:
            return own[-1]
        agreeing = sum(each == answers[-1] for each in answers)
        if agreeing <= self.strays and len(answers) <= 2 * self.strays:
            return None
        # Strays are fewer than half, so the middle value lies between two true ones.
        found = [_middle(values) for values in zip(*answers, strict=True)]
        # A jump to just another tank's level is more likely a bus that is further behind than known.
        if self._is_anothers(found) and len(answers) < self.most_repeats:
            return None
        return found

    def leading_strays(self, answers: Sequence[Answer], true: Answer, before: Answer) -> int | None:
        """How many of the first answers were those of the request before, if that can be told."""
        counts = []
        for i, values in enumerate(zip(*answers, strict=True)):
            gap = abs(before[i] - true[i])
            if self.noises[i] < gap < math.inf:
                count = [abs(value - before[i]) * CLEARLY < gap for value in values].index(False)
                if all(abs(value - true[i]) * CLEARLY < gap for value in values[count:]):
                    counts.append(count)
        return max(counts, default=None)

    def _is_own(self, answer: Answer) -> bool:
        """Most of the time a tank is known by its level, and one answer is enough."""
        if self.own_last is None or not self._is_near(answer, self.own_last):
            return False
        return not any(self._is_near(answer, other, CLEARLY) for other in self.others_last)

    def _is_anothers(self, answer: Answer) -> bool:
        if self.own_last is None or self._is_near(answer, self.own_last, CLEARLY):
            return False
        return any(self._is_near(answer, other) for other in self.others_last)

    def _is_near(self, answer: Answer, other: Answer, times: float = 1.0) -> bool:
        return all(
            abs(a - b) <= times * noise
            for a, b, noise in zip(answer, other, self.noises, strict=True)
            if noise < math.inf
        ) and any(noise < math.inf for noise in self.noises)


def _middle(values: Sequence[float]) -> float:
    return sorted(values, key=lambda each: (math.isnan(each), each))[len(values) // 2]
