"""Which of a ship's rule sets a condition brings into force."""

from stability.condition import Condition
from stability.loading.timber import buoyant_timber
from stability.rules import classnk
from stability.rules.catalogue import RULE_SETS
from stability.rules.classnk_lifting import LIFTING
from stability.rules.grain_code import GRAIN
from stability.rules.is_code_general import GENERAL
from stability.rules.is_code_passenger import PASSENGER
from stability.rules.is_code_timber import TIMBER
from stability.rules.is_code_towing import TOWING
from stability.rules.is_code_weather import WEATHER
from stability.rules.limit_curve import LIMIT_CURVE
from stability.rules.own import own_rule_set
from stability.rules.rule_set import RuleSet
from stability.ship.model import Ship

_SWITCHED = (TIMBER, GRAIN, LIFTING)
_TIMBER_REPLACES = (GENERAL, WEATHER, classnk.GENERAL, classnk.WEATHER)
_WITHOUT_A_CURVE = (
    "ship",
    LIMIT_CURVE.id,
    "usl/barge",
    "usl/class-2-16-20m",
    "usl/class-2-under-16m",
)


def is_ordinary(rule_set: RuleSet) -> bool:
    """Whether it judges her own curve as Part U 2.2 or 2.3 does, or in their place."""
    return rule_set.id not in _WITHOUT_A_CURVE and bool(
        {"intact", "weather"} & set(rule_set.covers)
    )


def is_lifting(condition: Condition) -> bool:
    return any(lift.hook_load_t for lift in condition.lifts)


def in_force(
    ship: Ship, condition: Condition, *, has_grain: bool = False, has_heavy_lift: bool = False
) -> list[RuleSet]:
    """A set for timber, grain or lifting rests while she is not doing that.

    It does not rest if she has no other rules, or could never do it: then it says what it lacks.
    A limit curve or towing gear in her file counts whether or not its set is selected.
    """
    selected = [RULE_SETS[rule] for rule in ship.rules]
    by_her_data = {LIMIT_CURVE: ship.particulars.limit_curve, TOWING: ship.particulars.towing}
    selected += [each for each, data in by_her_data.items() if data and each not in selected]
    found = [each for each in selected if each not in _SWITCHED]
    alone = not found
    if TIMBER in selected and (alone or buoyant_timber(ship, condition)):
        found = [TIMBER, *(each for each in found if each not in _TIMBER_REPLACES)]
    no_holds = not any(space.kind == "hold" for space in ship.spaces.values())
    if has_grain or (GRAIN in selected and (alone or no_holds)):
        found.append(GRAIN)
    if LIFTING in selected and (alone or not ship.cranes or is_lifting(condition)):
        if ship.cranes and (alone or has_heavy_lift):
            found += _lacking(found, classnk.GENERAL, classnk.WEATHER)
        found.append(LIFTING)
    if ship.particulars.criteria:
        found.append(own_rule_set(ship.particulars.criteria))
    return found + _for_passengers(ship, found)


def _lacking(found: list[RuleSet], *owed: RuleSet) -> list[RuleSet]:
    """Those of these that none of her ordinary sets stands for."""
    answered = {subject for each in found if is_ordinary(each) for subject in each.covers}
    return [each for each in owed if each not in found and answered.isdisjoint(each.covers)]


def _for_passengers(ship: Ship, found: list[RuleSet]) -> list[RuleSet]:
    """IS Code A 3.1: a passenger ship meets A 2.2 and A 2.3 as well as its own two heels.

    A ship that is judged by her limit curve alone has them in that, as far as it says.
    """
    particulars, covered = ship.particulars, covered_by(ship, found)
    is_by_her_curve = LIMIT_CURVE in found and not any(map(is_ordinary, found))
    is_excused = "passengers" in ship.not_applicable and not particulars.passengers
    is_owed = particulars.type == "passenger" and found and "passengers" not in covered
    if PASSENGER not in found and (is_by_her_curve or is_excused or not is_owed):
        return []
    owed = [PASSENGER] if is_by_her_curve else [GENERAL, PASSENGER]
    is_out_of_the_wind = "weather" in ship.not_applicable and not ship.windage
    if not is_out_of_the_wind and not (is_by_her_curve and "weather" in covered):
        owed.insert(-1, WEATHER)
    return _lacking(found, *owed)


def subjects_of(ship: Ship, rule_set: RuleSet) -> tuple[str, ...]:
    curve = ship.particulars.limit_curve
    return rule_set.covers + (curve.covers if curve and rule_set is LIMIT_CURVE else ())


def covered_by(ship: Ship, rule_sets: list[RuleSet]) -> set[str]:
    return {subject for each in rule_sets for subject in subjects_of(ship, each)}
