"""Whatever sound gauges cannot explain is judged, though it be too small for the alert."""

import math
from itertools import product

import pytest

from benchmarks.advised_ship import entry_of, tanker
from daemon.advice.gm_result import GmResult
from daemon.storage.distrust import read_parts
from stability.advice.cross_check import Computed, weight_check
from stability.advice.measured_gm import MeasuredGm
from stability.afloat.equilibrium import floated
from stability.condition import MeasuredDraught
from tests.daemon.advice.test_lost_gauge_evidence import DRAUGHTS
from tests.daemon.doubts.test_doubts import LOG, marked, reasons, resolve
from tests.support.live_barge import LEVEL, WB1, active, live_barge

PROPELLER = {"propeller": {"centre_m": [0, 0, 2.2], "diameter_m": 4}, "kg": 6}


@pytest.mark.parametrize(("draught_m", "verdict"), [(5.015, "pass"), (5.09, "unknown")])
def test_marks_over_the_load_line_by_more_than_their_error_leave_no_pass(
    tmp_path, draught_m, verdict
):
    bench = live_barge(tmp_path, [LOG], summer_draught_m=5.01)
    bench.run()
    marked(bench, *[draught_m] * 3)
    assert bench.run(17)["verdict"] == verdict and "draught-mismatch" not in active(bench)


def test_a_trim_that_lifts_her_propeller_is_evidence_with_no_weight_unexplained(tmp_path):
    bench = live_barge(tmp_path, [LOG], **PROPELLER)
    bench.run()
    assert marked(bench, 4.8, 5.0, 5.2)["verdict"] == "pass"
    assert "trims more by the head" in reasons(marked(bench, 3.5, 5.0, 6.5))
    assert resolve(bench, "draught-marks") == 200 and bench.run()["verdict"] == "pass"


def test_a_trim_by_the_gauges_outlasts_the_loss_of_those_that_show_it(tmp_path):
    bench = live_barge(tmp_path, DRAUGHTS, {"aft": 3.5, "mid": 5.0, "fore": 6.5}, **PROPELLER)
    assert bench.run(40)["verdict"] == "unknown"
    assert "trims more by the head" in bench.run(15, aft=None, fore=None)["doubts"][0]["words"]
    assert bench.run(70, aft=5.0, fore=5.0)["verdict"] == "pass"


def test_a_list_under_the_threshold_is_judged_against_her_limit_of_heel(tmp_path):
    bench = live_barge(
        tmp_path, [{"id": "heel", "measures": "heel"}], {"heel": 1.5}, limits={"max_heel_deg": 1}
    )
    assert bench.run(40)["verdict"] == "unknown" and "draught-mismatch" not in active(bench)


def test_an_alert_ends_when_its_mismatch_becomes_slight(tmp_path):
    bench = live_barge(tmp_path, DRAUGHTS[1:2], {"mid": 5.3}, kg=5)
    bench.run(40)
    assert "draught-mismatch" in active(bench)
    cargo = {"name": "Found", "mass_t": 460, "lcg_m": 50, "vcg_m": 5}
    bench.commands.enter({"name": "Mended", "weights": [cargo]}, 1, "test")
    assert bench.run(50)["doubts"] and "draught-mismatch" not in active(bench)


@pytest.mark.parametrize("name", ["ballast-departure", "full-load-departure"])
def test_the_tankers_gauges_two_centimetres_out_with_sag_are_no_evidence(name):
    ship, settings = tanker()
    state = floated(ship, entry_of(name).condition)
    computed = Computed(state.waterplane, state.displacement_t, state.kg_m, state.gm_m)
    places = {s.id: s.position_m[:2] for s in settings.sensors if s.measures == "draught"}
    for aft_m, mid_m, fore_m in product((-0.02, 0.02), (0.02,), (-0.02, 0.02)):
        draughts = []
        for (id_, (x_m, y_m)), out_m in zip(
            places.items(), (aft_m, mid_m, mid_m, fore_m), strict=True
        ):
            # Bent, she still displaces the same: a parabola less its mean over her waterplane.
            bend_m = 0.03 * (0.28 - (2 * x_m / ship.lpp_m - 1) ** 2)
            draught_m = computed.plane.draught_m(x_m, y_m) + bend_m + out_m
            draughts.append(MeasuredDraught(id_, x_m, y_m, draught_m))
        found = weight_check(ship, computed, draughts, dict.fromkeys(places, 0.03), (1.025, 1.025))
        assert found.evidence_ratio < 0.8


@pytest.mark.parametrize(("breadth_m", "verdict"), [(20, "unknown"), (4, "pass")])
def test_an_unexplained_weight_may_be_water_in_a_tank_that_reads_empty(
    tmp_path, breadth_m, verdict
):
    """Her GM is 2.7 m. Slack, the wide tank takes 60 × 20³ / 12 / 10,200 = 3.9 m of it."""
    tank = WB1 | {"box_m": [20, 80, -breadth_m / 2, breadth_m / 2, 0, 8]}
    bench = live_barge(tmp_path, [LEVEL], spaces=[tank])
    bench.run()
    assert marked(bench, 5.1, 5.1, 5.1)["verdict"] == verdict


