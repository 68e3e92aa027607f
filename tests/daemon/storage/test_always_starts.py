"""Whatever has happened to the data folder, monitoring starts, and nothing is lost in silence."""

import json
import math
import shutil
import sqlite3
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from benchmarks import damaged_files
from daemon.log import history
from daemon.service import Installation, running
from daemon.storage import surveys
from daemon.storage.accounts import Accounts
from daemon.storage.data_folder import locked
from daemon.storage.distrust import Distrust
from daemon.storage.plans import Plan, Plans
from shipconfig.errors import BadInput
from tests.support.bench import PASSWORD, Bench
from tests.support.disks import full_disk, read_only_disk
from tests.support.gauged import barge_keys, settings_of
from tests.support.live_barge import stopped
from tests.support.ships import ship_from

STORED = Path(__file__).parents[2] / "stored"
LIVE, LOG = "live-condition.json", "keelwatch.db"


def cargo(vcg_m):
    """At 30 m, KG is (10,250 × 7 + 2,050 × 30) / 12,300 = 10.8 m against a KM of 8.6 m."""
    weight = {"name": "Cargo", "mass_t": 2050, "lcg_m": 50, "vcg_m": vcg_m}
    return {"name": f"At {vcg_m} m", "weights": [weight]}


def enter(bench, vcg_m):
    bench.commands.enter(cargo(vcg_m), bench.monitor.entry.revision, "mate")
    bench.log.confirm_entries()
    return bench.log.committed()


@cache
def barge():
    return ship_from(barge_keys())


def restarted(folder):
    bench = Bench(folder, barge(), entered=False)
    bench.run(2)
    return bench


def fault_of(bench):
    alerts = bench.status()["alerts"]
    return " ".join(each["description"] for each in alerts if each["code"] == "log-fault")


def name_of(bench):
    return bench.monitor.entry.condition.name


def change(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))
    return path.read_bytes()


def execute(folder, statement):
    with closing(sqlite3.connect(folder / LOG)) as db, db:
        db.execute(statement)
    return (folder / LOG).read_bytes()


@pytest.fixture
def data(tmp_path, monkeypatch):
    """She passed, and now fails. The alarm is acknowledged, and the service is stopped."""
    monkeypatch.setenv("CACHE_DIRECTORY", str(tmp_path))
    (folder := tmp_path / "data").mkdir()
    bench = Bench(folder, barge(), entered=cargo(4))
    assert bench.run(2)["verdict"] == "pass"
    enter(bench, 30)
    assert bench.run(2)["verdict"] == "fail"
    bench.acknowledge_all()
    bench.log.close()
    return folder


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'"vcg_m": 30', b'"vcg_m": 10'),
        (b'"vcg_m": 30', b'"vcg_m"; 30'),
        (b'"vcg_m": 4', b'"vcg_m": 5'),
        (b'"state": "A"', b'"state": "C"'),
        (b'"members"', b'"member\xf3"'),
        (b'"DEEP-level":2.0', b'"DEEP-level":3.0'),
        (b'"gm_m" REAL', b'"gl_m" REAL'),
        (b"m001_first", b"m001_firsu"),
        (b"SQLite format 3", b"SQLite format 2"),
        (b"format 3\0\x10\0\2", b"format 3\0\x10\0\x12"),
        (b"format 3\0\x10\0\2\2", b"format 3\0\x10\0\2\x12"),
    ],
)
def test_a_flipped_bit_in_the_log_sets_it_aside_and_the_live_copy_serves(data, old, new):
    damaged = change(data / LOG, old, new)
    bench = restarted(data)
    assert (bench.status()["verdict"], name_of(bench)) == ("fail", "At 30 m")
    assert f"{LOG}.damaged-1" in fault_of(bench) and not bench.log.entries_doubt
    assert (data / f"{LOG}.damaged-1").read_bytes() == damaged
    bench.acknowledge_all()
    bench.log.close()
    assert not bench.log.fault and not fault_of(restarted(data))


def test_one_damaged_row_costs_no_other(data):
    change(data / LOG, b"mateenter condition", b"lateenter condition")
    bench = restarted(data)
    assert [row["deed"] for row in bench.rows("audit")] == ["enter condition", "acknowledge"]
    assert [row["id"] for row in bench.rows("conditions")] == [1, 2]
    assert bench.states()["criterion-failed"] == "A"


@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.write_bytes(b"")])
def test_a_log_that_is_gone_or_empty_raises_an_alert(data, harm):
    harm(data / LOG)
    bench = restarted(data)
    assert fault_of(bench) and name_of(bench) == "At 30 m" and not bench.log.entries_doubt


