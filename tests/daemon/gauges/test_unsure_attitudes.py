"""A level means little without her trim. Where that is not known, neither is what the tank holds."""

import math

import pytest
from pytest import approx

from daemon.gauges.tank_scale import TankScale
from stability.condition import Filling
from stability.geometry.waterplane import Waterplane
from tests.stability.loading.test_contents import tabulated
from tests.support.gauged import settings_of
from tests.support.live_barge import LEVEL, WB1, gauge, live_barge, stopped, volume_m3

HEEL, PITCH = {"id": "heel", "measures": "heel"}, {"id": "pitch", "measures": "pitch"}
FORWARD = LEVEL | {"position_m": [79, 0, 0]}
BY_THE_STERN = {"weights": [{"name": "Stores", "mass_t": 600, "lcg_m": 5, "vcg_m": 5}]}
PEAK = {"id": "PEAK", "kind": "ballast", "box_m": [0, 20, -3, 3, 0, 8]}
PEAK_LEVEL = {"id": "peak", "measures": "sounding", "space": "PEAK"}


def settled(bench, seconds=3):
    for _ in range(seconds):
        bench.run()
        for worker in bench.monitor.workers.values():
            worker.work()
    return bench.run()


def hiding(status):
    return [each["spaces"] for each in status["doubts"] if each["matters"]] == [["WB1"]]


@pytest.mark.parametrize("sensors", [[FORWARD], [FORWARD, HEEL]])
def test_the_first_cycle_allows_for_the_wedge_that_her_trim_hides(tmp_path, sensors):
    assert hiding(live_barge(tmp_path, sensors, entered=BY_THE_STERN).run())


@pytest.mark.parametrize(("level_for_s", "verdict"), [(5, "unknown"), (35, "pass")])
def test_one_moment_on_an_even_keel_does_not_show_a_tank_empty(tmp_path, level_for_s, verdict):
    bench = live_barge(tmp_path, [FORWARD, HEEL, PITCH])
    bench.run(level_for_s)
    assert bench.run(2, pitch=1.0)["verdict"] == verdict


def test_an_even_keel_that_was_only_entered_does_not_outlast_the_entry(tmp_path):
    bench = live_barge(tmp_path, [FORWARD, HEEL])
    assert bench.run(40)["verdict"] == "pass"
    bench.commands.enter({"name": "Mended", **BY_THE_STERN}, 1, "test")
    assert hiding(bench.run())


def test_an_even_keel_that_was_typed_shows_no_tank_empty(tmp_path):
    bench = live_barge(tmp_path, [FORWARD, HEEL, PITCH], {"pitch": None})
    bench.commands.override("pitch", None, 0.0, "test")
    assert bench.run(40)["verdict"] == "pass"
    bench.commands.release("pitch", "test")
    assert hiding(bench.run(2, pitch=1.0))


def test_a_lost_tank_could_trim_her_so_that_a_dry_gauge_misses_a_wedge(tmp_path):
    bench = live_barge(tmp_path, [FORWARD, HEEL, PEAK_LEVEL], {"peak": None}, spaces=[WB1, PEAK])
    assert hiding(settled(bench, 8))


@pytest.mark.parametrize(("summer_draught_m", "verdict"), [(5.9, "unknown"), (6.1, "pass")])
def test_with_a_tank_lost_the_others_are_read_at_the_trim_of_each_filling(
    tmp_path, summer_draught_m, verdict
):
    """Level, 2 m at the forward end is 720 m³. With the peak full she trims 2.3 m, and it is 960 m³.

    Her draught is then 5 + (960 + 960) / 2,000 = 5.96 m, and not 5.84 m.
    """
    tank = WB1 | {"box_m": [20, 80, -3, 3, 0, 8]}
    keys = {"spaces": [tank, PEAK], "kg": 5, "summer_draught_m": summer_draught_m}
    bench = live_barge(tmp_path, [FORWARD, HEEL, PEAK_LEVEL], {"level": 2.0}, **keys)
    assert volume_m3(bench.run(5)) == approx(720, rel=0.01)
    bench.values["peak"] = None
    for _ in range(8):
        bench.run()
        bench.monitor.dead_gauges.worker.work()
        if gauge(bench.status(), "peak")["status"] == "stale" and verdict == "unknown":
            assert bench.status()["verdict"] == "unknown"
    assert bench.run()["verdict"] == verdict


