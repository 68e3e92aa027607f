"""The findings against the entry: what makes one, how it is stored, and what ends it."""

from daemon.advice.gm_result import GmResult
from stability.advice.measured_gm import MeasuredGm
from tests.support.live_barge import live_barge


def test_a_measured_gm_above_the_computed_one_is_no_finding_and_the_cycle_goes_on(tmp_path):
    bench = live_barge(tmp_path)
    bench.run()
    measured = MeasuredGm("inclining", 3.0, 0.1, 2.667)
    bench.monitor.adviser.inclining.result = GmResult(1.0, measured)
    status = bench.run(2)
    assert (status["verdict"], status["doubts"]) == ("pass", [])
