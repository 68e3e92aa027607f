"""Settings that can be read but cannot work. `check` warns of each, and the service distrusts it."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from drivers.nmea.sentences import XDR_UNITS
from drivers.registers import spans_of, width
from drivers.settings import CONTENTS, Bus, GaugeSettings, Output, Sensor
from drivers.shared_buses import first_at_its_address, joined

ANY_BIT = 0xFFFF_FFFF
RELAY_TIMEOUT_S = 2.0


class Mistake(NamedTuple):
    subject: str
    why: str


def mistakes_in(settings: GaugeSettings) -> Iterator[Mistake]:
    for bus in settings.buses:
        first = first_at_its_address(bus, settings)
        if first is not bus:
            why = f"its address is also that of bus {first.id}. Put their gauges on one bus"
            yield Mistake(f"Bus {bus.id}", bus_mistake(bus, settings) or why)
    as_driven = joined(settings)
    for sensor_id, why in gauge_mistakes(as_driven).items():
        yield Mistake(f"Gauge {sensor_id}", why)
    for bus in as_driven.buses:
        relays = as_driven.relays_on(bus)
        for relay in relays:
            if why := coil_mistake(relay, relays):
                yield Mistake(f"Output {relay.name}", why)
            elif bus.timeout_s > RELAY_TIMEOUT_S and as_driven.on(bus):
                why = f"a silent gauge on its bus delays it by timeout_s = {bus.timeout_s:g}"
                yield Mistake(f"Output {relay.name}", f"{why}. Give it a bus of its own")


def bus_mistake(bus: Bus, settings: GaugeSettings) -> str:
    """Two kinds of Modbus cannot share a guard against each other's late replies."""
    first = first_at_its_address(bus, settings)
    if first.kind == bus.kind:
        return ""
    return f"bus {bus.id} has the address of bus {first.id}, but another kind. Correct one"


def gauge_mistakes(settings: GaugeSettings) -> dict[str, str]:
    found = {each.id: why for each in settings.sensors if (why := _can_never_match(each))}
    has_no_registers = {bus.id for bus in settings.buses if not bus.is_modbus}
    for each in settings.sensors:
        for key in ("heartbeat_register", "status_register"):
            if each.bus in has_no_registers and getattr(each, key) is not None:
                found[each.id] = f"its {key} guards nothing on a bus that is not Modbus. Remove it"
    for one, other in combinations(settings.sensors, 2):
        if one.bus == other.bus and (key := _shared_key(one, other)):
            for own, its in ((one, other), (other, one)):
                found.setdefault(own.id, f"its {key} is also that of {its.id}. Correct one")
    return found


def coil_mistake(relay: Output, on_its_bus: Sequence[Output]) -> str:
    if relay.coil == relay.heartbeat_coil:
        return "its heartbeat_coil is also its coil, so it is kept dropped. Give it another"
    taken = [
        coil
        for each in on_its_bus
        if each.device == relay.device
        for coil in (each.coil, each.heartbeat_coil)
    ]
    for key, coil in (("coil", relay.coil), ("heartbeat_coil", relay.heartbeat_coil)):
        if coil is not None and taken.count(coil) > 1:
            return f"another output also writes its {key}, so it is kept dropped. Give it another"
    return ""


def _can_never_match(sensor: Sensor) -> str:
    if sensor.wire_address is None:
        return ""
    in_value = sensor.status_register is None
    flags_type = sensor.type if in_value else sensor.status_type
    if sensor.fault_bits != ANY_BIT and sensor.fault_bits >> 16 * width(flags_type):
        key = "type" if in_value else "status_type"
        return f"its fault_bits lie outside a {flags_type}. Correct them, or its {key}"
    patterns = 2 ** (16 * width(sensor.type))
    if sensor.mask and not sensor.mask % patterns:
        return f"its mask lies outside a {sensor.type}, so it would always read the same"
    for each in sensor.sentinels if sensor.type != "float32" else ():
        if each % 1 or not -patterns / 2 <= each < patterns:
            return f"its sentinels hold {each:.10g}, which no {sensor.type} can. Give the raw value"
    return ""


def _shared_key(one: Sensor, other: Sensor) -> str:
    """One thermometer, vapour main or switch can serve several spaces, but one level cannot."""
    measures = one.measures, other.measures
    if not any(each in CONTENTS for each in measures):
        return ""
    if one.xdr_name and other.xdr_name:
        is_same = (
            one.xdr_name.strip().casefold() == other.xdr_name.strip().casefold()
            and _may_be_one(one.talker, other.talker)
            and _may_be_one(one.source, other.source)
            and XDR_UNITS.get(one.measures, {}).keys() & XDR_UNITS.get(other.measures, {}).keys()
        )
        return "xdr_name" if is_same else ""
    first, second = spans_of(one).get("value"), spans_of(other).get("value")
    if not (first and second) or (one.device, one.table) != (other.device, other.table):
        return ""
    overlap = -second.size < second.first - first.first < first.size
    share_bits = first != second or (one.mask or ANY_BIT) & (other.mask or ANY_BIT)
    is_own_switch = "flooding" in measures and one.space == other.space
    return "register" if overlap and share_bits and not is_own_switch else ""


def _may_be_one(one: str | None, other: str | None) -> bool:
    return one is None or other is None or one == other