def test_a_journal_that_has_lost_its_end_raises_an_alert(data, tmp_path):
    bench = restarted(data)
    bench.log.flush()
    size = (data / f"{LOG}-wal").stat().st_size
    bench.commands.record("mate", "log in")
    bench.log.flush()
    journal = shutil.copytree(data, tmp_path / "cut") / f"{LOG}-wal"
    journal.write_bytes(journal.read_bytes()[:size])
    assert "The log is damaged" in fault_of(restarted(tmp_path / "cut"))


def test_a_flipped_figure_in_the_live_copy_is_noticed_and_the_log_serves(data):
    damaged = change(data / LIVE, b'"vcg_m": 30', b'"vcg_m": 10')
    bench = restarted(data)
    assert bench.monitor.entry.condition.weights[0].vcg_m == 30 and not bench.log.entries_doubt
    assert LIVE in fault_of(bench) and (data / f"{LIVE}.damaged-1").read_bytes() == damaged


@pytest.mark.parametrize("name", [LIVE, LOG])
def test_copies_without_checksums_that_differ_put_the_entries_in_doubt(tmp_path, name):
    data = shutil.copytree(STORED / "format-1/data", tmp_path / "data")
    change(data / name, b'"vcg_m": 4.0', b'"vcg_m": 0.0')
    bench = restarted(data)
    assert "differ" in bench.log.entries_doubt and fault_of(bench)


@pytest.mark.parametrize("name", [LIVE, LOG, "log-mark.json", "accounts.json", "plans", "surveys"])
def test_a_folder_in_place_of_a_file_or_the_reverse_is_set_aside(data, name):
    (data / name).unlink(missing_ok=True)
    (data / name).mkdir() if "." in name else (data / name).touch()
    bench = restarted(data)
    assert f"{name}.damaged-1" in fault_of(bench) and name_of(bench) == "At 30 m"
    assert enter(bench, 4)


def test_a_damaged_plan_or_survey_record_is_set_aside_and_hides_no_other(tmp_path):
    data = shutil.copytree(STORED / "format-2/data", tmp_path / "data")
    change(Plans(data)._path("Return"), b"1025", b"1024")
    change(data / "surveys/00002.json", b'"is_special": false', b'"is_special":  true')
    fault = fault_of(restarted(data))
    assert "plans/" in fault and "00002.json.damaged-1" in fault
    assert [plan.name for plan in Plans(data).listed()] == ["Voyage"]
    assert surveys.keep(data, surveys.kept(data)[1]) == 3
    assert Plans(data).put(Plan("Return", 0, "mate", "", [{}])).revision == 1


@pytest.mark.parametrize(("old", "new"), [(b'"officer",', b'"administrator",'), (b"}", b"")])
def test_damaged_accounts_let_nobody_in(data, old, new):
    before = restarted(data)
    before.log_in()
    before.log.close()
    change(data / "accounts.json", old, new)
    edit = {"revision": 2, "condition": cargo(4)}
    assert before.ask("PUT", "condition", edit).status_code == 401
    bench = restarted(data)
    assert "Nobody can log in" in fault_of(bench)
    assert bench.ask("POST", "login", {"name": "officer", "password": PASSWORD}).status_code == 401
    assert bench.ask("PUT", "condition", edit).status_code == 401
    account = {"name": "me", "role": "administrator", "password": PASSWORD}
    assert bench.ask("PUT", "accounts", account).status_code == 401


def test_damage_is_still_told_after_a_power_cut_that_came_before_the_alert(data):
    change(data / LIVE, b"30", b"10")
    Bench(data, entered=False)
    assert LIVE in fault_of(restarted(data))


def test_damage_sounds_though_an_earlier_log_fault_was_acknowledged(data):
    bench = restarted(data)
    with full_disk():
        enter(bench, 4)
    bench.run()
    bench.acknowledge_all()
    bench.log.close()
    change(data / LIVE, b"2050", b"2040")
    bench = restarted(data)
    bench.run(2)
    assert bench.states()["log-fault"] == "U" and LIVE in fault_of(bench)


def test_a_row_that_is_damaged_while_the_service_runs_is_not_shown_and_raises_an_alert(data):
    bench = restarted(data)
    bench.log.flush()
    execute(data, "UPDATE assessments SET verdict = 'pass', gm_m = 99")
    assert history.trend(data, 1.8e9, 1.8e9 + 60) == []
    bench.log.flush()
    bench.run()
    assert "The log is damaged" in fault_of(bench)


