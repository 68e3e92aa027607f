import base64

import pytest

from tests.support.bench import Bench
from tests.support.gauged import barge_keys
from tests.support.papers import pages_of
from tests.support.ships import ship_from

SLACK = {"name": "Slack", "fillings": [{"space": "WIDE", "percent": 50}]}


@pytest.fixture
def bench(tmp_path):
    bench = Bench(
        tmp_path, entered={"weights": [{"name": "Stores", "mass_t": 20, "lcg_m": 50, "vcg_m": 9}]}
    )
    bench.run()
    return bench


def test_a_failing_plan_raises_no_alert_and_leaves_the_live_verdict(bench):
    assert bench.ask("POST", "plans/assess", {"condition": SLACK}).json["verdict"] == "fail"
    status = bench.run(3)
    assert status["verdict"] == "pass" and status["alerts"] == []


def test_a_copy_of_the_live_condition_weighs_the_same_and_never_guesses_a_lost_tank(bench):
    (copy,) = bench.ask("GET", "plans/live").json["steps"]
    assert bench.ask("POST", "plans/assess", {"condition": copy}).json[
        "displacement_t"
    ] == pytest.approx(10250 + 20 + 80 * 1.025)
    bench.run(20, DEEP_level=None)
    (copy,) = bench.ask("GET", "plans/live").json["steps"]
    refused = bench.ask("POST", "plans/assess", {"condition": copy})
    assert refused.status_code == 400 and "DEEP" in refused.json["error"]


def test_two_people_saving_one_plan_lose_nothing_silently(bench):
    def save(revision, step):
        return bench.ask(
            "PUT", "plans/saved", {"name": "../Voyage", "revision": revision, "steps": [step]}
        )

    assert save(0, SLACK).json["revision"] == 1
    assert save(1, {"name": "First"}).json["revision"] == 2
    assert save(1, {"name": "Second"}).status_code == save(0, {"name": "Third"}).status_code == 409
    assert (
        bench.ask("DELETE", "plans/saved", {"name": "../Voyage", "revision": 1}).status_code == 409
    )
    assert bench.ask("GET", "plans/saved?name=../Voyage").json["steps"] == [{"name": "First"}]


def test_an_exported_plan_imports_the_same_and_a_bad_file_is_refused_by_line(bench):
    def imported(text):
        return bench.ask(
            "POST", "plans/import", {"base64": base64.b64encode(text.encode("utf-16")).decode()}
        ).json

    assert imported(bench.ask("POST", "plans/export", {"condition": SLACK}).json["toml"])[
        "steps"
    ] == [{"format": 1, **SLACK}]
    assert imported('name = "x"\nstat = "sea"')["error"].startswith("The file, line 2")


@pytest.mark.parametrize(
    "text",
    [
        "Pipes\t1,250.5\t40.5\t-2.5\t11",
        "Item\tVCG (m)\tWeight [t]\tLCG\tTCG\r\n\r\nPipes\t11\t1 250,5\t40,5\t2,5 S\r\n",
        "Pipes;1.250,5;40,5;−2,5;11;",
    ],
)
def test_a_weight_list_pastes_however_the_spreadsheet_writes_it(bench, text):
    weights = bench.ask("POST", "plans/weights", {"text": text}).json["weights"]
    assert weights == [
        {"name": "Pipes", "mass_t": 1250.5, "lcg_m": 40.5, "tcg_m": -2.5, "vcg_m": 11}
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Pipes\t1,250\t40\t0\t11", "decimal or a number of thousands"),
        ("Name\tMass kg\tLCG\tVCG\nPipes\t900\t40\t11", '"Mass kg" is not known'),
        ("Pipes\t12\t40\t11", "vcg_m is missing"),
        ("Pipes\t12\t40\t0\t11\nTotal\t12\t40\t0\t11", "count twice"),
        ("Pipes\t12\tforty\t0\t11", "not a number"),
    ],
)
def test_a_doubtful_weight_list_is_refused(bench, text, words):
    assert words in bench.ask("POST", "plans/weights", {"text": text}).json["error"]


