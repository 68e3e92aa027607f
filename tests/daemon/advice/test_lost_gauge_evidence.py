"""A lost tank gauge bounds its tank. It hides neither the evidence nor any other doubt."""

import pytest
from pytest import approx

from shipconfig.readers.condition_file import condition_from
from shipconfig.text.toml_file import Document
from stability.advice.measured_gm import MeasuredGm
from stability.assess import assess
from tests.daemon.advice.test_advice import Inclining, advice, rigged
from tests.daemon.doubts.test_doubts import marked, reasons
from tests.support.live_barge import LEVEL, WB1, live_barge
from tests.support.ships import RHO, box_keys

DRAUGHTS = [
    {"id": id_, "measures": "draught", "position_m": [x_m, 0, 0]}
    for id_, x_m in (("aft", 0), ("mid", 50), ("fore", 100))
]
TINY = WB1 | {"box_m": [49, 51, -1, 1, 0, 2]}
NARROW = WB1 | {"box_m": [30, 70, -2, 2, 0, 3]}
TENDER = {"kg": 8.2, "limits": {"highest_cargo_m": 15}}


def level(draught_m):
    return dict.fromkeys(("aft", "mid", "fore"), draught_m)


def worked(bench, seconds=1, **changes):
    """With the background work done at once."""
    for _ in range(seconds):
        status = bench.run(**changes)
        bench.monitor.damage.work()
        for name, worker in bench.monitor.workers.items():
            if "dead gauges" in name:
                worker.work()
    return status


def truth(bench, volumes_m3):
    keys = {
        "name": "True",
        "fillings": [{"space": k, "volume_m3": v} for k, v in volumes_m3.items()],
    }
    return assess(bench.monitor.ship, condition_from(Document("true", keys), bench.monitor.ship))


def test_draughts_are_still_compared_while_a_bounded_gauge_is_lost(tmp_path):
    values = {"level": None, **level(5.6)}
    bench = live_barge(tmp_path, [LEVEL, *DRAUGHTS], values, spaces=[TINY], **TENDER)
    assert "heavier than entered" in reasons(worked(bench, 48))
    weight = advice(bench)["draughts"]["gauges"]["weight"]
    assert (weight["unexplained_t"], weight["unseen_t"]) == approx((1230 - 8 * RHO, 8 * RHO))


@pytest.mark.parametrize(
    ("more_t", "verdict"), [(0, "pass"), (480 * RHO, "pass"), (900, "unknown")]
)
def test_marks_are_compared_with_all_that_a_lost_tank_could_hold(tmp_path, more_t, verdict):
    bench = live_barge(tmp_path, values={"level": None}, spaces=[NARROW], summer_draught_m=5.3)
    worked(bench, 6)
    marked(bench, *[5 + more_t / 2050] * 3)
    status = worked(bench, 2)
    assert (status["verdict"], bool(status["doubts"])) == (verdict, verdict == "unknown")


def test_a_list_that_a_lost_wing_tank_explains_is_no_evidence(tmp_path):
    # Full, its 80 m³ at 9 m heel her by 738 / (10332 · 2.7) = 1.5°.
    wing = WB1 | {"box_m": [45, 55, -10, -8, 0, 4]}
    bench = live_barge(tmp_path, values={"level": None}, spaces=[wing])
    worked(bench, 6)
    assert not marked(bench, 5.04, (4.78, 5.3), 5.04)["doubts"]
    assert [e["id"] for e in marked(bench, 5.04, (5.3, 4.78), 5.04)["doubts"]] == ["list-marks"]


def test_marks_that_a_lost_tank_could_explain_do_not_undo_a_finding(tmp_path):
    bench = live_barge(tmp_path, spaces=[NARROW], kg=6)
    bench.run()
    marked(bench, 5.2, 5.2, 5.2)
    worked(bench, 6, level=None)
    assert marked(bench, 5.2, 5.2, 5.2)["doubts"]
    bench.run(level=0.0)
    assert not marked(bench, 5.0, 5.0, 5.0)["doubts"]


