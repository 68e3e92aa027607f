"""NMEA as talkers really send it, and two talkers that speak for one gauge."""

import math
import random
import socket
from contextlib import nullcontext
from threading import Event

import pytest
from click.testing import CliRunner

from drivers.nmea import listener as nmea_listener
from drivers.nmea import sentences as nmea
from keelwatch.commands.probe import probe
from shipconfig.text.writing import write_toml
from simulator.faulty_line import NmeaLine
from tests.support.buses import driven, modbus_line, settings_on, values
from tests.support.gauged import settings_of, write_barge
from tests.support.service import free_port, wait_for

TANK = {"id": "T", "measures": "percent", "space": "T", "xdr_name": "WB1"}
LEVEL = {**TANK, "measures": "sounding"}
SPEED = {"id": "log", "measures": "speed"}


def sentence(text):
    head, *fields = text.split(",")
    return nmea.framed(head[:2], head[2:], fields)


@pytest.fixture
def heard(monkeypatch):
    """What the listener reports of some chunks of bytes, on a turned clock."""

    def listen(gauge, chunks, every_s=0.5, **bus):
        bus = {"id": "bus", "kind": "nmea-serial", "address": "unset", **bus}
        settings = settings_of([bus], [{"bus": "bus", **gauge}])
        left, stop, readings, now = list(chunks), Event(), [], [0.0]

        def receive():
            now[0] += every_s
            if len(left) == 1:
                stop.set()
            return left.pop(0)

        monkeypatch.setattr(nmea_listener, "receiving", lambda *_: nullcontext(receive))
        nmea_listener.NmeaListener(
            settings.buses[0], settings.sensors, readings.append, lambda: now[0], stop
        ).run()
        return readings

    return listen


@pytest.mark.parametrize("kind", ["nmea-serial", "nmea-tcp", "nmea-udp"])
@pytest.mark.parametrize("fault", ["padded", "no-line-ends"])
def test_padded_fields_and_missing_line_ends_are_read(tmp_path, kind, fault):
    line = NmeaLine(tmp_path / "line", "WB1", lambda: 1.5, 0.02, kind)
    line.fault = fault
    with line, driven(settings_on(line, [LEVEL])) as readings:
        assert wait_for(lambda: values(readings))[0] == 1.5


def test_tagged_datagrams_of_a_multicast_group_are_read():
    group = "239.192.0.1", free_port()
    bus = {"kind": "nmea-udp", "address": f"{group[0]}:{group[1]}", "interface": "127.0.0.1"}
    settings = settings_of([{"id": "bus", **bus}], [{"bus": "bus", **SPEED}])
    datagram = b"UdPbC\0\\s:VD0001,n:1*2A\\" + sentence("VDVHW,,T,,M,9.5,N,,K")
    with socket.socket(type=socket.SOCK_DGRAM) as sender, driven(settings) as readings:
        sender.bind(("127.0.0.1", 0))
        sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.inet_aton("127.0.0.1"))
        sender.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, 0)
        assert wait_for(lambda: sender.sendto(datagram, group) and values(readings))[0] == 9.5


@pytest.mark.parametrize("end", [b"", b"\r", b"\n", b"\r\n"])
@pytest.mark.parametrize("size", [1, 7, 1000])
def test_sentences_are_read_however_the_bytes_are_cut(heard, end, size):
    data = b"".join(sentence(f"YXXDR,E,{n},P,WB1").rstrip() + end for n in range(5))
    chunks = [data[i : i + size] for i in range(0, len(data), size)]
    assert values(heard(TANK, chunks, 0.001)) == [0, 1, 2, 3, 4]


def test_sentences_with_no_checksum_are_read_only_once_that_is_declared(heard):
    chunks = [b"$YXXDR,E,12.5,P,WB1", b"$YXXDR,E,13,P,WB1\r\n", b"$YXXDR,E,99,P,WB1*00\r\n"]
    assert values(heard(TANK, chunks)) == []
    assert values(heard(TANK, chunks, require_checksum=False)) == [12.5, 13]


@pytest.mark.parametrize(
    ("keys", "chunk", "words"),
    [
        ({}, b"$YXXDR,E,12.5,P,WB1\r\n", "require_checksum = false"),
        ({}, b"$YXXDR,E,12.5,P,WB1", "require_checksum = false"),
        ({}, b"$YXXDR,E,12.5,P,WB1*00\r\n", "wrong checksum"),
        ({}, b"\xf8\x80\x00\x78", "Check baud"),
        ({}, sentence("YXXDR,E,12.5,P,WB10"), "none names WB1"),
        ({}, sentence("YXXDR,C,12.5,C,WB1"), "not as a percent"),
        ({"talker": "II"}, sentence("YXXDR,E,12.5,P,WB1"), "talker YX"),
    ],
)
def test_bytes_that_cannot_be_used_are_explained_until_they_stop(heard, keys, chunk, words):
    *_, explained = heard({**TANK, **keys}, [chunk] * 6)
    assert words in explained.fault and chunk.strip() in explained.received
    assert not explained.answered
    assert (
        heard({**TANK, **keys}, [chunk] * 6 + [b""] * 10)[-1].fault == "nothing is being received"
    )


