from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from keelwatch.commands.options import PATH, ship_argument, time_now


@click.command()
@ship_argument
@click.option(
    "--out",
    default="booklet",
    show_default=True,
    type=PATH,
    metavar="DIR",
    help="A new or empty folder.",
)
def booklet(ship_folder: Path, out: Path) -> None:
    """Write the stability booklet, the wheelhouse posters, and the tables as CSV."""
    from rich.console import Console
    from rich.progress import Progress

    from reports.booklet import chapters
    from reports.booklet.figures import work_out
    from reports.booklet.poster import posters
    from reports.pdf import write_pdf
    from reports.scope import at_sea
    from reports.terminal import print_lines, print_not_checked
    from reports.wording import limit_curve_sheet
    from shipconfig.errors import BadInput
    from shipconfig.readers.booklet_file import BOOKLET_FILE, load_booklet_text
    from shipconfig.readers.condition_file import load_condition
    from shipconfig.readers.ship_folder import folder_of, load_ship
    from shipconfig.tables.export import export_tables
    from shipconfig.text.spreadsheet import write_spreadsheet

    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise BadInput(
            out, "this is not an empty folder. Move it away, or choose another with --out."
        )
    folder, time = folder_of(ship_folder), time_now()
    ship, text = load_ship(folder), load_booklet_text(folder)
    conditions = [load_condition(path, ship) for path in sorted(folder.glob("conditions/*.toml"))]
    with Progress(console=Console(stderr=True)) as progress:

        def track(items: Sequence[Any], words: str) -> Iterable[Any]:
            return progress.track(items, description=words)

        figures = work_out(ship, conditions, track)
        rows = [row for rows in figures.hull.values() for row in rows]
        if not rows:
            raise BadInput(
                folder,
                "she floats at no draught above her light one. Check the lightship and the hull.",
            )
        export_tables(folder, ship, rows, out / "tables")
        write_spreadsheet(out / "tables" / "limits.csv", *limit_curve_sheet(figures.limits)[1:3])
        papers = {
            "booklet.pdf": chapters.booklet(figures, text, time, track),
            **posters(figures, time),
        }
        for name in track(list(papers), "Printing"):
            write_pdf(out / name, papers[name], one_page=name != "booklet.pdf")
    click.echo(f"Wrote {', '.join(papers)} and tables/ in {out}.")
    for key in chapters.missing_text(ship, text):
        click.echo(f"Missing from {BOOKLET_FILE}: {key} ({chapters.title_of(key)})")
    unmet = [found for _, found in figures.conditions if found.verdict != "pass"]
    for found in unmet:
        click.echo(
            f"Note: the condition {found.condition} is a {found.verdict}. The booklet says so on its first page."
        )
    print_lines(
        f"Note: the condition {found.condition} passes in harbour. {at_sea(found)[0]}."
        for found in figures.in_harbour_only
    )
    print_not_checked(figures.not_checked)
