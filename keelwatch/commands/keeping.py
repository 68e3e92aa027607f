"""The commands that look after an installation: its seal, accounts, backups and log."""

from datetime import UTC, datetime
from pathlib import Path

import click

from keelwatch.commands.options import PATH, data_option, ship_argument


@click.command()
@ship_argument
@click.option("--by", required=True, metavar="NAME", help="Who vouches for the data.")
def seal(ship_folder: Path, by: str) -> None:
    """Seal a ship's approved data and gauge settings, so that any later change to them shows."""
    from shipconfig.readers.seal import write_seal
    from shipconfig.readers.sensors_file import load_sensors
    from shipconfig.readers.ship_folder import folder_of, load_ship

    folder = folder_of(ship_folder)
    ship = load_ship(folder)
    found, gauges = ship.seal, len(load_sensors(folder, ship).sensors)
    write_seal(folder, found, by.strip()[:200] or "nobody named", f"{datetime.now(UTC):%Y-%m-%d}")
    click.echo(f"Sealed {len(found.files)} files, checksum {found.checksum}. Restart the service.")
    if found.gauge_files:
        click.echo(f"Sealed the settings of {gauges} gauges, checksum {found.gauge_checksum}.")
    else:
        click.echo("There is no sensors.toml, so she is sealed as having no gauges.")


@click.group()
def user() -> None:
    """Manage who may change the live condition and the accounts."""


@user.command("set")
@click.argument("name")
@data_option
@click.option(
    "--role", type=click.Choice(["officer", "administrator"]), default="officer", show_default=True
)
def set_user(name: str, data: Path, role: str) -> None:
    """Add an account, or change its role and password. The password is asked for."""
    from daemon.storage.accounts import Accounts

    password = click.prompt("Password", hide_input=True, confirmation_prompt=True)
    Accounts(data).put(name, "administrator" if role == "administrator" else "officer", password)
    click.echo(f"{name} is an {role}.")


@user.command("remove")
@click.argument("name")
@data_option
def remove_user(name: str, data: Path) -> None:
    """Remove an account."""
    from daemon.storage.accounts import Accounts

    Accounts(data).remove(name)


@user.command("list")
@data_option
def list_users(data: Path) -> None:
    """List the accounts."""
    from daemon.storage.accounts import Accounts

    accounts = Accounts(data)
    accounts.require_sound()
    for account in accounts.listed():
        click.echo(f"{account.name}: {account.role}")


@click.command()
@ship_argument
@click.argument("file", type=PATH)
@data_option
def backup(ship_folder: Path, file: Path, data: Path) -> None:
    """Write the ship folder and the data folder to one file. The service may be running."""
    from daemon.backup.archive import back_up
    from shipconfig.readers.ship_folder import folder_of

    back_up(folder_of(ship_folder), data, file)
    click.echo(f"Wrote {file}.")


@click.command()
@click.argument("file", type=PATH)
@ship_argument
@data_option
def restore(file: Path, ship_folder: Path, data: Path) -> None:
    """Restore a backup into a new ship folder and a new data folder."""
    from daemon.backup.archive import restore_backup
    from daemon.storage.restore_note import minute_text

    note = restore_backup(file, ship_folder, data)
    click.echo(
        f"Restored. The live condition is as it was at the backup, made at {minute_text(note.backup_unix_s)}. "
        "She cannot pass until an officer confirms it or enters it again."
    )


@click.command()
@click.argument("folder", type=PATH)
@data_option
def export(folder: Path, data: Path) -> None:
    """Write the log as CSV files in a folder."""
    from daemon.log.export import export_log
    from daemon.storage.data_folder import hand_over

    for path in export_log(data, folder):
        hand_over(data, path)
        click.echo(f"Wrote {path}.")


@click.command("compile")
def compile_kernel() -> None:
    """Compile the geometry kernel now, so that the first start does not wait for it."""
    from stability.warm_up import warm_up

    warm_up()
    click.echo("The kernel is compiled.")
