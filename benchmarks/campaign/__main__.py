"""Runs the campaign with options. The exit status is 1 if it finds a false pass."""

import sys

import click

from benchmarks.campaign import run


@click.command()
@click.option(
    "--count",
    default=10_000,
    show_default=True,
    type=click.IntRange(1),
    help="Faults. A pair is two.",
)
@click.option("--first-seed", default=0, show_default=True, type=click.IntRange(0))
@click.option("--processes", type=click.IntRange(1), help="By default, one for each core.")
@click.option("--trace", is_flag=True, help="Print each trial's facts and every cycle.")
@click.option("--kg-margin", is_flag=True, help="Work out the KG margin too, which is far slower.")
def main(count: int, first_seed: int, processes: int | None, trace: bool, kg_margin: bool) -> None:
    """Look for false passes. To repeat one trial, give its seed and a count of 1."""
    sys.exit(not run(count, first_seed, processes, trace=trace, kg_margin=kg_margin))


if __name__ == "__main__":
    main()
