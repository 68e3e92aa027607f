"""Every rule set that a ship can select."""

from stability.rules import classnk, hsc_2000, usl_class_2, usl_passenger
from stability.rules.classnk_lifting import LIFTING
from stability.rules.grain_code import GRAIN
from stability.rules.is_code_container import CONTAINER
from stability.rules.is_code_fishing import FISHING
from stability.rules.is_code_general import GENERAL
from stability.rules.is_code_offshore_supply import OFFSHORE_SUPPLY
from stability.rules.is_code_passenger import PASSENGER
from stability.rules.is_code_timber import TIMBER
from stability.rules.is_code_towing import TOWING
from stability.rules.is_code_weather import WEATHER
from stability.rules.limit_curve import LIMIT_CURVE
from stability.rules.marpol_27 import MARPOL_27
from stability.rules.rule_set import RuleSet


def by_id(*rule_sets: RuleSet) -> dict[str, RuleSet]:
    found = {each.id: each for each in rule_sets}
    if replaced := [each.id for each in rule_sets if found[each.id] is not each]:
        raise ValueError(f"two rule sets have the id {replaced[0]}")
    return found


RULE_SETS = by_id(
    GENERAL,
    WEATHER,
    TIMBER,
    PASSENGER,
    CONTAINER,
    OFFSHORE_SUPPLY,
    FISHING,
    TOWING,
    classnk.GENERAL,
    classnk.WEATHER,
    classnk.WIDE_BEAM,
    classnk.PONTOON,
    LIFTING,
    MARPOL_27,
    GRAIN,
    hsc_2000.MONOHULL,
    hsc_2000.MULTIHULL,
    usl_passenger.CLASS_1,
    *usl_passenger.CATEGORIES,
    *usl_class_2.CLASS_2,
    LIMIT_CURVE,
)
