import os
import shutil
import time
import zipfile
from pathlib import Path

import pytest

from daemon.backup.archive import back_up, restore_backup
from daemon.clocks import Moment
from daemon.log.export import export_log
from shipconfig.errors import BadInput
from tests.support.bench import Bench
from tests.support.commands import keelwatch
from tests.support.disks import full_disk
from tests.support.live_barge import active, live_barge, stopped

STORED = Path(__file__).parents[2] / "stored"


@pytest.fixture
def backup(tmp_path):
    shutil.copytree(STORED / "format-1", tmp_path, dirs_exist_ok=True)
    (tmp_path / "data/distrust.json").write_text("{}")
    back_up(tmp_path / "ship", tmp_path / "data", tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def restored(backup, folder):
    restore_backup(backup, folder / "ship", folder / "data", lambda: Moment(0, 1.9e9))
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_a_backup_with_a_flipped_bit_is_restored_whole_or_refused_in_words(backup, tmp_path):
    sound, content = restored(backup, tmp_path / "sound"), backup.read_bytes()
    assert sound["data/distrust.json"] == b"{}"
    directory = content.index(b"PK\x01\x02")
    hides_the_rest = content.rindex(b"PK\x01\x02", 0, content.rindex(b"data/distrust.json")) + 33
    for at in (*range(0, directory, 97), *range(directory, len(content), 17), hides_the_rest):
        backup.write_bytes(content[:at] + bytes([content[at] ^ 1 << at % 8]) + content[at + 1 :])
        try:
            assert restored(backup, tmp_path / f"at {at}") == sound
        except BadInput:
            assert not (tmp_path / f"at {at}").exists()


def test_a_backup_of_a_damaged_log_says_so(tmp_path):
    log = shutil.copytree(STORED / "format-2/data", tmp_path / "data") / "keelwatch.db"
    log.write_bytes(log.read_bytes().replace(b"1025.0", b"1024.0"))
    with pytest.raises(BadInput, match="its log is damaged"):
        back_up(STORED / "format-1/ship", log.parent, tmp_path / "backup.zip")


def test_a_backup_from_a_later_version_is_recognised(tmp_path):
    with zipfile.ZipFile(tmp_path / "later.zip", "w") as archive:
        archive.writestr("keelwatch-backup-format-2", "")
    with pytest.raises(BadInput, match="later version"):
        restored(tmp_path / "later.zip", tmp_path / "spare")


def test_a_restore_that_fills_the_disk_can_be_tried_again(backup, tmp_path):
    with full_disk(), pytest.raises(BadInput, match="cannot be restored"):
        restored(backup, tmp_path / "spare")
    assert "ship/ship.toml" in restored(backup, tmp_path / "spare")


def test_all_that_a_backup_or_a_restore_writes_is_synced_before_it_ends(
    backup, tmp_path, monkeypatch
):
    synced = set()
    monkeypatch.setattr(os, "fsync", lambda handle: synced.add(os.fstat(handle).st_ino))
    back_up(tmp_path / "ship", tmp_path / "data", backup)
    assert {backup.stat().st_ino, tmp_path.stat().st_ino} <= synced
    synced.clear()
    restored(backup, spare := tmp_path / "spare")
    assert {path.stat().st_ino for path in (tmp_path, spare, *spare.rglob("*"))} <= synced


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can write as another user")
def test_whatever_root_writes_in_a_data_folder_belongs_to_its_owner(backup, tmp_path):
    ship, new, spare = tmp_path / "ship", tmp_path / "new", tmp_path / "spare"
    for folder in (new, spare):
        folder.mkdir()
        os.chown(folder, 4321, 4322)
    bench = Bench(new)
    bench.log_in()
    plan = {"name": "Light", "revision": 0, "steps": [{"name": "Light"}]}
    assert bench.ask("PUT", "plans/saved", plan).status_code == 200
    bench.log.close()
    keelwatch("survey", ship, "--data", new, "--pdf", new / "papers/survey.pdf")
    keelwatch("export", new / "out/csv", "--data", new)
    keelwatch("backup", ship, new / "backup.zip", "--data", new)
    keelwatch("restore", backup, tmp_path / "ship2", "--data", spare)
    written = [*new.rglob("*"), *spare.rglob("*")]
    assert {"00001.json", "survey.pdf", "audit.csv", "backup.zip"} <= {p.name for p in written}
    assert [p for p in written if (p.stat().st_uid, p.stat().st_gid) != (4321, 4322)] == []


def spare_of(data, folder):
    """The bench's clock starts at 08:00 UTC on 15 January 2027. The backup is made an hour later."""
    back_up(STORED / "format-1/ship", data, folder / "b.zip", lambda: Moment(0, 1.8e9 + 3600))
    restored(folder / "b.zip", folder / "spare")
    return folder / "spare/data"


def test_a_restored_condition_cannot_pass_until_an_officer_confirms_it(tmp_path):
    (tmp_path / "data").mkdir()
    bench = live_barge(tmp_path / "data")
    assert bench.run()["verdict"] == "pass"
    spare = spare_of(stopped(bench), tmp_path)
    words = "restored from a backup made at 09:00 UTC on 2027-01-15"
    for _ in range(2):
        bench = live_barge(spare)
        status = bench.run()
        assert status["verdict"] == "unknown" and "entries-lost" in active(bench)
        assert f"{words}, and the last entry is of 08:00" in status["assessment"]["reasons"][0]
        (logged,) = [row for row in bench.rows("audit") if row["deed"] == "restore"]
        assert words in logged["detail"] and logged["time"] == 1.9e9
    assert bench.ask("POST", "doubts/resolve", {"id": "entries-lost"}).status_code == 200
    assert bench.run()["verdict"] == "pass"
    assert live_barge(stopped(bench)).run()["verdict"] == "pass"


def test_a_damaged_note_of_a_restore_still_leaves_the_entries_in_doubt(backup, tmp_path):
    restored(backup, spare := tmp_path / "spare")
    (spare / "data/restored.json").write_text("{")
    assert "restored from a backup" in Bench(spare / "data").log.entries_doubt
    assert Bench(spare / "data").log.entries_doubt


def test_a_backup_of_the_first_release_is_dated_by_its_mark(tmp_path):
    made = (2026, 3, 4, 5, 6, 8)
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        archive.writestr(zipfile.ZipInfo("keelwatch-backup-format-1", made), "")
        archive.write(STORED / "format-1/data/keelwatch.db", "data/keelwatch.db")
    note = restore_backup(tmp_path / "b.zip", tmp_path / "ship", tmp_path / "data")
    assert time.localtime(note.backup_unix_s)[:6] == made


def test_a_linked_subfolder_is_backed_up_with_its_files(backup, tmp_path):
    for linked in (tmp_path / "ship/spaces", tmp_path / "data/plans"):
        linked.symlink_to(linked.rename(tmp_path / f"other {linked.name}"))
    before = restored(backup, tmp_path / "before")
    back_up(tmp_path / "ship", tmp_path / "data", backup)
    after = restored(backup, tmp_path / "after")
    assert after.keys() == before.keys() and after["ship/spaces/DEEP.csv"]


@pytest.mark.parametrize(("target", "why"), [("gone", "leads nowhere"), (".", "leads back")])
def test_a_link_that_cannot_be_followed_is_refused_by_name(backup, tmp_path, target, why):
    (tmp_path / "ship/tables").symlink_to(target)
    with pytest.raises(BadInput, match=f"tables.*{why}"):
        back_up(tmp_path / "ship", tmp_path / "data", backup)


def test_a_backup_says_which_of_her_files_lie_outside_her_folder(backup, tmp_path):
    (tmp_path / "ship/spaces").rename(tmp_path / "spaces")
    keys = tmp_path / "ship/ship.toml"
    keys.write_text(keys.read_text().replace("spaces/DEEP.csv", "../spaces/DEEP.csv"))
    with pytest.raises(BadInput, match=r"lacks .*spaces/DEEP\.csv"):
        back_up(tmp_path / "ship", tmp_path / "data", backup)


@pytest.mark.parametrize("is_stopped", [True, False])
def test_a_log_beside_which_nothing_can_be_made_is_backed_up_and_exported(tmp_path, is_stopped):
    """Root can write in a read-only folder, so the name that SQLite needs is blocked instead."""
    (tmp_path / "live").mkdir()
    bench = Bench(tmp_path / "live", entered={"name": "The last entry"})
    bench.log.close() if is_stopped else bench.log.flush()
    data = shutil.copytree(bench.folder, tmp_path / "data")
    (data / "keelwatch.db-shm").unlink(missing_ok=True)
    (data / "keelwatch.db-shm").symlink_to("no/where")
    for folder in (data, spare_of(data, tmp_path)):
        export_log(folder, tmp_path / "csv")
        assert "The last entry" in (tmp_path / "csv/audit.csv").read_text()


@pytest.mark.parametrize(
    ("name", "words"),
    [("ship/ship.toml", "her ship folder cannot be read"), ("data/accounts.json", "is damaged")],
)
def test_a_backup_of_a_cut_off_file_says_so(tmp_path, name, words):
    shutil.copytree(STORED / "format-1", tmp_path, dirs_exist_ok=True)
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:40])
    with pytest.raises(BadInput, match=f"it is written, but.* {words}"):
        back_up(tmp_path / "ship", tmp_path / "data", tmp_path / "backup.zip")
