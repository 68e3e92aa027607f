"""The service in its own process, on real Modbus TCP, Modbus RTU and NMEA."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from shipconfig.text.writing import write_toml
from tests.support.gauged import wired, write_barge
from tests.support.service import alerts_of, started


def test_from_gauge_to_alarm_to_acknowledgement_to_log(tmp_path):
    with wired(tmp_path) as gauges, started(*write_barge(tmp_path)) as service:
        before = service.until_verdict("pass")
        assert [sensor["value"] for sensor in before["sensors"]] == [0, 2, 5.05]
        gauges.show({"WIDE-level": 0.5})
        cycle = service.get("status")["cycle"]
        after = service.until_verdict("fail")
        assert after["cycle"] - cycle <= 2, "one poll and one cycle"
        (alarm,) = alerts_of(after, "criterion-failed")
        assert service.ask("POST", f"alerts/{alarm['id']}/acknowledge")["state"] == "A"
        gauges.show({"WIDE-level": 0})
        assert service.until(lambda status: not status["alerts"])["verdict"] == "pass"
    assert service.process.returncode == 0
    with closing(sqlite3.connect(tmp_path / "data" / "keelwatch.db")) as db:
        assert db.execute(
            "SELECT state FROM alerts WHERE code = 'criterion-failed'"
        ).fetchall() == [("V",), ("A",), ("N",)]
        assert ("fail",) in db.execute("SELECT verdict FROM assessments").fetchall()
        assert (2.0,) in db.execute(
            """SELECT json_extract(gauges, '$."DEEP-level"') FROM readings"""
        ).fetchall()


def test_every_kind_of_bus_is_missed_and_recovers_by_itself(tmp_path):
    with wired(tmp_path) as gauges, started(*write_barge(tmp_path)) as service:
        service.until_verdict("pass")
        for bus in ("tcp", "rtu", "nmea"):
            gauges.cut(bus)
        lost = service.until(lambda status: len(alerts_of(status, "sensor-fault")) == 3)
        assert lost["verdict"] == "unknown"
        for bus in ("tcp", "rtu", "nmea"):
            gauges.mend(bus)
        service.until_verdict("pass")


def test_the_seed_is_used_once_and_the_data_folder_by_one_service(tmp_path):
    arguments = write_barge(tmp_path)
    with started(*arguments):
        second = subprocess.run(
            [sys.executable, "-m", "keelwatch", *arguments, "--listen", "127.0.0.1:0"],
            capture_output=True,
            text=True,
            timeout=60,
        )
        assert second.returncode == 2 and "another Keelwatch" in second.stderr
    write_toml(tmp_path / "seed.toml", {"name": "Another"})
    with started(*arguments) as service:
        assert service.until_verdict("pass")["assessment"]["condition"] == "At sea"


def test_probe_shows_raw_and_converted_values(tmp_path):
    write_barge(tmp_path)
    with wired(tmp_path) as gauges:
        gauges.show({"WIDE-level": 1.5})
        gauges.cut("rtu")
        command = [
            sys.executable,
            "-m",
            "keelwatch",
            "probe",
            tmp_path,
            "--seconds",
            "1.5",
            "--json",
        ]
        result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    wide, deep, _ = json.loads(result.stdout)
    assert (wide["raw"], wide["value"], wide["percent"]) == pytest.approx((1500, 1.5, 50))
    assert (deep["fault"], result.returncode) == ("device 1 does not answer", 1)
