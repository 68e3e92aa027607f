"""Small made-up ships that once passed, against the figures of an independent solver."""

import pytest
from click.testing import CliRunner
from pytest import approx

import keelwatch
from keelwatch.commands.damage_cases import damage_cases
from stability.damage.extents import generated_cases
from tests.support.needs import shared


def ship_of(name):
    return keelwatch.load_ship(shared(f"cases/damage/{name}"))


def assessed(name):
    condition = keelwatch.load_condition(shared(f"cases/damage/{name}/c.toml"))
    return keelwatch.assess(ship_of(name), condition)


def values(case):
    return {each.id: each.value for each in case.criteria}


@pytest.mark.parametrize(
    ("name", "asks"), [("duct-no-seconds", True), ("duct-no-seconds/with-300s", False)]
)
def test_a_duct_that_is_not_known_to_be_quick_leaves_her_heeled(name, asks):
    found = assessed(name)
    assert (found.verdict, "seconds" in found.reasons[0]) == ("fail", asks)
    (before,) = [each for each in found.damage[0].stages if each.stage == "before cross-flooding"]
    assert before.heel_deg == approx(28.84, abs=0.005)


@pytest.mark.parametrize("name", ["lesser-above-flat", "lesser-above-flat/with-lesser"])
def test_the_upper_wing_alone_fails_her_whether_listed_or_not(name):
    found = assessed(name)
    (case,) = [each for each in found.damage if each.spaces == ("US",)]
    assert (found.verdict, case.verdict) == ("fail", "fail")
    assert case.heel_deg == approx(18.23, abs=0.005)
    assert values(case)["gz-max"] == approx(0.075, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "spaces"),
    [
        ("bottom-shell-only", ("DS",)),
        ("bottom-shell-only", ("DS", "DP")),
        ("middle-depth", ("A", "B")),
    ],
)
def test_lesser_damage_is_generated(name, spaces):
    cases = generated_cases(ship_of(f"lesser-above-flat/{name}"), "marpol/28")
    assert spaces in [case.spaces for case in cases]


@pytest.mark.parametrize("name", ["load-line-permeability", "load-line-permeability/at-0.95"])
def test_the_load_line_rule_floods_a_store_at_95_percent(name):
    found = assessed(name)
    assert (found.verdict, found.damage[0].heel_deg) == ("fail", approx(18.00, abs=0.005))


@pytest.mark.parametrize("name", ["opening-rights-her", "opening-rights-her/no-connection"])
def test_an_opening_does_not_right_her(name):
    found = assessed(name)
    case = found.damage[0]
    assert (found.verdict, case.heel_deg) == ("fail", approx(28.84, abs=0.005))
    if name.endswith("no-connection"):
        assert values(case)["gz-max"] == approx(0.083, abs=5e-4)
    else:
        assert values(case)["opening-height"] == approx(-1.61, abs=0.005)


def test_a_wing_tank_given_by_a_table_is_not_left_out():
    found = assessed("table-space-left-out")
    assert found.verdict == "unknown" and "WS" in found.reasons[0]
    printed = CliRunner().invoke(damage_cases, [str(shared("cases/damage/table-space-left-out"))])
    assert "# Warning: damage can reach WS" in printed.output and "in no space" in printed.output


def test_a_tanker_with_no_damage_rule_is_shown_as_not_checked():
    assert "damage" in [each.id for each in assessed("tanker-no-damage-rule").not_checked]
