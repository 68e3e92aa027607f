"""Modbus buses with one network address are driven as one, since they get each other's late replies."""

from drivers.settings import Bus, GaugeSettings, host_and_port


def first_at_its_address(bus: Bus, settings: GaugeSettings) -> Bus:
    return next(each for each in settings.buses if _place(each) == _place(bus))


def joined(settings: GaugeSettings) -> GaugeSettings:
    groups: dict[object, list[Bus]] = {}
    for bus in settings.buses:
        groups.setdefault((bus.kind, _place(bus)), []).append(bus)
    ids = {bus.id: group[0].id for group in groups.values() for bus in group}
    moved = {
        key: tuple(each.model_copy(update={"bus": ids.get(each.bus or "")}) for each in items)
        for key, items in (("sensors", settings.sensors), ("outputs", settings.outputs))
    }
    return settings.model_copy(update={"buses": tuple(map(_as_one, groups.values())), **moved})


def _as_one(buses: list[Bus]) -> Bus:
    return buses[0].model_copy(
        update={
            "timeout_s": max(each.timeout_s for each in buses),
            "poll_interval_s": min(each.poll_interval_s for each in buses),
            "echo": any(each.echo for each in buses),
            "check_transaction_id": all(each.check_transaction_id for each in buses),
        }
    )


def _place(bus: Bus) -> object:
    """A serial line can be opened only once, and several may listen to one NMEA talker."""
    if bus.is_serial or not bus.is_modbus:
        return bus.id
    host, port = host_and_port(bus.address.lower())
    return "127.0.0.1" if host == "localhost" else host, port
