"""The verdict that she would get if the draughts are right and the entry is wrong."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from daemon.advice.draughts.comparison import Comparison
from daemon.advice.draughts.unexplained import Weights, unexplained_weights, weight_keys
from daemon.short_verdict import outline
from daemon.workers.worker import Worker
from stability.advice.cross_check import ListCheck, WeightCheck
from stability.assess import assess, not_assessed
from stability.condition import Condition
from stability.planning.trial import by_volume
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment

EVERY_S = 60.0
GM_CHANGE_M, DISPLACEMENT_CHANGE = 0.02, 0.002
"""A change of loading beyond either of these is worth a new calculation."""


@dataclass(frozen=True)
class WhatIf:
    weights: Weights
    assessment: Assessment

    def in_words(self) -> str:
        found = self.assessment
        words = f"At worst the verdict would be {found.verdict}"
        if found.state == "harbour":
            words += f" in harbour, and {found.sea_verdict} at sea"
        if found.not_checked:
            words += f". Not checked: {'; '.join(each.title for each in found.not_checked)}"
        return f"{words}."


def what_if(ship: Ship, compared: Comparison, live: Condition | None = None) -> WhatIf:
    """With what is unexplained put where it does most harm. `live` is by default as compared."""
    weights = unexplained_weights(ship, compared)
    return WhatIf(weights, assess_with(ship, live or compared.seen.condition, weights))


def assess_with(ship: Ship, live: Condition, weights: Weights) -> Assessment:
    condition = replace(by_volume(ship, live), measured_draughts=live.measured_draughts)
    return assess(ship, replace(condition, weights=condition.weights + weights))


class WhatIfWorker(Worker[Comparison, WhatIf]):
    def __init__(self, ship: Ship) -> None:
        super().__init__(partial(what_if, ship))
        self._ship = ship

    def follow(self, compared: Comparison | None, now_s: float) -> None:
        """Asks again if the last question no longer describes her."""
        if not (compared and compared.is_evidence):
            self.ask(None)
        elif self.asked is None or _is_outdated(self.asked, compared, now_s):
            self.ask(compared)

    @property
    def answer(self) -> WhatIf | NotKnown | None:
        """The last one is shown while the next is worked out, unless the entry has changed."""
        asked, done = self.asked, self.done
        if asked and done and done[0].seen.manual_inputs == asked.seen.manual_inputs:
            return done[1]
        return None

    def to_dict(self) -> dict[str, Any] | None:
        asked, answer = self.asked, self.answer
        if asked is None or answer is None:
            return None
        if isinstance(answer, NotKnown):
            condition = replace(asked.seen.condition, doubts=(answer.reason,))
            return outline(not_assessed(self._ship, condition)) | {"weights": []}
        weights = [weight_keys(each) for each in answer.weights]
        return outline(answer.assessment, "gm_m", "kg_margin_m") | {"weights": weights}


def _is_outdated(asked: Comparison, now: Comparison, now_s: float) -> bool:
    return (
        asked.source != now.source
        or asked.seen.manual_inputs != now.seen.manual_inputs
        or (now.source == "marks" and asked is not now)
        or (now_s - asked.seen.at_s >= EVERY_S and _has_changed(asked, now))
    )


def _has_changed(before: Comparison, now: Comparison) -> bool:
    old, new = before.seen.expected, now.seen.expected
    assert old and new
    return (
        abs(new.gm_m - old.gm_m) > GM_CHANGE_M
        or abs(new.displacement_t / old.displacement_t - 1) > DISPLACEMENT_CHANGE
        or before.checks.keys() != now.checks.keys()
        or any(_differs(check, now.checks[subject]) for subject, check in before.checks.items())
    )


def _differs(before: WeightCheck | ListCheck, now: WeightCheck | ListCheck) -> bool:
    """By a tenth, and by half of what sound gauges could show."""
    return abs(before.evidence_ratio - now.evidence_ratio) > 0.1 * max(before.evidence_ratio, 5)
