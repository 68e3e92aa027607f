"""The gauge settings are sealed and watched like the rest of the ship's data."""

import json
import shutil
from pathlib import Path

import pytest

import keelwatch
from daemon.data_watch import check_data
from shipconfig.readers.sensors_file import load_sensors
from tests.support.bench import Bench
from tests.support.commands import keelwatch as run
from tests.support.papers import pages_of

STORED = Path(__file__).parents[1] / "stored"
LEFT_OUT = "The seal does not cover the gauge settings"
CHANGES = {
    "changed": lambda path: path.write_text(path.read_text().replace("0.001", "0.01")),
    "renamed": lambda path: path.rename(path.with_name("sensors.old")),
    "removed": Path.unlink,
}


def copy_of(stored, tmp_path):
    return shutil.copytree(STORED / stored / "ship", tmp_path / "ship")


@pytest.fixture
def sealed(tmp_path):
    folder = copy_of("seal-2", tmp_path)
    assert "the settings of 2 gauges" in run("seal", folder, "--by", "Surveyor").output
    return folder


def start(folder):
    ship = keelwatch.load_ship(folder)
    return Bench(folder.parent, ship, load_sensors(folder, ship), values={}, ship_folder=folder)


def alert_of(bench, folder):
    """What the alert says, while it is active."""
    check_data(bench.monitor, folder)
    alerts = [each for each in bench.run()["alerts"] if each["code"] == "data-changed"]
    return next((each["description"] for each in alerts if each["state"] == "V"), "")


def printed(bench):
    return pages_of(bench.client.get(bench.ask("POST", "printouts", {}).json["pdf"]).data)


@pytest.mark.parametrize("change", CHANGES)
def test_gauge_settings_altered_before_a_start_break_the_seal(sealed, change):
    CHANGES[change](sealed / "sensors.toml")
    bench = start(sealed)
    assert "sensors.toml" in alert_of(bench, sealed)
    assert bench.status()["assessment"]["seal"] == "changed"


@pytest.mark.parametrize("change", CHANGES)
def test_gauge_settings_altered_under_the_service_raise_the_alert(sealed, change):
    bench = start(sealed)
    assert not alert_of(bench, sealed)
    CHANGES[change](sealed / "sensors.toml")
    assert "sensors.toml changed after the service started" in alert_of(bench, sealed)
    assert "CHANGED SINCE SEALING" in printed(bench)[0]


@pytest.mark.parametrize("name", ["sensors.toml", "approved.toml"])
def test_a_file_added_after_sealing_is_a_change_before_and_after_a_restart(sealed, name):
    away = (sealed / name).rename(sealed / "away")
    run("seal", sealed, "--by", "Surveyor")
    bench = start(sealed)
    assert not alert_of(bench, sealed)
    away.rename(sealed / name)
    assert name in alert_of(bench, sealed)
    assert keelwatch.load_ship(sealed).seal.changed == (name,)


def test_gauge_settings_that_cannot_be_read_are_a_change_and_she_still_loads(sealed):
    (sealed / "sensors.toml").unlink()
    (sealed / "sensors.toml").mkdir()
    assert keelwatch.load_ship(sealed).seal.changed == ("sensors.toml",)


def test_gauge_settings_that_the_service_would_refuse_are_not_sealed(sealed):
    before = (sealed / "seal.toml").read_text()
    (sealed / "sensors.toml").write_text("")
    assert run("seal", sealed, "--by", "Surveyor").exit_code == 2
    assert (sealed / "seal.toml").read_text() == before


@pytest.mark.parametrize("has_gauges", [True, False])
def test_an_old_seal_opens_and_says_that_it_leaves_the_gauge_settings_out(tmp_path, has_gauges):
    folder = copy_of("format-1", tmp_path)
    if not has_gauges:
        (folder / "sensors.toml").unlink()
    bench = start(folder)
    assert not alert_of(bench, folder)
    seal = bench.ask("GET", "ship").json["seal"]
    assert LEFT_OUT in seal["words"] and seal["covers_gauges"] is False
    assert LEFT_OUT in run("check", folder).output
    assert LEFT_OUT in " ".join(bench.status()["assessment"]["notices"])
    calculated = run("calc", folder, folder / "conditions/departure.toml").output
    assert LEFT_OUT in " ".join(calculated.split())
    assert all(LEFT_OUT in page for page in printed(bench))
    run("seal", folder, "--by", "Surveyor")
    assert LEFT_OUT not in run("check", folder).output


def test_gauge_settings_are_watched_under_an_old_seal_too(tmp_path):
    folder = copy_of("format-1", tmp_path)
    bench = start(folder)
    (folder / "sensors.toml").unlink()
    assert "sensors.toml" in alert_of(bench, folder)


def test_a_stored_survey_keeps_its_checksum_through_a_new_seal_and_new_gauge_settings(tmp_path):
    record = (STORED / "format-1/data/surveys/00001.json").read_text()
    folder = copy_of("format-1", tmp_path)
    before = keelwatch.load_ship(folder).seal
    CHANGES["changed"](folder / "sensors.toml")
    run("seal", folder, "--by", "Surveyor")
    after = keelwatch.load_ship(folder).seal
    assert before.checksum == after.checksum and json.dumps(after.checksum) in record
    assert before.gauge_checksum != after.gauge_checksum


def test_a_stored_seal_of_format_2(tmp_path):
    folder = copy_of("seal-2", tmp_path)
    seal = keelwatch.load_ship(folder).seal
    assert (seal.sealed_by, seal.changed, seal.covers_gauges) == ("engineer", (), True)
    (folder / "sensors.toml").unlink()
    assert keelwatch.load_ship(folder).seal.changed == ("sensors.toml",)
