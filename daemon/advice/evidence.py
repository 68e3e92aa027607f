"""What her draughts and her measured GM tell against the entered condition.

It outlasts an edit, a silence and a restart. Only a new measurement or an officer ends it.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from threading import Lock
from typing import Any, NamedTuple

from daemon.advice.adviser import Adviser
from daemon.advice.draught_comparison import Comparison, list_at_worst, weight_at_worst, weight_keys
from daemon.advice.draught_watch import CLEARS_AT
from daemon.alerts.kinds import KINDS, Cause
from daemon.doubts.check import Doubt
from daemon.storage.distrust import Distrust
from daemon.workers.worker import guarded
from stability.advice.cross_check import ListCheck, WeightCheck
from stability.advice.measured_gm import MeasuredGm, raising_g
from stability.advice.spread import width
from stability.condition import Condition, Weight
from stability.ship.model import Ship
from stability.unknown import NotKnown

GROWN = 1.25
"""What an officer has set aside counts again once it is this many times as large."""
VAGUER = 1.5
"""A measurement is vaguer than another when its errors are this many times as large."""

Finding = dict[str, Any]


class Evidence:
    def __init__(self, ship: Ship, distrust: Distrust) -> None:
        self._ship, self._distrust = ship, distrust
        self._lock = Lock()
        self._found: dict[str, Finding] = distrust.get("evidence")
        self._seen: dict[str, object] = {}
        self._over_since_s: float | None = None

    def observe(self, adviser: Adviser) -> None:
        if (seen := adviser.seen) is None:
            return
        by_gauges, rolled, inclined = (
            adviser.draughts.by_gauges,
            adviser.roll.result,
            adviser.inclining.result,
        )
        if not (by_gauges and by_gauges.evidence > 1):
            self._over_since_s = None
        elif self._over_since_s is None:
            self._over_since_s = seen.at_s
        waited_s = seen.at_s - (seen.at_s if self._over_since_s is None else self._over_since_s)
        if self._over_since_s is not None and waited_s < KINDS["draught-mismatch"].delay_s:
            by_gauges = None
        with self._lock:
            for compared in filter(None, (by_gauges, adviser.draughts.by_marks)):
                self._by_draughts(compared)
            for result in (rolled, inclined):
                if result and seen.compared:
                    self._by_gm(result[1], seen.compared.displacement_t)
            self._distrust.put("evidence", self._found)

    def take(self, marks: Comparison) -> None:
        """Without waiting for the cycle, so that it is stored before the officer is answered."""
        with self._lock:
            self._by_draughts(marks)
            self._distrust.put("evidence", self._found)

    def _is_new(self, id_: str, result: object) -> bool:
        is_new, self._seen[id_] = self._seen.get(id_) is not result, result
        return is_new

    def _by_draughts(self, compared: Comparison) -> None:
        """Her weight and her list are two findings, since one can be measured without the other."""
        if self._is_new(compared.source, compared):
            if compared.weight:
                self._by_check(f"draught-{compared.source}", "weight", compared.weight, compared)
            if compared.heel:
                self._by_check(f"list-{compared.source}", "list", compared.heel, compared)

    def _by_check(
        self, id_: str, subject: str, check: WeightCheck | ListCheck, compared: Comparison
    ) -> None:
        """The ship's threshold is for the alert. Whatever sound gauges cannot explain is judged."""
        before, figures = self._found.get(id_), _figures(check)
        if _outweighs(before, figures) if before else check.evidence <= 1:
            return
        if check.evidence <= CLEARS_AT:
            del self._found[id_]
            return
        basis = {"revision": compared.seen.entry.revision, "is_slight": check.excess <= CLEARS_AT}
        if (
            before is None
            or compared.source == "marks"
            or any(_differs(before, e.unexplained, n, e.stray) for n, e in figures.items())
            or not (before.get("is_dismissed") or basis.items() <= before.items())
        ):
            words = check.in_words()
            self._found[id_] = {
                "code": "draught-mismatch",
                "subject": subject,
                **{name: each.unexplained for name, each in figures.items()},
                "strays": {name: each.stray for name, each in figures.items()},
                **basis,
                "words": f"By the {compared.source}: {words[0].lower()}{words[1:]}",
                "loadings": self._loadings(compared, subject),
            }

    def _loadings(self, compared: Comparison, subject: str) -> list[list[dict[str, Any]]]:
        """Each is the weights to add. There are none if they cannot be worked out."""
        at_worst = weight_at_worst if subject == "weight" else list_at_worst
        found = guarded(lambda: at_worst(self._ship, compared))
        return [] if isinstance(found, NotKnown) else [[*map(_keys, each)] for each in found]

    def _by_gm(self, measured: MeasuredGm, displacement_t: float) -> None:
        id_ = f"gm-{measured.method}"
        if not self._is_new(id_, measured):
            return
        rise_m = (
            measured.computed_gm_m + measured.unseen_m - (measured.gm_m - measured.uncertainty_m)
        )
        if measured.shortfall_m > 0:
            before, is_slight = self._found.get(id_), not measured.is_credibly_low
            if (
                measured.method == "inclining"
                or before is None
                or _differs(before, rise_m)
                or (before.get("is_slight") and not (is_slight or before.get("is_dismissed")))
            ):
                token = raising_g(self._ship, "Measured GM", rise_m, displacement_t)
                self._found[id_] = {
                    "code": "gm-measured-low",
                    "subject": measured.method,
                    "size": rise_m,
                    "is_slight": is_slight,
                    "words": measured.in_words(),
                    "loadings": [[_keys(token)]],
                }
        elif id_ in self._found and rise_m < self._found[id_]["size"] / 2:
            del self._found[id_]  # A vaguer measurement does not undo it.

    def doubts(self) -> Iterator[Doubt]:
        for id_, found in self._standing().items():
            yield Doubt(
                id_,
                found["words"],
                "Correct the entry and measure again, or set this aside.",
                "The entry has been checked, and is right",
                tuple(partial(_with, each) for each in found.get("loadings", ())),
                found["code"] if found["code"] == "gm-measured-low" else found["subject"],
            )

    def keeps(self, cause: Cause) -> bool:
        """Whether an alert must stay, though the advice no longer has its measurement."""
        return any(
            each["code"] == cause.code and cause.subject == each["subject"]
            for each in self._standing().values()
            if not each.get("is_slight")
        )

    def is_dismissed(self, cause: Cause) -> bool:
        return not self.keeps(cause) and any(
            each["code"] == cause.code and cause.subject == each["subject"]
            for each in list(self._found.values())
            if each.get("is_dismissed")
        )

    def dismiss(self, id_: str) -> None:
        with self._lock:
            if id_ in self._found:
                self._found[id_] = self._found[id_] | {"is_dismissed": True}
            self._distrust.put("evidence", self._found)

    def forget(self, *ids: str) -> None:
        with self._lock:
            self._found = {id_: each for id_, each in self._found.items() if id_ not in ids}
            self._distrust.put("evidence", self._found)

    def _standing(self) -> dict[str, Finding]:
        return {
            id_: each for id_, each in dict(self._found).items() if not each.get("is_dismissed")
        }


