"""Evidence from the ship can take a pass away, and is not forgotten. It never gives one."""

import pytest

from daemon.advice.gm_result import GmResult
from daemon.publisher import view_of
from daemon.storage.distrust import FILE
from drivers.reading import Reading
from stability.advice.measured_gm import MeasuredGm
from tests.support.disks import full_disk
from tests.support.live_barge import LEVEL, WB1, active, live_barge, stopped

LOG = {"id": "log", "measures": "speed"}
RAISED = LEVEL | {"measures": "pressure", "position_m": [50, 0, 0.3]}
DRAUGHT = {"id": "mid", "measures": "draught", "position_m": [50, 0, 0]}
SMALL = WB1 | {"box_m": [45, 55, -2, 2, 0, 8]}
HIGH_CARGO = {"limits": {"highest_cargo_m": 60}}


def resolve(bench, id_):
    return bench.ask("POST", "doubts/resolve", {"id": id_}).status_code


def reasons(status):
    return " ".join(status["assessment"]["reasons"])


@pytest.mark.parametrize(("kg", "verdict"), [(4.5, "pass"), (8.9, "unknown")])
def test_under_way_in_harbour_is_an_alert_and_no_pass_if_she_fails_at_sea(tmp_path, kg, verdict):
    rig = {"sensors": [LOG], "entered": {"state": "harbour"}, "kg": kg, "depth": 7}
    bench = live_barge(tmp_path, **rig)
    assert bench.run(3)["verdict"] == "pass"
    assert bench.run(3, log=14)["verdict"] == verdict and "under-way" in active(bench)
    bench = live_barge(stopped(bench), values={"log": None}, **rig)
    assert bench.run(20)["verdict"] == verdict and "under-way" in active(bench)
    assert bench.run(12, log=0)["verdict"] == "pass" and "under-way" not in active(bench)


def test_a_working_gauge_takes_away_a_pass_that_rests_on_a_typed_figure(tmp_path):
    bench = live_barge(tmp_path)
    bench.ask("PUT", "manual", {"sensor": "level", "value": 0})
    assert bench.run(3)["verdict"] == "pass"
    status = bench.run(3, level=1.0)
    assert status["verdict"] == "unknown" and "reads 1.00 m, but sounding 0 m" in reasons(status)
    assert "gauge-disagrees" in active(bench)
    bench = live_barge(stopped(bench), values={"level": None})
    assert bench.run(10)["verdict"] == "unknown"
    assert resolve(bench, "gauge:level") == 200
    assert bench.run(8, level=1.0)["verdict"] == "pass" and "gauge-disagrees" not in active(bench)
    assert bench.run(level=1.5)["verdict"] == "unknown"


def test_a_contradiction_that_she_passes_either_way_is_only_a_warning(tmp_path):
    bench = live_barge(tmp_path, values={"level": 3.0}, spaces=[SMALL])
    bench.ask("PUT", "manual", {"sensor": "level", "value": 3.02})
    bench.run(4)
    assert active(bench) == {"manual-sounding"}
    assert bench.run(4, level=5.0)["verdict"] == "pass" and "gauge-disagrees" in active(bench)


def test_a_gauge_that_would_let_her_pass_does_not_undo_a_typed_fail(tmp_path):
    bench = live_barge(tmp_path)
    bench.ask("PUT", "manual", {"sensor": "level", "value": 1})
    assert bench.run(4)["verdict"] == "fail" and "gauge-disagrees" in active(bench)


def test_a_flooding_switch_that_is_wet_again_outweighs_a_typed_dry(tmp_path):
    bench = live_barge(tmp_path, [{"id": "bilge", "measures": "flooding", "space": "WB1"}])
    bench.ask("PUT", "manual", {"sensor": "bilge", "value": 0})
    assert [bench.run(bilge=each)["verdict"] for each in (0, 1)] == ["pass", "unknown"]


