"""A figure that is typed, or a tank that is confirmed as stripped, says no more than it can."""

import math

import pytest
from pytest import approx

from tests.daemon.doubts.test_doubts import DRAUGHT, HIGH_CARGO, LOG, RAISED, reasons, resolve
from tests.support.live_barge import LEVEL, WB1, active, live_barge, stopped, volume_m3
from tests.support.ships import RHO

ANGLES = [{"id": "heel", "measures": "heel"}, {"id": "pitch", "measures": "pitch"}]
SHALLOW = WB1 | {"box_m": [20, 80, -10, 10, 0, 2], "sounding_pipe_m": [79, 0, 0]}
LONG = WB1 | {"box_m": [10, 90, -3, 3, 0, 6], "sounding_pipe_m": [89, 0, 0]}


def typed(bench, sensor, value, **keys):
    assert bench.ask("PUT", "manual", {"sensor": sensor, "value": value, **keys}).status_code == 200


def stripped(bench):
    assert bench.ask("POST", "stripped", {"spaces": ["WB1"]}).status_code == 200


def cargo_at(x_m):
    return {
        "weights": [{"name": "Cargo", "mass_t": 500, "lcg_m": x_m, "vcg_m": 6, "enclosed": True}]
    }


def test_a_tank_typed_as_full_could_be_slack_below_its_dry_sensor(tmp_path):
    rig = {"sensors": [RAISED], "spaces": [SHALLOW]}
    bench = live_barge(tmp_path, **rig)
    typed(bench, "level", 100, measures="percent")
    assert bench.run(2)["verdict"] == "unknown"
    assert live_barge(stopped(bench), values={"level": None}, **rig).run(5)["verdict"] == "unknown"


def test_a_typed_draught_ends_a_mismatch_only_once_its_gauge_is_declared_wrong(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT], {"mid": 5.3}, **HIGH_CARGO)
    bench.run(40)
    typed(bench, "mid", 5.0)
    assert bench.run(30)["verdict"] == "unknown"
    assert bench.run(62, mid=None)["verdict"] == "unknown"
    assert resolve(bench, "gauge:mid") == 200
    assert bench.run(30, mid=5.3)["verdict"] == "pass"


def test_an_old_typed_draught_is_no_evidence_against_later_loading(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT], {"mid": None})
    typed(bench, "mid", 5.0)
    bench.seconds += 600
    bench.commands.enter({"name": "Loaded", **cargo_at(50)}, bench.monitor.entry.revision, "test")
    assert not bench.run(40)["doubts"]


def test_a_typed_draught_is_not_compared_with_its_gauge_under_way(tmp_path):
    bench = live_barge(tmp_path, [DRAUGHT, LOG], {"mid": 5.0})
    typed(bench, "mid", 5.0)
    bench.run(6, log=14, mid=4.7)
    assert active(bench) == {"manual-sounding"}
    bench.run(6, log=0)
    assert "gauge-disagrees" in active(bench)


@pytest.mark.parametrize("inclinometers", [[], ANGLES])
def test_a_nil_sounding_where_trim_hides_a_wedge_is_a_bound(tmp_path, inclinometers):
    rig = {"sensors": [LEVEL, *inclinometers], "spaces": [SHALLOW], "kg": 7}
    rig["values"] = {"level": None} | ({"pitch": 0.83} if inclinometers else {})
    bench = live_barge(tmp_path, entered=cargo_at(2), **rig)
    bench.run(5)
    typed(bench, "level", 0)
    assert "the sounding is nil" in reasons(bench.run())
    stripped(bench)
    bench.seconds += 3600
    assert bench.run()["verdict"] == "pass"
    bench = live_barge(stopped(bench), **rig)
    assert bench.run(8)["verdict"] == "pass"
    typed(bench, "level", 0)
    assert bench.run()["verdict"] == "unknown"


def test_a_tank_sounded_as_nil_on_an_even_keel_stays_empty_when_she_trims(tmp_path):
    bench = live_barge(tmp_path, values={"level": None}, spaces=[SHALLOW], kg=7)
    typed(bench, "level", 0)
    bench.run()
    bench.commands.enter({"name": "Trimmed", **cargo_at(2)}, bench.monitor.entry.revision, "test")
    assert bench.run()["verdict"] == "pass"


