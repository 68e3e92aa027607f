import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

from tests.support.gauged import write_barge
from tests.support.needs import program
from tests.support.service import started

UNITS = Path(__file__).parents[2] / "systemd"


def test_the_units_are_clean(tmp_path):
    """The program's path is that of an installation, so here it is pointed at this environment's."""
    for unit in UNITS.glob("*.service"):
        (tmp_path / unit.name).write_text(
            unit.read_text().replace("/opt/keelwatch/bin", str(Path(sys.executable).parent))
        )
    result = subprocess.run(
        [program("systemd-analyze"), "verify", *tmp_path.glob("*.service")],
        capture_output=True,
        text=True,
    )
    assert (
        result.returncode,
        [line for line in result.stderr.splitlines() if "keelwatch" in line],
    ) == (0, [])
    assert subprocess.run([shutil.which("bash"), "-n", UNITS / "install.sh"]).returncode == 0


def test_the_service_says_that_it_is_ready_and_feeds_the_watchdog_once_a_cycle(tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        name = f"keelwatch-test-{os.getpid()}"
        systemd.bind(f"\0{name}")
        systemd.settimeout(20)
        with started(
            *write_barge(tmp_path), env=os.environ | {"NOTIFY_SOCKET": f"@{name}"}
        ) as service:
            heard = [systemd.recv(100) for _ in range(4)]
            assert heard.count(b"READY=1") == 1
            assert heard.count(b"WATCHDOG=1") == 3 <= service.get("status")["cycle"]
