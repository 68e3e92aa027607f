"""From a sample to a believed value: checked, corrected at its own moment, filtered, and rate-checked."""

import math
import random

import pytest
from pytest import approx

from drivers.reading import Reading
from tests.support.live_barge import LEVEL, WB1, gauge, live_barge, stopped, volume_m3

HEEL = {"id": "heel", "measures": "heel"}
NARROW = WB1 | {"box_m": [30, 70, -5, 5, 0, 8]}
BOTTOM = WB1 | {"box_m": [30, 70, -5, 5, 0, 2]}
"""Both have 400 m² of floor."""


def rolling(amplitude_deg, period_s=11.3):
    return lambda t: amplitude_deg * math.sin(2 * math.pi * t / period_s)


def at_starboard(depth_m, heel):
    """The depth 4 m to starboard of the middle of a wall-sided tank."""
    return lambda t: depth_m + 4 * math.tan(math.radians(heel(t)))


@pytest.mark.parametrize("filter_s", [None, 25])
@pytest.mark.parametrize("how", ["silence", "restart"])
def test_a_jump_outlasts_a_silence_and_a_restart(tmp_path, how, filter_s):
    sensor = LEVEL | {"max_rate_per_s": 0.01} | ({"filter_s": filter_s} if filter_s else {})
    bench = live_barge(tmp_path, [sensor], {"level": 1.0})
    bench.run(30)
    assert "pass" not in {bench.run(level=0.0)["verdict"] for _ in range(30)}
    if how == "silence":
        bench.run(200, level=None)
    else:
        bench = live_barge(stopped(bench), [sensor])
    status = bench.run(40, level=0.0)
    assert status["verdict"] == "unknown" and "jumped by -" in gauge(status)["fault"]
    bench.ask("DELETE", "manual", {"sensor": "level"})
    assert bench.run()["verdict"] == "pass"
    assert live_barge(stopped(bench), [sensor]).run()["verdict"] == "pass"


@pytest.mark.parametrize("filter_s", [None, 25])
def test_a_jump_back_ends_the_fault_but_a_slow_rise_to_the_same_level_does_not(tmp_path, filter_s):
    sensor = LEVEL | {"max_rate_per_s": 0.01} | ({"filter_s": filter_s} if filter_s else {})
    bench = live_barge(tmp_path, [sensor], {"level": 3.0}, spaces=[NARROW])
    bench.run(30)
    assert gauge(bench.run(40, level=2.0))["status"] == "fault"
    assert gauge(bench.run(60, level=3.0))["status"] == "ok"
    start_s = bench.run(60, level=2.0) and bench.seconds
    assert (
        gauge(bench.run(110, level=lambda t: min(2 + (t - start_s) / 100, 3)))["status"] == "fault"
    )


@pytest.mark.parametrize("heard_s", [(0,), (0, 1, 2), tuple(range(0, 40, 7))])
@pytest.mark.parametrize("every_s", [10, 40])
def test_a_filtered_gauge_that_is_seldom_heard_still_has_its_rate_checked(
    tmp_path, every_s, heard_s
):
    sensor = LEVEL | {"max_rate_per_s": 0.002, "filter_s": 30, "stale_after_s": 45}
    bench = live_barge(tmp_path, [sensor])

    def heard(level_m):
        for _ in range(120):
            status = bench.run(level=level_m if bench.seconds % every_s in heard_s else None)
        return gauge(status)

    assert heard(2.0)["status"] == "ok"
    assert "jumped by -" in heard(0.0)["fault"]


def test_a_frozen_gauge_is_still_frozen_after_a_restart(tmp_path):
    sensors = [LEVEL | {"freeze_after_s": 10}]
    bench = live_barge(tmp_path, sensors, {"level": 1.0})
    bench.run(12)
    bench = live_barge(stopped(bench), sensors, {"level": 1.0})
    assert "frozen" in gauge(bench.run())["fault"]
    assert gauge(bench.run(level=1.001))["status"] == "ok"


@pytest.mark.parametrize("spike_m", [65.535, 6.0])
def test_one_wild_sample_never_enters_the_filter(tmp_path, spike_m):
    bench = live_barge(
        tmp_path, [LEVEL | {"filter_s": 30, "max_rate_per_s": 0.002}], {"level": 0.5}
    )
    bench.run(35)
    read = [gauge(bench.run(level=spike_m)), *(gauge(bench.run(level=0.5)) for _ in range(30))]
    assert [each["value"] for each in read] == approx([0.5] * 31, abs=1e-3)


