"""The findings against the entry: what makes one, how it is stored, and what ends it."""

from stability.advice.measured_gm import MeasuredGm
from tests.support.live_barge import live_barge


def test_a_measured_gm_above_the_computed_one_is_no_finding_and_the_cycle_goes_on(tmp_path):
    bench = live_barge(tmp_path)
    bench.run()
    bench.monitor.adviser.inclining.result = 1.0, MeasuredGm("inclining", 3.0, 0.1, 2.667), False
    status = bench.run(2)
    assert (status["verdict"], status["doubts"]) == ("pass", [])
