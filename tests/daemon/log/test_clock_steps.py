"""What is stored stays true when the clock is set."""

import pytest

from daemon.clocks import Moment
from daemon.log import history
from daemon.log.writer import LogWriter
from tests.support.live_barge import live_barge, stopped

HOUR_S, YEAR_S = 3600, 365 * 86_400


def sounded(folder, hours):
    bench = live_barge(folder, values={"level": None})
    bench.commands.override("level", "sounding", 0.0, "mate")
    bench.run()
    bench.seconds += hours * HOUR_S
    bench.run()
    return bench


def age_h(folder, unix_s):
    """At a start with the clock at this time. The service is stopped again at once."""
    log = LogWriter(folder, lambda: Moment(5.0, unix_s))
    log.close()
    return round(log.restored.entry.overrides_at(5.0)["level"].age_s / HOUR_S, 1)


@pytest.mark.parametrize("has_mark", [True, False])
def test_a_hand_sounding_is_never_younger_than_the_running_time_since(tmp_path, has_mark):
    stopped(sounded(tmp_path, 20))
    if not has_mark:
        (tmp_path / "log-mark.json").unlink()
    assert age_h(tmp_path, 1.8e9 - YEAR_S) == 20
    assert age_h(tmp_path, 1.8e9 - YEAR_S + 2 * HOUR_S) == 22


@pytest.mark.parametrize("step_s", [YEAR_S, 0, -YEAR_S])
def test_a_step_while_the_service_ran_is_no_part_of_the_age_but_the_stop_is(tmp_path, step_s):
    bench = sounded(tmp_path, 3)
    bench.clock_step_s = step_s
    assert age_h(stopped(bench), bench.now().unix_s + 2 * HOUR_S) == 5


def test_a_stop_that_a_wrong_clock_hid_is_counted_once_the_clock_is_right(tmp_path):
    stopped(sounded(tmp_path, 3))
    unix_s = 0.0
    log = LogWriter(tmp_path, lambda: Moment(0.0, unix_s))
    unix_s = 1.8e9 + 13 * HOUR_S
    log.close()
    assert age_h(tmp_path, unix_s) == 13


def verdict_at(bench, unix_s):
    return bench.ask("GET", f"history/state?unix_s={unix_s}").json["verdict"]


def test_a_time_that_the_clock_showed_twice_is_answered_from_the_second(tmp_path):
    bench = live_barge(tmp_path)
    bench.run(60)
    bench.clock_step_s = -53.4
    assert bench.run(45, level=2.0)["verdict"] == "fail"
    bench.log.flush()
    now_s = bench.now().unix_s
    assert {verdict_at(bench, now_s - ago_s) for ago_s in range(0, 20, 2)} == {"fail"}
    assert {each["verdict"] for each in history.trend(tmp_path, now_s - 20, now_s)} == {"fail"}
    assert verdict_at(bench, 1.8e9 + 5) == "pass"


def test_a_brief_step_back_hides_nothing_but_the_times_that_it_showed(tmp_path):
    bench = live_barge(tmp_path, values={"level": 2.0})
    bench.run(50)
    assert bench.run(40, level=0.0)["verdict"] == "pass"
    bench.clock_step_s = -90
    bench.run(10)
    bench.clock_step_s = 0
    bench.run(10)
    bench.log.flush()
    assert verdict_at(bench, 1.8e9 + 45) == "fail"
