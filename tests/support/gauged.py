"""A barge with a gauge on each kind of bus. Her wide tank, once slack, takes all her GM."""

from contextlib import contextmanager

from drivers.settings import GaugeSettings
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml
from simulator.wiring import Wiring
from tests.support.ships import box_keys, write_ship

BUSES = [
    {"id": "tcp", "kind": "modbus-tcp", "address": "127.0.0.1:1"},
    {"id": "rtu", "kind": "modbus-rtu", "address": "unset", "timeout_s": 0.3},
    {"id": "nmea", "kind": "nmea-serial", "address": "unset"},
]
SENSORS = [
    {
        "id": "WIDE-level",
        "bus": "tcp",
        "register": 0,
        "scale": 0.001,
        "measures": "sounding",
        "space": "WIDE",
    },
    {
        "id": "DEEP-level",
        "bus": "rtu",
        "register": 4,
        "type": "float32",
        "measures": "sounding",
        "space": "DEEP",
    },
    {
        "id": "midship",
        "bus": "nmea",
        "xdr_name": "DRAFT",
        "measures": "draught",
        "position_m": [50, 0, 0],
    },
]
SAFE = {"WIDE-level": 0.0, "DEEP-level": 2.0, "midship": 5.05}


def barge_keys(**keys):
    spaces = [
        {"id": "WIDE", "kind": "ballast", "box_m": [20, 80, -10, 10, 0, 3]},
        {"id": "DEEP", "kind": "ballast", "box_m": [45, 55, -2, 2, 3, 9]},
    ]
    return box_keys(**{"kg": 7.0, "summer_draught_m": 7.0, "spaces": spaces, **keys})


def settings_of(buses=BUSES, sensors=SENSORS, **keys):
    return Document("test", {"buses": buses, "sensors": sensors, **keys}).validated(GaugeSettings)


@contextmanager
def wired(folder, buses=BUSES, sensors=SENSORS, values=SAFE, **keys):
    """Simulated gauges, with their addresses written to the folder's sensors.toml."""
    with Wiring(settings_of(buses, sensors)) as wiring:
        wiring.show(values)
        buses = [
            {**bus, "address": real.address}
            for bus, real in zip(buses, wiring.settings.buses, strict=True)
        ]
        write_toml(folder / "sensors.toml", {"buses": buses, "sensors": sensors, **keys})
        yield wiring


def write_barge(folder, **keys):
    """Gives the arguments of `keelwatch run`."""
    write_ship(folder, barge_keys(**keys))
    write_toml(folder / "seed.toml", {"name": "At sea"})
    return "run", folder, "--data", folder / "data", "--condition", folder / "seed.toml"
