"""A refusal names keys for a program, and says the same in the officer's words for the panel."""

import pytest

from shipconfig.errors import BadInput
from shipconfig.readers.condition_file import load_condition
from shipconfig.text.writing import write_toml
from tests.support.bench import Bench
from tests.support.gauged import barge_keys
from tests.support.ships import ship_from
from tests.webui.test_scope_pages import CRANE

HOLD = {"id": "HOLD", "kind": "hold", "box_m": [5, 15, -5, 5, 3, 9]}
LIFT = {"crane": "C", "hook_load_t": 1, "slew_deg": 0, "outreach_m": 20}


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    keys = barge_keys(cranes=[CRANE])
    ship = ship_from(keys | {"spaces": [*keys["spaces"], HOLD]})
    bench = Bench(tmp_path_factory.mktemp("forms"), ship=ship)
    bench.run()
    bench.log_in()
    return bench


def filling(space="DEEP", **keys):
    return {"fillings": [{"space": space, **keys}]}


def weight(**keys):
    return {"weights": [{"name": "Pipes", "mass_t": 9, "lcg_m": 50, "vcg_m": 11, **keys}]}


def fields_of(answer):
    assert answer.status_code == 400
    return [(each["path"][-1], each["words"]) for each in answer.json["fields"]]


@pytest.mark.parametrize(
    ("condition", "key", "words"),
    [
        ({}, "name", "Enter a name for the condition."),
        ({"name": "x" * 201}, "name", "Shorten the name to 200 characters."),
        ({"passengers": 1.5}, "passengers", "The number of passengers must be a whole number."),
        (
            {"max_air_draught_m": 0},
            "max_air_draught_m",
            "The most air draught must be more than 0 m.",
        ),
        (filling(), "percent", "Enter a filling, sounding, ullage, volume or mass for DEEP."),
        (
            filling(percent=5, mass_t=9),
            "percent",
            "The filling of DEEP is given as well as the mass. Enter only one of them.",
        ),
        (filling(ullage_m="deep"), "ullage_m", "Enter a number for the ullage of DEEP."),
        (filling(percent=150), "percent", "The filling of DEEP must be 100 % or less."),
        (
            filling(volume_m3=300),
            "volume_m3",
            "DEEP: 300.0 m³ does not fit its capacity of 240.0 m³. Correct the figure.",
        ),
        (
            filling(percent=5, density_15c_t_m3=0.8),
            "temperature_c",
            "Enter the temperature of DEEP, to go with the density at 15 °C.",
        ),
        (
            filling("HOLD", percent=5),
            "density_t_m3",
            "Enter the density or the stowage factor of what is in HOLD.",
        ),
        (
            filling("HOLD", percent=5, grain="filled"),
            "stowage_factor_m3_t",
            "Enter the stowage factor of HOLD, to go with the grain.",
        ),
        (weight(mass_t=-1), "mass_t", "The mass of weight 1 must be 0 t or more."),
        (weight(tcg_m=-2000), "tcg_m", "The TCG of weight 1 must be −1\u202f000 m or more."),
        (weight(aft_m=40), "fore_m", "Enter the fore end of weight 1, to go with the aft end."),
        (
            weight(aft_m=60, fore_m=40),
            "fore_m",
            "The fore end of weight 1 must be more than the aft end.",
        ),
        (weight(top_m=12), "aft_m", "Enter the aft end of weight 1, to go with the top."),
        (
            weight(aft_m=40, fore_m=60, top_m=10),
            "top_m",
            "The top of weight 1 is below the VCG. Measure both from the baseline.",
        ),
        (
            {"lifts": [LIFT | {"outreach_m": 30}]},
            "outreach_m",
            "C: the 25 m boom of C cannot reach 30.0 m. Correct it.",
        ),
    ],
)
def test_a_plan_is_refused_in_the_officers_words(bench, condition, key, words):
    assert fields_of(bench.ask("POST", "plans/assess", {"condition": condition})) == [(key, words)]


@pytest.mark.parametrize(
    "condition",
    [
        {"fillings": 3},
        {"fillings": [3]},
        {"weights": [[]]},
        {"colour": 1},
        filling(7),
        filling("X", percent=1),
        {"flooded": ["X"]},
    ],
)
def test_what_the_panel_would_never_send_is_still_only_refused(bench, condition):
    assert fields_of(bench.ask("POST", "plans/assess", {"condition": condition}))


def test_a_program_and_a_file_are_still_told_the_keys(bench, tmp_path):
    keys = 'fillings "DEEP": give exactly one of percent, volume_m3, mass_t, sounding_m, ullage_m.'
    answer = bench.ask("POST", "plans/assess", {"condition": filling()})
    assert answer.json["error"] == f"The plan: {keys}"
    write_toml(tmp_path / "empty.toml", filling())
    with pytest.raises(BadInput, match=keys):
        load_condition(tmp_path / "empty.toml")


def test_a_sequence_says_which_step_is_at_fault(bench):
    answer = bench.ask("POST", "plans/sequence", {"steps": [{"name": "Sound"}, filling()]})
    words = "Step 2: Enter a filling, sounding, ullage, volume or mass for DEEP."
    assert answer.json["fields"] == [
        {"path": ["steps", 1, "fillings", 0, "percent"], "words": words}
    ]


def test_too_many_steps_and_a_figure_beyond_any_gauge_are_refused_in_words(bench):
    answer = bench.ask("POST", "plans/sequence", {"steps": [{"name": "Same"}] * 31})
    assert fields_of(answer) == [("steps", "A plan has from 1 to 30 steps.")]
    answer = bench.ask("PUT", "manual", {"sensor": "DEEP-level", "value": 10**16})
    assert fields_of(answer) == [("value", "This figure cannot be right. Enter it again.")]


def test_a_pasted_list_names_columns_and_quotes_its_cell_unchanged(bench):
    answer = bench.ask("POST", "plans/weights", {"text": "Pipes\t12\tvcg_m\t0\t11"})
    assert fields_of(answer) == [("text", 'The pasted list, line 1: LCG "vcg_m" is not a number.')]