def test_a_filtered_gauge_that_stays_impossible_is_a_fault_in_the_detection_time(tmp_path):
    bench = live_barge(tmp_path, [LEVEL | {"filter_s": 30}])
    bench.run(35)
    status = bench.run(4, level=65.535)
    assert status["verdict"] == "unknown" and "above its top" in gauge(status)["fault"]


@pytest.mark.parametrize("keys", [{}, {"filter_s": 25}, {"max_rate_per_s": 0.002}])
def test_a_rolling_tank_reads_its_true_volume(tmp_path, keys):
    heel, sensor = rolling(5), LEVEL | {"position_m": [50, -4, 0], **keys}
    values = {"heel": heel, "level": at_starboard(2, heel)}
    bench = live_barge(tmp_path, [sensor, HEEL], values, spaces=[NARROW])
    assert [volume_m3(bench.run()) for _ in range(40)] == approx([800] * 40, abs=0.5)


def test_each_sample_is_corrected_for_the_heel_of_its_own_moment(tmp_path):
    heel = rolling(10)
    sensors = [LEVEL | {"position_m": [50, -4, 0]}, HEEL | {"filter_s": 25}]
    bench = live_barge(tmp_path, sensors, {"heel": None, "level": None}, spaces=[NARROW])
    found = []
    for second in range(30):
        for tenth in range(1, 11, 2):
            at_s = second + tenth / 10
            bench.monitor.board.report(Reading("heel", at_s, heel(at_s)))
        for at_s in (second + 0.45, second + 0.97):
            bench.monitor.board.report(Reading("level", at_s, at_starboard(2, heel)(at_s)))
        found.append(volume_m3(bench.run()))
    assert found[1:] == approx([800] * 29, abs=1)


def test_a_sounding_by_hand_does_not_swing_as_she_rolls(tmp_path):
    spaces = [NARROW | {"sounding_pipe_m": [50, -4, 0]}]
    bench = live_barge(tmp_path, [LEVEL, HEEL], {"heel": rolling(8)}, spaces=spaces)
    bench.run()
    bench.run(35, level=None)
    bench.ask("PUT", "manual", {"sensor": "level", "value": 2})
    found = {volume_m3(bench.run()) for _ in range(15)}
    assert len(found) == 1 and found.pop() == approx(800, rel=0.02)


def test_a_tank_that_rolls_dry_or_full_at_its_gauge_keeps_its_volume(tmp_path):
    heel = rolling(6)
    for depth_m in (0.3, 1.7):
        level = at_starboard(depth_m, heel)
        values = {"heel": heel, "level": lambda t, level=level: min(max(level(t), 0), 2)}
        sensors = [LEVEL | {"position_m": [50, -4, 0], "filter_s": 25}, HEEL]
        bench = live_barge(tmp_path / str(depth_m), sensors, values, spaces=[BOTTOM])
        bench.run(30)
        assert [volume_m3(bench.run()) for _ in range(15)] == approx([400 * depth_m] * 15, abs=12)


def test_noise_in_an_empty_tank_is_no_wedge_of_water_as_she_rolls(tmp_path):
    noise = random.Random(1)
    values = {"heel": rolling(10), "level": lambda _: max(noise.gauss(0, 0.003), 0)}
    bench = live_barge(tmp_path, [LEVEL | {"filter_s": 25}, HEEL], values)
    bench.run(5)
    assert {bench.run()["verdict"] for _ in range(40)} == {"pass"}


def test_a_film_of_water_deeper_than_the_accuracy_counts(tmp_path):
    assert live_barge(tmp_path, values={"level": 0.011}).run(3)["verdict"] == "fail"


@pytest.mark.parametrize(("measures", "per_m"), [("sounding", 1), ("pressure", 9.81 * 1.025)])
@pytest.mark.parametrize("head_m", [0.5, 8])
def test_a_pressed_up_tank_is_full(tmp_path, measures, per_m, head_m):
    bench = live_barge(
        tmp_path, [LEVEL | {"measures": measures}], {"level": 1.9 * per_m}, spaces=[BOTTOM]
    )
    bench.run()
    status = bench.run(level=(2 + head_m) * per_m)
    assert (status["verdict"], volume_m3(status)) == ("pass", approx(800))
    assert f"WB1 ({head_m:.1f} m)" in status["assessment"]["notices"][0]


