"""The commands: what they take, and the JSON and CSV that they give."""

import csv
import json
import shutil
import tomllib
from collections.abc import Iterator
from pathlib import Path

import click
from click.testing import CliRunner

from tools.interface.entries import Listing, json_paths, requirement

_SURVEY = "--aft 2.4/2.4 --mid 2.4 --fore 2.4 --density 1.025 --deduct 30"
_FINAL = "--final-aft 2.5 --final-mid 2.5 --final-fore 2.5 --final-density 1.025 --final-deduct 30"


def command_entries(command: click.Command, owner: str = "command keelwatch") -> Iterator[str]:
    yield owner
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for each in command.params:
        if isinstance(each, click.Argument):
            names = [f"argument {arguments.index(each) + 1}"]
            yield f"{owner} {names[0]} {each.human_readable_name}"
        else:
            names = [*each.opts, *each.secondary_opts]
            takes = "" if getattr(each, "is_flag", False) else " VALUE"
            yield from (f"{owner} {name}{takes}" for name in names)
        if each.multiple:
            yield f"{owner} {names[0]} may be repeated"
        if each.required:
            yield requirement(owner, names[0])
        if isinstance(each.type, click.Choice):
            yield from (f"{owner} {names[0]} = {choice}" for choice in each.type.choices)
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if inner := command.get_command(context, name):
                yield from command_entries(inner, f"{owner} {name}")


class CommandLine:
    def __init__(self, main: click.Command, listing: Listing) -> None:
        self._main, self._listing = main, listing

    def run(self, *arguments: str | Path, typed: str | None = None) -> str | None:
        """What it prints, or None if it is refused. A verdict of fail is not a refusal."""
        words = list(map(str, arguments))
        result = CliRunner().invoke(self._main, words, input=typed)
        if result.exit_code in (0, 1) and isinstance(result.exception, SystemExit | None):
            return result.stdout
        self._listing.problems.append(
            f"keelwatch {' '.join(words)}: {result.exception!r} {result.stderr.strip()}"
        )
        return None

    def list_json(self, command: str, *arguments: str | Path) -> str | None:
        if printed := self.run(command, *arguments, "--json"):
            self._listing.add_json(f"keelwatch {command}", json.loads(printed))
        return printed

    def list_columns(self, command: str, folder: Path) -> None:
        """With their places, since a spreadsheet may take a column by its letter."""
        for path in folder.rglob("*.csv"):
            with path.open(encoding="utf-8-sig", newline="") as file:
                header = next(csv.reader(file))
            owner = f"csv keelwatch {command} {path.relative_to(folder).as_posix()}"
            self._listing.entries |= {f"{owner} {i:02} {name}" for i, name in enumerate(header, 1)}


def list_outputs(line: CommandLine, listing: Listing, ship: Path, scratch: Path) -> None:
    for condition in sorted(ship.glob("conditions/*.toml")):
        line.list_json("calc", ship, condition)
    flooded = scratch / "flooded.toml"
    departure = (ship / "conditions/departure.toml").read_text("utf-8")
    flooded.write_text(f'flooded = ["WBP"]\n{departure}', "utf-8")
    line.list_json("calc", ship, flooded)
    line.list_json("limits", ship, "--draught", "2.5")
    line.list_json("draught-survey", ship, *_SURVEY.split(), *_FINAL.split())
    line.list_json("probe", ship, "--seconds", "0.3")
    rules = json.loads(line.list_json("rules") or "[]")
    listing.entries |= {f"file ship.toml rule {each.get('id')}" for each in rules}
    if line.run("survey", ship) is not None:
        # The schema takes any name for a figure, so only a survey shows which are accepted.
        approved = tomllib.loads((ship / "approved.toml").read_text("utf-8"))
        listing.entries |= {f"file approved.toml takes {path}" for path in json_paths(approved)}
    line.run("booklet", ship, "--out", scratch / "booklet")
    line.list_columns("booklet", scratch / "booklet")
    _import(line, shutil.copytree(ship, scratch / "importing"))


def _import(line: CommandLine, ship: Path) -> None:
    """It loads the reader of import.toml, whose schema is then there to be found."""
    table = '{ kind = "weights", file = "cargo.csv", to = "conditions/imported.toml" }'
    (ship / "cargo.csv").write_text("name,mass_t,lcg_m,tcg_m,vcg_m\nCrate,2,20,0,5\n", "utf-8")
    axes = 'axes = { x_origin = "aft-perpendicular", x_positive = "forward", y_positive = "port" }'
    (ship / "import.toml").write_text(f"format = 1\n{axes}\ntables = [{table}]\n", "utf-8")
    line.run("import", ship)
