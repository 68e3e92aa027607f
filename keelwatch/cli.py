"""The `keelwatch` command. Exit status: 0 pass, 1 fail or unknown, 2 bad input."""

import logging
from typing import Any

import click

from keelwatch import __version__
from keelwatch.commands import calc, check, damage_cases, demo, limits, rules, run
from shipconfig.errors import BadInput


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BadInput as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)


@click.group(
    cls=_Commands,
    commands=[
        calc.calc,
        check.check,
        damage_cases.damage_cases,
        demo.demo,
        limits.limits,
        rules.rules,
        run.run,
    ],
)
@click.version_option(__version__, prog_name="Keelwatch")
def main() -> None:
    """Keelwatch, a ship's loading instrument.

    It supplements the approved stability booklet and is not class-approved.
    """
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
