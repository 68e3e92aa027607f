"""What a restart must not forget, and what it must notice has changed."""

from dataclasses import replace

import pytest
from pytest import approx

from daemon.data_watch import check_data
from tests.support.live_barge import LEVEL, WB1, active, live_barge, stopped, volume_m3

HEEL = {"id": "heel", "measures": "heel"}
DEEP = {"id": "DEEP", "kind": "ballast", "box_m": [5, 10, -2, 2, 0, 8]}


def reason(status):
    return " ".join(status["assessment"]["reasons"])


def test_a_tank_whose_gauge_is_taken_out_is_not_simply_empty(tmp_path):
    bench = live_barge(tmp_path, values={"level": 2.0})
    assert bench.run()["verdict"] == "fail"
    for _ in range(2):
        bench = live_barge(stopped(bench), [HEEL])
        status = bench.run()
        assert status["verdict"] == "unknown" and "the contents of WB1" in reason(status)
    bench.commands.resolve("entries-lost", "test")
    assert live_barge(stopped(bench), [HEEL]).run()["verdict"] == "pass"


@pytest.mark.parametrize(
    "sensors",
    [
        [LEVEL | {"id": "renamed"}],
        [LEVEL | {"space": "DEEP"}, LEVEL | {"id": "other"}],
    ],
)
def test_a_hand_sounding_is_not_lost_with_the_name_of_its_gauge(tmp_path, sensors):
    bench = live_barge(tmp_path, spaces=[WB1, DEEP])
    bench.commands.override("level", "sounding", 2.0, "test")
    assert bench.run()["verdict"] == "fail"
    status = live_barge(stopped(bench), sensors, spaces=[WB1, DEEP]).run()
    assert status["verdict"] == "unknown" and "typed for gauge level" in reason(status)


def test_a_latched_jump_is_not_lost_with_the_name_of_its_gauge(tmp_path):
    sensor = LEVEL | {"max_rate_per_s": 0.01}
    bench = live_barge(tmp_path, [sensor], {"level": 1.0})
    bench.run(2)
    bench.run(2, level=0.0)
    status = live_barge(stopped(bench), [sensor | {"id": "renamed"}]).run()
    assert status["verdict"] == "unknown" and "fault found in gauge level" in reason(status)


def test_a_sound_gauge_may_be_renamed_or_added(tmp_path):
    (bench := live_barge(tmp_path)).run()
    assert live_barge(stopped(bench), [LEVEL | {"id": "renamed"}, HEEL]).run()["verdict"] == "pass"


def test_the_entries_of_another_ship_are_in_doubt(tmp_path):
    (bench := live_barge(tmp_path, name="Alpha")).run()
    status = live_barge(stopped(bench), name="Beta").run()
    assert status["verdict"] == "unknown" and "entered for Alpha" in reason(status)


def test_a_seal_that_is_gone_is_an_alert_even_after_a_restart(tmp_path):
    seal, bench = tmp_path / "seal.toml", live_barge(tmp_path)
    seal.touch()
    check_data(bench.monitor, tmp_path)
    seal.unlink()
    bench = live_barge(stopped(bench))
    check_data(bench.monitor, tmp_path)
    assert "seal.toml is gone" in bench.monitor.other_causes["data-changed", ""].description


def test_an_inclinometer_that_does_not_come_back_leaves_its_last_angle(tmp_path):
    """Listed 4° to port, a gauge 4 m to port reads 4 tan 4° more than the depth in the middle."""
    tank = WB1 | {"box_m": [30, 70, -5, 5, 0, 8]}
    sensors = [LEVEL | {"position_m": [50, 4, 0]}, HEEL]
    bench = live_barge(tmp_path, sensors, {"level": 2.2797, "heel": -4.0}, spaces=[tank])
    assert volume_m3(bench.run(3)) == approx(800, abs=0.5)
    bench = live_barge(stopped(bench), sensors, {"level": 2.2797, "heel": None}, spaces=[tank])
    assert volume_m3(bench.run(8)) == approx(800, abs=0.5)


def test_a_level_that_rose_while_the_service_was_stopped_is_an_alert(tmp_path):
    bench = live_barge(tmp_path, values={"level": 1.0})
    bench.commands.declare("test", "declare no transfer", "", no_transfer=True)
    bench.run(25)
    bench = live_barge(stopped(bench), values={"level": 1.0})
    bench.run(25)
    assert "level-rising" not in active(bench)
    bench = live_barge(stopped(bench), values={"level": 1.5})
    bench.run(25)
    assert "level-rising" in active(bench)


def test_taking_the_speed_log_out_does_not_bring_her_into_harbour(tmp_path):
    log = {"id": "log", "measures": "speed"}
    bench = live_barge(tmp_path, [LEVEL, log], {"log": 12.0}, {"state": "harbour"})
    bench.run()
    assert "She was under way" in reason(live_barge(stopped(bench)).run())


def test_one_reason_to_check_the_condition_does_not_hide_another(tmp_path):
    bench = live_barge(tmp_path)
    bench.run()
    (stopped(bench) / "entries-kept").rename(tmp_path / "entries-in-doubt")
    why = reason(live_barge(tmp_path, [HEEL]).run())
    assert "may have been lost" in why and "the contents of WB1" in why


def test_a_jump_that_the_first_release_left_open_is_not_dropped(tmp_path):
    sensor = LEVEL | {"max_rate_per_s": 0.01}
    bench = live_barge(tmp_path, [sensor], {"level": 1.0})
    bench.monitor.entry = replace(bench.monitor.entry, expects_distrust=False)
    bench.log.entry(bench.monitor.entry, 0)
    bench.run(2)
    bench.run(2, level=0.0)
    stopped(bench)
    for name in ("distrust.json", "log-mark.json"):
        (tmp_path / name).unlink()
    assert "it jumped by -1 m" in reason(live_barge(tmp_path, [sensor]).run())
