"""The quick solver, held to the straightforward one. benchmarks/solvers.py tries far more."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

import keelwatch
from benchmarks.solvers import Differences, on_a_random_ship, on_the_tanker
from shipconfig import EXAMPLES
from stability.afloat.equilibrium import settled_loading
from stability.damage import quick, stage
from stability.damage.cases import damage_result, quick_results
from stability.maths.roots import root_between
from tests.support.ships import box

PART_LOAD = keelwatch.load_condition(EXAMPLES / "tanker/conditions/part-load.toml")


def test_it_agrees_on_random_ships_with_ducts_doors_and_little_gm():
    found = Differences()
    for trial in filter(None, map(on_a_random_ship, range(12))):
        found.add(trial[0].name, trial)
    assert not found.faults and min(found.verdicts["pass"], found.verdicts["fail"]) > 20


def test_it_agrees_on_the_tanker_with_tanks_barely_wet_or_barely_slack(tanker):
    found = Differences()
    for seed in range(3):
        found.add("Tanker", on_the_tanker(tanker, seed, count=12))
    assert not found.faults and found.verdicts.total() == 36


def results(ship, condition=PART_LOAD, cases=None):
    loading = settled_loading(ship, condition)
    return list(quick_results(ship, condition, loading, cases or ship.damage_cases))


def test_an_ordinary_loading_never_needs_the_straightforward_solver(tanker, monkeypatch):
    monkeypatch.delattr(stage.Stage, "measured")
    assert {case.verdict for case in results(tanker)} == {"pass"}


def test_a_result_does_not_depend_on_the_cores_the_other_cases_or_what_came_before(
    tanker, monkeypatch
):
    quick._SPARE_LATTICES.clear()
    monkeypatch.setattr(quick, "usable_cores", lambda: 1)
    first = results(tanker)
    monkeypatch.setattr(quick, "usable_cores", lambda: 3)
    other = replace(PART_LOAD, fillings=PART_LOAD.fillings[4:])
    with ThreadPoolExecutor(3) as pool:
        again = list(pool.map(lambda each: results(tanker, each), (PART_LOAD, other, PART_LOAD)))
    assert again[0] == first == again[2]
    assert results(tanker, cases=tanker.damage_cases[40:41]) == first[40:41]


@pytest.mark.parametrize("from_the_limit_m", [-1e-5, 1e-5])
def test_the_verdict_is_the_same_within_a_hundredth_of_a_millimetre_of_a_limit(from_the_limit_m):
    wing = {"id": "W", "kind": "void", "box_m": [40, 60, -10, -6, 0, 10]}
    ship = box(spaces=[wing], damage_rule="marpol/28", damage_cases=[{"id": "D", "spaces": ["W"]}])
    condition, cases = keelwatch.Condition("Bare"), ship.damage_cases
    loading = settled_loading(ship, condition)

    def reserve(rise_m):
        return damage_result(ship, condition, loading.raised(rise_m), cases[0]).reserve or -1

    rise_m = root_between(reserve, 0.0, 4.0, 1e-7) + from_the_limit_m
    (found,) = quick_results(ship, condition, loading.raised(rise_m), cases)
    assert found.verdict == ("pass" if from_the_limit_m < 0 else "fail")