def test_a_slack_tank_whose_gauge_fails_high_is_not_pressed_up_even_after_a_restart(tmp_path):
    bench = live_barge(tmp_path, values={"level": 0.5}, spaces=[BOTTOM])
    bench.run()
    assert gauge(bench.run(level=7.0))["status"] == "fault"
    bench = live_barge(stopped(bench), values={"level": 7.0}, spaces=[BOTTOM])
    assert gauge(bench.run())["status"] == "fault"
    assert gauge(bench.run(level=0.5))["status"] == "ok"
    assert "above its top" in gauge(bench.run(level=12.0))["fault"]


def test_sloshing_and_a_pump_at_its_full_rate_are_no_jump(tmp_path):
    def level(t):
        return 2 + 0.03 * math.sin(t / 1.4) + 0.001 * min(max(t - 40, 0), 50)

    bench = live_barge(
        tmp_path, [LEVEL | {"filter_s": 25, "max_rate_per_s": 0.001}], {"level": level}
    )
    bench.run(25)
    assert {gauge(bench.run())["status"] for _ in range(95)} == {"ok"}


def test_a_jump_of_the_inclinometer_is_not_blamed_on_the_tank(tmp_path):
    sensors = [LEVEL | {"position_m": [50, -4, 0], "max_rate_per_s": 0.002}, HEEL]
    bench = live_barge(tmp_path, sensors, {"level": 2.0}, spaces=[NARROW])
    bench.run(3)
    assert gauge(bench.run(heel=10))["status"] == "ok"


def test_a_new_density_changes_what_the_pressures_in_the_filter_mean(tmp_path):
    sensors = [LEVEL | {"measures": "pressure", "filter_s": 25, "max_rate_per_s": 0.02}, HEEL]
    bench = live_barge(tmp_path, sensors, {"level": 19.62}, spaces=[NARROW])
    bench.run(30)
    fillings = [{"space": "WB1", "percent": 0, "density_t_m3": 0.8}]
    bench.commands.enter({"name": "Oil", "fillings": fillings}, 1, "test")
    assert volume_m3(bench.run()) == approx(400 * 2 / 0.8, rel=1e-3)


def test_an_empty_tank_whose_gauge_reads_a_little_high_does_not_flicker(tmp_path):
    noise = random.Random(2)
    bench = live_barge(tmp_path, [LEVEL | {"filter_s": 25}])
    bench.run(3)
    bench.values["level"] = lambda _: noise.gauss(0.009, 0.003)
    assert {bench.run()["verdict"] for _ in range(90)} == {"pass"}
    assert bench.run(25, level=0.03)["verdict"] == "fail"


def test_what_the_filter_leaves_of_the_sloshing_is_no_transfer(tmp_path):
    values = {"level": lambda t: 2 + 0.4 * math.sin(2 * math.pi * t / 16)}
    bench = live_barge(tmp_path, [LEVEL | {"filter_s": 30}], values, spaces=[NARROW])
    bench.run(30)
    assert not any(
        bench.run() and bench.monitor.adviser.levels.forecast.rates_m3_s for _ in range(50)
    )


def test_a_past_moment_of_a_rolling_ship_has_the_volumes_that_she_had(tmp_path):
    heel = rolling(8)
    sensors = [LEVEL | {"position_m": [50, -4, 0], "filter_s": 25}, HEEL]
    bench = live_barge(
        tmp_path, sensors, {"heel": heel, "level": at_starboard(2, heel)}, spaces=[NARROW]
    )
    bench.run(25)
    bench.log.flush()
    past = bench.ask("GET", f"history/state?unix_s={bench.now().unix_s}").json
    assert volume_m3(past) == approx(800, abs=0.5)


PITCH = {"id": "pitch", "measures": "pitch"}
AFT = LEVEL | {"position_m": [30, 0, 0]}


def test_a_head_at_the_low_end_of_a_tank_does_not_fill_its_high_end(tmp_path):
    slope = math.tan(math.radians(1))
    bench = live_barge(tmp_path, [AFT, HEEL, PITCH], {"pitch": 1, "level": 2.8}, spaces=[BOTTOM])
    assert volume_m3(bench.run(3)) == approx(800)
    air_m = 40 * slope - 0.1
    assert volume_m3(bench.run(level=2.1)) == approx(800 - 10 * air_m**2 / slope / 2, abs=0.1)


