from pathlib import Path

import click

from keelwatch.commands.options import ship_argument

_METRES = click.FloatRange(0, 1000, min_open=True)


@click.command()
@ship_argument
@click.option("--name", help="Her name. By default the folder's.")
@click.option("--lpp", "lpp_m", type=_METRES, metavar="M", help="Length between perpendiculars.")
@click.option("--breadth", "breadth_m", type=_METRES, metavar="M", help="Moulded breadth.")
@click.option("--depth", "depth_m", type=_METRES, metavar="M", help="Moulded depth.")
def new(ship_folder: Path, name: str | None, **dimensions: float | None) -> None:
    """Start a ship folder, with commented files to fill in."""
    from shipconfig.new_ship import start_folder

    for path in start_folder(ship_folder, name or ship_folder.resolve().name, dimensions):
        click.echo(f"Wrote {path}")
    click.echo(f"Fill in ship.toml and import.toml. Next: keelwatch import {ship_folder}")
