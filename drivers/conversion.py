"""From the number that a device sends to a value in the sensor's unit, or to a fault."""

import math
import struct

from drivers.reading import Reading
from drivers.registers import width
from drivers.settings import Sensor

NE43_LOW_MA, NE43_HIGH_MA = 3.8, 20.5
NE43_FAILED_LOW_MA, NE43_FAILED_HIGH_MA = 3.6, 21.0


def converted(sensor: Sensor, at_s: float, raw: float, status: int | None = None) -> Reading:
    """Without a status word of its own, the fault bits are looked for in the value."""

    def fault(why: str) -> Reading:
        return Reading(sensor.id, at_s, None, why, raw=raw if math.isfinite(raw) else None)

    if not math.isfinite(raw):
        return fault("it reads as not a number")
    if any(_is_sentinel(sensor, raw, each) for each in sensor.sentinels):
        return fault(f"it sends {raw:g}, its sign for no value")
    if flagged := (int(raw) if status is None else status) & sensor.fault_bits:
        return fault(f"it flags its value as invalid (bits {flagged:#06x})")
    if status is not None and _may_be_flagged(sensor, status):
        return fault(
            "it flags its value as invalid, unless its status bytes are swapped. Set status_byte_order"
        )
    if sensor.mask and not sensor.mask % 2 ** (16 * width(sensor.type)):
        return fault(f"its mask lies outside a {sensor.type}, so it would always read the same")
    bits = int(raw) & sensor.mask if sensor.mask else raw
    value = (bool(bits) if _is_switch_bit(sensor) else bits) * sensor.scale + sensor.offset
    if sensor.current_range:
        if why := _loop_fault(value):
            return fault(f"its loop carries {value:.2f} mA: {why}")
        low, high = sensor.current_range
        value = low + (high - low) * max(value - 4, 0) / 16
    if sensor.valid_range and not min(sensor.valid_range) <= value <= max(sensor.valid_range):
        return fault(f"it reads {value:.4g} {sensor.unit}, outside its range")
    return Reading(sensor.id, at_s, value, raw=raw)


def _may_be_flagged(sensor: Sensor, status: int) -> bool:
    """Some devices that swap the bytes of a value swap those of a status word too, and some do not."""
    is_swapped = sensor.status_type == "uint16" and sensor.byte_order in ("BADC", "DCBA")
    if sensor.status_byte_order or not is_swapped:
        return False
    return bool(int.from_bytes(status.to_bytes(2), "little") & sensor.fault_bits)


def _is_sentinel(sensor: Sensor, raw: float, sentinel: float) -> bool:
    """Manuals give it as a value or as a pattern of bits: 65535 and -1 are the same register."""
    if math.isclose(raw, sentinel, rel_tol=1e-6):
        return True
    if sensor.wire_address is None:
        return False
    if sensor.type == "float32":
        return int.from_bytes(struct.pack(">f", raw)) == sentinel
    return bool(abs(raw - sentinel) == 2 ** (16 * width(sensor.type)))


def _is_switch_bit(sensor: Sensor) -> bool:
    """Whether its masked bits count as 1, wherever they lie, unless its scale already sees to that."""
    if sensor.measures != "flooding" or not sensor.mask or sensor.current_range:
        return False
    return sensor.mask * sensor.scale + sensor.offset not in (0, 1)


def _loop_fault(current_ma: float) -> str:
    """NAMUR NE 43. At its saturation a transmitter has only a bound to give, not a value."""
    if current_ma <= NE43_FAILED_LOW_MA:
        return "a broken wire or a failed transmitter"
    if current_ma >= NE43_FAILED_HIGH_MA:
        return "a short circuit or a failed transmitter"
    return "" if NE43_LOW_MA < current_ma < NE43_HIGH_MA else "it is beyond its measuring range"


def raw_for(sensor: Sensor, value: float) -> float:
    """The number that a healthy device sends for a value."""
    if sensor.current_range:
        low, high = sensor.current_range
        value = 4 + 16 * (value - low) / (high - low)
    raw = (value - sensor.offset) / sensor.scale
    if sensor.mask and _is_switch_bit(sensor):
        return sensor.mask if round(raw) else 0
    return max(round(raw), 0) & sensor.mask if sensor.mask else raw
