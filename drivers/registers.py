"""Numbers in Modbus registers, and the requests that fetch them."""

import struct
from collections.abc import Iterable, Sequence
from typing import NamedTuple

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


class Span(NamedTuple):
    """Adjoining registers of one table."""

    table: str
    first: int
    size: int

    def holds(self, other: "Span") -> bool:
        spare = self.size - other.size
        return self.table == other.table and 0 <= other.first - self.first <= spare


class Number(NamedTuple):
    """Where one number lies, and how it is written."""

    span: Span
    kind: RegisterType
    order: ByteOrder


def numbers_of(sensor: Sensor) -> dict[str, Number]:
    """Its value, and its status word and heartbeat where it has them."""
    parts: dict[str, tuple[int | None, RegisterType]] = {
        "value": (sensor.wire_address, sensor.type),
        "status": (sensor.status_register, sensor.status_type),
        "heartbeat": (sensor.heartbeat_register, sensor.heartbeat_type or "uint16"),
    }
    orders = {"status": sensor.status_byte_order}
    return {
        name: Number(
            Span(sensor.table, at, width(kind)), kind, orders.get(name) or sensor.byte_order
        )
        for name, (at, kind) in parts.items()
        if at is not None
    }


def spans_of(sensor: Sensor) -> dict[str, Span]:
    return {name: number.span for name, number in numbers_of(sensor).items()}


def requests_for(sensors: Iterable[Sensor]) -> list[Span]:
    """For one device. No request spans a gap, since many devices refuse a register they do not map."""
    found: list[Span] = []
    for span in sorted(span for sensor in sensors for span in spans_of(sensor).values()):
        last, end = found[-1] if found else None, span.first + span.size
        if (
            last
            and last.table == span.table
            and span.first <= last.first + last.size
            and end - last.first <= MOST_REGISTERS
        ):
            found[-1] = last._replace(size=max(last.size, end - last.first))
        else:
            found.append(span)
    return found
