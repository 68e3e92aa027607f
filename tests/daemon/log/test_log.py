import csv
import json

import pytest

import keelwatch
from benchmarks import power_cuts
from daemon.data_watch import check_data
from daemon.log.thinning import DAY_S, thin, used_bytes
from tests.support.bench import Bench
from tests.support.commands import keelwatch as run
from tests.support.gauged import barge_keys
from tests.support.ships import write_ship


def busy(folder, **options):
    """An acknowledged alarm, an unacknowledged warning and a manual sounding."""
    bench = Bench(folder, **options)
    bench.commands.override("WIDE-level", "sounding", 0.5, "mate")
    bench.run()
    bench.acknowledge_all()
    bench.run(midship=7.5)
    bench.log.flush()
    return bench


def test_alerts_acknowledgements_overrides_and_the_condition_survive_a_restart(tmp_path):
    before = busy(tmp_path)
    listed = [(alert["id"], alert["state"]) for alert in before.status()["alerts"]]
    after = Bench(tmp_path, values={**before.values, "DEEP-level": None})
    status = after.run()
    assert (
        status["assessment"]["condition"] == "Test"
        and status["sensors"][0]["manual"]["by"] == "mate"
    )
    assert [(alert["id"], alert["state"]) for alert in after.run(DEEP_level=2)["alerts"]] == listed
    assert after.states() == {
        "limit-exceeded": "V",
        "criterion-failed": "A",
        "manual-sounding": "A",
    }


def test_a_full_disk_raises_an_alert_and_loses_nothing_once_there_is_room(tmp_path):
    bench = Bench(tmp_path)
    bench.log.flush()
    bench.log.db.execute("PRAGMA max_page_count = 1")
    bench.commands.enter(
        {
            "name": "Large",
            "weights": [{"name": "x" * 200, "mass_t": 0, "lcg_m": 50, "vcg_m": 5}] * 100,
        },
        1,
        "mate",
    )
    bench.log.flush()
    status = bench.run(WIDE_level=0.5)
    assert (status["verdict"], bench.states()["log-fault"]) == ("fail", "V")
    assert "full" in status["alerts"][1]["description"]
    bench.log.db.execute("PRAGMA max_page_count = 1000000")
    assert [row["code"] for row in bench.rows("alerts")] == ["criterion-failed", "log-fault"]
    assert json.loads(bench.rows("conditions")[-1]["document"])["condition"]["name"] == "Large"


@pytest.mark.parametrize("start", [0, 8192])
def test_a_damaged_database_is_kept_and_monitoring_goes_on_with_the_live_condition(tmp_path, start):
    busy(tmp_path).log.close()
    path = tmp_path / "keelwatch.db"
    damaged = path.read_bytes()[:start] + b"\xa5" * 20_000 + path.read_bytes()[start + 20_000 :]
    path.write_bytes(damaged)
    bench = Bench(tmp_path, entered=False)
    assert bench.run(3)["verdict"] == "fail", "the manual sounding is still in force"
    assert bench.states()["log-fault"] == "U"
    assert (tmp_path / "keelwatch.db.damaged-1").read_bytes() == damaged
    assert bench.rows("assessments")


def test_a_clock_step_changes_no_timer_and_deletes_no_history(tmp_path):
    bench = Bench(tmp_path)
    bench.run(30, WIDE_level=0.5, midship=5.5)
    bench.commands.command("S", lambda _: True, "test")
    kept = len(bench.rows("assessments"))
    for step_s in (4e8, -8e8):
        bench.clock_step_s += step_s
        assert (bench.run(5)["verdict"], bench.states()) == ("fail", {"criterion-failed": "S"})
    bench.seconds += 700
    bench.run()
    assert len(bench.rows("assessments")) > kept


def test_old_samples_are_thinned_and_the_size_is_capped(tmp_path):
    bench = Bench(tmp_path)
    for _ in range(720):
        bench.seconds += 10
        bench.monitor.cycle()
    counts = [len(bench.rows("assessments"))]
    for age_s in (2 * DAY_S, 8 * DAY_S):
        thin(bench.log.db, age_s)
        counts.append(len(bench.rows("readings")))
    assert counts == [720, 120, 12]
    for _ in range(3000):
        bench.seconds += 10
        bench.monitor.cycle()
    bench.log.flush()
    thin(bench.log.db, 0, most_bytes=400_000)
    assert (
        used_bytes(bench.log.db) <= 400_000
        and bench.rows("assessments")[-1]["time"] == bench.now().unix_s
    )


def test_a_backup_restores_on_a_spare_computer(tmp_path):
    (tmp_path / "data").mkdir()
    ship = write_ship(tmp_path / "ship", barge_keys())
    live = busy(tmp_path / "data")
    live.log_in()
    assert run("backup", ship, tmp_path / "b.zip", "--data", tmp_path / "data").exit_code == 0
    assert run("restore", tmp_path / "b.zip", ship, "--data", tmp_path / "spare").exit_code == 2, (
        "never over a folder in use"
    )
    assert (
        run(
            "restore", tmp_path / "b.zip", tmp_path / "ship2", "--data", tmp_path / "spare"
        ).exit_code
        == 0
    )
    spare = Bench(
        tmp_path / "spare",
        keelwatch.load_ship(tmp_path / "ship2"),
        entered=False,
        values=live.values,
    )
    spare.log.confirm_entries()
    assert (
        spare.run()["assessment"]["gm_m"] == live.status()["assessment"]["gm_m"]
        and spare.states() == live.states()
    )
    assert run("user", "list", "--data", tmp_path / "spare").stdout == "officer: officer\n"
    assert (
        run("restore", ship / "ship.toml", tmp_path / "x", "--data", tmp_path / "y").exit_code == 2
    )


def test_peoples_words_stay_text_in_the_csv_export(tmp_path):
    name = '=HYPERLINK("x"),*"<b>'
    bench = Bench(tmp_path, entered={"name": name})
    bench.run()
    bench.log.flush()
    assert run("export", tmp_path / "out", "--data", tmp_path).exit_code == 0
    with (tmp_path / "out/audit.csv").open(encoding="utf-8-sig", newline="") as file:
        assert next(csv.DictReader(file))["detail"] == f"'{name}"
    assert "DEEP-level,2.0,ok" in (tmp_path / "out/readings.csv").read_text()


def test_a_change_to_sealed_data_or_to_the_program_shows(tmp_path):
    folder = write_ship(tmp_path, barge_keys())
    assert keelwatch.load_ship(folder).seal.status == "unsealed"
    assert run("seal", folder, "--by", "Surveyor").exit_code == 0
    bench = Bench(tmp_path, keelwatch.load_ship(folder))
    check_data(bench.monitor, folder)
    assert (bench.run()["assessment"]["seal"], bench.states()) == ("sealed", {})

    sealed = (folder / "seal.toml").read_text()
    (folder / "seal.toml").write_text(sealed.replace(keelwatch.__version__, "0.0.1"))
    assert "sealed with Keelwatch 0.0.1" in keelwatch.load_ship(folder).seal.in_words()
    write_ship(tmp_path, barge_keys(kg=6.8))
    check_data(bench.monitor, folder)
    bench.run()
    assert bench.states() == {"data-changed": "V"}
    changed = keelwatch.load_ship(folder).seal
    assert (changed.status, changed.changed) == (
        "changed",
        ("ship.toml",),
    ) and changed.checksum != bench.monitor.ship.seal.checksum


def test_nothing_confirmed_is_lost_to_kill_9():
    found = power_cuts.campaign(4, seed=2)
    assert found.edits > 0 and found.losses == []