@pytest.mark.parametrize(
    "statement",
    [
        "INSERT INTO _sqlite_migrations VALUES (9, 'keelwatch', 'm009_more', '')",
        "UPDATE conditions SET document = json_set(document, '$.format', 2) WHERE id = 2",
    ],
)
def test_a_log_from_a_later_version_is_recognised_and_kept_whole(data, statement):
    later = execute(data, statement)
    bench = restarted(data)
    assert "later version" in fault_of(bench) and "later version" in bench.log.entries_doubt
    assert enter(bench, 4) and (data / f"{LOG}.later-1").read_bytes() == later


def test_an_entry_from_a_later_version_is_recognised_and_kept_whole(data):
    (data / LIVE).write_text(later := '{"format": 2, "revision": 7, "loading": []}')
    bench = restarted(data)
    assert "later version" in fault_of(bench) and "later version" in bench.log.entries_doubt
    assert enter(bench, 4) and (data / f"{LIVE}.later-1").read_text() == later


@pytest.mark.parametrize("name", ["accounts.json", "plans/a.json", "surveys/00001.json"])
def test_other_files_from_a_later_version_are_left_where_they_are(data, name):
    (data / name).parent.mkdir(exist_ok=True)
    (data / name).write_text(later := '{"format": 2, "accounts": {}}')
    bench = restarted(data)
    assert f"{name} is from a later version" in fault_of(bench) and not bench.log.entries_doubt
    if name == "accounts.json":
        with pytest.raises(BadInput, match="later version"):
            Accounts(data).put("mate", "officer", PASSWORD)
    assert (data / name).read_text() == later


def test_half_a_surrogate_pair_does_not_stop_the_log(data):
    bench = restarted(data)
    plan = {"name": "Half \ud83d", "revision": 0, "steps": [cargo(4)]}
    assert bench.ask("PUT", "plans/saved", plan).status_code == 200
    assert enter(bench, 5) and "Half ?" in [row["detail"] for row in bench.rows("audit")]
    after = restarted(data)
    assert name_of(after) == "At 5 m" and not fault_of(after)


@pytest.mark.parametrize("unix_s", [math.nan, 10**30, object()])
def test_a_record_that_cannot_be_written_raises_an_alert_and_holds_up_no_other(data, unix_s):
    bench = restarted(data)
    bench.log.audit(unix_s, "mate", "bad", "")
    assert enter(bench, 5) and bench.rows("audit")[-1]["detail"] == "At 5 m"
    bench.run()
    assert "could not be logged" in fault_of(bench)


@pytest.mark.parametrize("disk", [lambda _: full_disk(), read_only_disk])
def test_an_entry_that_the_disk_refused_is_doubted_until_the_condition_is_confirmed(data, disk):
    bench = restarted(data)
    assert enter(bench, 4)
    with disk(data):
        assert not enter(bench, 31)
    for _ in range(2):
        bench = restarted(data)
        assert name_of(bench) == "At 4 m" and "may have been lost" in bench.log.entries_doubt
        bench.log.flush()
    bench.log.confirm_entries()
    assert bench.log.committed() and not bench.log.entries_doubt
    assert not restarted(data).log.entries_doubt


def test_a_confirmation_that_the_disk_refused_does_not_end_the_doubt(data):
    for _ in range(2):
        bench = restarted(data)
        with full_disk():
            assert not enter(bench, 5)
    assert restarted(data).log.entries_doubt


def test_the_entries_are_doubted_when_no_copy_of_the_newest_is_sound(data):
    for name in (LIVE, LOG):
        change(data / name, b'"vcg_m": 30', b'"vcg_m": 10')
    for _ in range(2):
        bench = restarted(data)
        assert name_of(bench) == "At 4 m" and bench.log.entries_doubt
        bench.log.close()


def test_a_start_on_a_disk_that_cannot_be_changed_monitors_and_doubts(data):
    with read_only_disk(data):
        bench = restarted(data)
    assert name_of(bench) == "At 30 m" and bench.log.entries_doubt and fault_of(bench)


def test_a_start_on_a_full_disk_has_everything_and_logs_once_there_is_room(data):
    with full_disk():
        bench = restarted(data)
    assert name_of(bench) == "At 30 m" and bench.states()["criterion-failed"] == "A"
    assert "nothing is being logged" in fault_of(bench) and not bench.log.entries_doubt
    assert enter(bench, 4) and not list(data.glob("*damaged*"))


def test_a_power_cut_that_loses_nothing_raises_no_doubt(data):
    bench = restarted(data)
    with full_disk():
        assert not enter(bench, 5)
    assert bench.log.committed(), "there is room again"
    after = restarted(data)
    assert name_of(after) == "At 5 m" and not after.log.entries_doubt and not fault_of(after)


