"""The outputs against independent peers: pynmeagps, mbpoll, and a pymodbus server as the relay."""

import asyncio
import os
import re
import select
import socket
import subprocess
import tty
from contextlib import contextmanager
from threading import Thread

import pytest
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice
from pynmeagps import NMEAReader
from pytest import approx

from daemon.publisher import publisher_of
from drivers.nmea import sentences as nmea
from drivers.outputs.alert_sentences import alf, text_field
from drivers.outputs.alert_talker import AlertTalker
from drivers.publisher import BridgeAlert
from shipconfig.text.writing import write_toml
from tests.support.bench import Bench
from tests.support.gauged import BUSES, SENSORS, settings_of, wired, write_barge
from tests.support.needs import program
from tests.support.service import alerts_of, free_port, started, wait_for


def parsed(line):
    assert len(line) <= 82 and line.endswith(b"\r\n") and line[:-2].decode("ascii").isprintable()
    return NMEAReader.parse(line)


class Conversation:
    def __init__(self, folder, **keys):
        self.bench = Bench(folder)
        (output,) = settings_of(
            outputs=[{"kind": "nmea-tcp", "listen": "127.0.0.1:1", **keys}]
        ).outputs
        self.talker = AlertTalker(output, publisher_of(self.bench.commands))

    def said(self, *heard):
        now_s, messages = self.bench.seconds, []
        for kind, *fields in (line.split(",") for line in heard):
            messages += self.talker.heard(nmea.framed("CA", kind, fields), now_s)
        messages += self.talker.to_say(now_s)
        return [
            (each.msgID, each.payload)
            for each in (parsed(line) for message in messages for line in message)
        ]

    def states(self, *heard):
        return [
            fields[6] if kind == "ALF" else kind
            for kind, fields in self.said(*heard)
            if kind == "ARC" or (kind == "ALF" and fields[6])
        ]


def test_an_alerts_life_in_sentences(tmp_path):
    talk = Conversation(tmp_path)
    talk.bench.run()
    assert talk.said() == [("HBT", ["10", "A", "0"]), ("ALC", ["01", "01", "00", "0"])]
    talk.bench.run(WIDE_level=0.5)
    (_, first), (_, second) = talk.said()
    assert first[4:] == [
        "B",
        "A",
        "V",
        "XYZ",
        "10001",
        "1",
        "1",
        "0",
        "STABILITY FAILS",
    ] and second[:2] == ["2", "2"]
    assert talk.states("ACN,,XYZ,10001,1,Q,C") == ["V"]
    assert talk.states("ACN,,,0,0,S,C") == ["S"]
    assert talk.states("ACN,,XYZ,10001,1,A,") == [], "without its flag it is no command"
    assert (
        talk.states("ACN,,XYZ,10001,0,A,C", "ACN,,XYZ,10002,1,A,C", "ACN,,XYZ,10001,1,O,C")
        == ["ARC"] * 3
    )
    assert talk.states("HBT,4,A,0", "ACN,,XYZ,10001,1,O,C") == ["O"]
    talk.bench.run(11)
    said = talk.said()
    assert said[0][1][6] == "V", "taken back when the heartbeat is lost"
    assert ("ALC", ["01", "01", "01", "1", "XYZ", "10001", "1", "4"]) in said
    assert talk.states("ACN,,XYZ,10001,1,A,C") == ["A"]
    talk.bench.run(3, WIDE_level=0)
    assert talk.states() == ["N"]
    talk.bench.seconds += 5
    assert ("HBT", ["10", "V", "2"]) in talk.said()


def test_legacy_alr_and_ack(tmp_path):
    talk = Conversation(tmp_path, sentences="legacy")
    talk.bench.run()
    assert talk.said()[1] == ("ALR", ["", "", "V", "V", ""])
    talk.bench.run(WIDE_level=0.5)
    assert talk.said()[0][1][1:] == ["011", "A", "V", "STABILITY FAILS"]
    assert talk.said("ACK,011")[0][1][1:4] == ["011", "A", "A"]


def test_an_output_can_be_deaf_to_commands(tmp_path):
    talk = Conversation(tmp_path, accept_commands=False)
    talk.bench.run(WIDE_level=0.5)
    assert talk.states("ACN,,XYZ,10001,1,A,C") == ["ARC", "V"]


def test_peoples_words_stay_text_in_a_sentence():
    assert text_field('=a,b*c$"<é>\r\nЖ', 60) == '=a^2Cb^2Ac^24"<^E9>  ?'
    for line in alf(
        "U1", "XYZ", 0, BridgeAlert(9999999, 999999, "A", "V", 99, 9, 0, "," * 16, "*,$" * 60)
    ):
        assert len(parsed(line).payload) == 13


@contextmanager
def relay_module():
    """Gives its address and the values written to each coil."""
    written, loop, port = {}, asyncio.new_event_loop(), free_port()

    async def note(_function, _start, address, _count, _block, values):
        written.setdefault(address, []).extend(values or [])

    async def serve():
        coils = SimData(0, values=[False] * 16, datatype=DataType.BITS)
        server = ModbusTcpServer(
            SimDevice(1, simdata=[coils], action=note, use_bit_addressing=True),
            address=("127.0.0.1", port),
        )
        await server.serve_forever(background=True)
        return server

    # On its own thread from the start, since a browser's loop may be running on this one.
    thread = Thread(target=loop.run_forever)
    thread.start()
    server = asyncio.run_coroutine_threadsafe(serve(), loop).result()
    try:
        yield f"127.0.0.1:{port}", written
    finally:
        asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()


