"""What a new measurement does to a finding. Each rule returns the finding as it then is, or None."""

from daemon.advice.draughts.comparison import CLEARS_AT, Comparison
from daemon.advice.draughts.unexplained import worst_cases
from daemon.advice.findings import Figure, Finding, figures_of
from daemon.workers.worker import guarded
from stability.advice.measured_gm import MeasuredGm, raising_g
from stability.ship.model import Ship
from stability.unknown import NotKnown


def after_draughts(
    ship: Ship, before: Finding | None, compared: Comparison, subject: str
) -> Finding | None:
    """The ship's threshold is for the alert. Whatever sound gauges cannot explain is a finding."""
    check = compared.checks[subject]
    figures = figures_of(check)
    if before and before.outweighs(figures):
        return before
    if check.evidence_ratio <= (CLEARS_AT if before else 1):
        return None
    revision, is_slight = compared.seen.entry.revision, check.alert_ratio <= CLEARS_AT
    if before and compared.source == "gauges" and not before.differs_from(figures):
        is_up_to_date = (before.revision, before.is_slight) == (revision, is_slight)
        if is_up_to_date or before.is_dismissed:
            return before
    words = check.in_words()
    loadings = guarded(lambda: worst_cases(ship, compared, subject))
    return Finding(
        code="draught-mismatch",
        subject=subject,
        unexplained={name: each.unexplained for name, each in figures.items()},
        words=f"By the {compared.source}: {words[0].lower()}{words[1:]}",
        loadings=() if isinstance(loadings, NotKnown) else tuple(loadings),
        is_slight=is_slight,
        strays={name: each.stray for name, each in figures.items()},
        revision=revision,
    )


def after_measured_gm(
    ship: Ship, before: Finding | None, measured: MeasuredGm, displacement_t: float
) -> Finding | None:
    """She is judged with G raised from the most GM that her loading gives to the least measured."""
    rise_m = measured.computed_gm_m + measured.unseen_m - (measured.gm_m - measured.uncertainty_m)
    if measured.shortfall_m <= 0:
        # A measurement that leaves room for half of what was found is too vague to undo it.
        return before if before and rise_m >= before.unexplained["size"] / 2 else None
    is_slight = not measured.is_credibly_low
    if before and measured.method == "roll-period":
        now_needs_an_alert = before.is_slight and not is_slight and not before.is_dismissed
        if not (now_needs_an_alert or before.differs_from({"size": Figure(rise_m)})):
            return before
    return Finding(
        code="gm-measured-low",
        subject=measured.method,
        unexplained={"size": rise_m},
        words=measured.in_words(),
        loadings=((raising_g(ship, "Measured GM", rise_m, displacement_t),),),
        is_slight=is_slight,
    )
