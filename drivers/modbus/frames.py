"""Modbus on the wire: RTU, ASCII and TCP frames, to and from bytes."""

import re
import struct
from collections.abc import Callable
from typing import NamedTuple

READ_COILS, READ_HOLDING, READ_INPUT, WRITE_COIL = 1, 3, 4, 5
EXCEPTION = 0x80

_ASCII_FRAME = re.compile(rb":((?:[0-9A-Fa-f]{2}){4,})\r?\n")


class Frame(NamedTuple):
    device: int
    function: int
    data: bytes
    transaction: int | None = None


class Framing(NamedTuple):
    name: str
    packed: Callable[[Frame], bytes]
    first_reply: Callable[[bytes], tuple[Frame, int] | None]
    """The first sound reply in the bytes, and where it ends. Noise before it is passed over."""


def _crc_of_byte(value: int) -> int:
    for _ in range(8):
        value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return value


_CRC_TABLE = [_crc_of_byte(byte) for byte in range(256)]


def _crc(body: bytes) -> bytes:
    value = 0xFFFF
    for byte in body:
        value = value >> 8 ^ _CRC_TABLE[(value ^ byte) & 0xFF]
    return struct.pack("<H", value)


def _body(frame: Frame) -> bytes:
    return bytes([frame.device, frame.function]) + frame.data


def _rtu(frame: Frame) -> bytes:
    return _body(frame) + _crc(_body(frame))


def _first_rtu(data: bytes) -> tuple[Frame, int] | None:
    """Adapters and networks do not keep the pauses between frames, so each is found by its form."""
    for start in range(len(data) - 4):
        device, function, count = data[start : start + 3]
        if function & ~EXCEPTION not in (READ_COILS, READ_HOLDING, READ_INPUT, WRITE_COIL):
            continue
        end = start + (5 if function & EXCEPTION else 8 if function == WRITE_COIL else 5 + count)
        if end <= len(data) and _crc(data[start : end - 2]) == data[end - 2 : end]:
            return Frame(device, function, data[start + 2 : end - 2]), end
    return None


def _ascii(frame: Frame) -> bytes:
    body = _body(frame)
    return b":%s%02X\r\n" % (body.hex().upper().encode(), -sum(body) % 256)


def _first_ascii(data: bytes) -> tuple[Frame, int] | None:
    for found in _ASCII_FRAME.finditer(data):
        body = bytes.fromhex(found[1].decode())
        if sum(body) % 256 == 0:
            return Frame(body[0], body[1], body[2:-1]), found.end()
    return None


def _tcp(frame: Frame) -> bytes:
    return struct.pack(">HHH", frame.transaction, 0, len(frame.data) + 2) + _body(frame)


def _first_tcp(data: bytes) -> tuple[Frame, int] | None:
    """It has no checksum by which to tell a frame from noise, so it must come first."""
    if len(data) < 9:
        return None
    transaction, protocol, size, device, function = struct.unpack(">HHHBB", data[:8])
    if protocol != 0 or not 3 <= size <= len(data) - 6:
        return None
    return Frame(device, function, data[8 : 6 + size], transaction), 6 + size


RTU = Framing("RTU", _rtu, _first_rtu)
ASCII = Framing("ASCII", _ascii, _first_ascii)
TCP = Framing("TCP", _tcp, _first_tcp)
FRAMINGS = {"modbus-rtu": RTU, "modbus-rtu-tcp": RTU, "modbus-ascii": ASCII, "modbus-tcp": TCP}
