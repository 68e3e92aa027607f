"""The `draught-mismatch` alerts: one for her weight, and one for her list."""

from collections.abc import Iterator, Sequence

from daemon.advice.draughts.comparison import CLEARS_AT, Comparison
from daemon.advice.draughts.what_if import WhatIf
from daemon.alerts.kinds import Cause
from stability.advice.cross_check import ListCheck, WeightCheck


def mismatch_causes(comparisons: Sequence[Comparison], what_if: WhatIf | None) -> Iterator[Cause]:
    at_worst = f" {what_if.in_words()}" if what_if else ""
    for subject in ("weight", "list"):
        check = _worst_check(comparisons, subject)
        if check and check.alert_ratio > 1:
            yield Cause("draught-mismatch", f"Advice: {check.in_words()}{at_worst}", subject)


def mismatch_lingers(cause: Cause, comparisons: Sequence[Comparison], *, unchecked: bool) -> bool:
    """`unchecked` is the answer if no comparison covers the alert's subject."""
    check = _worst_check(comparisons, cause.subject)
    return check.alert_ratio > CLEARS_AT if check else unchecked


def _worst_check(comparisons: Sequence[Comparison], subject: str) -> WeightCheck | ListCheck | None:
    checks = [each.checks[subject] for each in comparisons if subject in each.checks]
    return max(checks, key=lambda each: each.alert_ratio, default=None)
