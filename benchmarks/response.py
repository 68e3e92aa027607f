"""How long a gauge change that breaks a criterion takes to reach the API and a real browser."""

import random
import shutil
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

import keelwatch
from daemon.service import Installation, running
from shipconfig import EXAMPLES
from shipconfig.readers.sensors_file import load_sensors
from simulator.gauge_values import gauge_values
from simulator.scenario import BALLAST_TRANSFER
from simulator.wiring import Wiring
from stability.afloat.equilibrium import floated
from webui.app import create_app
from webui.server import address_of, listening_socket, serving

TRIALS = 15


def run() -> bool:
    folder = EXAMPLES / "tanker"
    ship, seed = keelwatch.load_ship(folder), folder / "conditions" / "part-load.toml"
    settings, entered = load_sensors(folder, ship), keelwatch.load_condition(seed)
    # A filter would spread out this step, which no pump could make.
    sensors = tuple(each.model_copy(update={"filter_s": None}) for each in settings.sensors)
    settings = settings.model_copy(update={"sensors": sensors})
    safe, unsafe = (
        gauge_values(floated(ship, BALLAST_TRANSFER.truth(entered, at)), settings.sensors)
        for at in (0, 33)
    )
    delays = []
    with (
        tempfile.TemporaryDirectory() as data,
        Wiring(settings) as wiring,
        running(
            installation := Installation(folder, ship, wiring.settings, Path(data)), seed
        ) as commands,
        listening_socket("127.0.0.1", 0) as listener,
        serving(create_app(installation, commands), listener),
        sync_playwright() as playwright,
    ):
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        page = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=quiet
        ).new_page()
        page.goto(address_of(listener))
        for trial in range(TRIALS):
            wiring.show(safe)
            page.wait_for_selector("[data-id=wind-heel] .pass")
            time.sleep(1 + random.Random(trial).random())
            wiring.show(unsafe)
            changed_s = time.monotonic()
            while (
                not page.locator("[data-id=wind-heel] .fail").count()
                and time.monotonic() < changed_s + 30
            ):
                time.sleep(0.02)
            delays.append(time.monotonic() - changed_s)
    print(
        f"Gauge change to the panel, {TRIALS} trials: mean {sum(delays) / TRIALS:.2f} s, longest {max(delays):.2f} s"
    )
    return max(delays) < 3
