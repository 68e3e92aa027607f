"""Reads sensors.toml and checks it against the ship."""

from pathlib import Path

from drivers.settings import CONTENTS, NAVIGATION, GaugeSettings, Sensor
from shipconfig.errors import suggestion
from shipconfig.text.toml_file import Document, require_unique
from stability.ship.model import Ship
from stability.ship.spaces.table_shape import TableShape


def load_sensors(folder: Path, ship: Ship) -> GaugeSettings:
    """A ship without the file has no gauges."""
    path = folder / "sensors.toml"
    if not path.exists():
        return GaugeSettings()
    document = Document.read(path)
    if (
        not document.data
    ):  # Taken for "no gauges", it would let entered figures pass for gauged ones.
        raise document.error(
            (), "the file is empty. Restore it, or remove it if she has no gauges."
        )
    settings = document.validated(GaugeSettings)
    require_unique(document, "buses", [bus.id for bus in settings.buses])
    require_unique(document, "sensors", [sensor.id for sensor in settings.sensors])
    gauged: dict[str, str] = {}
    for i, sensor in enumerate(settings.sensors):
        if found := _bus_problem(sensor, settings) or _space_problem(sensor, ship):
            raise document.error(("sensors", i, found[0]), found[1])
        if sensor.crane and sensor.crane not in ship.cranes:
            problem = f"the ship has no such crane. {suggestion(sensor.crane, ship.cranes)}"
            raise document.error(("sensors", i, "crane"), problem)
        owner = sensor.crane or sensor.space
        what = owner and (
            owner if sensor.measures in CONTENTS else f"the {sensor.measures} of {owner}"
        )
        if (
            what
            and sensor.measures != "flooding"
            and gauged.setdefault(what, sensor.id) != sensor.id
        ):
            raise document.error(
                ("sensors", i), f"{what} is already gauged by {gauged[what]}. Keep one."
            )
    modbus = [bus.id for bus in settings.buses if bus.is_modbus]
    for i, output in enumerate(settings.outputs):
        if output.kind == "relay" and output.bus not in modbus:
            raise document.error(
                ("outputs", i, "bus"),
                f"there is no such Modbus bus. {suggestion(str(output.bus), modbus)}",
            )
    return settings


def _bus_problem(sensor: Sensor, settings: GaugeSettings) -> tuple[str, str] | None:
    buses = {bus.id: bus for bus in settings.buses}
    if sensor.bus not in buses:
        return "bus", f'there is no bus "{sensor.bus}". {suggestion(sensor.bus, buses)}'
    bus = buses[sensor.bus]
    needed, foreign = ("register", "xdr_name") if bus.is_modbus else ("xdr_name", "register")
    given = {"register": sensor.wire_address, "xdr_name": sensor.xdr_name}
    if given[needed] is None and (bus.is_modbus or sensor.measures not in NAVIGATION):
        return needed, f"this is required on a {bus.kind} bus. Add it."
    if given[foreign] is not None:
        return foreign, f"this does not go with a {bus.kind} bus. Remove it."
    for key in ("sentence", "source"):
        if bus.is_modbus and getattr(sensor, key):
            return key, f"this does not go with a {bus.kind} bus. Remove it."
    if bus.is_modbus and sensor.stale_after_s <= bus.poll_interval_s:
        return "stale_after_s", f"it must be longer than the poll_interval_s of {bus.id}."
    return None


def _space_problem(sensor: Sensor, ship: Ship) -> tuple[str, str] | None:
    if sensor.space is None:
        return None
    if sensor.space not in ship.spaces:
        return (
            "space",
            f'the ship has no space "{sensor.space}". {suggestion(sensor.space, ship.spaces)}',
        )
    shape = ship.spaces[sensor.space].shape
    if isinstance(shape, TableShape) and sensor.measures in ("sounding", "ullage", "pressure"):
        if sensor.position_m and not shape.pipe_m:
            mend = f"Remove it, or give {sensor.space} its sounding_pipe_m in ship.toml."
            return "position_m", f"the place at which the table is sounded is not known. {mend}"
        if sensor.measures == "ullage" and not sensor.position_m and not shape.ullage_reference_m:
            return "measures", f"give {sensor.space} its ullage_reference_m in ship.toml."
    return None
