import json
import subprocess
import sys

import pytest

from shipconfig import EXAMPLES
from shipconfig.text.writing import write_toml
from tests.support.commands import keelwatch as run
from tests.support.ships import WEATHER, box_keys, write_ship

CONTRACT = {
    "displacement_t",
    "lcg_m",
    "tcg_m",
    "vcg_m",
    "draught_aft_m",
    "draught_fore_m",
    "trim_m",
    "heel_deg",
    "gm_solid_m",
    "gm_m",
    "flooding_angle_deg",
    "flooding_opening",
    "verdict",
    "reasons",
    "gz",
    "criteria",
    "damage",
    "strength",
}


def calc(folder, *flags, condition=None, **keys):
    write_toml(folder / "c.toml", condition or {"name": "Light"})
    return run("calc", write_ship(folder, box_keys(**keys)), folder / "c.toml", *flags)


@pytest.mark.parametrize(
    ("keys", "verdict", "status"),
    [
        ({}, "pass", 0),
        ({"kg": 9.1}, "fail", 1),
        ({"draught": 11}, "fail", 1),
        ({"rules": [WEATHER]}, "unknown", 1),
    ],
)
def test_calc_gives_the_verdict_as_text_json_and_exit_status(tmp_path, keys, verdict, status):
    as_json, as_text = calc(tmp_path, "--json", **keys), calc(tmp_path, **keys)
    data = json.loads(as_json.stdout)
    assert (as_json.exit_code, as_text.exit_code, data["verdict"]) == (status, status, verdict)
    assert set(data) >= CONTRACT
    assert f"Verdict: {verdict.upper()}" in as_text.stdout


def test_the_json_curve_has_every_fifth_degree_in_order(tmp_path):
    data = json.loads(calc(tmp_path, "--json").stdout)
    heels = [point["heel_deg"] for point in data["gz"]]
    assert heels == sorted(heels) and set(heels) >= set(range(-90, 91, 5))
    assert set(data["criteria"][0]) >= {"rule", "id", "clause", "limit", "value", "unit", "status"}
    assert data["flooding_angle_deg"] is None and "no flooding angle" in data["notices"][0]


def test_people_see_words_for_signs_and_their_own_names_untouched(tmp_path):
    text = calc(tmp_path, tcg=0.44, lcg=49.0, condition={"name": "[bold]Odd[/x]"}).stdout
    assert "0.440 m port" in text and "by the stern" in text and "[bold]Odd[/x]" in text


def test_bad_input_gives_exit_2_and_one_line(tmp_path):
    for result in (
        calc(tmp_path, condition={"nme": "x"}),
        calc(tmp_path, lpp_m=-1),
        run("check", tmp_path / "nowhere"),
        run("calc", EXAMPLES / "bulk-carrier", tmp_path),
        run("run", EXAMPLES / "bulk-carrier", "--data", tmp_path, "--listen", "8080"),
    ):
        assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)


def test_limits_gives_the_curve_or_one_point_of_it():
    (point,) = json.loads(run("limits", EXAMPLES / "tanker", "--draught", 8, "--json").stdout)
    assert (point["draught_m"], point["trim_m"], point["governing"]) == (8, 0, "gm")
    assert point["min_gm_m"] == pytest.approx(0.15, abs=0.001)
    assert "by the stern" in run("limits", EXAMPLES / "ferry").stdout


def test_check_and_rules():
    assert run("check", EXAMPLES / "crane-barge").exit_code == 0
    assert WEATHER in [each["id"] for each in json.loads(run("rules", "--json").stdout)]


@pytest.mark.parametrize(
    "arguments",
    [
        ["--help"],
        ["calc", EXAMPLES / "bulk-carrier", EXAMPLES / "bulk-carrier/conditions/ore-arrival.toml"],
    ],
)
def test_help_and_a_tables_ship_load_no_compiler_or_mesh_library(arguments):
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "keelwatch", *arguments],
        capture_output=True,
        text=True,
    )
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert result.returncode == 0 and "click" in loaded
    assert not loaded & {"numba", "llvmlite", "trimesh", "manifold3d"}
