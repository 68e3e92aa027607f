from pathlib import Path

import click

from keelwatch.commands.options import PATH, data_option, listen_option, ship_argument


@click.command()
@ship_argument
@data_option
@listen_option
@click.option("--condition", type=PATH, metavar="FILE", help="Seeds an empty data folder.")
@click.option(
    "--host-name",
    "host_names",
    multiple=True,
    metavar="NAME",
    help="A name by which the panel may be reached.",
)
@click.option(
    "--bridge",
    multiple=True,
    metavar="ADDRESS",
    help="A display elsewhere that may acknowledge without a login.",
)
@click.option(
    "--proxy",
    multiple=True,
    metavar="ADDRESS",
    help="A proxy whose X-Forwarded-For is believed, in place of one on this computer.",
)
def run(
    ship_folder: Path,
    data: Path,
    listen: str,
    condition: Path | None,
    host_names: tuple[str, ...],
    bridge: tuple[str, ...],
    proxy: tuple[str, ...],
) -> None:
    """Run the service: read the gauges, assess, raise alerts and serve the panel."""
    from daemon.service import Installation
    from keelwatch.instrument import bound, serve
    from shipconfig.errors import BadInput
    from shipconfig.readers.sensors_file import load_sensors
    from shipconfig.readers.ship_folder import folder_of, load_ship
    from webui.network import Network, address_in

    for address in proxy:
        if address_in(address) is None:
            raise BadInput("--proxy", f'"{address}" is not an IP address. Give one, not a name.')
    folder = folder_of(ship_folder)
    ship = load_ship(folder)
    installation = Installation(folder, ship, load_sensors(folder, ship), data)
    with bound(listen) as listener:
        serve(installation, condition, listener, Network(host_names, bridge, proxy))
