"""Notices when the ship's data or gauge settings are not as sealed, or change under the service."""

from pathlib import Path
from threading import Event

from daemon.alerts.kinds import Cause
from daemon.monitor import Monitor
from shipconfig.readers.seal import SEAL_FILE, changed_since_loading

CHECK_S = 10.0


def check_data(monitor: Monitor, folder: Path) -> None:
    seal, on_disk = monitor.ship.seal, changed_since_loading(folder, monitor.ship.seal)
    description = seal.in_words() if seal.status == "changed" else ""
    if on_disk:
        description = f"{', '.join(on_disk)} changed after the service started, which still uses the data as they were."
    members = frozenset((*seal.changed, *on_disk))
    if (folder / SEAL_FILE).exists():
        monitor.distrust.put("seal", {"was_sealed": True})
    elif monitor.distrust.get("seal"):
        description = f"She was sealed, but {SEAL_FILE} is gone. {description}".strip()
        members |= {SEAL_FILE}
    monitor.other_causes["data-changed", ""] = (
        Cause("data-changed", description, members=members) if description else None
    )


def watch_data(monitor: Monitor, folder: Path, stop: Event) -> None:
    while not stop.wait(CHECK_S):
        check_data(monitor, folder)