def test_a_dry_gauge_at_the_high_end_of_a_tank_hides_a_wedge(tmp_path):
    sensors = [LEVEL | {"position_m": [20, 0, 0]}, PITCH]
    bench = live_barge(tmp_path, sensors, {"pitch": 1})
    bench.run(35)
    assert bench.run(2, pitch=-1)["verdict"] == "pass"
    bench.run(level=0.5)
    assert bench.run(2, level=0.0)["verdict"] == "unknown"
    wedge_m3 = 20 * 60**2 * math.tan(math.radians(1)) / 2
    assert wedge_m3 - 5 < bench.monitor.snapshot.gauges[0].hidden_m3 < wedge_m3 + 50


def test_a_lost_inclinometer_leaves_the_list_that_it_had_found(tmp_path):
    sensors = [LEVEL | {"position_m": [50, -4, 0]}, HEEL]
    values = {"heel": -1.8, "level": 2 - 4 * math.tan(math.radians(1.8))}
    bench = live_barge(tmp_path, sensors, values, spaces=[NARROW])
    bench.run(3)
    assert volume_m3(bench.run(8, heel=None)) == approx(800, abs=0.5)
    bench = live_barge(stopped(bench), sensors, values | {"heel": None}, spaces=[NARROW])
    assert volume_m3(bench.run(3)) == approx(800, abs=0.5)


@pytest.mark.parametrize("phase_s", [0, 2, 4])
def test_a_filter_that_starts_in_mid_roll_sees_no_jump(tmp_path, phase_s):
    sensors = [LEVEL | {"filter_s": 25, "max_rate_per_s": 0.003}]
    bench = live_barge(tmp_path, sensors, {"level": lambda t: 3 + math.sin((t + phase_s) / 1.9)})
    assert {gauge(bench.run())["status"] for _ in range(25)} <= {"ok", "waiting"}
    assert {gauge(bench.run())["status"] for _ in range(30)} == {"ok"}


@pytest.mark.parametrize("keys", [{}, {"filter_s": 10}])
def test_the_air_pipe_filling_is_no_jump(tmp_path, keys):
    values = {"level": lambda t: 1.97 + 0.002 * t + max(min(t - 15, 5), 0) / 2}
    bench = live_barge(
        tmp_path, [LEVEL | {"max_rate_per_s": 0.002, **keys}], values, spaces=[BOTTOM]
    )
    assert {gauge(bench.run())["status"] for _ in range(30)} == {"ok"}


def test_a_gauge_of_percentage_is_empty_within_its_accuracy(tmp_path):
    bench = live_barge(tmp_path, [LEVEL | {"measures": "percent"}])
    found = [bench.run(level=each)["verdict"] for each in (-0.05, 0.05, 0.5, -0.5)]
    assert found == ["pass", "pass", "fail", "unknown"]


@pytest.mark.parametrize("how", ["jumps", "is sounded"])
def test_a_rate_that_has_been_disproved_bounds_nothing(tmp_path, how):
    sensors = [LEVEL | {"max_rate_per_s": 0.002}]
    bench = live_barge(tmp_path, sensors, {"level": 0.5}, spaces=[NARROW], summer_draught_m=5.5)
    bench.run(3)
    if how == "jumps":
        bench.run(level=5.5)
    else:
        bench.ask("PUT", "manual", {"sensor": "level", "value": 7})
        bench.run(5, level=None)
        bench.ask("DELETE", "manual", {"sensor": "level"})
    bench.run()
    bench.monitor.dead_gauges.worker.work()
    assert bench.run()["verdict"] == "unknown"


FILTERED = LEVEL | {"filter_s": 30, "max_rate_per_s": 0.005}


@pytest.mark.parametrize(("heard_s", "silent_s"), [(4, 0), (10, 0), (20, 0), (50, 8), (50, 40)])
def test_a_jump_soon_after_a_start_or_across_a_gap_never_passes(tmp_path, heard_s, silent_s):
    bench = live_barge(tmp_path, [FILTERED])
    bench.run(heard_s, level=1.0)
    bench.run(silent_s, level=None)
    statuses = [bench.run(level=0.0) for _ in range(70)]
    assert "pass" not in {each["verdict"] for each in statuses}
    assert "jumped by -" in gauge(statuses[-1])["fault"]


@pytest.mark.parametrize("phase_s", [0, 2, 5, 7])
def test_sloshing_after_a_start_or_a_gap_is_no_jump(tmp_path, phase_s):
    bench = live_barge(tmp_path, [FILTERED | {"max_rate_per_s": 0.001}], spaces=[NARROW])

    def sloshing(t):
        return 3 + 0.5 * math.sin(2 * math.pi * (t + phase_s) / 9.3)

    assert gauge(bench.run(40, level=sloshing))["status"] == "ok"
    bench.run(8, level=None)
    assert {gauge(bench.run(level=sloshing))["status"] for _ in range(35)} == {"ok"}