def test_a_dry_sensor_is_a_bound_until_the_tank_is_confirmed_stripped(tmp_path):
    bench = live_barge(tmp_path, [RAISED])
    status = bench.run()
    assert status["verdict"] == "unknown" and f"{60 * 20 * 0.3:.0f} m³ could lie" in reasons(status)
    assert [(each["spaces"], each["matters"]) for each in status["doubts"]] == [(["WB1"], True)]
    assert bench.ask("POST", "stripped", {"spaces": ["WB1"]}).status_code == 200
    assert bench.run()["verdict"] == "pass"
    bench = live_barge(stopped(bench), [RAISED])
    assert bench.run()["verdict"] == "pass"
    assert bench.run(level=2.0)["verdict"] == "fail"
    assert bench.ask("POST", "stripped", {"spaces": ["WB1"]}).status_code == 400
    assert bench.run(level=0.0)["verdict"] == "unknown"
    assert "confirm stripped" in [each["deed"] for each in bench.rows("audit")]


def test_a_ship_that_passes_either_way_is_never_asked(tmp_path):
    bench = live_barge(tmp_path, [RAISED], spaces=[SMALL])
    assert bench.run(5)["verdict"] == "pass"
    assert not bench.monitor.snapshot.to_confirm and not active(bench)


def test_dry_tanks_are_judged_with_the_water_all_on_one_side(tmp_path):
    # 60 · 2 · 0.5 m³ at 9 m heels her by 553 / (10311 · 2.67) = 1.15°; both sides, not at all.
    spaces = [
        WB1 | {"id": s, "box_m": [20, 80, y - 1, y + 1, 0, 8]} for s, y in (("P", 9), ("S", -9))
    ]
    sensors = [
        RAISED | {"id": s, "space": s, "position_m": [50, y, 0.5]} for s, y in (("P", 9), ("S", -9))
    ]
    for most_deg, verdict in ((1.3, "pass"), (1.0, "unknown")):
        bench = live_barge(
            tmp_path / verdict, sensors, spaces=spaces, limits={"max_heel_deg": most_deg}
        )
        assert bench.run()["verdict"] == verdict
    bench.ask("POST", "stripped", {"spaces": ["P", "S"]})
    assert bench.run()["verdict"] == "pass"


def test_in_harbour_a_dry_sensor_clouds_only_the_verdict_for_the_sea(tmp_path):
    spaces = [WB1 | {"box_m": [31, 69, -10, 10, 0, 8]}]  # 2.47 m of free surface leaves GM 0.2 m.
    status = live_barge(tmp_path, [RAISED], entered={"state": "harbour"}, spaces=spaces).run()
    assert (status["verdict"], status["sea_verdict"]) == ("pass", "unknown")


def test_a_draught_mismatch_outlasts_an_edit_her_sailing_and_a_restart(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT, LOG], {"mid": 5.3}, **HIGH_CARGO)
    assert "heavier than entered" in reasons(bench.run(40))
    bench.run(log=12)
    bench.commands.enter({"name": "Sailed"}, 1, "test")
    assert bench.run(30)["verdict"] == "unknown"
    bench = live_barge(stopped(bench), [DRAUGHT, LOG], {"mid": 5.0, "log": 12}, **HIGH_CARGO)
    assert bench.run(30)["verdict"] == "unknown" and "draught-mismatch" in active(bench)
    assert bench.run(40, log=0)["verdict"] == "pass"


def test_a_mismatch_that_is_set_aside_counts_again_when_it_grows(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT], {"mid": 5.3}, **HIGH_CARGO)
    bench.run(40)
    assert (resolve(bench, "nonsense"), resolve(bench, "draught-gauges")) == (400, 200)
    assert bench.run(20)["verdict"] == "pass" and not active(bench)
    assert bench.run(70, mid=5.5)["verdict"] == "unknown"


def test_a_mismatch_that_she_would_pass_with_leaves_the_pass(tmp_path):
    status = live_barge(tmp_path, [DRAUGHT], {"mid": 5.3}, kg=5).run(40)
    assert status["verdict"] == "pass" and "either way" in status["assessment"]["notices"][0]


