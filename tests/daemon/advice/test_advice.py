"""The advice through the whole monitor and its routes, on a box barge and a turned clock."""

import math

import pytest
from pytest import approx

from tests.support.bench import Bench
from tests.support.gauged import SENSORS, barge_keys, settings_of
from tests.support.ships import RHO, bisected, box_keys, ship_from, wall_sided_gz

ENDS = [
    {"id": "aft", "measures": "draught", "position_m": [0, 0, 0]},
    {"id": "fore", "measures": "draught", "position_m": [100, 0, 0]},
]
HEEL = {"id": "heel", "measures": "heel"}


def rigged(folder, more=(), values=None, changes=None, own=SENSORS, keys=None, **options):
    sensors = [each | (changes or {}).get(each["id"], {}) for each in own]
    sensors += [{"bus": "tcp", "register": 10 + i, **each} for i, each in enumerate(more)]
    bench = Bench(folder, ship_from(keys or barge_keys()), settings_of(sensors=sensors), **options)
    known = {each["id"] for each in sensors}
    bench.values = {k: v for k, v in (bench.values | (values or {})).items() if k in known}
    bench.log_in()
    return bench


def worked(bench, seconds=2, **changes):
    """Lets the background threads catch up."""
    for worker in bench.monitor.workers.values():
        worker.work()
    return bench.run(seconds, **changes)


def advice(bench):
    return bench.ask("GET", "advice").json


def test_an_undeclared_weight_is_found_placed_judged_and_adopted(tmp_path):
    # 410 t at x = 70 m sinks her 0.2 m, and trims her by w · d · L / (Δ · GML), with GML = 155.6 m.
    by_head_m = 410 * 20 * 100 / (10742 * 154.5)
    values = {"aft": 5.24 - by_head_m / 2, "midship": 5.24, "fore": 5.24 + by_head_m / 2}
    bench = rigged(tmp_path, ENDS, values, keys=barge_keys(limits={"highest_cargo_m": 60}))
    assert bench.run(40)["verdict"] == "unknown"
    assert bench.states() == {"draught-mismatch": "V", "stability-unknown": "V"}
    worked(bench)
    found = advice(bench)["draughts"]
    weight = found["gauges"]["weight"]
    assert (weight["unexplained_t"], weight["lcg_m"]) == approx((410, 70), abs=0.5)
    assert weight["uncertainty_t"] == approx(2050 * 0.03 * math.hypot(1, 4, 1) / 6, rel=0.01)
    assert found["what_if"]["verdict"] == "fail"
    assert bench.ask("POST", "advice/correction", {"revision": 1}).status_code == 200
    assert bench.run(35)["assessment"]["displacement_t"] == approx(10742)
    assert bench.states() == {
        "criterion-failed": "V",
        "draught-mismatch": "U",
        "stability-unknown": "U",
    }


def test_waves_and_a_weight_within_the_threshold_raise_nothing(tmp_path):
    bench = rigged(tmp_path, values={"midship": lambda t: 5.1 + 0.3 * math.sin(t / 1.3)})
    bench.run(70)
    assert advice(bench)["draughts"]["gauges"]["weight"]["unexplained_t"] == approx(123, abs=5)
    assert bench.states() == {}


def test_a_mismatch_found_in_harbour_stays_in_force_once_she_is_under_way(tmp_path):
    bench = rigged(tmp_path, [{"id": "log", "measures": "speed"}], {"log": 0, "midship": 5.3})
    bench.run(40)
    bench.run(90, log=12)
    assert bench.states() == {"draught-mismatch": "V", "stability-unknown": "V"}


def test_an_unexplained_list_is_flagged(tmp_path):
    bench = rigged(tmp_path, [HEEL], {"heel": -3})
    assert "3.0° to port" in bench.run(40)["alerts"][0]["description"]


def test_the_correction_for_an_unexplained_list_gives_that_list(tmp_path):
    bench = rigged(tmp_path, [HEEL], {"heel": -1.5})
    bench.run(40)
    bench.ask("POST", "advice/correction", {"revision": 1})
    assert bench.run()["assessment"]["heel_deg"] == approx(-1.5, abs=0.01)
    plan = bench.ask("GET", "plans/live").json["steps"][0]
    assert bench.ask("POST", "plans/assess", {"condition": plan}).json["verdict"] == "pass"