@pytest.mark.parametrize(("measures", "film"), [("sounding", 0.004), ("percent", 0.1)])
def test_a_gauge_that_stays_just_above_nothing_is_a_bound_until_confirmed(tmp_path, measures, film):
    bench = live_barge(tmp_path, [LEVEL | {"measures": measures}], {"level": film})
    assert {bench.run()["verdict"] for _ in range(3)} == {"unknown"}
    assert bench.ask("POST", "stripped", {"spaces": ["WB1"]}).status_code == 200
    assert bench.run()["verdict"] == "pass"
    assert bench.run(35, level=50 * film)["verdict"] == "fail"
    assert bench.run(35, level=film)["verdict"] == "unknown"


@pytest.mark.parametrize(("silent_s", "verdict"), [(20, "pass"), (6 * 3600, "unknown")])
def test_a_tank_that_was_seen_empty_is_not_so_after_a_long_silence(tmp_path, silent_s, verdict):
    tank = WB1 | {"sounding_pipe_m": [78, 0, 0]}
    bench = live_barge(tmp_path, [LEVEL, HEEL, PITCH], spaces=[tank])
    bench.run(35)
    assert bench.run(3, pitch=1.0)["verdict"] == "pass"
    bench.seconds += silent_s
    assert bench.run(3)["verdict"] == verdict


def test_a_tank_that_wavers_about_98_percent_stays_slack_until_it_stands_clear(tmp_path):
    bench = live_barge(tmp_path, [LEVEL | {"measures": "percent"}], spaces=[BOTTOM])

    def moments_tm(seconds, percent):
        rows = [bench.run(level=percent)["assessment"]["spaces"][0] for _ in range(seconds)]
        return [row["fsm_tm"] for row in rows]

    slack_tm = 1.025 * 40 * 10**3 / 12
    assert moments_tm(2, 98.05) == [0, 0]
    moments_tm(1, 97.95)
    wavering = moments_tm(130, lambda t: 98.02 + 0.05 * math.sin(t))
    assert wavering == approx([slack_tm] * 130)
    assert volume_m3(bench.run(level=98.3)) == approx(0.983 * 800)
    assert bench.run(240)["assessment"]["spaces"][0]["fsm_tm"] == 0
    moments_tm(1, 97.95)
    assert moments_tm(2, 99.5) == [0, 0]


def test_a_level_from_before_an_outage_does_not_bring_back_a_pass(tmp_path):
    bench = live_barge(tmp_path, [LEVEL | {"filter_s": 40, "max_rate_per_s": 0.02}])
    assert bench.run(45)["verdict"] == "pass"
    assert bench.run(16, level=None)["verdict"] == "unknown"
    assert {bench.run(level=0.3)["verdict"] for _ in range(5)} == {"fail"}


def test_a_gauge_whose_rate_is_being_checked_leaves_no_silent_unknown(tmp_path):
    sensor = LEVEL | {"filter_s": 30, "max_rate_per_s": 0.01}
    bench = live_barge(tmp_path, [sensor], {"level": 1.0}, spaces=[BOTTOM])
    bench.run(35)
    bench.run(2, level=None)
    bench.seconds += 5
    status = bench.run(8, level=1.9)
    assert gauge(status)["status"] == "waiting" and "stability-unknown" in bench.states()


def test_a_reading_that_is_timed_by_another_clock_is_a_fault_and_not_fresh_for_ever(tmp_path):
    bench = live_barge(tmp_path, [LEVEL], {"level": 3.0}, spaces=[NARROW])
    assert bench.run(30)["verdict"] == "pass"
    bench.monitor.board.report(Reading("level", 1.8e9, 3.0))
    status = bench.run(10, level=None)
    assert status["verdict"] == "unknown" and "another clock" in gauge(status)["fault"]


def test_a_value_that_comes_with_a_fault_is_not_believed(tmp_path):
    bench = live_barge(tmp_path, [LEVEL], {"level": 3.0}, spaces=[NARROW])
    bench.run(5)
    bench.monitor.board.report(Reading("level", 5.5, 3.0, "the device flags it"))
    assert gauge(bench.run(level=None))["fault"] == "the device flags it"