def test_typed_marks_outlast_a_restart_and_gauges_that_agree(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT], {"mid": 5.0}, **HIGH_CARGO)
    bench.run()
    marks = dict.fromkeys(("aft_m", "mid_m", "fore_m"), (5.3, 5.3))
    assert bench.ask("PUT", "advice/marks", marks | {"density_t_m3": 1.025}).status_code == 200
    assert bench.run(20)["verdict"] == "unknown"
    bench = live_barge(stopped(bench), [DRAUGHT], {"mid": 5.0}, **HIGH_CARGO)
    assert bench.run(45)["verdict"] == "unknown" and "draught-mismatch" in active(bench)
    bench.ask("DELETE", "advice/marks")
    assert bench.run()["verdict"] == "pass"


@pytest.mark.parametrize(("gm_m", "verdict"), [(2.2, "pass"), (0.25, "unknown")])
def test_a_low_measured_gm_is_judged_at_its_least_and_remembered(tmp_path, gm_m, verdict):
    bench = live_barge(tmp_path)
    bench.run()
    measured = MeasuredGm("inclining", gm_m, 0.15, 2.667)
    bench.monitor.adviser.inclining.result = GmResult(1.0, measured)
    assert bench.run(2)["verdict"] == verdict
    bench = live_barge(stopped(bench))
    assert bench.run(2)["verdict"] == verdict and "gm-measured-low" in active(bench)
    resolve(bench, "gm-inclining")
    assert bench.run()["verdict"] == "pass" and not active(bench)


@pytest.mark.parametrize(
    "harm",
    [
        lambda t: "",
        lambda t: t.replace("jump", "jumq"),
        lambda t: t.replace('"format": 1', '"format": 2'),
    ],
)
def test_an_unreadable_record_of_distrust_is_kept_and_takes_the_pass_until_confirmed(
    tmp_path, harm
):
    sensors = [LEVEL | {"max_rate_per_s": 0.01}]
    bench = live_barge(tmp_path, sensors, {"level": 1.0})
    bench.run()
    bench.run(level=0.0)
    path = stopped(bench) / FILE
    path.write_text(text := harm(path.read_text()))
    for _ in range(2):
        bench = live_barge(tmp_path, sensors)
        assert bench.run()["verdict"] == "unknown" and "entries-lost" in active(bench)
        stopped(bench)
    assert [kept.read_text() for kept in tmp_path.glob(f"{FILE}.*-1")] == [text]
    bench = live_barge(tmp_path, sensors)
    bench.run()
    assert resolve(bench, "entries-lost") == 200 and bench.run()["verdict"] == "pass"


def test_only_an_officer_can_end_a_doubt(tmp_path):
    bench = live_barge(tmp_path, [RAISED])
    bench.run()
    bench.ask("DELETE", "login")
    assert bench.ask("POST", "stripped", {"spaces": ["WB1"]}).status_code in (401, 403)
    assert resolve(bench, "dry-sensors") in (401, 403)
    assert not view_of(bench.monitor).all_is_well


def test_a_failing_condition_entered_on_a_full_disk_leaves_no_pass_after_a_restart(tmp_path):
    bench = live_barge(tmp_path, [LOG])
    bench.run()
    bench.log.flush()
    with full_disk():
        bench.commands.enter(
            {"name": "Slack", "fillings": [{"space": "WB1", "percent": 10}]}, 1, "mate"
        )
        assert bench.run()["verdict"] == "fail"
        stopped(bench)
    bench = live_barge(tmp_path, [LOG])
    assert bench.run()["verdict"] == "unknown" and "entries-lost" in active(bench)
    bench.commands.enter({"name": "Seed"}, bench.monitor.entry.revision, "service", confirms=False)
    assert bench.run()["verdict"] == "unknown"
    bench.commands.enter({"name": "Empty"}, bench.monitor.entry.revision, "mate")
    assert bench.run()["verdict"] == "pass"
    assert live_barge(stopped(bench), [LOG]).run()["verdict"] == "pass"


def test_a_jump_that_could_not_be_written_down_leaves_no_pass_after_a_restart(tmp_path):
    sensors = [LEVEL | {"max_rate_per_s": 0.01}]
    bench = live_barge(tmp_path, sensors, {"level": 1.0})
    bench.run()
    bench.log.flush()
    with full_disk():
        bench.run(level=0.0)
        bench.monitor.distrust.flush()
        bench.run()
        stopped(bench)
    assert live_barge(tmp_path, sensors).run()["verdict"] == "unknown"


