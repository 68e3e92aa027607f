import pytest

from daemon.live_condition import NOTHING_ENTERED
from tests.support.bench import Bench


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_there_is_no_verdict_and_no_alert_before_the_first_readings(bench):
    assert bench.monitor.status()["verdict"] == "unknown"
    assert bench.run(WIDE_level=None)["verdict"] == "unknown"
    assert bench.states() == {}


def test_the_next_cycle_after_a_gauge_change_fails_and_alarms(bench):
    assert bench.run()["verdict"] == "pass"
    assert bench.run(WIDE_level=0.5)["verdict"] == "fail"
    assert bench.states() == {"criterion-failed": "V"}


def test_an_alert_is_listed_until_it_is_both_rectified_and_acknowledged(bench):
    bench.run(WIDE_level=0.5)
    bench.run(WIDE_level=0)
    assert bench.states() == {"criterion-failed": "U"}
    bench.run(WIDE_level=0.5)
    bench.acknowledge_all()
    assert bench.states() == {"criterion-failed": "A"}
    bench.run(WIDE_level=0)
    assert bench.states() == {}
    bench.log.flush()
    assert [row["state"] for row in bench.db["alerts"].rows] == list("VUVAN")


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
    bench.run(5, WIDE_level=None)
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


def test_a_stalled_cycle_withdraws_its_last_verdict(bench):
    bench.run()
    bench.seconds += 4
    status = bench.monitor.status()
    assert (status["verdict"], status["assessment"]["gm_m"]) == ("unknown", None)


def test_a_crashed_cycle_gives_unknown_and_an_alert(bench, monkeypatch):
    bench.run()
    monkeypatch.setattr("daemon.monitor.live_condition", lambda *_: 1 / 0)
    assert bench.run()["verdict"] == "unknown"
    assert bench.states() == {"stability-unknown": "V"}


def test_gauges_alone_do_not_pass_a_ship_whose_cargo_was_never_entered(tmp_path):
    assert Bench(tmp_path, entered=NOTHING_ENTERED).run()["verdict"] == "unknown"


def test_a_log_that_cannot_be_written_raises_an_alert_and_loses_nothing(bench):
    bench.db.execute("PRAGMA query_only = ON")
    bench.run(WIDE_level=0.5)
    bench.log.flush()
    assert bench.run()["verdict"] == "fail"
    assert bench.states()["log-fault"] == "V"
    bench.db.execute("PRAGMA query_only = OFF")
    bench.log.flush()
    assert [row["code"] for row in bench.db["alerts"].rows] == ["criterion-failed", "log-fault"]