def test_without_inclinometers_a_sounding_keeps_the_volume_that_it_first_had(tmp_path):
    rig = {"values": {"level": None}, "spaces": [LONG]}
    bench = live_barge(tmp_path, **rig)
    typed(bench, "level", 3)
    bench.run()
    bench.commands.enter({"name": "Trimmed", **cargo_at(98)}, bench.monitor.entry.revision, "test")
    assert volume_m3(bench.run()) == approx(80 * 6 * 3)
    assert volume_m3(live_barge(stopped(bench), **rig).run()) == approx(80 * 6 * 3)


def test_a_typed_pitch_does_not_shrink_a_tank_into_a_pass(tmp_path):
    # Half full she draws 5 + (500 + 1440 ρ) / 2050 = 5.96 m. Read as level, the tank loses 318 m³.
    values = {"level": 3 - 39 * 0.017, "pitch": math.degrees(math.atan(0.017))}
    bench = live_barge(
        tmp_path, [LEVEL, *ANGLES], values, cargo_at(2), spaces=[LONG], summer_draught_m=5.85
    )
    assert bench.run(2)["verdict"] == "fail"
    typed(bench, "pitch", 0)
    status = bench.run(5)
    assert status["verdict"] == "unknown" and "gauge-disagrees" in active(bench)
    assert f"{5 + (500 + 1440 * RHO) / 2050:.3f} m" in reasons(status)
    assert resolve(bench, "gauge:pitch") == 200 and bench.run()["verdict"] == "pass"


def test_a_typed_pitch_does_not_hide_the_wedge_below_a_dry_gauge(tmp_path):
    bench = live_barge(
        tmp_path, [LEVEL, *ANGLES], {"pitch": 0.83}, cargo_at(2), spaces=[SHALLOW], kg=7
    )
    typed(bench, "pitch", 0)
    assert "could lie below" in reasons(bench.run(3))


def test_her_rolling_does_not_contradict_a_typed_mean_heel(tmp_path):
    bench = live_barge(
        tmp_path, [*ANGLES, LOG], {"log": 12, "heel": lambda t: 10 * math.sin(t / 2.1)}
    )
    bench.run(3)
    typed(bench, "heel", 0)
    assert not any(bench.run()["doubts"] for _ in range(50))


@pytest.mark.parametrize("accuracy", [{}, {"accuracy": 0.02}])
def test_a_typed_hook_load_does_not_hide_the_overload_of_a_small_crane(tmp_path, accuracy):
    crane = {"id": "C", "pedestal_m": [50, 0, 10], "boom_length_m": 25, "boom_mass_t": 0}
    crane |= {"load_chart": [[5, 3], [25, 3]], "max_heel_deg": 5}
    lift = {"crane": "C", "hook_load_t": 0, "slew_deg": 0, "outreach_m": 10}
    hook = {"id": "hook", "measures": "hook-load", "crane": "C", **accuracy}
    bench = live_barge(
        tmp_path, [hook], {"hook": 2.92}, {"state": "harbour", "lifts": [lift]}, cranes=[crane]
    )
    typed(bench, "hook", 2.9)
    assert not bench.run()["doubts"]
    assert bench.run(hook=3.1)["verdict"] == "unknown"


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize(("gap_s", "verdict"), [(120, "pass"), (3600, "unknown")])
def test_a_confirmation_ends_when_its_gauge_has_long_been_unheard(
    tmp_path, restarts, gap_s, verdict
):
    bench = live_barge(tmp_path, [RAISED])
    bench.run()
    stripped(bench)
    for _ in range(5):
        bench.seconds += 200
        assert bench.run()["verdict"] == "pass"
    bench.run(5, level=None)
    back_s = bench.seconds + gap_s
    if restarts:
        bench = live_barge(stopped(bench), [RAISED])
    bench.seconds = back_s
    assert bench.run(2, level=0.0)["verdict"] == verdict


def test_a_speed_that_the_log_contradicted_does_not_count_once_the_log_is_lost(tmp_path):
    rig = {"sensors": [LOG], "entered": {"state": "harbour"}, "kg": 8.9, "depth": 7}
    bench = live_barge(tmp_path, values={"log": 12}, **rig)
    typed(bench, "log", 0)
    bench.run()
    bench = live_barge(stopped(bench), values={"log": None}, **rig)
    assert bench.run(6)["verdict"] == "unknown"
    typed(bench, "log", 0)
    assert bench.run()["verdict"] == "pass"
