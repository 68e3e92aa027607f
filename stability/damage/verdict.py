"""How the damage cases enter an assessment's verdict."""

from dataclasses import replace

from stability.assessment import Assessment
from stability.condition import Condition
from stability.criteria import Status, verdict_of
from stability.damage.results import DamageResult
from stability.equilibrium import settled_loading
from stability.loading import Loading
from stability.ship import Ship
from stability.unknown import NotKnown
from stability.words import sentence

Results = tuple[DamageResult, ...]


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
    if not ship.damage_cases:
        return NotKnown(
            f"damage rule {ship.damage_rule} has no [[damage_cases]] in the ship's file"
        )
    # Imported here so that a ship made of tables alone never loads the compiler.
    from stability.damage.cases import damage_results  # noqa: PLC0415

    try:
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
    excuse = _excuse(ship, found)
    found = replace(found, damage=results, damage_verdict=status, damage_decides=not excuse)
    if excuse:
        return replace(found, notices=(*found.notices, excuse))
    if status == "pass":
        return found
    if gap:
        reasons = (sentence(gap.reason),) if found.is_complete else ()
    else:
        worst, count = (
            min(results, key=lambda each: each.rank),
            sum(each.verdict == status for each in results),
        )
        more = f", with {count - 1} more" if count > 1 else ""
        outcome = "fails" if status == "fail" else "is not known"
        reasons = (
            sentence(f"damage case {worst.id} {outcome}{more}. {sentence(worst.reasons[0])[:-1]}"),
        )
    return replace(
        found,
        verdict=verdict_of((found.verdict, status)),
        reasons=reasons + found.reasons
        if status == "fail" and found.verdict != "fail"
        else found.reasons + reasons,
        is_complete=found.is_complete
        and not gap
        and all(each.verdict != "unknown" for each in results),
    )


def _excuse(ship: Ship, found: Assessment) -> str:
    if found.state == "harbour" and not ship.sea_criteria_in_harbour:
        return "In harbour the damage cases are shown only."
    in_ballast = found.displacement_t and not any(
        row.mass_t for row in found.spaces if row.kind == "cargo"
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
