import math

import pytest
from pytest import approx

from tests.support.bench import Bench
from tests.support.gauged import SAFE, SENSORS, barge_keys, settings_of
from tests.support.ships import ship_from


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def with_sensors(folder, *more, changes=None, values=None, **options):
    sensors = [sensor | (changes or {}).get(sensor["id"], {}) for sensor in SENSORS]
    sensors += [{"bus": "tcp", "register": 10 + i, **sensor} for i, sensor in enumerate(more)]
    return Bench(
        folder, settings=settings_of(sensors=sensors), values=SAFE | (values or {}), **options
    )


def test_there_is_no_verdict_and_no_alert_before_the_first_readings(bench):
    assert bench.status()["verdict"] == "unknown"
    assert bench.run(WIDE_level=None)["verdict"] == "unknown"
    assert bench.states() == {}


def test_the_next_cycle_after_a_gauge_change_fails_and_alarms(bench):
    assert bench.run()["verdict"] == "pass"
    assert bench.run(WIDE_level=0.5)["verdict"] == "fail"
    assert bench.states() == {"criterion-failed": "V"}


def test_a_lost_gauge_gives_unknown_once_stale_and_recovers(bench):
    bench.run()
    assert bench.run(3, WIDE_level=None)["verdict"] == "pass"
    status = bench.run()
    assert (status["verdict"], status["assessment"]["gm_m"], status["sensors"][0]["value"]) == (
        "unknown",
        None,
        None,
    )
    assert bench.states() == {"sensor-fault": "V"}
    assert bench.run(WIDE_level=0)["verdict"] == "pass"
    assert bench.states() == {"sensor-fault": "U"}


def test_losing_a_gauge_does_not_clear_the_alarm_that_it_caused(bench):
    bench.run(WIDE_level=0.5)
    bench.run(10, WIDE_level=None)
    assert bench.states() == {"criterion-failed": "V", "sensor-fault": "V"}


@pytest.mark.parametrize(
    "reading", [{"WIDE_level": 65.535}, {"DEEP_level": -1}, {"midship": 40}, {"midship": 0}]
)
def test_an_impossible_reading_is_a_fault_at_once(bench, reading):
    assert bench.run(**reading)["verdict"] == "unknown"
    assert bench.states() == {"sensor-fault": "V"}


def test_a_measured_draught_over_the_load_line_fails_even_with_a_tank_gauge_lost(bench):
    assert bench.run(5, midship=7.2, WIDE_level=None)["verdict"] == "fail"
    assert bench.states()["limit-exceeded"] == "V"


def test_a_stalled_cycle_withdraws_its_last_verdict_and_raises_an_alert(bench):
    bench.run()
    bench.seconds += 4
    status = bench.status()
    assert (status["verdict"], status["assessment"]["gm_m"]) == ("unknown", None)
    assert bench.states() == {"stability-unknown": "V"}


def test_a_crashed_cycle_gives_unknown_and_an_alert(bench, monkeypatch):
    bench.run()
    monkeypatch.setattr("daemon.doubts.dead_gauges.live_condition", lambda *_: 1 / 0)
    assert bench.run()["verdict"] == "unknown"
    assert bench.states() == {"stability-unknown": "V"}


def test_gauges_alone_do_not_pass_a_ship_whose_cargo_was_never_entered(tmp_path):
    assert Bench(tmp_path, entered=False).run()["verdict"] == "unknown"


def deep(status):
    return status["sensors"][1]


def test_the_filter_takes_out_sloshing_and_does_not_delay_a_transfer(tmp_path):
    bench = with_sensors(tmp_path, changes={"DEEP-level": {"filter_s": 60}})
    bench.run(70, DEEP_level=lambda t: 2 + 0.01 * t + 0.4 * math.sin(2 * math.pi * t / 11))
    for _ in range(15):
        assert deep(bench.run())["value"] == approx(2 + 0.01 * bench.seconds, abs=0.02)


def test_a_jump_stays_a_fault_until_it_jumps_back_or_an_officer_accepts_it(tmp_path):
    bench = with_sensors(tmp_path, changes={"DEEP-level": {"max_rate_per_s": 0.05}})
    assert bench.run(20, DEEP_level=lambda t: 2 + 0.04 * t)["verdict"] == "pass"
    assert "faster than is possible" in deep(bench.run(200, DEEP_level=0.0))["fault"]
    assert bench.run(DEEP_level=2.8)["verdict"] == "pass"
    assert bench.run(DEEP_level=1.0)["verdict"] == "unknown"
    bench.commands.release("DEEP-level", "mate")
    assert bench.run()["verdict"] == "pass"