def test_a_mismatch_is_judged_with_its_uncertainty(tmp_path):
    bench = live_barge(tmp_path, [LOG], summer_draught_m=5.105, spaces=[])
    bench.run()
    assert marked(bench, 5.1, 5.1, 5.1)["verdict"] == "unknown"


def test_adopting_a_correction_does_not_confirm_entries_that_may_be_lost(tmp_path):
    bench = live_barge(tmp_path, [LOG], spaces=[])
    bench.monitor.distrust.put("lost", {"why": "entries may have been lost"})
    bench.run()
    marked(bench, 5.1, 5.1, 5.1)
    bench.monitor.adviser.draughts.what_if.work()
    bench.run()
    assert bench.ask("POST", "advice/correction", {"revision": 1}).status_code == 200
    assert "may have been lost" in reasons(bench.run())


HEEL = {"id": "heel", "measures": "heel"}


@pytest.mark.parametrize(("heel_deg", "verdict"), [(1.5, "pass"), (7.0, "unknown")])
def test_a_list_that_nothing_explains_may_be_a_loll(tmp_path, heel_deg, verdict):
    bench = live_barge(tmp_path, [HEEL], {"heel": heel_deg}, spaces=[], kg=5)
    assert bench.run(40)["verdict"] == verdict


@pytest.mark.parametrize(("heel_deg", "verdict"), [(1.7, "pass"), (2.9, "unknown")])
def test_a_known_list_that_has_grown_may_be_lost_gm(tmp_path, heel_deg, verdict):
    """With a GM of 0.37 m, 66 t·m heels her 1°. At 2.9° the same moment means a GM of 0.12 m."""
    stores = {"name": "Stores", "mass_t": 10, "lcg_m": 50, "tcg_m": -6.6, "vcg_m": 8.8}
    rig = {"entered": {"weights": [stores]}, "spaces": [], "kg": 8.8, "depth": 14}
    assert live_barge(tmp_path, [HEEL], {"heel": heel_deg}, **rig).run(40)["verdict"] == verdict


@pytest.mark.parametrize(
    ("heel_deg", "limits", "verdict"),
    [(4.0, {}, "pass"), (6.0, {}, "unknown"), (3.0, {"max_heel_deg": 2}, "unknown")],
)
def test_under_way_a_list_is_evidence_beyond_what_wind_and_helm_give(
    tmp_path, heel_deg, limits, verdict
):
    bench = live_barge(tmp_path, [HEEL, LOG], {"log": 12.0}, spaces=[], limits=limits)
    status = bench.run(90, heel=lambda s: heel_deg + 8 * math.sin(2 * math.pi * s / 11))
    assert status["verdict"] == verdict


def test_the_heel_of_a_turn_is_no_list_once_she_has_stopped(tmp_path):
    bench = live_barge(tmp_path, [HEEL, LOG], {"log": 12.0, "heel": 4.0}, spaces=[])
    bench.run(60)
    assert not any(bench.run(5, log=0.0, heel=0.0)["doubts"] for _ in range(14))


@pytest.mark.parametrize(("gm_m", "verdict"), [(0.13, "unknown"), (0.165, "pass")])
def test_a_measured_gm_under_the_limit_counts_though_it_is_near_the_computed(
    tmp_path, gm_m, verdict
):
    bench = live_barge(tmp_path, spaces=[], sensors=[LOG], kg=9.0, depth=14)
    assert bench.run()["verdict"] == "pass"
    measured = MeasuredGm("inclining", gm_m, 0.01, 0.167)
    bench.monitor.adviser.inclining.result = GmResult(1.0, measured)
    assert bench.run(2)["verdict"] == verdict and "gm-measured-low" not in active(bench)


def test_marks_are_on_the_disk_before_the_officer_is_answered(tmp_path):
    bench = live_barge(tmp_path, [LOG], summer_draught_m=5.01)
    bench.run()
    bench.ask(
        "PUT", "advice/marks", {"aft_m": 5.3, "mid_m": 5.3, "fore_m": 5.3, "density_t_m3": 1.025}
    )
    assert "draught-marks" in read_parts(tmp_path)["evidence"]


def test_a_trim_is_judged_with_its_uncertainty(tmp_path):
    """Her aft draught may be 4.5 m, and the marks are read to 2 cm."""
    bench = live_barge(tmp_path, [LOG], spaces=[], limits={"min_draught_aft_m": 4.5})
    bench.run()
    assert marked(bench, 4.55, 5.0, 5.45)["verdict"] == "pass"
    assert marked(bench, 4.505, 5.0, 5.495)["verdict"] == "unknown"


def test_a_finding_that_cannot_be_kept_leaves_no_pass(tmp_path, monkeypatch):
    bench = live_barge(tmp_path)
    monkeypatch.setattr(bench.monitor.evidence, "observe", lambda _: 1 / 0)
    assert "could not be kept" in reasons(bench.run(2))
