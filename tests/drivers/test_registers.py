import pytest

from drivers.registers import decode, encode, requests_for
from tests.support.gauged import settings_of


@pytest.mark.parametrize(
    ("registers", "kind", "order", "value"),
    [
        # 123456.0 as a float is 47 F1 20 00.
        ([0x47F1, 0x2000], "float32", "ABCD", 123456),
        ([0x2000, 0x47F1], "float32", "CDAB", 123456),
        ([0xF147, 0x0020], "float32", "BADC", 123456),
        ([0x0020, 0xF147], "float32", "DCBA", 123456),
        ([0xFFFE], "int16", "ABCD", -2),
        ([0xFFFE], "uint16", "CDAB", 65534),
        ([0xFFFE, 0xFFFF], "int32", "CDAB", -2),
        ([0x0001, 0x0002], "uint32", "ABCD", 65538),
    ],
)
def test_every_type_and_byte_order(registers, kind, order, value):
    assert decode(registers, kind, order) == value
    assert encode(value, kind, order) == registers


def test_adjoining_registers_share_a_request_up_to_the_protocols_limit():
    addresses = [*range(130), 200]
    sensors = [{"id": str(a), "bus": "tcp", "register": a, "measures": "heel"} for a in addresses]
    found = requests_for(settings_of(sensors=sensors).sensors)
    assert [(span.first, span.size) for span in found] == [(0, 125), (125, 5), (200, 1)]
