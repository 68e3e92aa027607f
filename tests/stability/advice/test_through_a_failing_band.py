"""A tank that fails a damage case while it is about half full, and passes when empty or full."""

import keelwatch
from stability.advice.ballast import NoSolution, ballast_advice
from stability.advice.ballast_target import Target
from stability.advice.forecast import first_breach
from stability.planning.trial import with_volumes
from tests.support.ships import box

SPACES = [
    {"id": "DB", "kind": "ballast", "box_m": [42, 58, -10, 10, 3, 7]},
    {"id": "SL", "kind": "ballast", "box_m": [5, 15, -3, 3, 0, 6]},
    {"id": "W", "kind": "void", "box_m": [20, 40, -10, -5, 0, 10]},
]


def barge(kg):
    cases = [{"id": "D", "spaces": ["W"]}]
    keys = {"damage_rule": "marpol/28", "damage_cases": cases, "damage_calculation": "Invented"}
    return box(kg=kg, spaces=SPACES, **keys)


def holding(**volumes_m3):
    return with_volumes(keelwatch.Condition("Pumping"), volumes_m3)


def test_a_slow_pump_does_not_hide_the_failure_that_a_quick_one_brings():
    ship, rates = barge(7.8), {"DB": 1500 / 3600, "SL": 40 / 3600}
    breach = first_breach(ship, holding(DB=160, SL=48), rates, damage=True)

    def verdict(at_s):
        then = holding(DB=160 + rates["DB"] * at_s, SL=48 + rates["SL"] * at_s)
        return keelwatch.assess(ship, then).damage_verdict

    assert (verdict(breach.in_s), verdict(1.02 * breach.in_s)) == ("pass", "fail")


def test_ballast_advice_does_not_pump_through_it():
    ship = barge(7.6746)
    verdicts = [keelwatch.assess(ship, holding(DB=12.8 * each)).verdict for each in (48, 55, 96)]
    assert verdicts == ["pass", "fail", "pass"]
    found = ballast_advice(ship, holding(DB=0), ["DB"], Target(draught_m=5.625))
    assert isinstance(found, NoSolution) and "on the way" in found.reason
