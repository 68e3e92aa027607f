"""Every route that gives a verdict also gives what it leaves out, and the verdict at sea."""

import base64
import json
from dataclasses import replace
from pathlib import Path

import pytest

from daemon.log import history
from daemon.storage import surveys
from stability.assess import assess_without_damage_cases
from tests.support.bench import Bench
from tests.support.commands import keelwatch
from tests.support.gauged import barge_keys, settings_of
from tests.support.papers import pages_of
from tests.support.ships import box, ship_from

QUAY = {"name": "Quay", "state": "harbour"}
CRANE = {
    "id": "C",
    "pedestal_m": [50, 0, 10],
    "boom_length_m": 25,
    "boom_mass_t": 0,
    "load_chart": [[10, 500], [20, 500]],
    "max_heel_deg": 5,
}
PLACED = {"mass_t": 10, "lcg_m": 50, "vcg_m": 11, "aft_m": 45, "fore_m": 55}
DESCRIBED = {
    "name": "Described",
    "weights": [
        {"name": "Pipes", **PLACED, "top_m": 13},
        {"name": "Stores", **PLACED, "enclosed": True},
        {"name": "Hut", **PLACED, "profile_m": [[45, 10], [55, 10], [50, 14]]},
    ],
    "lifts": [{"crane": "C", "hook_load_t": 9, "slew_deg": 9, "outreach_m": 15, "load_area_m2": 8}],
    "lifting": {
        "wave_height_m": 0,
        "wind_speed_m_s": 8,
        "duration_h": 2,
        "speed_kn": 0,
        "traffic": 'None "near"',
    },
}


def ungauged(folder, ship, entered):
    bench = Bench(folder, ship, settings_of([], []), entered, values={})
    bench.run(2)
    return bench


def past_of(bench):
    bench.log.flush()
    return bench.ask("GET", f"history/state?unix_s={bench.now().unix_s}").json


@pytest.fixture
def results(tmp_path):
    """GM is 4.25 + 400 / 102 − 7.8 = 0.37 m, but her deck edge dips at 8.5°."""
    bench = ungauged(tmp_path, box(draught=8.5, kg=7.8), QUAY)
    sequence = bench.ask("POST", "plans/sequence", {"steps": [QUAY, QUAY]}).json
    return bench.status(), past_of(bench), sequence, sequence["worst"], *sequence["passages"]


def test_what_is_not_checked_goes_with_every_verdict(results):
    for result in results:
        assert "strength" in [each["id"] for each in result["not_checked"]]
        assert all(each["title"] and each["why"] for each in result["not_checked"])


def test_the_verdict_at_sea_goes_with_every_harbour_verdict(results):
    assert {(each["verdict"], each["sea_verdict"]) for each in results} == {("pass", "fail")}


def test_nothing_worked_out_without_the_damage_cases_passes_at_sea(tmp_path):
    cases = [{"id": "1", "spaces": ["DEEP"]}]
    ship = ship_from(barge_keys(kg=6.0, damage_rule="ibc", damage_cases=cases))
    bench = ungauged(tmp_path, ship, QUAY)
    past = past_of(bench)
    assert past["verdict"] == past["assessment"]["verdict"] == "pass"
    assert past["assessment"]["damage_verdict"] is None
    assert past["sea_verdict"] == past["assessment"]["sea_verdict"] == "unknown"
    between = bench.ask("POST", "plans/sequence", {"steps": [QUAY, QUAY]}).json["passages"][1]
    assert (between["verdict"], between["sea_verdict"]) == ("pass", "unknown")


@pytest.mark.parametrize(
    ("state", "logged", "now", "expected"),
    [
        ("harbour", "fail", "pass", "fail"),
        ("harbour", "unknown", "pass", "unknown"),
        ("harbour", "pass", "fail", "fail"),
        ("sea", "pass", "unknown", "pass"),
    ],
)
def test_a_past_verdict_at_sea_is_never_better_than_the_logged_one(
    tmp_path, state, logged, now, expected
):
    bench = ungauged(tmp_path, box(), QUAY)
    found = assess_without_damage_cases(bench.monitor.ship, bench.monitor.entry.condition)
    past = history.Past("", logged, [], {}, replace(found, state=state, sea_verdict=now))
    assert past.at_sea[0] == expected


