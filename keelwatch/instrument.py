"""The service and its panel together, as `run` and `demo` both start them."""

import signal
import socket
from collections.abc import Callable
from pathlib import Path
from threading import Event

import click

from daemon.commands.monitoring import Commands
from daemon.service import Installation, running
from daemon.systemd import notify
from drivers.settings import host_and_port
from shipconfig.errors import BadInput
from webui.app import create_app
from webui.network import Network
from webui.server import address_of, listening_socket, serving


def bound(listen: str, *, any_port_if_taken: bool = False) -> socket.socket:
    try:
        host, port = host_and_port(listen)
    except ValueError as error:
        raise BadInput("--listen", f"{error}.") from error
    try:
        return listening_socket(host, port)
    except OSError as error:
        if any_port_if_taken:
            return listening_socket(host, 0)
        problem = f"{listen} cannot be used ({error.strerror}). Choose another address."
        raise BadInput("--listen", problem) from error


def serve(
    installation: Installation,
    seed: Path | None,
    listener: socket.socket,
    network: Network | None = None,
    prepare: Callable[[Commands], None] = lambda _: None,
) -> None:
    """Runs until SIGINT or SIGTERM."""
    stop = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    with (
        running(installation, seed) as commands,
        serving(create_app(installation, commands, network), listener),
    ):
        prepare(commands)
        click.echo(
            f"The panel of {installation.ship.name} is at {address_of(listener)} (Ctrl+C stops it)"
        )
        notify("READY=1")
        stop.wait()
        notify("STOPPING=1")
