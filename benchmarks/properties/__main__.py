"""Runs the property trials with options. The exit status is 1 if any finds a fault."""

import sys
from pathlib import Path

import click

from benchmarks.properties import run


@click.command()
@click.option("--count", default=100_000, show_default=True, type=click.IntRange(1))
@click.option("--first-seed", default=0, show_default=True, type=click.IntRange(0))
@click.option("--processes", type=click.IntRange(1), help="By default, one for each core.")
@click.option(
    "--write",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="A folder for the ships and conditions of each fault.",
)
def main(count: int, first_seed: int, processes: int | None, folder: Path | None) -> None:
    """Try the six properties. To repeat one trial, give its seed and a count of 1."""
    sys.exit(not run(count, first_seed, processes, folder))


if __name__ == "__main__":
    main()