def test_a_sequence_fails_between_two_steps_that_pass(bench):
    steps = [{"name": "Empty"}, {"name": "Full", "fillings": [{"space": "WIDE", "percent": 100}]}]
    result = bench.ask("POST", "plans/sequence", {"steps": steps}).json
    assert [at["verdict"] for at in result["passages"] if at["step"] in (0, 1)] == ["pass", "pass"]
    worst = result["worst"]
    assert result["verdict"] == worst["verdict"] == "fail" and 0 < worst["step"] < 1
    water_t = 3690 * worst["step"]
    total_t = 10250 + water_t
    draught = total_t / 2050
    kg = (10250 * 7 + water_t * 1.5 * worst["step"] + 1.025 * 60 * 20**3 / 12) / total_t
    assert worst["gm_m"] == pytest.approx(draught / 2 + 400 / 12 / draught - kg, abs=1e-4)
    assert bench.ask("POST", "plans/assess", {"condition": worst["keys"]}).json[
        "gm_m"
    ] == pytest.approx(worst["gm_m"], abs=1e-4)


def test_a_crane_is_checked_as_it_swings_over_the_side(tmp_path):
    crane = {
        "id": "C",
        "pedestal_m": [50, 0, 10],
        "boom_length_m": 25,
        "boom_mass_t": 0,
        "load_chart": [[10, 500], [20, 500]],
        "max_heel_deg": 5,
    }
    bench = Bench(tmp_path, ship=ship_from(barge_keys(cranes=[crane], limits={"max_heel_deg": 3})))
    steps = [
        {"lifts": [{"crane": "C", "hook_load_t": 100, "slew_deg": slew, "outreach_m": 20}]}
        for slew in (5, 175)
    ]
    result = bench.ask("POST", "plans/sequence", {"steps": steps}).json
    assert result["passages"][0]["verdict"] == "pass" and result["verdict"] == "fail"
    assert result["worst"]["step"] == pytest.approx(0.5, abs=0.02)


def test_a_plans_printout_says_that_it_is_a_plan(bench):
    offered = bench.ask("POST", "printouts", {"condition": {**SLACK, "name": "<b>Slack"}}).json
    assert "PLAN, not the live condition" in pages_of(bench.client.get(offered["pdf"]).data)[0]
    view = bench.client.get(offered["view"]).text
    assert "&lt;b&gt;Slack" in view and "<b>" not in view and "FAIL" in view


def test_the_past_is_as_it_was_logged(bench):
    bench.run(30)
    bench.run(30, WIDE_level=1.0)
    bench.run(600, WIDE_level=0.0)
    bench.log.flush()
    then = bench.ask("GET", f"history/state?unix_s={1.8e9 + 50}").json
    assert then["verdict"] == "fail" and then["assessment"]["gm_m"] == pytest.approx(
        then["logged"]["gm_m"], abs=1e-3
    )
    assert then["assessment"]["displacement_t"] == pytest.approx(then["logged"]["displacement_t"])
    assert bench.ask("GET", f"history/state?unix_s={1.8e9 - 5}").json is None
    # A brief fail still shows when the whole run is one point of the trend.
    assert "fail" in [
        at["verdict"] for at in bench.ask("GET", "history?span_s=604800").json["samples"]
    ]


def test_from_elsewhere_planning_needs_an_officer(bench):
    elsewhere = {"environ_base": {"REMOTE_ADDR": "192.0.2.9"}}
    for method, path in (
        ("POST", "plans/assess"),
        ("POST", "plans/sequence"),
        ("PUT", "plans/saved"),
        ("POST", "surveys"),
    ):
        assert (
            bench.ask(method, path, {"condition": SLACK, "steps": [SLACK]}, **elsewhere).status_code
            == 401
        )


def test_a_trim_that_is_not_a_number_is_refused_and_not_taken_as_an_even_keel(tmp_path):
    assert Bench(tmp_path).client.get("/api/v1/limits?trim_m=1,5").status_code == 400
