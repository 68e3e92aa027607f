"""Keeps the findings that her draughts and her measured GM make against the entered condition.

They outlast an edit, a lost gauge and a restart. Only a new measurement or an officer ends one.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from threading import Lock

from daemon.advice.adviser import Adviser
from daemon.advice.draughts.comparison import Comparison
from daemon.advice.draughts.unexplained import Weights
from daemon.advice.finding_rules import after_draughts, after_measured_gm
from daemon.advice.findings import Finding, figures_of
from daemon.alerts.kinds import KINDS, Cause
from daemon.doubts.check import Doubt
from daemon.storage.distrust import Distrust
from stability.advice.measured_gm import MeasuredGm
from stability.condition import Condition
from stability.ship.model import Ship

BY_MARKS = ("draught-marks", "list-marks")


class Evidence:
    def __init__(self, ship: Ship, distrust: Distrust) -> None:
        self._ship, self._distrust = ship, distrust
        self._lock = Lock()
        self._findings = {
            id_: Finding.from_stored(each) for id_, each in distrust.get("evidence").items()
        }
        self._last_measurements: dict[str, Comparison | MeasuredGm] = {}
        self._gauges_disagree_since_s: float | None = None

    def observe(self, adviser: Adviser) -> None:
        if (seen := adviser.seen) is None:
            return
        by_gauges = self._once_persistent(adviser.draughts.by_gauges, seen.at_s)
        with self._lock:
            for compared in filter(None, (by_gauges, adviser.draughts.by_marks)):
                self._record_draughts(compared)
            for result in (adviser.roll.result, adviser.inclining.result):
                if result and seen.expected:
                    self._record_gm(result.measured, seen.expected.displacement_t)
            self._store()

    def record_marks(self, marks: Comparison) -> None:
        """Without waiting for the cycle, so that it is stored before the officer is answered."""
        with self._lock:
            self._record_draughts(marks)
            self._store()

    def dismiss(self, id_: str) -> None:
        with self._lock:
            if id_ in self._findings:
                self._findings[id_] = replace(self._findings[id_], is_dismissed=True)
            self._store()

    def forget(self, *ids: str) -> None:
        with self._lock:
            self._findings = {id_: each for id_, each in self._findings.items() if id_ not in ids}
            self._store()

    def ended_by_adopting(self, compared: Comparison) -> list[str]:
        """The ids of the mismatches that its weights would account for, or that were set aside."""
        figures = {subject: figures_of(check) for subject, check in compared.checks.items()}
        return [
            id_
            for id_, each in dict(self._findings).items()
            if each.code == "draught-mismatch"
            and (each.is_dismissed or each.is_explained_by(figures.get(each.subject, {})))
        ]

    def doubts(self) -> Iterator[Doubt]:
        for id_, finding in self._in_force().items():
            yield Doubt(
                id_,
                finding.words,
                mend="Correct the entry and measure again, or set this aside.",
                dismissal="The entry has been checked, and is right",
                changes=tuple(partial(_with_weights, each) for each in finding.loadings),
                cause=finding.code if finding.code == "gm-measured-low" else finding.subject,
            )

    def keeps(self, cause: Cause) -> bool:
        """Whether an alert must stay, though the advice no longer has its measurement."""
        in_force = self._in_force().values()
        return any(each.goes_with(cause) and not each.is_slight for each in in_force)

    def is_dismissed(self, cause: Cause) -> bool:
        return not self.keeps(cause) and any(
            each.goes_with(cause) and each.is_dismissed for each in list(self._findings.values())
        )

    def _in_force(self) -> dict[str, Finding]:
        # A copy, since an officer's command may change them from another thread.
        return {id_: each for id_, each in dict(self._findings).items() if not each.is_dismissed}

    def _once_persistent(self, by_gauges: Comparison | None, now_s: float) -> Comparison | None:
        """Agreement counts at once. A mismatch must last as long as it must for the alert."""
        if not (by_gauges and by_gauges.is_evidence):
            self._gauges_disagree_since_s = None
            return by_gauges
        if self._gauges_disagree_since_s is None:
            self._gauges_disagree_since_s = now_s
        lasted_s = now_s - self._gauges_disagree_since_s
        return by_gauges if lasted_s >= KINDS["draught-mismatch"].delay_s else None

    def _record_draughts(self, compared: Comparison) -> None:
        """Her weight and her list are two findings, since one can be measured without the other."""
        if self._is_new(compared.source, compared):
            for subject in compared.checks:
                id_ = f"{'draught' if subject == 'weight' else 'list'}-{compared.source}"
                before = self._findings.get(id_)
                self._set(id_, after_draughts(self._ship, before, compared, subject))

    def _record_gm(self, measured: MeasuredGm, displacement_t: float) -> None:
        if self._is_new(measured.method, measured):
            id_ = f"gm-{measured.method}"
            before = self._findings.get(id_)
            self._set(id_, after_measured_gm(self._ship, before, measured, displacement_t))

    def _is_new(self, means: str, measurement: Comparison | MeasuredGm) -> bool:
        """Each counts once, or it would bring back a finding that an officer has set aside."""
        last, self._last_measurements[means] = self._last_measurements.get(means), measurement
        return measurement is not last

    def _set(self, id_: str, finding: Finding | None) -> None:
        if finding:
            self._findings[id_] = finding
        else:
            self._findings.pop(id_, None)

    def _store(self) -> None:
        stored = {id_: each.to_stored() for id_, each in self._findings.items()}
        self._distrust.put("evidence", stored)


def _with_weights(weights: Weights, live: Condition) -> Condition:
    return replace(live, weights=(*live.weights, *weights))