def heard_until(receive, pattern):
    heard = b""

    def look():
        nonlocal heard
        heard += receive()
        return re.search(pattern, heard) and heard.endswith(b"\n")

    wait_for(look)
    return heard


def reader(source):
    return lambda: os.read(source, 4096) if select.select([source], [], [], 0.05)[0] else b""


def test_every_output_of_a_running_service(tmp_path):
    mbpoll, tcp_port, modbus_port = program("mbpoll"), free_port(), free_port()
    master, serial_end = os.openpty()
    tty.setraw(serial_end)

    def poll(*arguments):
        command = [mbpoll, "-m", "tcp", "-p", str(modbus_port), "-0", "-1", *arguments]
        result = subprocess.run(command, capture_output=True, text=True, timeout=20)
        return (
            [float(each) for each in re.findall(r"\]:\s+(\S+)", result.stdout)]
            if result.returncode == 0
            else None
        )

    with (
        socket.socket(type=socket.SOCK_DGRAM) as udp,
        relay_module() as (relay, coils),
        wired(tmp_path) as gauges,
    ):
        udp.bind(("127.0.0.1", 0))
        outputs = [
            {"kind": "nmea-tcp", "listen": f"127.0.0.1:{tcp_port}", "sentences": "both"},
            {"kind": "nmea-serial", "address": os.ttyname(serial_end)},
            {"kind": "nmea-udp", "address": f"127.0.0.1:{udp.getsockname()[1]}"},
            {"kind": "modbus-server", "listen": f"127.0.0.1:{modbus_port}"},
            {"kind": "relay", "bus": "relay", "coil": 3, "heartbeat_coil": 4},
        ]
        buses = [
            {**bus, "address": real.address}
            for bus, real in zip(BUSES, gauges.settings.buses, strict=True)
        ]
        buses.append({"id": "relay", "kind": "modbus-tcp", "address": relay})
        write_toml(
            tmp_path / "sensors.toml", {"buses": buses, "sensors": SENSORS, "outputs": outputs}
        )
        with started(*write_barge(tmp_path)) as service:
            live = service.until_verdict("pass")["assessment"]
            wait_for(lambda: coils.get(3, [0])[-1] and set(coils[4]) == {False, True})
            version, beat, verdict, valid = poll("-t", "3", "-r", "0", "-c", "4", "127.0.0.1")
            assert (version, verdict, valid) == (1, 1, 0xFF) and beat > 0
            assert poll("-t", "4:float", "-B", "-r", "10", "127.0.0.1") == approx(
                [live["gm_m"]], rel=1e-5
            )
            assert poll("-t", "3:float", "-B", "-r", "102", "127.0.0.1") == approx(
                [100 / 3], rel=1e-5
            )
            assert poll("-t", "4", "-r", "2", "127.0.0.1", "1") is None, "it is read-only"

            gauges.show({"WIDE-level": 0.5})
            service.until_verdict("fail")
            assert poll("-t", "3", "-r", "2", "127.0.0.1") == [2]
            wait_for(lambda: not coils[3][-1])
            with socket.create_connection(("127.0.0.1", tcp_port)) as bridge:
                over_tcp = heard_until(reader(bridge.fileno()), rb"ALF.*,V,XYZ,10001")
                bridge.sendall(nmea.framed("CA", "ACN", ["", "XYZ", "10001", "1", "A", "C"]))
                over_tcp += heard_until(reader(bridge.fileno()), rb"ALF.*,A,XYZ,10001")
            assert alerts_of(service.get("status"), "criterion-failed")[0]["state"] == "A"
            over_serial = heard_until(reader(master), rb"ALF.*,A,XYZ,10001")
            over_udp = heard_until(reader(udp.fileno()), rb"ALF.*,A,XYZ,10001")
            gauges.show({"WIDE-level": 0})
            wait_for(lambda: coils[3][-1])
        assert not coils[3][-1], "a service that stops lets the relay go"
    assert {parsed(line).msgID for line in (over_tcp + over_serial).splitlines(True)} == {
        "ALF",
        "ALC",
        "HBT",
        "ALR",
    }
    for count, datagram in enumerate(over_udp.splitlines(True), 1):
        tag, checksum, sentence = re.fullmatch(rb"UdPbC\0\\(.*)\*(..)\\(.*\n)", datagram).groups()
        assert (
            tag.endswith(b"s:U10001,n:%d" % count)
            and nmea.checksum(tag) == int(checksum, 16)
            and parsed(sentence)
        )
    for end in (master, serial_end):
        os.close(end)


@pytest.mark.parametrize("output", [{"kind": "nmea-serial", "address": "/nonexistent/port"}])
def test_an_output_that_cannot_be_opened_is_an_alert(tmp_path, output):
    write_toml(tmp_path / "sensors.toml", {"outputs": [output]})
    with started(*write_barge(tmp_path)) as service:
        assert service.until(lambda status: alerts_of(status, "output-fault"))["verdict"] == "pass"
