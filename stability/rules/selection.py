"""Which of a ship's rule sets a condition brings into force, and the criteria that they give."""

from collections.abc import Iterator
from dataclasses import replace

from stability.criteria import Check, Criterion, M
from stability.equilibrium import State, buoyant_timber
from stability.rules import classnk
from stability.rules.catalogue import RULE_SETS
from stability.rules.classnk_lifting import LIFTING, before_lifting
from stability.rules.grain_code import GRAIN, grain_aboard
from stability.rules.is_code_general import GENERAL
from stability.rules.is_code_timber import TIMBER
from stability.rules.is_code_weather import WEATHER
from stability.rules.lift_threshold import lift_threshold
from stability.rules.own import own_rule_set
from stability.rules.rule_set import UNCHECKED, RuleSet, Sides, sides_of
from stability.unknown import NotKnown, attempt

HARBOUR_GM = Check("harbour-gm", "U2.1.1-3", "GM in harbour", M)

_SWITCHED = (TIMBER, GRAIN, LIFTING)
_TIMBER_REPLACES = (GENERAL, WEATHER, classnk.GENERAL, classnk.WEATHER)
_PART_U_CHAPTER_2 = (*_TIMBER_REPLACES, classnk.WIDE_BEAM, classnk.PONTOON)


def in_force(state: State) -> list[RuleSet]:
    """A set for timber, grain or lifting rests while she is not doing that.

    It does not rest if she has no other rules, or could never do it: then it says what it lacks.
    """
    ship = state.ship
    selected = [RULE_SETS[rule] for rule in ship.rules]
    found = [each for each in selected if each not in _SWITCHED]
    alone = not found
    if TIMBER in selected and (alone or buoyant_timber(ship, state.condition)):
        found = [TIMBER, *(each for each in found if each not in _TIMBER_REPLACES)]
    no_holds = not any(space.kind == "hold" for space in ship.spaces.values())
    if grain_aboard(state) or (GRAIN in selected and (alone or no_holds)):
        found.append(GRAIN)
    if LIFTING in selected and (alone or not ship.cranes or lift_threshold(state)):
        if ship.cranes and not any(each in _PART_U_CHAPTER_2 for each in found):
            found += [classnk.GENERAL, classnk.WEATHER]
        found.append(LIFTING)
    if ship.particulars.criteria:
        found.append(own_rule_set(ship.particulars.criteria))
    return found


def criteria_for(state: State) -> list[Criterion]:
    sides, rule_sets = sides_of(state), in_force(state)
    lift = lift_threshold(state) if LIFTING in rule_sets else None
    found = []
    if state.condition.state == "harbour":
        least_m = state.ship.limits.min_harbour_gm_m
        compare = HARBOUR_GM.at_least if least_m else HARBOUR_GM.more_than
        found.append(replace(compare(state.gm_m, least_m), rule="harbour"))
    for rule_set in rule_sets:
        if lift and lift.applies and rule_set in _PART_U_CHAPTER_2:
            found += _during_a_lift(rule_set, sides)
        elif lift and not lift.applies and rule_set is LIFTING:
            found += [each.but(decides=False) for each in rule_set.applied(sides)]
        else:
            found += rule_set.applied(sides)
    return found


def _during_a_lift(rule_set: RuleSet, sides: Sides) -> list[Criterion]:
    """Her ordinary criteria, as each method of Annex U1.1.1-4 treats them."""
    state = sides[0].state
    match state.condition.lifting.method:
        case "unrestricted":  # 1.2.2-1
            return rule_set.applied(sides, as_at_sea=True)
        case "limited":  # 1.2.3
            return [each.but(decides=False) for each in rule_set.applied(sides)]
        case "alternative":  # 1.3.2-1
            before = rule_set.applied(sides_of(before_lifting(state)), as_at_sea=True)
            return [
                replace(each.drawn(), title=f"{each.title}, before the lift") for each in before
            ]


def rule_notices(state: State) -> Iterator[str]:
    rule_sets = in_force(state)
    for rule_set in rule_sets:
        found = attempt(lambda: list(rule_set.notices(state)))  # noqa: B023
        yield from () if isinstance(found, NotKnown) else found
        if rule_set.unchecked:
            yield f"Rule set {rule_set.id} is {UNCHECKED}: {rule_set.unchecked}."
    if state.condition.timber and TIMBER not in rule_sets:
        yield "The timber earns no buoyancy and no easier criteria: they need her timber rules and a full-breadth stow."
    if LIFTING not in rule_sets and lift_threshold(state):
        yield "She is lifting, but classnk/lifting is not among her rules."
    if state.condition.icing:
        yield f"The ice allowance is that of IS Code B 6.3.1, {UNCHECKED}."
