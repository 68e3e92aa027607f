"""A failing disk may never answer, where a full one refuses at once."""

import os
import shutil
import time
from contextlib import contextmanager
from threading import Event, Thread
from unittest.mock import patch

import pytest

from daemon.log.writer import LogWriter
from daemon.storage.distrust import Distrust
from tests.support.live_barge import active, live_barge

SLACK = {"name": "Slack", "fillings": [{"space": "WB1", "percent": 25}]}


@contextmanager
def hanging(*calls):
    """Gives an event that is set once something hangs."""
    hangs, answers = Event(), Event()

    def late(call):
        return lambda *given: (hangs.set(), answers.wait(30), call(*given))[-1]

    with patch.multiple(os, **{name: late(getattr(os, name)) for name in calls}):
        try:
            yield hangs
        finally:
            answers.set()


def soon(holds):
    deadline_s = time.monotonic() + 10
    while not (found := holds()) and time.monotonic() < deadline_s:
        time.sleep(0.01)
    return found


@pytest.fixture
def bench(tmp_path, monkeypatch):
    monkeypatch.setenv("RUNTIME_DIRECTORY", str(tmp_path))
    (tmp_path / "data").mkdir()
    bench = live_barge(tmp_path / "data", [{"id": "heel", "measures": "heel"}])
    assert bench.run()["verdict"] == "pass"
    bench.monitor.distrust.flush()
    bench.log.flush()
    return bench


def flags(bench):
    return list(bench.folder.parent.rglob("*entries-in-doubt"))


@pytest.mark.parametrize(("calls", "places"), [(["fsync"], 2), (["fsync", "replace"], 1)])
def test_an_entry_on_a_hung_disk_raises_an_alert_and_is_flagged_until_it_is_written(
    bench, calls, places
):
    with hanging(*calls) as hangs:
        bench.commands.enter(SLACK, 1, "mate")
        (writer := Thread(target=bench.log.flush)).start()
        assert hangs.wait(10)
        bench.run(3)
        assert soon(lambda: len(flags(bench)) == places) and "log-fault" not in active(bench)
        bench.run(9)
        assert "log-fault" in active(bench) and "does not answer" in bench.log.fault
    writer.join()
    assert soon(lambda: bench.log.committed() and not flags(bench))


def test_an_entry_that_is_answered_as_not_stored_is_doubted_after_a_power_cut(bench, tmp_path):
    with hanging("fsync") as hangs:
        bench.commands.enter(SLACK, 1, "mate")
        (writer := Thread(target=bench.log.flush)).start()
        assert hangs.wait(10) and not LogWriter.committed(bench.log, 0.01)
        assert soon((bench.folder / "entries-in-doubt").exists)
        cut = shutil.copytree(bench.folder, tmp_path / "cut")
    writer.join()
    assert live_barge(cut).run()["verdict"] == "unknown"


def test_a_hung_disk_with_no_entry_waiting_raises_an_alert_and_no_doubt(bench):
    bench.run(10)
    with hanging("fsync") as hangs:
        (writer := Thread(target=bench.log.flush)).start()
        assert hangs.wait(10)
        assert bench.run(12)["verdict"] == "pass"
        assert "log-fault" in active(bench) and not flags(bench)
    writer.join()


def test_an_overdue_record_of_distrust_is_a_fault(tmp_path):
    now_s = 0.0
    distrust = Distrust(tmp_path, was_kept=False, clock=lambda: now_s)
    with hanging("fsync"):
        distrust.put("gauges", {"level": "jump"})
        assert not distrust.fault
        now_s = 11.0
        assert distrust.fault == "distrust.json cannot be written (the disk does not answer)."
    distrust.flush()
    assert not distrust.fault
