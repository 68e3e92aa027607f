"""How the damage cases enter an assessment's verdict."""

from dataclasses import replace

from stability.afloat.equilibrium import settled_loading
from stability.condition import Condition
from stability.criteria import Status, verdict_of
from stability.damage.comparison import cases_of, damage_notices
from stability.damage.results import DamageResult
from stability.loading.masses import Loading
from stability.ship.model import Ship
from stability.unknown import NotKnown
from stability.verdict.assessment import Assessment
from stability.verdict.subjects import CoverageStatus
from stability.words import sentence

Results = tuple[DamageResult, ...]
STORES_SHARE = 0.05
"""Weights of more than this share of the displacement are not merely stores."""


def has_damage_cases(ship: Ship, condition: Condition) -> bool:
    """A ship that is really flooded is judged as she is, not for a second damage."""
    return bool(ship.damage_rule) and not condition.flooded


def damage_set(
    ship: Ship, condition: Condition, loading: Loading | None = None
) -> Results | NotKnown:
    if ship.hull.solid is None:
        return NotKnown(
            f"damage rule {ship.damage_rule} needs a hull given by geometry, not by tables"
        )
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.damage.cases import damage_results  # noqa: PLC0415

    try:
        if not cases_of(ship):
            return NotKnown(
                f"damage rule {ship.damage_rule} has no [[damage_cases]] in the ship's file, and "
                "none comes from its extents. Add the cases, or the spaces that damage can reach"
            )
        loading = loading or settled_loading(ship, condition)
        if loading.gaps:
            return NotKnown("the damage cases cannot be worked out without the whole loading")
        return tuple(damage_results(ship, condition, loading))
    except Exception as error:
        return NotKnown(f"the damage calculation failed ({type(error).__name__}: {error})")


def with_damage(
    ship: Ship, found: Assessment, results: Results, gap: NotKnown | None = None
) -> Assessment:
    """The assessment with these results in it. With a gap they are shown, but count as unknown."""
    status: Status = "unknown" if gap else verdict_of(each.verdict for each in results)
    excuse, sea_excuse = _excuse(ship, found), _excuse_at_sea(ship, found)
    verdict, reasons = (found.verdict, found.reasons)
    if not excuse:
        verdict, reasons = _joined(verdict, reasons, results, gap, found.is_complete)
    sea_verdict, sea_reasons = (found.sea_verdict, found.sea_reasons)
    if not sea_excuse:
        sea_verdict, sea_reasons = _joined(
            sea_verdict, sea_reasons, results, gap, found.is_complete
        )
    is_worked_out = not gap and all(each.verdict != "unknown" for each in results)
    coverage_status: CoverageStatus = (
        "shown-only" if excuse else "checked" if is_worked_out else "unknown"
    )
    return replace(
        found,
        verdict=verdict,
        reasons=reasons,
        sea_verdict=sea_verdict,
        sea_reasons=sea_reasons,
        damage=results,
        damage_verdict=status,
        damage_decides=not excuse,
        is_complete=found.is_complete and (is_worked_out or bool(excuse)),
        # Without results, her cases may not have been found yet, and that must not delay the cycle.
        notices=(
            *found.notices,
            *(damage_notices(ship) if results else ()),
            *filter(None, [excuse]),
        ),
        coverage=tuple(
            replace(each, status=coverage_status) if each.id == "damage" else each
            for each in found.coverage
        ),
    )


def _joined(
    verdict: Status,
    reasons: tuple[str, ...],
    results: Results,
    gap: NotKnown | None,
    is_complete: bool,
) -> tuple[Status, tuple[str, ...]]:
    """The intact verdict and its reasons, with those of the damage cases."""
    status: Status = "unknown" if gap else verdict_of(each.verdict for each in results)
    if status == "pass":
        return verdict, reasons
    if gap or not results:
        own = (sentence(gap.reason if gap else "she has no damage cases"),) * is_complete
    else:
        worst = min(results, key=lambda each: each.rank)
        count = sum(each.verdict == status for each in results)
        more = f", with {count - 1} more" if count > 1 else ""
        outcome = "fails" if status == "fail" else "is not known"
        own = (f"Damage case {worst.id} {outcome}{more}. {sentence(worst.reasons[0])}",)
    is_the_cause = status == "fail" and verdict != "fail"
    return verdict_of((verdict, status)), own + reasons if is_the_cause else reasons + own


def _excuse(ship: Ship, found: Assessment) -> str:
    if found.state == "harbour" and not ship.sea_criteria_in_harbour:
        return "In harbour the damage cases are shown only."
    return _excuse_at_sea(ship, found)


def _excuse_at_sea(ship: Ship, found: Assessment) -> str:
    """Oil that was entered as a loose weight, or in a tank of another kind, is cargo all the same."""
    other_t = sum(row.mass_t for row in found.weights[1:]) + sum(
        row.mass_t or 0.0 for row in found.spaces if row.kind in ("other", "hold")
    )
    in_ballast = (
        found.displacement_t
        and other_t < STORES_SHARE * found.displacement_t
        and not any(row.mass_t for row in found.spaces if row.kind == "cargo")
    )
    has_cargo_tanks = any(space.kind == "cargo" for space in ship.spaces.values())
    if (
        ship.damage_rule == "marpol/28"
        and ship.particulars.type == "oil-tanker"
        and has_cargo_tanks
        and in_ballast
    ):
        return "With no oil in her cargo tanks the damage cases are shown only: MARPOL regulation 28.1."
    return ""
