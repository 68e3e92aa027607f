from pathlib import Path

import click

from keelwatch.commands.options import ship_argument


@click.command()
@ship_argument
def check(ship_folder: Path) -> None:
    """Validate a ship folder, with its gauges and conditions."""
    from shipconfig.condition_file import load_condition
    from shipconfig.sensors_file import load_sensors
    from shipconfig.ship_folder import folder_of, load_ship
    from stability.assess import assess

    folder = folder_of(ship_folder)
    ship = load_ship(folder)
    settings = load_sensors(folder, ship)
    conditions = {
        path: load_condition(path, ship) for path in sorted(folder.glob("conditions/*.toml"))
    }
    click.echo(
        f"{ship.name}: hull from {ship.hull.model}, {len(ship.spaces)} spaces, "
        f"{len(settings.sensors)} gauges. The files are valid."
    )
    for notice in (ship.seal.in_words(), *ship.hull.notices):
        click.echo(f"Note: {notice}")
    for path, condition in conditions.items():
        found = assess(ship, condition)
        click.echo(f"{path.name}: {found.verdict}. {' '.join(found.reasons)}".rstrip())