class _Figure(NamedTuple):
    unexplained: float
    stray: float
    """How much of it a sound ship could show."""
    unseen: float
    """How much more a tank with a lost gauge could hide."""


def _figures(check: WeightCheck | ListCheck) -> dict[str, _Figure]:
    if isinstance(check, ListCheck):
        return {
            "size": _Figure(check.unexplained_deg, check.stray_deg, width(check.lost_tanks_deg))
        }
    found = {"size": _Figure(check.unexplained_t, check.stray_t, check.unseen_t)}
    if check.moment_tm is not None:
        found["trim"] = _Figure(check.moment_tm, check.stray_tm, check.unseen_tm)
    return found


def _outweighs(before: Finding, figures: dict[str, _Figure]) -> bool:
    """A measurement that is too vague to show what was found does not undo it, unless it shows more."""
    if any(abs(e.unexplained) > max(e.stray, abs(before.get(n, 0.0))) for n, e in figures.items()):
        return False
    for name, stray in before.get("strays", {}).items():
        blur = now.stray + now.unseen if (now := figures.get(name)) else math.inf
        if abs(before[name]) > stray and blur > max(VAGUER * stray, abs(before[name]) / 2):
            return True
    return False


def _differs(before: Finding, size: float, name: str = "size", stray: float = 0.0) -> bool:
    old = float(before.get(name, 0.0))
    if before.get("is_dismissed"):
        return abs(size) > stray and (size * old <= 0 or abs(size) > GROWN * abs(old))
    return abs(size - old) > max(0.05 * abs(old), stray / 4)


def _keys(weight: Weight) -> dict[str, Any]:
    return weight_keys(weight) | {"fsm_tm": weight.fsm_tm}


def _with(weights: list[dict[str, Any]], live: Condition) -> Condition:
    return replace(live, weights=(*live.weights, *(Weight(**each) for each in weights)))
