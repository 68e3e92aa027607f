"""Numbers in Modbus registers, and the requests that fetch them."""

import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from drivers.settings import ByteOrder, RegisterType, Sensor

MOST_REGISTERS = 125

_FORMATS = {"uint16": ">H", "int16": ">h", "uint32": ">I", "int32": ">i", "float32": ">f"}


def width(kind: RegisterType) -> int:
    return struct.calcsize(_FORMATS[kind]) // 2


def _reordered(data: bytes, order: ByteOrder) -> bytes:
    """Each order is its own inverse. One register only has its two bytes to swap."""
    if len(data) == 2:
        return data[::-1] if order in ("BADC", "DCBA") else data
    return bytes(data["ABCD".index(letter)] for letter in order)


def decode(registers: Sequence[int], kind: RegisterType, order: ByteOrder) -> float:
    data = struct.pack(f">{len(registers)}H", *registers)
    return float(struct.unpack(_FORMATS[kind], _reordered(data, order))[0])


def encode(value: float, kind: RegisterType, order: ByteOrder) -> list[int]:
    data = struct.pack(_FORMATS[kind], value if kind == "float32" else round(value))
    return list(struct.unpack(f">{width(kind)}H", _reordered(data, order)))


@dataclass(frozen=True)
class Batch:
    """Adjoining registers of one device, read with one request."""

    device: int
    table: str
    first: int
    count: int
    sensors: tuple[Sensor, ...]

    def raw(self, sensor: Sensor, registers: Sequence[int]) -> float:
        at = (sensor.wire_address or 0) - self.first
        return decode(registers[at : at + width(sensor.type)], sensor.type, sensor.byte_order)


def batches(sensors: Iterable[Sensor]) -> list[Batch]:
    """No batch spans a gap, since many devices refuse a register that they do not map."""
    found: list[Batch] = []
    for sensor in sorted(sensors, key=lambda s: (s.device, s.table, s.wire_address or 0)):
        first = sensor.wire_address or 0
        end, joined = first + width(sensor.type), (sensor,)
        last = found[-1] if found else None
        if (
            last
            and (last.device, last.table) == (sensor.device, sensor.table)
            and first <= last.first + last.count
            and end - last.first <= MOST_REGISTERS
        ):
            found.pop()
            first, end = last.first, max(end, last.first + last.count)
            found.append(
                Batch(sensor.device, sensor.table, first, end - first, last.sensors + joined)
            )
        else:
            found.append(Batch(sensor.device, sensor.table, first, end - first, joined))
    return found
