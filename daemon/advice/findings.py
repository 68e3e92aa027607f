"""One finding against the entry: what was measured, and how a later measurement bears on it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from daemon.advice.draughts.unexplained import Weights, weight_keys
from daemon.alerts.kinds import Cause
from stability.advice.cross_check import ListCheck, WeightCheck
from stability.advice.spread import width
from stability.condition import Weight

GROWN = 1.25
"""What an officer has set aside counts again once it is this many times as large."""
CHANGED = 0.05
"""A finding in force is made anew once a figure has changed by this share."""
VAGUER = 1.5
"""A measurement is vaguer than another when its errors are this many times as large."""


class Figure(NamedTuple):
    unexplained: float
    stray: float = 0.0
    """How much of it a ship that is loaded as entered could show, with sound gauges."""
    unseen: float = 0.0
    """How much more a tank with a lost gauge could hide."""


Figures = Mapping[str, Figure]
"""`size` is a weight in t, a list in degrees or a rise of G in m. `trim` is a moment in t·m."""


def figures_of(check: WeightCheck | ListCheck) -> Figures:
    if isinstance(check, ListCheck):
        return {"size": Figure(check.unexplained_deg, check.stray_deg, width(check.lost_tanks_deg))}
    figures = {"size": Figure(check.unexplained_t, check.stray_t, check.unseen_t)}
    if check.moment_tm is not None:
        figures["trim"] = Figure(check.moment_tm, check.stray_tm, check.unseen_tm)
    return figures


@dataclass(frozen=True)
class Finding:
    code: str
    subject: str
    """With `code`, it names the alert that goes with the finding."""
    unexplained: Mapping[str, float]
    """By the names in `Figures`, as are the strays."""
    words: str
    loadings: tuple[Weights, ...]
    """Each is a set of weights that she might carry besides. With none, she cannot pass."""
    is_slight: bool
    """Too small for the alert. It counts towards the verdict all the same."""
    strays: Mapping[str, float] = field(default_factory=dict)
    revision: int | None = None
    """Of the entry that her draughts were compared with."""
    is_dismissed: bool = False

    def goes_with(self, cause: Cause) -> bool:
        return (self.code, self.subject) == (cause.code, cause.subject)

    def outweighs(self, figures: Figures) -> bool:
        """A measurement that is too vague to show what was found does not undo it, unless it shows more."""
        for name, now in figures.items():
            if abs(now.unexplained) > max(now.stray, abs(self.unexplained.get(name, 0.0))):
                return False
        for name, stray in self.strays.items():
            size = abs(self.unexplained[name])
            error = figures[name].stray + figures[name].unseen if name in figures else math.inf
            if size > stray and error > max(VAGUER * stray, size / 2):
                return True
        return False

    def is_explained_by(self, figures: Figures) -> bool:
        """Whether, with these figures entered, no more of it would be left than sound gauges show."""
        for name, found in self.unexplained.items():
            left = found - (figures[name].unexplained if name in figures else 0.0)
            if abs(left) > max(self.strays.get(name, 0.0), CHANGED * abs(found)):
                return False
        return True

    def differs_from(self, figures: Figures) -> bool:
        """Enough to be made anew. If it was set aside, a figure must have grown or changed its sign."""
        return any(self._differs(self.unexplained.get(n, 0.0), now) for n, now in figures.items())

    def _differs(self, old: float, now: Figure) -> bool:
        new = now.unexplained
        if self.is_dismissed:
            return abs(new) > now.stray and (new * old <= 0 or abs(new) > GROWN * abs(old))
        return abs(new - old) > max(CHANGED * abs(old), now.stray / 4)

    def to_stored(self) -> dict[str, Any]:
        stored: dict[str, Any] = {"code": self.code, "subject": self.subject, **self.unexplained}
        if self.strays:
            stored["strays"] = dict(self.strays)
        if self.revision is not None:
            stored["revision"] = self.revision
        loadings = [
            [weight_keys(each) | {"fsm_tm": each.fsm_tm} for each in weights]
            for weights in self.loadings
        ]
        stored |= {"is_slight": self.is_slight, "words": self.words, "loadings": loadings}
        if self.is_dismissed:
            stored["is_dismissed"] = True
        return stored

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Finding":
        return cls(
            code=stored["code"],
            subject=stored["subject"],
            unexplained={name: stored[name] for name in ("size", "trim") if name in stored},
            words=stored["words"],
            loadings=tuple(
                tuple(Weight(**each) for each in weights) for weights in stored.get("loadings", ())
            ),
            is_slight=stored.get("is_slight", False),
            strays=stored.get("strays", {}),
            revision=stored.get("revision"),
            is_dismissed=stored.get("is_dismissed", False),
        )
