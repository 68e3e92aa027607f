"""The `keelwatch` command. Exit status: 0 pass, 1 fail or unknown, 2 bad input."""

import logging
from typing import Any

import click

from keelwatch import __version__
from keelwatch.commands import (
    booklet,
    calc,
    check,
    damage_cases,
    demo,
    draught_survey,
    import_ship,
    keeping,
    limits,
    new,
    probe,
    rules,
    run,
    survey,
)
from shipconfig.errors import BadInput


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BadInput as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)


COMMANDS = [
    demo.demo,
    run.run,
    calc.calc,
    new.new,
    import_ship.import_ship,
    check.check,
    rules.rules,
    limits.limits,
    damage_cases.damage_cases,
    survey.survey,
    booklet.booklet,
    draught_survey.draught_survey,
    probe.probe,
    keeping.seal,
    keeping.user,
    keeping.backup,
    keeping.restore,
    keeping.export,
    keeping.compile_kernel,
]


@click.group(cls=_Commands, commands=COMMANDS)
@click.version_option(__version__, prog_name="Keelwatch")
def main() -> None:
    """Keelwatch, a ship's loading instrument.

    It supplements the approved stability booklet and is not class-approved.
    """
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
