import pytest
from pytest import approx

from drivers.conversion import converted
from drivers.nmea import sentences as nmea
from drivers.nmea.listener import readings_in
from drivers.registers import requests_for
from stability.loading.density import oil_density_t_m3
from tests.support.gauged import settings_of
from tests.support.needs import shared


def sensor(measures="sounding", **keys):
    keys = {
        "id": "s",
        "bus": "tcp",
        "measures": measures,
        "space": "T" if measures == "sounding" else None,
        **keys,
    }
    return settings_of(sensors=[keys]).sensors[0]


def value(gauge, raw, status=None):
    reading = converted(gauge, 0, raw, status)
    return reading.fault or reading.value


def test_a_current_loop_follows_the_bands_of_ne_43():
    loop = sensor(register=0, scale=0.001, current_range=[0, 8])
    assert [value(loop, raw) for raw in (3900, 4000, 12000, 20400)] == approx([0, 0, 4, 8.2])
    for raw, words in (
        (0, "broken wire"),
        (3600, "broken wire"),
        (3700, "beyond"),
        (20600, "beyond"),
        (21000, "short circuit"),
    ):
        assert words in value(loop, raw)


def test_a_wago_broken_wire_is_a_fault_and_not_an_empty_tank():
    wago = sensor(preset="wago-750-455", register=0, current_range=[0, 8])
    assert [value(wago, raw) for raw in (0, 0x7FF8)] == approx([0, 8])
    assert "invalid" in value(wago, 0x0003) and "invalid" in value(wago, 0x7FFF)


@pytest.mark.parametrize(
    ("preset", "status", "is_fault"),
    [("vega", 1, True), ("vega", 2, False), ("rosemount-5300", 1 << 15, True)],
)
def test_a_radars_status_word_is_read_with_its_value(preset, status, is_fault):
    radar = sensor(preset=preset)
    assert requests_for([radar]) == [("input", 2000, 4)]
    assert (value(radar, 3.5, status) != 3.5) == is_fault


def test_sentinels_ranges_and_nan_are_faults():
    gauge = sensor(register=0, type="float32", sentinels=[-999.9], valid_range=[0.2, 9])
    assert all(
        isinstance(value(gauge, raw), str)
        for raw in (-999.9000244, 0.1, float("nan"), float("inf"))
    )


@pytest.mark.parametrize(
    ("density", "celsius", "factor"),
    [(0.991, 50, 0.9760), (0.850, 30, 0.9875), (0.740, 25, 0.9877), (0.8, 5, 1.0093)],
)
def test_oil_expands_as_table_54b(density, celsius, factor):
    assert oil_density_t_m3(density, celsius) / density == approx(factor, abs=5e-5)


@pytest.mark.parametrize(
    ("measures", "sentence", "expected"),
    [
        ("wind-speed", "MWV,045.0,R,18.5,N,A", [approx(9.517, abs=0.001)]),
        ("wind-speed", "MWV,045.0,T,18.5,N,A", []),
        ("wind-angle", "MWV,045.0,R,18.5,N,V", [None]),
        ("speed", "VHW,,T,,M,12.3,N,22.8,K", [12.3]),
        ("speed", "VTG,10,T,,M,9.5,N,17.6,K,A", [9.5]),
        ("speed", "RMC,120000,A,4807.0,N,01131.0,E,7.5,84.4,201226,,", [7.5]),
        ("heading", "HDT,271.5,T", [271.5]),
    ],
)
def test_wind_speed_and_heading(measures, sentence, expected):
    kind, *fields = sentence.split(",")
    assert [
        each.value for each in readings_in(nmea.framed("II", kind, fields), [sensor(measures)], 0)
    ] == expected


def test_a_real_logs_wind_is_read():
    lines = shared("data/nmea/malformed-xdr.log").read_bytes().splitlines()
    speeds = [each.value for line in lines for each in readings_in(line, [sensor("wind-speed")], 0)]
    assert speeds[0] == approx(5.6 * 1852 / 3600) and len(speeds) == sum(
        b",R," in line for line in lines
    )
