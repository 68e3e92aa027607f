"""The damage cases in the live cycle: their KG margin, their forecast, and the wait for them."""

from threading import Event, Thread

import pytest
from pytest import approx

import keelwatch
from daemon.workers import damage_watch
from daemon.workers.worker import Worker
from tests.support.live_barge import LEVEL, active, live_barge

HIGH = {"id": "WB1", "kind": "ballast", "box_m": [40, 60, -4, 4, 6, 10]}
WING = {"id": "W", "kind": "void", "box_m": [40, 60, -10, -6, 0, 10]}
DAMAGE = {
    "spaces": [HIGH, WING],
    "damage_rule": "marpol/28",
    "damage_cases": [{"id": "D", "spaces": ["W"]}],
    "damage_calculation": "An invented one",
}


def worked(bench, seconds=1, **levels):
    for _ in range(seconds):
        bench.run(**levels)
        bench.monitor.damage.work()
        bench.monitor.damage_margin.worker.work()
    return bench.run(**levels)["assessment"]


def test_the_live_margin_is_that_of_the_same_loading_and_goes_when_the_loading_moves(tmp_path):
    bench = live_barge(tmp_path, [LEVEL], {"level": 1.0}, **DAMAGE)
    before = worked(bench, 2)["damage_kg_margin_m"]
    moved = worked(bench, 2, level=3.5)
    assert moved["damage_verdict"] == "pass" and moved["damage_kg_margin_m"] is None
    after = worked(bench, 10)["damage_kg_margin_m"]
    monitor = bench.monitor
    afresh = keelwatch.assess(monitor.ship, monitor.snapshot.condition, damage_margin=True)
    assert after == approx(afresh.damage_kg_margin_m, abs=0.001) and after < before - 0.05


def test_a_small_margin_with_damage_raises_the_early_warning(tmp_path):
    bench = live_barge(tmp_path, [LEVEL], {"level": 1.0}, limits={"warn_kg_margin_m": 9}, **DAMAGE)
    worked(bench, 20)
    (alert,) = (each for each in bench.monitor.alerts.listed() if each.cause.code == "margin-low")
    assert "before damage case D fails" in alert.cause.description and "margin-low" in active(bench)


def test_the_cycle_waits_for_the_cases_rather_than_give_no_verdict(tmp_path, monkeypatch):
    monkeypatch.setattr(damage_watch, "WAIT_S", 60.0)
    bench, stop = live_barge(tmp_path, [LEVEL], {"level": 1.0}, **DAMAGE), Event()
    assert bench.run()["verdict"] == "unknown"
    thread = Thread(target=bench.monitor.damage.run, args=(stop,))
    thread.start()
    try:
        assert [bench.run(level=each)["verdict"] for each in (2.0, 3.0, 0.5)] == ["pass"] * 3
    finally:
        stop.set()
        thread.join()


def test_cases_that_do_not_come_in_time_give_no_pass(tmp_path, monkeypatch):
    bench, stop, go_on = live_barge(tmp_path, [LEVEL], {"level": 1.0}, **DAMAGE), Event(), Event()
    assert worked(bench)["verdict"] == "pass"
    monkeypatch.setattr(damage_watch, "damage_set", lambda *_: go_on.wait(60) and ())
    thread = Thread(target=bench.monitor.damage.run, args=(stop,))
    thread.start()
    try:
        assert bench.run(level=3.5)["verdict"] == "unknown"
    finally:
        stop.set()
        go_on.set()
        thread.join()


@pytest.mark.parametrize("instead", [None, "another"])
def test_work_on_a_question_that_is_no_longer_asked_stops_and_gives_no_answer(instead):
    def calculate(_):
        worker.progress(0.25)
        assert worker.share == 0.25
        worker.ask(instead)
        worker.progress(0.5)
        return "an answer"

    worker = Worker(calculate)
    worker.ask("first")
    worker.work()
    assert (worker.done, worker.share, worker.is_busy) == (None, 0.0, bool(instead))


def test_a_small_list_is_never_left_out_of_the_live_margin(tmp_path):
    side = {"id": "WB1", "kind": "ballast", "box_m": [10, 20, -10, -8, 0, 8]}
    bench = live_barge(tmp_path, [LEVEL], {"level": 1.0}, **DAMAGE | {"spaces": [side, WING]})
    monitor, first = bench.monitor, worked(bench, 2)["damage_kg_margin_m"]
    for level in (1.1, 1.2, 1.3, 1.4):
        shown = worked(bench, level=level)["damage_kg_margin_m"]
        true = keelwatch.assess(monitor.ship, monitor.snapshot.condition, damage_margin=True)
        assert shown <= true.damage_kg_margin_m < first
    assert worked(bench, 10)["damage_kg_margin_m"] == approx(true.damage_kg_margin_m, abs=0.001)


def test_the_least_change_is_worked_out_within_a_quarter_of_a_minute(tmp_path):
    bench = live_barge(tmp_path, [LEVEL], {"level": 1.0}, **DAMAGE)
    worked(bench, 40, level=lambda at_s: 1.0 + 1e-5 * at_s)
    assert bench.status()["damage_age_s"] <= 17


def test_a_warning_from_the_damage_forecast_stays_while_the_pump_speeds_up(tmp_path):
    spaces = [
        {"id": "WB1", "kind": "ballast", "box_m": [42, 58, -10, 10, 3, 7]},
        {"id": "W", "kind": "void", "box_m": [20, 40, -10, -5, 0, 10]},
    ]
    bench = live_barge(tmp_path, [LEVEL], {"level": 0.5}, kg=7.8, **DAMAGE | {"spaces": spaces})

    def level_m(at_s):
        return 0.5 + 0.0013 * at_s + 0.0007 * max(at_s - 60, 0)

    is_warned = []
    for _ in range(130):
        bench.run(level=level_m)
        for worker in (bench.monitor.damage, *bench.monitor.workers.values()):
            worker.work()
        is_warned.append("limit-ahead" in active(bench))
    forecast = bench.ask("GET", "advice").json["forecast"]
    assert all(is_warned[55:]) and forecast["breach"] == forecast["damage_breach"]
    assert forecast["damage_breach"]["id"] == "D" and forecast["intact_breach"] is None
