"""What users stored with each released format opens whole. The folders in stored/ are never edited."""

import shutil
from pathlib import Path

import pytest

import keelwatch
from shipconfig.readers.approved_file import load_approved
from shipconfig.readers.booklet_file import load_booklet_text
from shipconfig.readers.sensors_file import load_sensors
from tests.support.bench import PASSWORD, Bench


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(Path(__file__).parent / "stored" / "format-1", tmp_path / "copy")


def test_a_ship_folder_of_format_1(stored):
    folder = stored / "ship"
    ship = keelwatch.load_ship(folder)
    found = keelwatch.assess(
        ship, keelwatch.load_condition(folder / "conditions/departure.toml", ship)
    )
    assert found.verdict == "pass" and found.gm_m == pytest.approx(3 + 400 / 72 - 6.5)
    assert found.strength[0].bending_knm == pytest.approx(-2050 * 9.81 * 50 / 8, rel=1e-3)
    assert ship.spaces["DEEP"].shape.capacity_m3 == 240
    assert ship.seal.sealed_by == "engineer" and ship.seal.changed == ()
    assert len(load_sensors(folder, ship).sensors) == 2
    assert load_approved(folder, ship).named("departure").values["GM, corrected"].value == 2.056
    assert load_booklet_text(folder).purpose == "Barge"


def test_a_data_folder_of_format_1(stored):
    ship = keelwatch.load_ship(stored / "ship")
    bench = Bench(
        stored / "data", ship, load_sensors(stored / "ship", ship), ship_folder=stored / "ship"
    )
    entry = bench.monitor.entry
    assert not bench.log.fault_to_report()
    assert entry.condition.weights[0].mass_t == 2050 and entry.overrides["DEEP-level"].value == 3
    assert entry.sea.waves.period_s == 4
    assert bench.states()["criterion-failed"] == "A"
    assert bench.ask("POST", "login", {"name": "officer", "password": PASSWORD}).status_code == 200
    assert "manual sounding" in [row["deed"] for row in bench.ask("GET", "history/audit").json]
    assert len(bench.ask("GET", "plans/saved?name=Voyage").json["steps"]) == 2
    assert [step["status"] for step in bench.ask("GET", "surveys/1").json["steps"]] == [
        "fail",
        "pass",
        "pass",
        "pass",
    ]
    then = bench.ask("GET", f"history/state?unix_s={1.8e9 + 11}").json
    assert then["verdict"] == "pass" and then["assessment"]["displacement_t"] == pytest.approx(
        12300 + 82
    )


def test_a_data_folder_of_format_2(stored):
    """The folder of format 1, migrated and used further. What was added has checksums."""
    data = shutil.copytree(Path(__file__).parent / "stored/format-2/data", stored / "later")
    ship = keelwatch.load_ship(stored / "ship")
    bench = Bench(data, ship, load_sensors(stored / "ship", ship), ship_folder=stored / "ship")
    assert not bench.log.fault_to_report() and not bench.log.entries_doubt
    assert bench.monitor.entry.condition.weights[0].mass_t == 1025
    assert bench.states()["criterion-failed"] == "A"
    assert bench.ask("POST", "login", {"name": "master", "password": PASSWORD}).status_code == 200
    assert [row["checksum"] is None for row in bench.rows("conditions")] == [True] * 3 + [False]
    assert [plan["name"] for plan in bench.ask("GET", "plans").json["saved"]] == [
        "Return",
        "Voyage",
    ]
    assert bench.ask("GET", "surveys/2").json["verdict"] == "fail"
    then = bench.ask("GET", f"history/state?unix_s={1.8e9 + 111}").json
    assert then["assessment"]["condition"] == "Return"