TRIM_TABLE = {"trim.csv": ("trim_m,sounding_m,correction_m", [(0.5, 0, 0.05), (0.5, 6, 0.05)])}


@pytest.mark.parametrize("keys", [{}, {"tables": TRIM_TABLE, "trim_corrections": "trim.csv"}])
def test_a_table_that_does_not_reach_her_trim_still_allows_for_a_wedge(keys):
    """A floor of 160 m², 20 m long, at a slope of 1 in 50: 160 × 0.4 / 2 = 32 m³."""
    ship = tabulated(extent_m=[10, 30, 0, 8, 1, 7], **keys)
    at_the_end = {"bus": "tcp", "register": 0, "space": "T", "position_m": [30, 4, 1]}
    sensor = settings_of(sensors=[LEVEL | at_the_end]).sensors[0]
    filling = Filling("T", "sounding_m", 0.0, position_m=sensor.position_m)
    scale = TankScale.of(ship, sensor, filling, 0.0)
    by_the_stern, by_the_head = (Waterplane.through((0, 0, 0), 0.0, s) for s in (0.02, -0.02))
    assert scale.under_its_floor_m3(by_the_stern) == approx(32, rel=0.01)
    assert scale.could_hide_m3(by_the_head) == 0


def test_a_hand_sounding_is_read_again_in_a_corrected_tank(tmp_path):
    bench = live_barge(tmp_path, [LEVEL, HEEL], spaces=[WB1 | {"box_m": [20, 80, -1, 1, 0, 8]}])
    bench.run(2)
    bench.commands.override("level", "sounding", 2.0, "test")
    assert volume_m3(bench.run(2, level=None)) == approx(60 * 2 * 2)
    bench = live_barge(stopped(bench), [LEVEL, HEEL], {"level": None})
    assert volume_m3(bench.run(2)) == approx(60 * 20 * 2)


@pytest.mark.parametrize(
    ("keys", "silent_s", "status"),
    [({}, 10, "fault"), ({}, 310, "ok"), ({"max_rate_per_s": 0.1}, 100, "ok")],
)
def test_a_tank_can_be_pressed_up_while_its_gauge_is_silent(tmp_path, keys, silent_s, status):
    bench = live_barge(tmp_path, [LEVEL | keys], {"level": 2.0})
    bench.run(2)
    bench.seconds += silent_s
    assert gauge(bench.run(2, level=9.5))["status"] == status


@pytest.mark.parametrize(
    ("reads_m", "typed_m", "pitch_deg", "verdict"),
    [(0.025, 0, 0, "unknown"), (0.025, 0, 1, "unknown"), (0.005, 0, 0, "pass")],
)
def test_a_typed_nil_does_not_beat_a_gauge_that_is_just_wet(
    tmp_path, reads_m, typed_m, pitch_deg, verdict
):
    bench = live_barge(tmp_path, [FORWARD, HEEL, PITCH], {"pitch": pitch_deg})
    bench.commands.override("level", "volume", typed_m, "test")
    status = bench.run(3, level=lambda s: reads_m if reads_m > 0.01 or s % 2 else 0.0)
    assert status["verdict"] == verdict


def test_a_typed_98_percent_does_not_beat_a_gauge_that_is_just_under_it(tmp_path):
    tank = WB1 | {"box_m": [20, 80, -10, 10, 0, 2]}
    bench = live_barge(tmp_path, values={"level": 1.94}, spaces=[tank], kg=7)
    bench.commands.override("level", "percent", 98, "test")
    assert [each["id"] for each in bench.run(3)["doubts"]] == ["gauge:level"]
    assert not bench.run(3, level=1.955)["doubts"]


def test_the_wedge_before_a_wet_gauge_is_not_its_error(tmp_path):
    """At 1° the wedge aft of it is 20 × 59² × tan 1° / 2 = 608 m³."""
    bench = live_barge(tmp_path, [FORWARD, HEEL, PITCH], {"pitch": 1.0, "level": 0.025})
    bench.commands.override("level", "volume", 10 * 59**2 * math.tan(math.radians(1)) / 2, "test")
    assert [each["id"] for each in bench.run(3)["doubts"]] == ["gauge:level"]
