"""The intact criteria of a ship afloat: those of her rule sets, and those that hold for any ship."""

from collections.abc import Iterator
from dataclasses import replace

from stability.afloat.bounds import bounded
from stability.afloat.equilibrium import State
from stability.criteria import Check, Criterion, M, severity, slack
from stability.quantities import SEA_WATER_T_M3
from stability.rules.classnk_lifting import LIFTING, before_lifting
from stability.rules.grain_code import GRAIN, grain_aboard
from stability.rules.in_force import covered_by, in_force, is_ordinary
from stability.rules.is_code_general import GENERAL
from stability.rules.lift_threshold import lift_threshold
from stability.rules.marpol_27 import MARPOL_27, PORT_GM
from stability.rules.rule_set import UNCHECKED, RuleSet, Sides, sides_of
from stability.ship.model import Ship
from stability.unknown import NotKnown, attempt
from stability.words import listed

HARBOUR_GM = Check("harbour-gm", "U2.1.1-3", "GM in harbour", M)
LEAST_GM = Check("least-gm", "U2.1.1-3", "GM", M)
FOR_WANT_OF_A_RULE = "general-criteria"
BEFORE_THE_LIFT = ", before the lift"
TANKER_PORT_GM_M, TANKER_DEADWEIGHT_T = 0.15, 5000.0
"""IS Code A 3.2 and MARPOL Annex I regulation 27."""


def rule_sets_of(state: State) -> list[RuleSet]:
    lift = lift_threshold(state) if LIFTING.id in state.ship.rules else None
    return in_force(
        state.ship,
        state.condition,
        has_grain=bool(grain_aboard(state)),
        has_heavy_lift=bool(lift and lift.applies),
    )


def criteria_for(state: State) -> list[Criterion]:
    sides, rule_sets = sides_of(state), rule_sets_of(state)
    lift = lift_threshold(state) if LIFTING in rule_sets else None
    found = []
    for rule_set in rule_sets:
        if lift and lift.applies and is_ordinary(rule_set):
            found += _during_a_lift(rule_set, sides)
        elif lift and not lift.applies and rule_set is LIFTING:
            found += [each.but(decides=False) for each in rule_set.applied(sides)]
        else:
            found += rule_set.applied(sides)
    if rule_sets and "intact" not in covered_by(state.ship, rule_sets):
        found.append(_for_want_of_a_rule(sides))
    return [*_least_gm(state, found), *found]


def _least_gm(state: State, others: list[Criterion]) -> Iterator[Criterion]:
    """What she needs in harbour she needs at sea, where it is listed unless a rule asks as much."""
    ship, in_harbour = state.ship, state.condition.state == "harbour"
    least_m = max(ship.limits.min_harbour_gm_m, _port_gm_m(ship))
    is_implied = any(
        each.id in ("gm", "min-gm", PORT_GM.id)
        and each.decides
        and each.sense != "at-most"
        and (each.limit or 0.0) >= max(least_m, 1e-3)
        for each in others
        if each.rule != "ship" and not each.title.endswith(BEFORE_THE_LIFT)
    )
    if in_harbour or not is_implied:
        check = HARBOUR_GM if in_harbour else LEAST_GM
        compare = check.at_least if least_m else check.more_than
        found = bounded(
            state, lambda each: [compare(each.gm_m, least_m)], frozenset({"coarse-rows"})
        )
        yield found[0].but(rule="harbour")


def _port_gm_m(ship: Ship) -> float:
    """An oil tanker owes it by her type, whether or not she selects that rule set."""
    if MARPOL_27.id in ship.rules:
        return TANKER_PORT_GM_M
    if ship.particulars.type != "oil-tanker":
        return 0.0
    deepest = attempt(lambda: ship.hull.at_draught(ship.summer_draught_m or ship.depth_m))
    is_small = not isinstance(deepest, NotKnown) and (
        deepest.volume_m3 * SEA_WATER_T_M3 - ship.lightship.mass_t < TANKER_DEADWEIGHT_T
    )
    return 0.0 if is_small else TANKER_PORT_GM_M


def _for_want_of_a_rule(sides: Sides) -> Criterion:
    """Her sets only add to general criteria. She passes if she meets the usual ones."""
    worst = min(GENERAL.applied(sides), key=lambda each: (severity(each)[0], slack(each)))
    found = worst.but(id=FOR_WANT_OF_A_RULE, title=f"{worst.title}, for want of general criteria")
    if worst.status != "fail":
        return found
    why = (
        "her rules have no general criteria, and she does not meet those of the IS Code "
        f"({worst.in_words()}). Add her own set to rules"
    )
    return found.but(status="unknown", note=why)


def _during_a_lift(rule_set: RuleSet, sides: Sides) -> list[Criterion]:
    """Her ordinary criteria, as each method of Annex U1.1.1-4 treats them."""
    state = sides[0].state
    match state.condition.lifting.method:
        case "unrestricted":  # 1.2.2-1
            return rule_set.applied(sides, as_at_sea=True)
        case "limited":  # 1.2.3
            return [
                each.but(decides=rule_set.counts_in_harbour(each))
                for each in rule_set.applied(sides)
            ]
        case "alternative":  # 1.3.2-1
            before = rule_set.applied(sides_of(before_lifting(state)), as_at_sea=True)
            return [replace(each.drawn(), title=each.title + BEFORE_THE_LIFT) for each in before]


def rule_notices(state: State) -> Iterator[str]:
    for rule_set in rule_sets_of(state):
        found = attempt(lambda: list(rule_set.notices(state)))  # noqa: B023
        yield from () if isinstance(found, NotKnown) else found
        if rule_set.unchecked:
            yield f"Rule set {rule_set.id} is {UNCHECKED}: {rule_set.unchecked}."
        if rule_set.id != "ship" and rule_set.id not in state.ship.rules:
            yield f"Rule set {rule_set.id} applies to her, though her file does not select it."
    loose = [
        each.space.id
        for each in state.loading.contents
        if each.volume_m3 and not (each.is_liquid or each.filling.grain)
    ]
    if loose and GRAIN.id in state.ship.rules:
        yield f"The cargo in {listed(loose)} is not marked as grain, so it is taken not to shift."
    if state.condition.icing:
        yield f"The ice allowance is that of IS Code B 6.3.1, {UNCHECKED}."