def test_the_describing_keys_outlast_every_way_of_keeping_a_plan(tmp_path):
    bench = ungauged(tmp_path, box(cranes=[CRANE]), {})
    bench.log_in()
    bench.ask("PUT", "plans/saved", {"name": "Plan", "revision": 0, "steps": [DESCRIBED]})
    (saved,) = bench.ask("GET", "plans/saved?name=Plan").json["steps"]
    text = bench.ask("POST", "plans/export", {"condition": saved}).json["toml"]
    file = {"base64": base64.b64encode(text.encode()).decode()}
    (imported,) = bench.ask("POST", "plans/import", file).json["steps"]
    bench.ask("PUT", "condition", {"condition": imported, "revision": 1})
    bench.run()
    (copy,) = bench.ask("GET", "plans/live").json["steps"]
    assert {key: copy[key] for key in DESCRIBED} == DESCRIBED


def test_a_pasted_list_gives_ends_and_a_top_or_says_enclosed(tmp_path):
    def pasted(text):
        return Bench(tmp_path).ask("POST", "plans/weights", {"text": text}).json

    header = "Name;Mass t;LCG;VCG;Aft end m;Fore m;top_m;Enclosed\n"
    assert pasted(f"{header}Pipes;10;50;11;45;55;13,0;no\nStores;10;50;11;45;55;;Yes") == {
        "weights": DESCRIBED["weights"][:2]
    }
    assert "yes or no" in pasted(f"{header}Pipes;10;50;11;45;55;;partly")["error"]
    assert "header row" in pasted("Pipes;10;50;0;11;0;45;55")["error"]


def test_each_step_of_ballast_advice_in_harbour_gives_the_verdict_at_sea(tmp_path):
    bench = Bench(tmp_path, entered=QUAY)
    bench.run()
    bench.ask("POST", "advice/ballast", {"tanks": ["DEEP"], "draught_m": 5.1})
    bench.monitor.adviser.ballast.work()
    (step,) = bench.ask("GET", "advice").json["ballast"]["steps"]
    assert (step["state"], step["sea_verdict"]) == ("harbour", "pass")
    assert "strength" in [each["id"] for each in step["not_checked"]]


def test_an_unexplained_weight_is_enclosed_and_has_no_ends(tmp_path):
    bench = ungauged(tmp_path, box(), {})
    bench.log_in()
    marks = {at: [5.2] for at in ("fore_m", "mid_m", "aft_m")}
    bench.ask("PUT", "advice/marks", marks | {"density_t_m3": 1.025})
    bench.run()
    bench.monitor.adviser.draughts.what_if.work()
    bench.run()
    what_if = bench.ask("GET", "advice").json["draughts"]["what_if"]
    assert what_if["not_checked"] and "sea_verdict" in what_if
    bench.ask("POST", "advice/correction", {"revision": 1})
    (weight,) = bench.monitor.entry.condition.weights
    assert weight.mass_t == pytest.approx(0.2 * 2050, abs=1)
    assert (weight.enclosed, weight.aft_m, weight.fore_m) == (True, None, None)


def test_a_survey_record_keeps_what_was_not_checked_and_an_older_one_does_not_guess(tmp_path):
    folder = Path(__file__).parents[1] / "stored" / "format-1" / "ship"
    bench = Bench(tmp_path)
    assert "Not checked: " in keelwatch("survey", folder, "--data", tmp_path).stdout

    def printed():
        offered = bench.ask("POST", "surveys/1/printout").json
        return pages_of(bench.client.get(offered["pdf"]).data)[0]

    titles = [each.title for each in surveys.kept(tmp_path)[1].not_checked]
    assert [each["title"] for each in bench.ask("GET", "surveys/1").json["not_checked"]] == titles
    assert f"Not checked: {titles[0]}" in printed()

    path = tmp_path / "surveys" / "00001.json"
    newer = ("not_checked", "not_applicable", "damage_calculation")
    stored = json.loads(path.read_text())
    path.write_text(json.dumps({key: stored[key] for key in stored if key not in newer}))
    assert bench.ask("GET", "surveys/1").json["not_checked"] is None
    assert "This record does not say" in printed()
