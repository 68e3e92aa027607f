"""Carries the alert sentences over a serial line, TCP or UDP."""

import select
import socket
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from itertools import chain
from threading import Event

from drivers.outputs.alert_sentences import datagrams
from drivers.outputs.alert_talker import AlertTalker, Message
from drivers.publisher import Publisher
from drivers.reading import Clock
from drivers.settings import Output, host_and_port
from drivers.streams import WAIT_S, Lines, serial_port, udp_listener

MOST_CLIENTS = 16


def _joined(messages: Iterable[Message]) -> bytes:
    return b"".join(chain.from_iterable(messages))


def over_serial(output: Output, publisher: Publisher, clock: Clock, stop: Event) -> None:
    talker, lines = AlertTalker(output, publisher), Lines()
    with serial_port(str(output.address), output) as port:
        publisher.report_fault(output.name, "")
        while not stop.is_set():
            for line in lines.feed(port.read(port.in_waiting or 1)):
                port.write(_joined(talker.heard(line, clock())))
            port.write(_joined(talker.to_say(clock())))


def over_tcp(output: Output, publisher: Publisher, clock: Clock, stop: Event) -> None:
    talker = AlertTalker(output, publisher)
    clients: dict[socket.socket, Lines] = {}

    def drop(client: socket.socket) -> None:
        del clients[client]
        client.close()

    def tell(data: bytes) -> None:
        for client in list(clients) if data else ():
            try:
                client.sendall(
                    data
                )  # It does not block: a client that has stopped reading is dropped.
            except OSError:
                drop(client)

    with socket.create_server(host_and_port(str(output.listen))) as server, ExitStack() as closing:

        @closing.callback
        def drop_all() -> None:
            for client in list(clients):
                drop(client)

        publisher.report_fault(output.name, "")
        while not stop.is_set():
            for ready in select.select([server, *clients], [], [], WAIT_S)[0]:
                if ready is server:
                    client, _ = server.accept()
                    client.setblocking(False)
                    clients[client] = Lines()
                    talker.start_again()
                elif ready in clients:
                    data = b""
                    with suppress(OSError):
                        data = ready.recv(4096)
                    for line in clients[ready].feed(data):
                        tell(_joined(talker.heard(line, clock())))
                    if not data and ready in clients:
                        drop(ready)
            while len(clients) > MOST_CLIENTS:
                drop(next(iter(clients)))
            tell(_joined(talker.to_say(clock())))


def over_udp(output: Output, publisher: Publisher, clock: Clock, stop: Event) -> None:
    talker, count = AlertTalker(output, publisher), 0
    target, source = host_and_port(str(output.address)), output.source or f"{output.talker}0001"
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender, ExitStack() as closing:
        if output.interface:
            sender.setsockopt(
                socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.inet_aton(output.interface)
            )
        listeners = []
        if output.listen:
            listener = udp_listener(output.listen, output.interface, shared=True)
            listeners.append(closing.enter_context(listener))
        while not stop.is_set():
            messages: list[Message] = []
            for ready in select.select(listeners, [], [], WAIT_S)[0]:
                for line in Lines().feed(ready.recv(1500) + b"\n"):
                    messages += talker.heard(line, clock())
            for message in (*messages, *talker.to_say(clock())):
                for datagram in datagrams(source, count, message):
                    sender.sendto(datagram, target)
                count += len(message)
            publisher.report_fault(output.name, "")
