import os
import shutil
import zipfile
from pathlib import Path

import pytest

from daemon.backup import back_up, restore_backup
from shipconfig.errors import BadInput
from tests.support.bench import Bench
from tests.support.commands import keelwatch
from tests.support.disks import full_disk

STORED = Path(__file__).parents[1] / "stored"


@pytest.fixture
def backup(tmp_path):
    shutil.copytree(STORED / "format-1", tmp_path, dirs_exist_ok=True)
    (tmp_path / "data/distrust.json").write_text("{}")
    back_up(tmp_path / "ship", tmp_path / "data", tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def restored(backup, folder):
    restore_backup(backup, folder / "ship", folder / "data")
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