def test_an_entry_that_only_the_live_copy_took_is_not_lost(data):
    bench = restarted(data)
    bench.log.db.execute("PRAGMA max_page_count = 1")
    bench.commands.enter({"name": "Large", "weights": cargo(4)["weights"] * 200}, 2, "mate")
    assert not bench.log.committed()
    after = restarted(data)
    assert name_of(after) == "Large" and not after.log.entries_doubt
    assert json.loads(after.rows("conditions")[-1]["document"])["revision"] == 3


@pytest.mark.parametrize(
    "harm", [lambda p: p.symlink_to("no/where"), lambda p: p.symlink_to(p), Path.touch]
)
def test_with_its_folder_out_of_reach_it_monitors_and_never_writes_over_what_comes_back(data, harm):
    away = data.rename(data.with_name("away"))
    held = {path.name: path.read_bytes() for path in away.iterdir() if path.stat().st_size}
    harm(data)
    with locked(data):
        bench = restarted(data)
    assert "could not be opened" in fault_of(bench) and bench.status()["verdict"] == "unknown"
    assert bench.ask("GET", "history/alerts").status_code < 500
    bench.commands.enter(cargo(4), 0, "service", confirms=False)
    assert bench.run()["verdict"] == "unknown"
    data.unlink()
    away.rename(data)
    assert not enter(bench, 5) and bench.run()["verdict"] == "pass"
    bench.monitor.distrust.flush()
    bench.log.close()
    assert {name: (data / name).read_bytes() for name in held} == held
    after = restarted(data)
    assert name_of(after) == "At 30 m" and after.log.entries_doubt
    assert enter(after, 4) and not restarted(data).log.entries_doubt


def test_a_run_without_its_folder_leaves_the_entries_in_doubt_when_that_is_back(data):
    away = data.rename(data.with_name("away"))
    restarted(data).log.close()
    assert restarted(away.rename(data)).log.entries_doubt


@pytest.mark.parametrize("disk", [lambda _: nullcontext(), lambda _: full_disk(), read_only_disk])
def test_a_record_of_distrust_from_a_later_version_is_named_and_kept_whole(data, disk):
    (data / "distrust.json").write_text(later := '{"format": 2, "findings": []}')
    words = "distrust.json is from a later version"
    with disk(data):
        bench = restarted(data)
        bench.monitor.distrust.flush()
    assert words in fault_of(bench)
    bench.run(2)
    bench.monitor.distrust.flush()
    assert (data / "distrust.json.later-1").read_text() == later
    assert words in restarted(data).monitor.distrust.get("lost")["why"]


def test_a_power_cut_just_after_the_record_of_distrust_is_set_aside_is_no_first_start(tmp_path):
    (tmp_path / "distrust.json.damaged-1").touch()
    assert "is damaged" in Distrust(tmp_path, was_kept=False).get("lost")["why"]


def test_after_seeded_damage_the_service_has_everything_or_raises_an_alert():
    found = damaged_files.data_campaign(18, seed=2)
    assert found.failures == [] and found.outcomes[damaged_files.ALERT]


def test_a_record_of_distrust_that_is_removed_after_an_upgrade_is_missed(tmp_path):
    shutil.copytree(STORED / "format-1/data", tmp_path, dirs_exist_ok=True)
    stopped(Bench(tmp_path, barge()))
    (tmp_path / "distrust.json").unlink()
    assert "has been lost" in Bench(tmp_path, barge()).run()["doubts"][0]["words"]


def test_a_log_that_is_deleted_in_use_is_begun_anew_with_an_alert(tmp_path):
    bench = Bench(tmp_path, barge())
    assert enter(bench, 5)
    for path in tmp_path.glob(f"{LOG}*"):
        path.unlink()
    assert enter(bench, 6) and (tmp_path / LOG).exists()
    assert "The log is missing" in str(bench.run()["alerts"])


@pytest.mark.parametrize("name", [f"{LOG}-wal", f"{LOG}-shm", f"{LOG}.suspect", f".{LIVE}.new"])
def test_a_folder_under_a_working_name_is_set_aside(tmp_path, name):
    stopped(Bench(tmp_path, barge()))
    (tmp_path / name).mkdir()
    bench = Bench(tmp_path, barge())
    status = bench.run()
    assert status["verdict"] == "pass" and f"kept as {name}.damaged-1" in str(status["alerts"])
    assert enter(bench, 5) and not bench.log.fault


def test_a_seed_that_is_not_needed_may_be_gone(tmp_path):
    stopped(Bench(tmp_path, barge()))
    installation = Installation(tmp_path, barge(), settings_of([], []), tmp_path)
    with running(installation, tmp_path / "gone.toml") as commands:
        assert commands.monitor.entry.condition.name == "Test"
    with (
        pytest.raises(BadInput, match=r"gone\.toml"),
        running(replace(installation, data_folder=tmp_path / "new"), tmp_path / "gone.toml"),
    ):
        pass
