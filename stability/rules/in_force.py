"""Which of a ship's rule sets a condition brings into force."""

from stability.condition import Condition
from stability.rules import classnk
from stability.rules.catalogue import RULE_SETS
from stability.rules.classnk_lifting import LIFTING
from stability.rules.grain_code import GRAIN
from stability.rules.is_code_general import GENERAL
from stability.rules.is_code_passenger import PASSENGER
from stability.rules.is_code_timber import TIMBER
from stability.rules.is_code_weather import WEATHER
from stability.rules.limit_curve import LIMIT_CURVE
from stability.rules.own import own_rule_set
from stability.rules.rule_set import RuleSet
from stability.ship import Ship
from stability.timber import buoyant_timber

_SWITCHED = (TIMBER, GRAIN, LIFTING)
_TIMBER_REPLACES = (GENERAL, WEATHER, classnk.GENERAL, classnk.WEATHER)
PART_U_CHAPTER_2 = (*_TIMBER_REPLACES, classnk.WIDE_BEAM, classnk.PONTOON)


def is_lifting(condition: Condition) -> bool:
    return any(lift.hook_load_t for lift in condition.lifts)


def in_force(ship: Ship, condition: Condition, *, has_grain: bool = False) -> list[RuleSet]:
    """A set for timber, grain or lifting rests while she is not doing that.

    It does not rest if she has no other rules, or could never do it: then it says what it lacks.
    """
    selected = [RULE_SETS[rule] for rule in ship.rules]
    found = [each for each in selected if each not in _SWITCHED]
    alone = not found
    if TIMBER in selected and (alone or buoyant_timber(ship, condition)):
        found = [TIMBER, *(each for each in found if each not in _TIMBER_REPLACES)]
    no_holds = not any(space.kind == "hold" for space in ship.spaces.values())
    if has_grain or (GRAIN in selected and (alone or no_holds)):
        found.append(GRAIN)
    if LIFTING in selected and (alone or not ship.cranes or is_lifting(condition)):
        if ship.cranes and not any(each in PART_U_CHAPTER_2 for each in found):
            found += [classnk.GENERAL, classnk.WEATHER]
        found.append(LIFTING)
    if ship.particulars.criteria:
        found.append(own_rule_set(ship.particulars.criteria))
    return found + _for_passengers(ship, found)


def _for_passengers(ship: Ship, found: list[RuleSet]) -> list[RuleSet]:
    """IS Code A 3.1: a passenger ship meets A 2.2 and A 2.3 as well as its own two heels."""
    data = {"weather": ship.windage, "passengers": ship.particulars.passengers}
    declared = [id_ for id_, given in data.items() if id_ in ship.not_applicable and not given]
    answered = {*covered_by(ship, found), *declared}
    is_owed = ship.particulars.type == "passenger" and found and LIMIT_CURVE not in found
    if PASSENGER not in found and not (is_owed and "passengers" not in answered):
        return []
    owed = {"intact": GENERAL, "weather": WEATHER, "passengers": PASSENGER}
    return [rule_set for subject, rule_set in owed.items() if subject not in answered]


def subjects_of(ship: Ship, rule_set: RuleSet) -> tuple[str, ...]:
    curve = ship.particulars.limit_curve
    return rule_set.covers + (curve.covers if curve and rule_set is LIMIT_CURVE else ())


def covered_by(ship: Ship, rule_sets: list[RuleSet]) -> set[str]:
    return {subject for each in rule_sets for subject in subjects_of(ship, each)}
