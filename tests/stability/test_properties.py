"""A short run of the property trials, and a planted fault that each property must find."""

from dataclasses import astuple, replace

import pytest

import keelwatch
from benchmarks.properties import cases, trials
from benchmarks.properties.claims import PROPERTIES
from benchmarks.properties.trades import TRADES
from stability.assess import assess
from stability.booklet.tabulation import hull_rows
from stability.criteria import verdict_of
from stability.maths.levers import sine
from stability.rules.catalogue import RULE_SETS
from stability.ship.model import Limits

SHIPS, CONDITIONS = 10, 3


def quick_run(*claims):
    return trials.run_trials(
        trials.seed_of(ship, condition, claim)
        for ship in range(SHIPS)
        for condition in range(CONDITIONS)
        for claim in claims
    )


@pytest.fixture(scope="module")
def quick():
    return list(quick_run(*PROPERTIES))


@pytest.mark.parametrize("claim", PROPERTIES)
def test_the_property_holds_and_is_not_vacuous(quick, claim):
    found = [trial for trial in quick if trial.claim == claim]
    assert [trial.in_words() for trial in found if trial.fault] == []
    assert sum(trial.counts for trial in found) >= len(found) / 6


def test_the_ships_use_every_rule_set_and_both_hull_models(quick):
    assert {rule for trade in TRADES for rule in trade.rules} == set(RULE_SETS)
    assert {trial.hull_model for trial in quick} == {"geometry", "tables"}


def test_a_trial_is_the_same_alone_as_in_a_run(quick):
    assert list(trials.run_trials([quick[7].seed])) == [quick[7]]


def test_the_files_of_a_case_give_its_result(tmp_path):
    vessel = next(each for each in map(cases.Vessel, range(SHIPS)) if "strength" in each.mesh.keys)
    case = cases.Loading(vessel, 0).aimed
    case.write(tmp_path)
    ship = keelwatch.load_ship(tmp_path)
    found = keelwatch.assess(ship, keelwatch.load_condition(tmp_path / "conditions/trial.toml"))
    assert (found.verdict, found.reasons) == (case.found.verdict, case.found.reasons)
    assert [(each.value, each.limit) for each in found.limits] == [
        pytest.approx((each.value, each.limit), rel=1e-6, abs=1e-6) for each in case.found.limits
    ]


def a_gap_silently_drops_every_check(patch):
    def faulty(ship, condition):
        found = assess(ship, condition)
        is_whole = ship.windage and ship.summer_draught_m and ship.hull.openings
        return found if is_whole else replace(found, verdict="pass", not_checked=())

    patch(keelwatch, "assess", faulty)


def a_weight_to_starboard_is_put_to_port(patch):
    def faulty(ship, condition):
        weights = tuple(replace(each, tcg_m=abs(each.tcg_m)) for each in condition.weights)
        return assess(ship, replace(condition, weights=weights))

    patch(keelwatch, "assess", faulty)


def each_figure_in_limits_hides_a_failure(patch):
    """As if the checks were stored by their place in a list, and overwrote each other."""

    def faulty(ship, condition):
        found = assess(ship, condition)
        given = sum(
            each != usual
            for each, usual in zip(astuple(ship.limits), astuple(Limits()), strict=True)
        )
        checks = (found.criteria + found.limits)[3 * given :]
        return replace(found, verdict=verdict_of(each.status for each in checks if each.decides))

    patch(keelwatch, "assess", faulty)


def the_harbour_verdict_is_given_for_the_sea(patch):
    def faulty(ship, condition):
        found = assess(ship, condition)
        return replace(found, sea_verdict=found.verdict)

    patch(keelwatch, "assess", faulty)


def the_margin_is_a_centimetre_too_great(patch):
    def faulty(ship, condition):
        found = assess(ship, condition)
        return replace(found, kg_margin_m=found.kg_margin_m and found.kg_margin_m + 0.01)

    patch(keelwatch, "assess", faulty)


def the_export_takes_kn_about_too_low_a_pole(patch):
    def faulty(*given):
        for row in hull_rows(*given):
            yield replace(row, kn_curve=row.kn_curve.less(sine(-0.3)))

    patch(cases, "hull_rows", faulty)


@pytest.mark.parametrize(
    ("claim", "plant"),
    [
        ("withholding", a_gap_silently_drops_every_check),
        ("mirror", a_weight_to_starboard_is_put_to_port),
        ("adding", each_figure_in_limits_hides_a_failure),
        ("harbour", the_harbour_verdict_is_given_for_the_sea),
        ("kg-margin", the_margin_is_a_centimetre_too_great),
        ("export", the_export_takes_kn_about_too_low_a_pole),
    ],
)
def test_the_property_finds_a_planted_fault(monkeypatch, claim, plant):
    plant(monkeypatch.setattr)
    assert any(trial.fault and "it raised" not in trial.fault for trial in quick_run(claim))


@pytest.mark.parametrize("seed", [92981, 97823])
def test_coarse_kn_that_moves_the_peak_of_gz_earns_no_pass(seed):
    (trial,) = trials.run_trials([seed])
    assert trial.counts and not trial.fault
