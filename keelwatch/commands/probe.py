from pathlib import Path

import click

from keelwatch.commands.options import json_option, print_json, ship_argument


@click.command()
@ship_argument
@click.option(
    "--seconds",
    default=3.0,
    show_default=True,
    type=click.FloatRange(0.2, 600),
    help="How long to listen.",
)
@json_option
def probe(ship_folder: Path, seconds: float, as_json: bool) -> None:
    """Show what each gauge sends and what that converts to. Stop the service first.

    Bytes that come and cannot be used are shown below the table. It only reads: no output is driven.
    """
    from daemon.gauges.probe import probed
    from reports.terminal import print_sheet
    from reports.wording import Sheet
    from shipconfig.readers.sensors_file import load_sensors
    from shipconfig.readers.ship_folder import folder_of, load_ship

    ship = load_ship(ship_folder)
    found = probed(ship, load_sensors(folder_of(ship_folder), ship), seconds)
    if as_json:
        print_json(found)
    else:
        rows: list[tuple[str, ...]] = [
            (
                each["id"],
                each["bus"],
                str(each["readings"]),
                "–" if each["raw"] is None else f"{each['raw']:.7g}",
                "–" if each["value"] is None else f"{each['value']:.3f} {each['unit']}",
                "–" if each["percent"] is None else f"{each['percent']:.1f}",
                each["fault"] or "ok",
            )
            for each in found
        ]
        print_sheet(
            Sheet(
                "Gauges",
                ("Gauge", "Bus", "Readings", "Raw", "Value", "Tank %", "Status"),
                rows,
                (0, 1, 6),
            )
        )
        came: dict[tuple[str, str], list[str]] = {}
        for each in found:
            if each["received"]:
                came.setdefault((each["bus"], each["received"]), []).append(each["id"])
        for (bus, received), ids in came.items():
            click.echo(f"\nOn {bus}, this came and could not be used for {', '.join(ids)}:")
            click.echo(f"  {received}")
    raise SystemExit(0 if all(each["status"] == "ok" for each in found) else 1)
