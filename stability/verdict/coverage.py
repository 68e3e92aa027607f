"""What a ship must be checked for, and how each of those subjects is accounted for.

A verdict is not what is left when nothing fails. Each subject needs a criterion that was worked
out, a place in `not_checked`, or a declaration that it does not apply.
"""

from collections.abc import Iterator, Sequence

from stability.afloat.bounds import Bound
from stability.condition import Condition
from stability.criteria import Criterion
from stability.damage.unassigned import unassigned_words
from stability.loading.deck_cargo import highest_m
from stability.rules.in_force import covered_by, in_force, is_lifting, subjects_of
from stability.rules.rule_set import RuleSet
from stability.rules.selection import FOR_WANT_OF_A_RULE
from stability.ship.model import Ship
from stability.strength.permissible import strength_gap
from stability.verdict.subjects import TITLES, Account, CoverageStatus, Omission, omission
from stability.words import listed, side_words

FOR_EVERY_SHIP = ("intact", "flooding-angle", "weather", "load-line", "damage", "strength")
MOST_PASSENGERS = 12
"""With more than these she is a passenger ship."""

_NO_LIFTING_RULE = "classnk/lifting is not among her rules."
_ORDER = list(TITLES)
_BOUNDED_BY = {
    "intact": {"coarse-curves", "coarse-rows", "timber-curves"},
    "flooding-angle": {"flooding-angles", "openings"},
    "weather": {"side-views", "hook-loads"},
}


def not_checked(ship: Ship, condition: Condition | None = None) -> tuple[Omission, ...]:
    """Without a condition, what her file leaves out for any loading."""
    found = {
        id_: why for id_, why in _of_the_ship(ship, condition) if id_ not in ship.not_applicable
    }
    # No declaration about the ship excuses what she is seen to be doing.
    found |= dict(_of_the_condition(ship, condition)) if condition else {}
    return tuple(omission(id_, found[id_]) for id_ in sorted(found, key=_ORDER.index))


def not_applicable(ship: Ship) -> tuple[Omission, ...]:
    return tuple(omission(id_, why) for id_, why in ship.not_applicable.items())


def _of_the_ship(ship: Ship, condition: Condition | None) -> Iterator[tuple[str, str]]:
    particulars, rule_sets = ship.particulars, in_force(ship, condition or Condition("Any"))
    covered = covered_by(ship, rule_sets)

    def or_by_her_curve(subject: str) -> str:
        return f' If her limit curve covers it, add "{subject}" to its covers.' * bool(
            particulars.limit_curve
        )

    if not rule_sets:
        yield "intact", "Her file selects no intact rule set in rules."
    if not ship.hull.has_flooding_data:
        key = "unprotected [[openings]]" if ship.hull.solid else "hull.flooding_angles"
        yield "flooding-angle", f"Her file has no {key}."
    elif bare := ship.hull.side_without_openings:
        yield "flooding-angle", f"Her file has no unprotected [[openings]] to {side_words(bare)}."
    if "weather" not in covered:
        yield "weather", "None of her rules judges her in wind." + or_by_her_curve("weather")
    elif _is_judged_in_wind(rule_sets) and not (
        ship.windage or particulars.weather.model_test_moment_tm
    ):
        yield "weather", "Her file has no [windage]."
    if not ship.summer_draught_m:
        yield "load-line", "Her file has no summer_draught_m."
    if not (ship.damage_rule or "damage" in covered):
        yield "damage", "Her file has no damage_rule." + or_by_her_curve("damage")
    if ship.damage_rule and (unassigned := unassigned_words(ship)):
        yield "damage-spaces", unassigned
    if unlimited := strength_gap(ship):
        yield "strength", unlimited
    has_many = particulars.passengers and particulars.passengers.most > MOST_PASSENGERS
    if (has_many or particulars.type == "passenger") and "passengers" not in covered:
        yield "passengers", "None of her rules is for passengers." + or_by_her_curve("passengers")
    if ship.cranes and not condition and not _judges_a_lift(ship, covered):
        yield "lifting", _NO_LIFTING_RULE


def _judges_a_lift(ship: Ship, covered: set[str]) -> bool:
    return "lifting" in covered or "classnk/lifting" in ship.rules


def _is_judged_in_wind(rule_sets: list[RuleSet]) -> bool:
    """By a criterion of its own, as against a limit curve that is said to cover it."""
    return any("weather" in each.covers for each in rule_sets)


