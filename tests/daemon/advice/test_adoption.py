"""Adopting what is unexplained never gives a pass, and ends only the findings that it explains."""

import pytest

from tests.daemon.doubts.test_doubts import DRAUGHT, LOG, marked
from tests.support.live_barge import live_barge

HEEL = {"id": "heel", "measures": "heel"}


def adopt(bench):
    return bench.ask("POST", "advice/correction", {"revision": bench.monitor.entry.revision})


@pytest.mark.parametrize(("state", "key"), [("sea", "verdict"), ("harbour", "sea_verdict")])
def test_a_weight_that_may_be_water_in_a_wide_tank_is_not_adopted_as_solid(tmp_path, state, key):
    """Her GM is 2.7 m. Slack, the tank takes 60 × 20³ / 12 / 10,200 = 3.9 m of it."""
    bench = live_barge(tmp_path, entered={"state": state})
    bench.run()
    assert marked(bench, 5.1, 5.1, 5.1)[key] == "unknown"
    assert "may not turn" in adopt(bench).json["error"]
    assert bench.run(2)[key] == "unknown"


@pytest.mark.parametrize("seconds", [25, 40], ids=["before it is a finding", "once it is"])
def test_a_list_that_may_be_a_loll_is_not_adopted_as_a_weight_off_centre(tmp_path, seconds):
    bench = live_barge(tmp_path, [HEEL], {"heel": 7.0}, spaces=[], kg=5)
    bench.run(seconds)
    assert "may not turn" in adopt(bench).json["error"]
    assert bench.run(15)["verdict"] == "unknown"


def test_adopting_a_slight_list_does_not_end_an_overload_that_the_marks_showed(tmp_path):
    bench = live_barge(tmp_path, [HEEL], {"heel": 0.3}, spaces=[], summer_draught_m=5.1)
    bench.run()
    marked(bench, 5.3, 5.3, 5.3)
    bench.commands.enter({"name": "Renamed"}, 1, "test")
    bench.run(25)
    assert adopt(bench).status_code == 200
    status = bench.run(2)
    assert status["verdict"] == "unknown"
    assert [each["id"] for each in status["doubts"]] == ["draught-marks"]


def test_a_harmless_weight_that_marks_and_gauges_both_show_is_adopted_once(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT, LOG], {"mid": 5.3}, spaces=[], kg=5)
    bench.run(40)
    assert len(marked(bench, 5.3, 5.3, 5.3)["doubts"]) == 2
    assert adopt(bench).status_code == 200
    status = bench.run(2)
    assert (status["verdict"], status["doubts"]) == ("pass", [])
    assert status["assessment"]["displacement_t"] == pytest.approx(100 * 20 * 5.3 * 1.025)
