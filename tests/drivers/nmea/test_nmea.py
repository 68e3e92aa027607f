from contextlib import nullcontext
from threading import Event

import pytest
from pynmeagps import NMEAReader
from pytest import approx

from drivers.nmea import listener as nmea_listener
from drivers.nmea import sentences as nmea
from drivers.nmea.listener import readings_in
from tests.support.gauged import settings_of
from tests.support.needs import shared


def sensor(name, measures="heel", **keys):
    return settings_of(
        sensors=[{"id": name, "bus": "nmea", "xdr_name": name, "measures": measures, **keys}]
    ).sensors[0]


def read(fields, *sensors, talker="YX"):
    return [
        each.fault or each.value
        for each in readings_in(nmea.framed(talker, "XDR", fields.split(",")), sensors, 0)
    ]


def test_an_independent_parser_reads_our_framing():
    parsed = NMEAReader.parse(nmea.framed("YX", "XDR", ["A", "-1.5", "D", "ROLL"]))
    assert (parsed.identity, parsed.payload) == ("YXXDR", ["A", "-1.5", "D", "ROLL"])


def test_a_sentence_counts_only_with_its_checksum():
    line = b"$YXXDR,A,-1.5,D,ROLL,A,0.4,D,PITCH*39"
    assert nmea.parse(b"\x00\xff$YX" + line).kind == "XDR"
    assert nmea.parse(line.replace(b"1.5", b"7.5")) is None
    assert nmea.parse(line[:-3]) is None


def test_units_signs_and_talkers_are_applied():
    assert read("A,2.5,D,roll", sensor("ROLL", scale=-1)) == [-2.5]
    assert read("P,0.352,B,WB1", sensor("WB1", "pressure", space="T")) == [approx(35.2)]
    assert read("A,2.5,D,ROLL", sensor("ROLL", talker="II")) == []


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ("A,,D,ROLL", "no value"),
        ("A,-1.-3,D,ROLL", "not a number"),
        ("A,nan,D,ROLL", "not a number"),
        ("A,0.1,R,ROLL", "unit"),
        ("A,1,D,ROLL,A,2,D,ROLL", "two transducers"),
    ],
)
def test_a_doubtful_value_is_a_fault(fields, fault):
    (found,) = read(fields, sensor("ROLL"))
    assert fault in found


def test_a_short_group_does_not_shift_its_neighbours():
    assert read("A,9.9,D,A,1.5,D,ROLL,A,3", sensor("ROLL")) == [1.5]


@pytest.mark.parametrize(
    ("log", "name"), [("malformed-xdr", "HEEL"), ("malformed-xdr", "TRIM"), ("pitch-roll", "ROLL")]
)
def test_real_logs_give_the_value_as_written_or_a_fault(log, name):
    seen = 0
    for line in shared(f"data/nmea/{log}.log").read_bytes().splitlines():
        for reading in readings_in(line, [sensor(name)], 0):
            fields = line.decode().partition("*")[0].split(",")
            written = fields[fields.index(name) - 2]
            assert reading.value == (None if ".-" in written or not written else float(written))
            seen += 1
    assert seen > 20


def test_a_sentence_that_waited_while_the_listener_was_held_up_is_not_taken_as_fresh(monkeypatch):
    settings, stop, readings, now = settings_of(), Event(), [], [100.0]
    chunks = [b"", nmea.framed("YX", "XDR", ["D", "5.0", "M", "DRAFT"])]

    def receive():
        now[0] += 5
        if len(chunks) == 1:
            stop.set()
        return chunks.pop(0)

    monkeypatch.setattr(nmea_listener, "receiving", lambda *_: nullcontext(receive))
    bus = settings.buses[2]
    nmea_listener.NmeaListener(bus, settings.on(bus), readings.append, lambda: now[0], stop).run()
    assert [(each.value, each.at_s) for each in readings] == [(5.0, 100.0)]