def marked(bench, aft_m, mid_m, fore_m):
    marks = {"aft_m": aft_m, "mid_m": mid_m, "fore_m": fore_m, "density_t_m3": 1.025}
    assert bench.ask("PUT", "advice/marks", marks).status_code == 200
    return bench.run(2)


def test_no_earlier_finding_hides_a_new_one(tmp_path):
    bench = live_barge(tmp_path, [LOG], kg=5, summer_draught_m=5.3)
    bench.run()
    marked(bench, 4.3, 4.3, 4.3)
    resolve(bench, "draught-marks")
    assert marked(bench, 5.0, (4.75, 5.25), 5.0)["verdict"] == "pass"
    assert marked(bench, 5.6, 5.6, 5.6)["verdict"] == "unknown"


def test_a_list_that_is_set_aside_does_not_hide_a_weight(tmp_path):
    sensors = [DRAUGHT, {"id": "heel", "measures": "heel"}]
    bench = live_barge(tmp_path, sensors, {"mid": 5.0, "heel": 7}, **HIGH_CARGO)
    bench.run(40)
    assert resolve(bench, "list-gauges") == 200
    assert "heavier" in reasons(bench.run(60, mid=5.4))


def test_two_doubts_that_are_harmless_alone_are_judged_together(tmp_path):
    # Each takes 20 · 20³ / 12 · 1.025 / 10250 = 1.33 m off a GM of 2.67 m.
    spaces = [
        WB1 | {"id": s, "box_m": [x, x + 20, -10, 10, 0, 8]} for s, x in (("A", 30), ("B", 50))
    ]
    sensors = [LEVEL | {"id": "A", "space": "A"}, RAISED | {"id": "B", "space": "B"}]
    bench = live_barge(tmp_path, sensors, spaces=spaces)
    bench.ask("PUT", "manual", {"sensor": "A", "value": 0})
    assert bench.run(2)["verdict"] == "pass"
    assert bench.run(A=0.1)["verdict"] == "unknown"
    assert view_of(bench.monitor).tank_percents == (None, None)
    bench.ask("POST", "stripped", {"spaces": ["B"]})
    assert bench.run()["verdict"] == "pass"


def test_a_typed_heel_does_not_silence_a_working_inclinometer(tmp_path):
    bench = live_barge(tmp_path, [{"id": "heel", "measures": "heel"}], {"heel": 28})
    bench.ask("PUT", "manual", {"sensor": "heel", "value": 0})
    assert bench.run(40)["verdict"] == "unknown"


def test_a_sounding_by_hand_ends_a_confirmation_and_its_release_gives_no_pass(tmp_path):
    bench = live_barge(tmp_path, [RAISED | {"stale_after_s": 15}])
    bench.run()
    bench.ask("POST", "stripped", {"spaces": ["WB1"]})
    bench.ask("PUT", "manual", {"sensor": "level", "value": 0.25})
    assert bench.run()["verdict"] == "fail"
    bench.ask("DELETE", "manual", {"sensor": "level"})
    assert [bench.run(level=each)["verdict"] for each in (None, 0.0)] == ["unknown"] * 2


def test_a_lost_vapour_gauge_does_not_end_a_confirmation(tmp_path):
    bench = live_barge(
        tmp_path, [RAISED, {"id": "gas", "measures": "vapour-pressure", "space": "WB1"}]
    )
    bench.run()
    bench.ask("POST", "stripped", {"spaces": ["WB1"]})
    assert [bench.run(6, gas=each)["verdict"] for each in (None, 0.0)] == ["unknown", "pass"]


def test_a_record_of_distrust_that_has_gone_is_no_first_start(tmp_path):
    (stopped(live_barge(tmp_path)) / FILE).unlink()
    assert live_barge(tmp_path).run()["verdict"] == "unknown"


def test_one_of_two_logs_is_enough_to_say_that_she_is_under_way(tmp_path):
    bench = live_barge(tmp_path, [LOG], entered={"state": "harbour"}, kg=8.9, depth=7)
    assert bench.run(3)["verdict"] == "pass"
    bench.monitor.board.report(Reading("log", bench.seconds, None, "two senders", claimed=13.0))
    assert bench.run(log=None)["verdict"] == "unknown"