def test_typed_marks_are_compared_but_cannot_turn_a_fail_into_a_pass(tmp_path):
    overload = {"weights": [{"name": "Ore", "mass_t": 4200, "lcg_m": 50, "vcg_m": 1}]}
    bench = rigged(tmp_path, own=[], keys=barge_keys(depth=14), entered=overload)
    assert bench.run()["verdict"] == "fail"
    marks = {"aft_m": 6.8, "mid_m": [6.8, 6.8], "fore_m": 6.8, "density_t_m3": RHO}
    assert bench.ask("PUT", "advice/marks", marks).status_code == 200
    assert "510 ± " in bench.run(17)["alerts"][0]["description"]
    assert "may not turn" in bench.ask("POST", "advice/correction", {"revision": 1}).json["error"]
    assert bench.run()["verdict"] == "fail"


def test_a_dead_gauge_on_a_harmless_tank_is_a_pass_with_a_caution(tmp_path):
    bench = rigged(tmp_path)
    bench.run()
    assert bench.run(5, DEEP_level=None)["verdict"] == "unknown"
    status = worked(bench)
    assert status["verdict"] == "pass"
    assert [(a["code"], a["priority"]) for a in status["alerts"]] == [("sensor-fault", "caution")]
    assert "0 to 240 m³ in DEEP" in status["assessment"]["notices"][0]
    assert {row["id"]: row["percent"] for row in status["assessment"]["spaces"]}["DEEP"] is None
    assert bench.run(WIDE_level=0.5)["verdict"] == "unknown"


def test_dead_gauges_that_could_hide_a_failure_name_the_tank_to_sound(tmp_path):
    bench = rigged(tmp_path)
    bench.run()
    bench.run(5, DEEP_level=None, WIDE_level=None)
    status = worked(bench)
    assert status["verdict"] == "unknown"
    assert status["assessment"]["reasons"][-1].startswith("Sound WIDE first: with WIDE just slack")


def test_a_pass_with_a_dead_gauge_ends_before_the_tank_could_have_filled_too_far(tmp_path):
    """DEEP sinks her 0.02 m for each metre, so she reaches her marks 2 m, or 400 s, later."""
    bench = rigged(
        tmp_path,
        own=SENSORS[:2],
        changes={"DEEP-level": {"max_rate_per_s": 0.005}},
        keys=barge_keys(summer_draught_m=5.08),
    )
    bench.run()
    bench.run(4, DEEP_level=None)
    verdicts = {}
    while bench.seconds < 420:
        bench.seconds += 18
        verdicts[bench.seconds] = worked(bench)["verdict"]
    assert {verdict for at_s, verdict in verdicts.items() if at_s < 250} == {"pass"}
    assert {verdict for at_s, verdict in verdicts.items() if at_s > 390} == {"unknown"}


def test_a_filling_tank_is_warned_of_ahead_and_the_warning_ends_with_the_pumping(tmp_path):
    bench = rigged(tmp_path, own=SENSORS[:2], keys=barge_keys(summer_draught_m=5.08))
    bench.run(20, DEEP_level=lambda t: 1 + 0.005 * t)
    assert "above 5.080 m in 10 min; DEEP is filling" in worked(bench)["alerts"][0]["description"]
    assert advice(bench)["forecast"]["breach"]["in_s"] == approx(600 - bench.seconds, rel=0.01)
    bench.run(35, DEEP_level=1.11)
    assert bench.states() == {"limit-ahead": "U"}


def test_a_level_that_rises_is_flagged_only_when_no_transfer_is_declared(tmp_path):
    bench = rigged(tmp_path, own=SENSORS[:2])
    bench.run(30, DEEP_level=lambda t: 1 + 0.005 * t)
    bench.ask("PUT", "advice/transfer", {"no_transfer": True})
    bench.run(70, DEEP_level=1.15)
    assert bench.states() == {}
    bench.run(60, DEEP_level=lambda t: 1.15 + 0.005 * (t - 100))
    assert bench.states() == {"level-rising": "V"}


class Inclining:
    """Volume gauges in two wing tanks, on a box whose G is really a metre higher than entered."""

    def __init__(self, folder, wind_m_s=0):
        sides = {"P": (8, 10), "S": (-10, -8)}
        spaces = [
            {"id": id_, "kind": "ballast", "box_m": [40, 60, *ys, 0, 8]}
            for id_, ys in sides.items()
        ]
        gauges = [{"id": id_, "measures": "volume", "space": id_} for id_ in sides]
        more = [*gauges, HEEL, {"id": "wind", "measures": "wind-speed"}]
        keys = box_keys(spaces=spaces, limits={"list_mismatch_deg": 10})
        self.bench = rigged(folder, more, {"wind": wind_m_s}, own=[], keys=keys)

    def stand(self, moved_m3, seconds=72):
        total_t, port, starboard = 10250 + 320 * RHO, 160 - moved_m3, 160 + moved_m3
        up_tm = 10250 * 7 + RHO * (port**2 + starboard**2) / 80 + 2 * RHO * 20 * 8 / 12
        draught, kg, tcg = total_t / 2050, up_tm / total_t, 18 * moved_m3 * RHO / total_t
        self.gm_m = draught / 2 + 400 / (12 * draught) - kg
        heel = bisected(
            lambda at: wall_sided_gz(20, draught, kg, at) - tcg * math.cos(math.radians(at)), -9, 10
        )
        self.bench.run(seconds, P=port, S=starboard, heel=heel + 0.3)
        return advice(self.bench)["inclining"]