def _of_the_condition(ship: Ship, condition: Condition) -> Iterator[tuple[str, str]]:
    plan, rule_sets = condition.lifting, in_force(ship, condition)
    covered = covered_by(ship, rule_sets)
    if "passengers" in covered and ship.particulars.passengers and condition.passengers is None:
        yield "passengers", "The condition gives no passengers, so their mass is not on board."
    if "passengers" not in covered and (condition.passengers or 0) > MOST_PASSENGERS:
        yield (
            "passengers",
            f"She has {condition.passengers} aboard, and none of her rules is for passengers.",
        )
    is_by_the_curve_alone = not _is_judged_in_wind(rule_sets)
    if (
        "weather" in covered
        and is_by_the_curve_alone
        and (beyond := _beyond_her_curve(ship, condition))
    ):
        yield "weather", beyond
    if condition.icing and not ship.windage:
        yield "ice", "Her file has no [windage]."
    if is_lifting(condition) and not _judges_a_lift(ship, covered):
        yield "lifting", _NO_LIFTING_RULE
    if any(lift.hook_load_t and not lift.load_area_m2 for lift in condition.lifts):
        yield "load-windage", "The lift has no load_area_m2, so a bulky load is assumed."
    elif bare := [
        crane.id
        for lift in condition.lifts
        if lift.hook_load_t and (crane := ship.cranes.get(lift.crane)) and not crane.boom_width_m
    ]:
        yield "load-windage", f"Her file has no boom_width_m for {listed(bare)}."
    if is_lifting(condition) and plan.method == "limited" and "classnk/lifting" in ship.rules:
        keys = ("duration_h", "speed_kn", "traffic")
        if missing := [key for key in keys if getattr(plan, key) is None]:
            yield (
                "lifting-limits",
                f"[lifting] has no {' or '.join(missing)}: Annex U1.1.1-4 1.2.3(1)(b).",
            )


def _beyond_her_curve(ship: Ship, condition: Condition) -> str | None:
    """A limit curve is drawn for one side area."""
    curve = ship.particulars.limit_curve
    most_m = max((curve and curve.cargo_top_m) or 0.0, ship.depth_m)
    names = [each.name for each in condition.weights if highest_m(ship, each) > most_m]
    names += ["the timber"] if condition.timber and condition.timber.box_m.top_m > most_m else []
    if names:
        return (
            f"Her limit curve is not known to allow for {listed(names)} on deck. Give the "
            "cargo_top_m of [limit_curve], and each weight's top_m."
        )
    return "Her limit curve is not known to allow for ice." if condition.icing else None


def accounts(
    ship: Ship, condition: Condition, checks: Sequence[Criterion], bounds: Sequence[Bound]
) -> tuple[Account, ...]:
    """From the criteria and limits that were worked out. The damage cases are added later."""
    omitted = [each.id for each in not_checked(ship, condition)]
    rule_sets = in_force(ship, condition)
    doubts = {each.doubt for each in bounds}

    def by_rules(subject: str) -> list[Criterion]:
        rules = {each.id for each in rule_sets if subject in subjects_of(ship, each)}
        return [each for each in checks if each.rule in rules]

    evidence = {subject: by_rules(subject) for subject in TITLES}
    evidence["intact"] += [each for each in checks if each.id == FOR_WANT_OF_A_RULE]
    evidence["flooding-angle"] = [
        each for each in checks if each.id in ("openings-dry", "deck-dry")
    ]
    evidence["load-line"] = [each for each in checks if each.id == "load-line"]
    evidence["strength"] = [
        each for each in checks if each.id.startswith(("shear:", "bending:", "readouts-"))
    ]
    if ship.damage_rule:
        evidence["damage"] = []

    def status_of(subject: str) -> CoverageStatus:
        found = evidence[subject]
        has_data = bool(found) and (subject != "flooding-angle" or ship.hull.has_flooding_data)
        if subject in omitted:
            return "not-checked"
        if subject in ship.not_applicable and not has_data:
            return "not-applicable"
        if found and not any(each.decides for each in found):
            return "shown-only"
        if not found or any(each.status == "unknown" and each.decides for each in found):
            return "unknown"
        is_bounded = doubts & _BOUNDED_BY.get(subject, set()) or (
            subject == "strength" and any(each.worst_margin is not None for each in found)
        )
        return "bounded" if is_bounded else "checked"

    owed = {*FOR_EVERY_SHIP, *omitted, *ship.not_applicable, *covered_by(ship, rule_sets)}
    return tuple(
        Account(id_, title, status_of(id_)) for id_, title in TITLES.items() if id_ in owed
    )