@pytest.mark.parametrize(("summer_m", "verdict"), [(5.3, "unknown"), (5.5, "pass")])
def test_a_doubt_is_judged_at_every_filling_of_a_lost_tank(tmp_path, summer_m, verdict):
    # With 410 t unexplained and the tank full, she draws 5 + (410 + 492) / 2050 = 5.44 m.
    bench = live_barge(tmp_path, spaces=[NARROW], kg=6, summer_draught_m=summer_m)
    bench.run()
    assert marked(bench, 5.2, 5.2, 5.2)["verdict"] == "pass"
    bench.run(4, level=None)
    bench.monitor.dead_gauges.worker.work()
    assert bench.run()["verdict"] == "unknown"
    assert worked(bench, 2)["verdict"] == verdict


def test_an_inclining_test_is_read_while_a_small_tank_is_lost(tmp_path, monkeypatch):
    def with_a_tiny_tank(folder, more, values, own, keys):
        keys = box_keys(spaces=[*keys["spaces"], TINY], limits=keys["limits"])
        return rigged(folder, [*more, LEVEL], values | {"level": None}, own=own, keys=keys)

    monkeypatch.setattr("tests.daemon.advice.test_advice.rigged", with_a_tiny_tank)
    ship = Inclining(tmp_path)
    ship.stand(0, 5)
    worked(ship.bench)
    ship.stand(0)
    ship.stand(60, 6)
    worked(ship.bench)
    result = ship.stand(60)["result"]
    assert result["low"] and result["gm_m"] == approx(ship.gm_m, rel=0.01)


def test_a_measured_gm_is_low_only_below_all_that_a_lost_tank_could_give():
    measured = MeasuredGm("inclining", 1.8, 0.05, 2.0)
    assert measured.is_credibly_low and not measured.against((-0.2, 0.1)).is_credibly_low


def test_with_a_lost_gauge_the_least_damage_margin_of_any_filling_is_watched(tmp_path):
    """Empty, the high tank to port leaves the most room for G to rise, and the least for the door."""
    bench = live_barge(
        tmp_path,
        [{"id": id_, "measures": "volume", "space": id_} for id_ in "AB"],
        {"A": None, "B": 59.4},
        kg=5.5,
        damage_rule="ibc",
        damage_calculation="Invented",
        damage_cases=[{"id": "D", "spaces": ["V"]}],
        spaces=[
            {"id": "V", "kind": "void", "box_m": [40, 60, -10, -4, 0, 10]},
            {"id": "A", "kind": "ballast", "box_m": [35, 65, 6, 10, 6, 10]},
            {"id": "B", "kind": "ballast", "box_m": [62, 72, -10, -6, 0, 8]},
        ],
        openings=[{"id": "Door", "point_m": [50, -9, 6.7], "closure": "weathertight"}],
    )
    assert worked(bench, 7)["verdict"] == "pass"
    assert truth(bench, {"A": 0.05, "B": 64}).verdict == "fail"
    assert {worked(bench, B=64)["verdict"] for _ in range(7)} == {"unknown"}


@pytest.mark.parametrize(
    ("keys", "at_sea"), [({"kg": 8.9, "depth": 7}, "fail"), ({"kg": 8.2}, "unknown")]
)
def test_a_lost_gauge_in_harbour_keeps_the_reasons_why_she_would_fail_at_sea(
    tmp_path, keys, at_sea
):
    bench = live_barge(tmp_path, entered={"state": "harbour"}, spaces=[TINY], **keys)
    before = bench.run()["assessment"]["sea_reasons"]
    found = worked(bench, 6, level=None)["assessment"]
    assert (found["verdict"], found["sea_verdict"]) == ("pass", at_sea)
    assert len(found["sea_reasons"]) == len(before) + 1 and "Sound WB1" in found["sea_reasons"][-1]