@pytest.mark.parametrize(
    ("gauge", "one", "other", "words"),
    [
        (TANK, "YXXDR,E,0,P,WB1", "IIXDR,E,12.5,P,WB1", "IIXDR and YXXDR, give the name WB1"),
        (TANK, "YXXDR,E,0,P,WB1", "YXXDR,E,12.5,P,WB1,C,9,C,SEA", "Rename one"),
        (TANK, "YXXDR,E,0,P,WB1", "YXXDR,E,12.5,P,WB1", "two senders give the name WB1"),
        (SPEED, "VDVHW,,T,,M,0.0,N,,K", "GPVTG,10,T,,M,14.0,N,,K,A", "with sentence"),
        (SPEED, "VDVHW,,T,,M,0.0,N,,K", "VDVHW,,T,,M,14.0,N,,K", "two senders"),
    ],
)
@pytest.mark.parametrize("times_as_often", [1, 4, 10])
def test_two_senders_that_disagree_are_a_fault_until_one_stops(
    heard, gauge, one, other, words, times_as_often
):
    both = ([sentence(one)] * times_as_often + [sentence(other)]) * 8
    readings = heard(gauge, both + [sentence(one)] * 30)
    assert all(words in each.fault for each in readings[len(both) // 2 : len(both)])
    assert readings[-1].value == 0


def test_one_of_two_senders_can_be_chosen(heard):
    both = [sentence("VDVHW,,T,,M,3.0,N,,K"), sentence("VDVTG,10,T,,M,0.0,N,,K,A")] * 5
    assert values(heard({**SPEED, "sentence": "VHW"}, both)) == [3] * 5


@pytest.mark.parametrize(
    ("gauge", "one", "other"),
    [
        (SPEED, "VDVHW,,T,,M,12.3,N,,K", "GPVTG,10,T,,M,10.5,N,,K,A"),
        (SPEED, "VDVHW,,T,,M,12.3,N,,K", "GPRMC,,V,,,,,,,,,"),
        ({"id": "gyro", "measures": "heading"}, "HEHDT,359.5,T", "GPHDT,0.5,T"),
        (TANK, "YXXDR,E,50,P,WB1", "YXXDR,E,51,P,WB1"),
    ],
)
def test_senders_that_differ_as_sound_ones_do_are_no_fault(heard, gauge, one, other):
    assert not any(each.fault for each in heard(gauge, [sentence(one), sentence(other)] * 10))


@pytest.mark.parametrize("period_s", [3.3, 5, 8, 12])
def test_a_sloshing_level_is_not_taken_for_two_senders(heard, period_s):
    noise = random.Random(1)
    levels = [
        2 + 0.3 * math.sin(math.tau * n / period_s) + noise.gauss(0, 0.01) for n in range(600)
    ]
    chunks = [sentence(f"YXXDR,D,{level:.3f},M,WB1") for level in levels]
    assert len(values(heard(LEVEL, chunks, 1.0))) == 600


def test_two_inclinometers_on_a_rolling_ship_agree(heard):
    chunks = [
        sentence(f"{('YX', 'II')[n % 2]}XDR,A,{10 * math.sin(math.tau * n / 48):.1f},D,ROLL")
        for n in range(200)
    ]
    readings = heard({"id": "heel", "measures": "heel", "xdr_name": "ROLL"}, chunks, 0.25)
    assert not any(each.fault for each in readings)


def test_probe_shows_the_bytes_that_it_could_not_use(tmp_path):
    write_barge(tmp_path)
    talker = NmeaLine(tmp_path / "nmea", "WB1", lambda: 1.5, 0.05, "nmea-udp")
    with talker, modbus_line(tmp_path, "modbus-rtu", None) as line:
        talker.fault, line.fault, line.dead = "no-checksum", "echo", {1}
        buses = [
            {"id": each.kind, "kind": each.kind, "address": each.address} for each in (talker, line)
        ]
        sensors = [
            {**LEVEL, "space": "WIDE", "bus": "nmea-udp"},
            {"id": "heel", "measures": "heel", "bus": "modbus-rtu", "register": 768},
        ]
        write_toml(tmp_path / "sensors.toml", {"buses": buses, "sensors": sensors})
        result = CliRunner().invoke(probe, [str(tmp_path), "--seconds", "1.5"])
    assert result.exit_code == 1
    assert "$YXXDR,D,0.000,M,OTHER" in result.output and "01 03 03 00 00 01 84 4E" in result.output


def level(value, source=""):
    tag = b"UdPbC\0\\s:%s*00\\" % source.encode() if source else b""
    return tag + sentence(f"IIXDR,D,{value:.3f},M,WB1")


@pytest.mark.parametrize("tags", [("", ""), ("II0001", "II0002")])
@pytest.mark.parametrize("copies", [1, 2])
@pytest.mark.parametrize(("mean_m", "slosh_m"), [(1, 0), (1, 0.15), (1, 0.6), (0.5, 0.3)])
def test_two_senders_are_found_in_a_seaway_and_when_they_repeat(
    heard, tags, copies, mean_m, slosh_m
):
    levels = [mean_m + slosh_m * math.sin(math.tau * n / 10.5) for n in range(60)]
    chunks = [
        copies * level(*each) for true in levels for each in zip((true, 0), tags, strict=True)
    ]
    assert values(heard(LEVEL, chunks, 0.43)[10 * copies :]) == []


def test_a_source_tag_names_the_senders_and_can_choose_one(heard):
    both = [level(1, "II0001"), level(0, "II0002"), level(0)] * 3
    assert "II0001 and one with no tag" in heard(LEVEL, both)[-1].fault
    assert values(heard({**LEVEL, "source": "II0001"}, both)) == [1] * 3


@pytest.mark.parametrize("every_s", [0.1, 0.5, 1.0])
@pytest.mark.parametrize("period_s", [4.05, 6.1, 9])
def test_one_sloshing_sender_that_repeats_itself_is_no_fault(heard, every_s, period_s):
    levels = [2 + 0.5 * math.sin(math.tau * n * every_s / period_s) for n in range(120)]
    assert not any(each.fault for each in heard(LEVEL, [2 * level(v) for v in levels], every_s))


def test_a_tagged_datagram_needs_no_line_end():
    address = "127.0.0.1", free_port()
    bus = {"kind": "nmea-udp", "address": "{}:{}".format(*address), "require_checksum": False}
    settings = settings_of([{"id": "bus", **bus}], [{"bus": "bus", **LEVEL}])
    datagram = b"UdPbC\0\\s:II0001*5B\\$IIXDR,D,1.5,M,WB1"
    with socket.socket(type=socket.SOCK_DGRAM) as sender, driven(settings) as readings:
        assert wait_for(lambda: sender.sendto(datagram, address) and values(readings))[0] == 1.5


@pytest.mark.parametrize(
    ("measures", "text", "found"),
    [
        ("speed", "GPVTG,0.0,T,,M,0.0,N,0.0,K,N", []),
        ("speed", "GPVTG,0.0,T,,M,9.0,N,16.7,K,D", [9]),
        ("speed", "GPVTG,0.0,T,,M,9.0,N,16.7,K", [9]),
        ("speed", "GPRMC,120000,A,,,,,0.0,0.0,010126,,,N", []),
        ("heading", "HETHS,12.0,A", [12]),
        ("heading", "HETHS,12.0,V", []),
        ("heading", "HETHS,12.0,S", []),
    ],
)
def test_a_speed_or_heading_counts_only_in_a_valid_mode(heard, measures, text, found):
    assert values(heard({"id": "it", "measures": measures}, [sentence(text)])) == found


def test_a_missing_heading_names_the_sentences_that_give_it(heard):
    readings = heard({"id": "gyro", "measures": "heading"}, [sentence("HCHDG,12.0,,,,")] * 5)
    assert "(HDT or THS)" in readings[-1].fault


@pytest.mark.parametrize("between", [b"", sentence("IIXDR,D,1,M,OTHER")])
def test_a_name_that_is_sent_too_seldom_is_not_called_absent(heard, between):
    readings = heard(LEVEL, ([level(1)] + [between] * 8) * 2, 1.0)
    assert "only every 9 s, and stale_after_s is 3" in readings[-1].fault


def test_a_sentence_that_lacks_its_usual_line_end_is_cut_off(heard):
    whole, cut_off = b"$YXXDR,E,12.5,P,WB1\r\n", b"$YXXDR,E,0,P,WB1"
    assert values(heard(TANK, [whole, cut_off, whole], require_checksum=False)) == [12.5, 12.5]


def test_a_talker_is_waited_for_as_long_as_its_gauge_may_be(heard, monkeypatch):
    opened, listen = [], nmea_listener.NmeaListener._listen
    monkeypatch.setattr(
        nmea_listener.NmeaListener, "_listen", lambda *all_: (opened.append(1), listen(*all_))
    )
    assert values(heard({**LEVEL, "stale_after_s": 45}, [b""] * 15 + [level(1)], 1.0)) == [1]
    assert len(opened) == 1


def test_senders_that_disagree_still_tell_the_higher_speed(heard):
    both = [sentence("VDVHW,,T,,M,0.0,N,,K"), sentence("GPVTG,10,T,,M,13.0,N,,K,A")] * 4
    assert {(each.value, each.claimed) for each in heard(SPEED, both)[-2:]} == {(None, 13)}
