"""Lists the public interface of a Keelwatch checkout, one sorted entry to a line.

To hold a new release, check its commit out into a folder and run, from this repository:

    python -m tools.list_interface FOLDER > tests/released/COMMIT.txt

Without a folder it lists this checkout. It takes up to a minute, much of which is spent
waiting for the advice to gather readings. The exit status is 1 if something could not be reached.

It lists names and places. It does not see types, units, defaults, bounds or exit statuses, the
NMEA and Modbus outputs, the columns that input tables accept, or the results of an inclining test
and of a roll period, which take minutes to gather.
"""

import shutil
import sys
import tempfile
from functools import partial
from importlib import import_module
from pathlib import Path

import click

from tools.interface.command_line import CommandLine, command_entries, list_outputs
from tools.interface.declarations import alert_entries, schema_entries
from tools.interface.entries import Listing
from tools.interface.gauges import talking
from tools.interface.inputs import input_entries
from tools.interface.python_names import python_entries
from tools.interface.service import visit_service
from tools.interface.visit import NAME, PASSWORD, visit

TOOLS = Path(__file__).resolve().parent
_OTHER_SHIPS = {
    "tests/stored/format-1/ship": "departure",
    "shipconfig/examples/crane-barge": "lift-counter-ballast",
    "shipconfig/examples/ferry": "full-departure",
}


def listed(checkout: Path, scratch: Path) -> Listing:
    sys.path.insert(0, str(checkout))
    package, group = import_module("keelwatch"), import_module("keelwatch.cli").main
    if not Path(package.__file__ or "").is_relative_to(checkout / "keelwatch"):
        raise click.UsageError(f"{checkout} is not a checkout of Keelwatch.")
    listing = Listing()
    line = CommandLine(group, listing)
    ship, data = shutil.copytree(TOOLS / "interface/ship", scratch / "ship"), scratch / "data"
    line.run("seal", ship, "--by", NAME)
    role = ("--role", "administrator")
    line.run("user", "set", NAME, "--data", data, *role, typed=f"{PASSWORD}\n{PASSWORD}\n")
    for folder, condition in _OTHER_SHIPS.items():
        other = checkout / folder
        line.list_json("calc", other, other / f"conditions/{condition}.toml")
    with talking(ship) as talker:
        list_outputs(line, listing, ship, scratch)
        asked = visit_service(line, listing, ship, data, partial(visit, talker=talker))
    for route in sorted(each for each in listing.entries - asked if each.startswith("route ")):
        click.echo(f"Note: tools/interface/visit.py does not ask for the {route}.", err=True)
    line.run("export", scratch / "log", "--data", data)
    line.list_columns("export", scratch / "log")
    listing.entries.update(
        command_entries(group),
        python_entries(package),
        schema_entries(checkout),
        alert_entries(checkout),
        input_entries(checkout),
    )
    return listing


@click.command(help=__doc__)
@click.argument("checkout", default=TOOLS.parent, type=click.Path(exists=True, path_type=Path))
def main(checkout: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        listing = listed(checkout.resolve(), Path(scratch))
    click.echo("\n".join(sorted(listing.entries)))
    for problem in listing.problems:
        click.echo(f"Problem: {problem}", err=True)
    raise SystemExit(1 if listing.problems else 0)


if __name__ == "__main__":
    main()
