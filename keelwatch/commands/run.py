from pathlib import Path

import click

from keelwatch.commands.options import PATH, listen_option, ship_argument


@click.command()
@ship_argument
@click.option("--data", required=True, type=PATH, metavar="DIR", help="Where the log is kept.")
@listen_option
@click.option("--condition", type=PATH, metavar="FILE", help="Seeds an empty data folder.")
def run(ship_folder: Path, data: Path, listen: str, condition: Path | None) -> None:
    """Run the service: read the gauges, assess, raise alerts and serve the panel."""
    from keelwatch.instrument import bound, serve
    from shipconfig.sensors_file import load_sensors
    from shipconfig.ship_folder import folder_of, load_ship

    ship = load_ship(ship_folder)
    settings = load_sensors(folder_of(ship_folder), ship)
    with bound(listen) as listener:
        serve(ship, settings, data, condition, listener)
