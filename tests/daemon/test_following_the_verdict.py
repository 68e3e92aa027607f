"""The relay and the Modbus figures never say more than the banner, nor the banner than the margins."""

import pytest

from daemon.publisher import view_of
from stability.assess import assess
from stability.maths.roots import root_between
from stability.verdict.damage_cover import covered_m, lever_change_m
from tests.support.live_barge import LEVEL, active, live_barge
from tests.support.ships import box, condition

SPACES = [
    {"id": "WB1", "kind": "ballast", "box_m": [10, 30, -10, -6, 0, 9]},
    {"id": "V", "kind": "void", "box_m": [35, 65, -10, -2, 0, 10]},
]
DAMAGED = {
    "kg": 5.5,
    "spaces": SPACES,
    "damage_rule": "ibc",
    "damage_calculation": "Invented",
    "damage_cases": [{"id": "D", "spaces": ["V"]}],
    "openings": [{"id": "Door", "point_m": [50, -9, 8.6], "closure": "weathertight"}],
}
BILGE = {"id": "bilge", "measures": "flooding", "space": "V"}


def sounded(level_m):
    return condition(fillings=[{"space": "WB1", "sounding_m": level_m}])


def caught_up(bench):
    bench.run()
    bench.monitor.damage.work()
    return bench.run()


def test_no_pass_outlasts_the_margin_of_a_damage_case(tmp_path):
    ship = box(**DAMAGED)
    limit_m = root_between(lambda m: assess(ship, sounded(m)).damage[0].reserve, 0.1, 8, 1e-4)
    bench = live_barge(tmp_path, values={"level": limit_m - 0.03}, **DAMAGED)
    assert caught_up(bench)["verdict"] == "pass"
    assert bench.run(level=limit_m + 0.026)["verdict"] == "unknown"  # That is 4.5 m³ more.
    assert not view_of(bench.monitor).all_is_well
    assert caught_up(bench)["verdict"] == "fail"


def test_a_small_move_within_a_wide_margin_keeps_the_pass(tmp_path):
    bench = live_barge(tmp_path, values={"level": 0.2}, **DAMAGED)
    caught_up(bench)
    assert bench.run(level=0.22)["verdict"] == "pass"


@pytest.mark.parametrize("kg", [5.2, 5.5, 6.0])
def test_every_move_that_the_margins_cover_really_passes(kg):
    ship = box(**DAMAGED | {"kg": kg})
    found = [assess(ship, sounded(0.1 + 0.2 * i)) for i in range(25)]
    passed, failed = (
        [e for e in found if (e.damage_verdict == "pass") == it] for it in (True, False)
    )
    assert passed and failed
    for before in passed:
        assert all(lever_change_m(ship, before, e) > covered_m(ship, before.damage) for e in failed)


def test_the_relay_stays_dropped_while_a_flooding_sensor_is_lost(tmp_path):
    bench = live_barge(tmp_path, [LEVEL, BILGE], {"level": 0.2}, **DAMAGED)
    caught_up(bench)
    assert view_of(bench.monitor).all_is_well
    bench.run(5, bilge=None)
    for i in range(5):
        bench.run(level=0.5 + 0.3 * i)
        view = view_of(bench.monitor)
        assert not view.all_is_well and set(view.figures.values()) == {None}


def test_with_no_condition_nothing_is_valid_and_there_is_one_prompt(tmp_path):
    bench = live_barge(
        tmp_path, [LEVEL, BILGE], {"level": 1.0}, entered=False, **DAMAGED | {"kg": 9.5}
    )
    status, view = bench.run(15), view_of(bench.monitor)
    assert status["verdict"] == "unknown" and len(status["assessment"]["reasons"]) == 1
    assert active(bench) == {"stability-unknown"}
    assert {*view.figures.values(), *view.tank_percents} == {None}
    bench.run(bilge=1)
    assert "flooding" in active(bench)


def test_an_overloaded_crane_is_an_alarm(tmp_path):
    crane = {
        "id": "C",
        "pedestal_m": [50, 0, 10],
        "boom_length_m": 20,
        "boom_mass_t": 10,
        "load_chart": [[1, 50], [20, 20]],
        "max_heel_deg": 5,
    }
    hook = {"id": "hook", "measures": "hook-load", "crane": "C"}
    lift = {"crane": "C", "hook_load_t": 0, "slew_deg": 0, "outreach_m": 20}
    bench = live_barge(tmp_path, [hook], {"hook": 21}, {"lifts": [lift]}, cranes=[crane])
    (alert,) = [each for each in bench.run()["alerts"] if each["subject"] == "hook-load"]
    assert (alert["code"], alert["priority"]) == ("limit-exceeded", "alarm")
