"""Every rule set that a ship can select, and the criteria that her selection gives."""

from dataclasses import replace

from stability.criteria import Check, Criterion, M
from stability.equilibrium import State
from stability.quantities import PORT, STARBOARD
from stability.rules.is_code_general import GENERAL
from stability.rules.is_code_weather import WEATHER
from stability.side import Side

RULE_SETS = {rule_set.id: rule_set for rule_set in (GENERAL, WEATHER)}

HARBOUR_GM = Check("harbour-gm", "U2.1.1-3", "GM in harbour", M)


def criteria_for(state: State) -> list[Criterion]:
    sides = Side(state, STARBOARD), Side(state, PORT)
    found = [each for rule in state.ship.rules for each in RULE_SETS[rule].applied(sides)]
    if state.condition.state == "harbour":
        least_m = state.ship.limits.min_harbour_gm_m
        compare = HARBOUR_GM.at_least if least_m else HARBOUR_GM.more_than
        found.insert(0, replace(compare(state.gm_m, least_m), rule="harbour"))
    return found
