"""Listens to the gauges for a while, for the engineer who is wiring them."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from threading import Event
from typing import Any

from daemon.gauges.believed import LEVELS
from daemon.gauges.board import Gauge, GaugeBoard
from daemon.gauges.live_condition import gauged_filling, level_filling
from daemon.gauges.tank_scale import TankScale
from daemon.gauges.validation import validated
from drivers.buses import start_buses
from drivers.reading import Reading
from drivers.settings import CONTENTS, GaugeSettings
from stability.condition import Condition
from stability.geometry.waterplane import LEVEL
from stability.loading.masses import contents_of
from stability.ship.model import Ship

MOST_SHOWN = 256


def probed(ship: Ship, settings: GaugeSettings, seconds: float) -> list[dict[str, Any]]:
    """A tank's filling is as if she were upright, with its usual contents or else water."""
    board, stop = GaugeBoard(settings, -1e9), Event()
    raws: dict[str, float | None] = {}
    counts: Counter[str] = Counter()
    unused: dict[str, bytes] = {}

    def report(reading: Reading) -> None:
        board.report(reading)
        if reading.answered or reading.raw is not None:
            raws[reading.sensor] = reading.raw
        counts[reading.sensor] += reading.answered
        if reading.received or reading.value is not None:
            unused[reading.sensor] = reading.received

    threads = start_buses(settings, report, time.monotonic, stop)
    time.sleep(seconds)
    gauges, entered = board.gauges(time.monotonic()), Condition("Probe")
    stop.set()
    for thread in threads:
        thread.join(5)
    gauges = tuple(_without_its_head(ship, entered, each, gauges) for each in gauges)
    found = []
    for read, gauge in zip(gauges, validated(ship, entered, gauges, {}, 1e9), strict=True):
        sensor, percent = gauge.sensor, None
        if (
            sensor.space
            and sensor.measures in CONTENTS
            and (filling := gauged_filling(entered, gauge, gauges)).value is not None
        ):
            space = ship.spaces[sensor.space]
            percent = contents_of(
                space, replace(filling, density_t_m3=space.usual_density_t_m3 or 1.0), LEVEL
            ).percent
        found.append(
            gauge.to_dict()
            | {
                "value": read.value,
                "raw": raws.get(sensor.id),
                "readings": counts[sensor.id],
                "percent": percent,
                "received": _shown(unused.get(sensor.id, b"")) if gauge.fault else None,
            }
        )
    return found


def _without_its_head(
    ship: Ship, entered: Condition, gauge: Gauge, others: Sequence[Gauge]
) -> Gauge:
    """A tank that is pressed up into its air pipe is full, as it is to the service."""
    if gauge.value is None or gauge.sensor.measures not in LEVELS:
        return gauge
    filling = level_filling(entered, gauge, others)
    scale = TankScale.of(ship, gauge.sensor, filling, heel_deg=0.0)
    if filling.value is None or not (head_m := scale.head_m(filling.value)):
        return gauge
    in_tank = gauge.value - head_m / scale.m_per_unit
    return replace(gauge, in_tank=in_tank, volume_m3=scale.space.shape.capacity_m3)


def _shown(data: bytes) -> str | None:
    """Text as it is, and anything else in hexadecimal, so that no byte can act on the terminal."""
    part, more = data[:MOST_SHOWN], " …" * (len(data) > MOST_SHOWN)
    if part.isascii() and part.translate(None, b"\r\n").decode().isprintable():
        return part.decode().replace("\r", "\\r").replace("\n", "\\n") + more or None
    return part.hex(" ").upper() + more
