"""A criterion or a loading limit, with its value and its conclusion."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from stability.maths.levers import LeverFunction
from stability.unknown import Figure, NotKnown
from stability.words import figure_words

Status = Literal["pass", "fail", "unknown"]
Sense = Literal["at-least", "at-most", "more-than"]

M = "m"
M_RAD = "m·rad"
DEG = "deg"
PERCENT = "%"
TONNES = "t"

ROUNDING = 1e-9
"""A value that meets its limit exactly must not fail on the last bit of a float."""


class Lever(NamedTuple):
    """A heeling lever to draw over the GZ curve, for heels towards the criterion's side."""

    title: str
    at: LeverFunction

    @property
    def upright_m(self) -> float:
        return float(self.at(np.zeros(1))[0])


class Shade(NamedTuple):
    """An area that a criterion measures, between GZ and a lever or the axis."""

    title: str
    from_deg: float
    to_deg: float
    lever: Lever | None = None
    to_axis: bool = False
    """Between that lever and the axis instead."""


@dataclass(frozen=True)
class Criterion:
    id: str
    clause: str
    title: str
    value: float | None
    limit: float | None
    unit: str
    sense: Sense
    status: Status
    note: str = ""
    rule: str = ""
    sign: int | None = None
    """The side that governs; None where both are alike."""
    decides: bool = True
    """False for a sea criterion that is only shown, in harbour."""
    levers: tuple[Lever, ...] = ()
    shades: tuple[Shade, ...] = ()
    worst_margin: float | None = None
    """Its margin at the worst value of a figure that is missing, where one is."""

    @property
    def margin(self) -> float | None:
        """By how much it is met, in its own unit; negative when it is not."""
        if self.value is None or self.limit is None:
            return None
        return self.limit - self.value if self.sense == "at-most" else self.value - self.limit

    @property
    def least_margin(self) -> float | None:
        return self.margin if self.worst_margin is None else self.worst_margin

    def but(self, **changes: object) -> "Criterion":
        """As dataclasses.replace, at a fifth of its cost: a damage set makes thousands."""
        other = object.__new__(Criterion)
        vars(other).update(vars(self), **changes)
        return other

    def drawn(self, *parts: Lever | Shade) -> "Criterion":
        levers = tuple(part for part in parts if isinstance(part, Lever))
        return self.but(levers=levers, shades=tuple(p for p in parts if isinstance(p, Shade)))

    def noting(self, note: str) -> "Criterion":
        return self.but(note="; ".join(filter(None, (self.note, note))))

    def bounded(self, worst: "Criterion", why: str) -> "Criterion":
        """Given itself at the worst value of a missing figure: a pass only if that passes too."""
        if self.status != "pass":
            return self
        own, there = self.least_margin, worst.least_margin
        least = None if own is None or there is None else min(own, there)
        if worst.status == "pass":
            return self.but(worst_margin=least)
        return self.but(status="unknown", note=why, worst_margin=least)

    def in_words(self) -> str:
        if self.value is None or self.limit is None or self.status == "unknown":
            return f"{self.title}: {self.note}"
        value, limit = figure_words(self.value, self.unit), figure_words(self.limit, self.unit)
        return f"{self.title} is {value}; it must be {self.sense.replace('-', ' ')} {limit}"


class Check(NamedTuple):
    """What a criterion is called, and where the rule states it."""

    id: str
    clause: str
    title: str
    unit: str

    def at_least(self, value: Figure, limit: Figure) -> Criterion:
        return self.compared(value, limit, "at-least")

    def at_most(self, value: Figure, limit: Figure) -> Criterion:
        return self.compared(value, limit, "at-most")

    def more_than(self, value: Figure, limit: Figure) -> Criterion:
        return self.compared(value, limit, "more-than")

    def failed(self, why: str, limit: float | None = None, sense: Sense = "at-least") -> Criterion:
        """For a ship so far from the criterion that it has no value."""
        return Criterion(
            self.id, self.clause, self.title, None, limit, self.unit, sense, "fail", why
        )

    def cited(self, clause: str) -> "Check":
        """The same criterion, as another rule numbers it."""
        return self._replace(clause=clause)

    def unknown(self, gap: NotKnown, sense: Sense = "at-least") -> Criterion:
        return self.compared(gap, gap, sense)

    def guarded(self, judge: "Callable[[Check], Criterion]") -> Criterion:
        """What this criterion lacks makes it unknown, and leaves its rule's others to be judged."""
        try:
            return judge(self)
        except NotKnown as gap:
            return self.unknown(gap)

    def compared(self, value: Figure, limit: Figure, sense: Sense) -> Criterion:
        figures = [_finite(value), _finite(limit)]
        status: Status = "unknown"
        note = next((figure.reason for figure in figures if isinstance(figure, NotKnown)), "")
        found, bound = (None if isinstance(figure, NotKnown) else figure for figure in figures)
        if found is not None and bound is not None:
            margin = bound - found if sense == "at-most" else found - bound
            status = (
                "pass" if margin > (ROUNDING if sense == "more-than" else -ROUNDING) else "fail"
            )
        return Criterion(
            self.id, self.clause, self.title, found, bound, self.unit, sense, status, note
        )


def _finite(figure: Figure) -> Figure:
    if isinstance(figure, NotKnown):
        return figure
    return float(figure) if math.isfinite(figure) else NotKnown("the result is not a number")


def foundering(how: str) -> Criterion:
    """The one criterion of a ship that sinks or capsizes."""
    return replace(
        Check("afloat", "Part U 2.1.1", "Equilibrium", "").failed(how), rule="equilibrium"
    )


def verdict_of(statuses: Iterable[Status]) -> Status:
    """Any fail is a fail; otherwise any unknown, or nothing at all to go on, is unknown."""
    found = set(statuses)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "unknown"


def severity(criterion: Criterion) -> tuple[int, float]:
    """Sorts the worst first."""
    margin = criterion.margin
    rank = ("fail", "unknown", "pass").index(criterion.status)
    return rank, -math.inf if margin is None else margin


def slack(criterion: Criterion) -> float:
    """Positive for a pass. Margins are scaled by their limits, so that their units do not matter."""
    margin = criterion.least_margin
    if margin is None or criterion.limit is None:
        return -1.0
    scaled = abs(margin) / max(abs(criterion.limit), 0.03) + 1e-12
    return scaled if criterion.status == "pass" else -scaled
