from pathlib import Path

import click

from keelwatch.commands.options import ship_argument


@click.command("import")
@ship_argument
@click.option(
    "--force", is_flag=True, help="Overwrite files that were edited since the last import."
)
def import_ship(ship_folder: Path, force: bool) -> None:
    """Bring in the tables and meshes that the ship's import.toml names."""
    from shipconfig.importing import ship_import
    from shipconfig.readers.ship_folder import folder_of

    done = ship_import.import_ship(folder_of(ship_folder), force)
    for name in done.written:
        click.echo(f"Wrote {name}")
    for note in done.notes:
        click.echo(f"Note: {note}")
    click.echo(
        f"{len(done.written)} files written, {len(done.unchanged)} unchanged. "
        f"Next: keelwatch check {ship_folder}"
    )