def test_a_ballast_transfer_is_recognised_as_an_inclining_test(tmp_path):
    ship = Inclining(tmp_path)
    ship.stand(0)
    assert "heeled only 0.5°" in ship.stand(10)["declined"]
    result = ship.stand(70)["result"]
    assert result["gm_m"] == approx(ship.gm_m, rel=0.005)
    assert ship.bench.states() == {"gm-measured-low": "V"}


def test_an_inclining_test_uses_the_displacement_that_typed_marks_give(tmp_path):
    """GM = w · d / (Δ · tan θ), so the same heel at 5 % more displacement means that much less GM."""
    ship = Inclining(tmp_path)
    ship.stand(0, 2)
    marks = dict.fromkeys(("aft_m", "mid_m", "fore_m"), 1.05 * (10250 + 320 * RHO) / 2050)
    assert ship.bench.ask("PUT", "advice/marks", marks | {"density_t_m3": RHO}).status_code == 200
    ship.stand(0)
    assert ship.stand(70)["result"]["gm_m"] == approx(ship.gm_m / 1.05, rel=0.005)


def test_no_inclining_is_read_in_a_wind(tmp_path):
    ship = Inclining(tmp_path, wind_m_s=12)
    ship.stand(0)
    found = ship.stand(60)
    assert (found["result"], found["waiting"]) == (None, "The wind is over 8 m/s.")


def test_the_guided_test_goes_there_and_back(tmp_path):
    ship = Inclining(tmp_path)
    ship.stand(0, 2)
    assert ship.bench.ask("POST", "advice/inclining").status_code == 200
    guide = ship.stand(0)["guide"]
    assert (guide["step"], abs(guide["transfer"]["heel_change_deg"])) == (2, approx(2, abs=0.05))
    moved_m3 = math.copysign(guide["transfer"]["volume_m3"], guide["transfer"]["heel_change_deg"])
    assert ship.stand(moved_m3)["guide"]["step"] == 4
    found = ship.stand(0)
    assert (found["guide"], found["result"]["guided"]) == (None, True)
    assert found["result"]["gm_m"] == approx(ship.gm_m, rel=0.005)


def test_entered_waves_raise_a_rolling_warning_and_outlast_a_restart(tmp_path):
    bench = rigged(tmp_path, keys=barge_keys(limits={"roll_coefficient": 0.4}))
    period_s = 16 / math.sqrt(bench.run()["assessment"]["gm_m"])
    waves = {"height_m": 3, "period_s": period_s, "from_deg": 90, "speed_kn": 8, "heading_deg": 0}
    bench.ask("PUT", "advice/waves", waves)
    assert "synchronous" in bench.run(33)["alerts"][0]["description"]
    bench.log.close()
    assert Bench(tmp_path).monitor.entry.sea == bench.monitor.entry.sea


def test_crashed_advice_leaves_the_verdict_and_says_so(tmp_path, monkeypatch):
    bench = rigged(tmp_path)
    monkeypatch.setattr("daemon.advice.adviser.observed", lambda *_: 1 / 0)
    assert bench.run(2)["verdict"] == "pass"
    assert (bench.states(), advice(bench)) == ({"advice-fault": "A"}, {"available": False})


@pytest.mark.parametrize(
    ("method", "path", "data", "words"),
    [
        (
            "PUT",
            "advice/marks",
            {"aft_m": 50, "mid_m": 50, "fore_m": 50, "density_t_m3": 1},
            "deck",
        ),
        ("PUT", "advice/waves", {"height_m": 3, "period_s": 0, "from_deg": 0}, "period_s"),
        ("PUT", "advice/transfer", {"no_transfer": "yes"}, "no_transfer"),
        ("POST", "advice/ballast", {"tanks": ["WIDER"]}, 'Did you mean "WIDE"'),
        ("POST", "advice/inclining", None, "inclinometer"),
        ("POST", "advice/correction", {"revision": 1}, "nothing is unexplained"),
    ],
)
def test_bad_requests_get_one_clear_error(tmp_path, method, path, data, words):
    bench = rigged(tmp_path)
    bench.run()
    answer = bench.ask(method, path, data)
    assert answer.status_code == 400 and words in answer.json["error"]
    if path != "advice/ballast":
        bench.ask("DELETE", "login")
        assert bench.ask(method, path, data).status_code == 401