def test_a_frozen_gauge_is_a_fault_but_an_empty_tank_is_not(tmp_path):
    bench = with_sensors(
        tmp_path,
        changes={"DEEP-level": {"freeze_after_s": 10}, "WIDE-level": {"freeze_after_s": 10}},
    )
    assert [each["status"] for each in bench.run(12)["sensors"]] == ["ok", "fault", "ok"]
    assert bench.run(DEEP_level=2.001)["verdict"] == "pass"


def test_draught_gauges_are_not_used_under_way(tmp_path):
    bench = with_sensors(
        tmp_path, {"id": "log", "measures": "speed"}, values={"log": 12, "midship": 7.5}
    )
    status = bench.run()
    assert (status["verdict"], status["sensors"][2]["status"]) == ("pass", "unusable")
    assert bench.run(log=0.5)["verdict"] == "fail"


def test_a_lost_inclinometer_is_only_a_caution(tmp_path):
    status = with_sensors(tmp_path, {"id": "heel", "measures": "heel"}).run(5)
    assert (status["verdict"], [alert["priority"] for alert in status["alerts"]]) == (
        "pass",
        ["caution"],
    )


def test_a_pressure_gauge_is_corrected_for_heel_vapour_and_temperature(tmp_path):
    more = [
        {"id": "heel", "measures": "heel"},
        {"id": "gas", "measures": "vapour-pressure", "space": "DEEP"},
        {"id": "warmth", "measures": "temperature", "space": "DEEP"},
    ]
    # 850 kg/m³ at 15 °C has 0.9875 of that at 30 °C. The sensor is 2 m to starboard and 0.5 m up.
    density, heel = 0.85 * 0.9875, math.radians(10)
    head_m = (3 - 0.5 + 2 * math.tan(heel)) * math.cos(heel)
    bench = with_sensors(
        tmp_path,
        *more,
        changes={"DEEP-level": {"measures": "pressure", "position_m": [50, -2, 3.5]}},
        values={"heel": 10, "gas": 5, "warmth": 30, "DEEP-level": 5 + density * 9.81 * head_m},
        entered={
            "fillings": [
                {"space": "DEEP", "percent": 0, "density_15c_t_m3": 0.85, "temperature_c": 15}
            ]
        },
    )
    tank = bench.run()["assessment"]["spaces"][0]
    assert (tank["volume_m3"], tank["density_t_m3"]) == approx((120, density), rel=1e-4)


def test_a_manual_sounding_replaces_a_dead_gauge_stays_visible_and_ages(bench):
    bench.run(5, WIDE_level=None)
    bench.acknowledge_all()
    bench.commands.override("WIDE-level", "sounding", 0.0, "mate")
    status = bench.run(60)
    assert (
        status["verdict"],
        status["sensors"][0]["status"],
        status["sensors"][0]["manual"]["age_s"],
    ) == ("pass", "manual", 60)
    assert bench.states() == {"manual-sounding": "A"}
    bench.seconds += 12 * 3600
    assert bench.run()["alerts"][0]["priority"] == "warning"
    assert [row["deed"] for row in bench.rows("audit")][-1] == "manual sounding"


def test_a_flooding_sensor_shows_the_damaged_ship_at_once(tmp_path):
    bench = with_sensors(
        tmp_path,
        {"id": "wet", "measures": "flooding", "space": "WIDE"},
        values={"wet": 0, "DEEP-level": 0},
    )
    assert bench.run()["verdict"] == "pass"
    status = bench.run(wet=1, WIDE_level=65)
    assert status["assessment"]["draught_aft_m"] == approx(5 + 0.95 * 3600 / 2000)
    assert (status["verdict"], bench.states()["flooding"]) == ("fail", "V")


def test_damage_results_carry_their_age_and_stop_counting_once_the_loading_moves(tmp_path):
    bench = Bench(
        tmp_path,
        ship_from(
            barge_keys(damage_rule="marpol/28", damage_cases=[{"id": "D", "spaces": ["DEEP"]}])
        ),
    )
    assert bench.run()["verdict"] == "unknown"
    bench.monitor.damage.work()
    status = bench.run(4, DEEP_level=2.05)
    assert (
        status["verdict"],
        status["damage_age_s"],
        status["assessment"]["damage"][0]["verdict"],
    ) == ("pass", 4, "pass")
    status = bench.run(DEEP_level=3.5)
    assert (status["verdict"], bench.states()) == ("unknown", {})
    assert "has moved" in status["assessment"]["reasons"][0]
    bench.run(10)
    assert bench.states() == {"stability-unknown": "V"}
    bench.monitor.damage.work()
    assert bench.run()["verdict"] == "pass"
