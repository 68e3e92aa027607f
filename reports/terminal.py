"""Prints results on a terminal. Users' names go in as Text, so that they are never markup."""

import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reports import scope
from reports.wording import METHODS, Sheet, sheets
from stability.verdict.assessment import Assessment
from stability.verdict.subjects import Omission

_STYLES = {"PASS": "bold green", "FAIL": "bold red", "UNKNOWN": "bold yellow"}


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else 130)


def _text(words: str, style: str = "") -> Text:
    return Text("".join(c if c.isprintable() else " " for c in words), style)


def print_sheet(sheet: Sheet) -> None:
    table = Table(title=_text(sheet.title, "bold"), title_justify="left", box=box.SIMPLE_HEAD)
    for i, name in enumerate(sheet.header):
        is_text = i in sheet.text_columns
        table.add_column(
            name, justify="left" if is_text else "right", no_wrap=not is_text, overflow="fold"
        )
    for row in sheet.rows:
        table.add_row(*(_text(cell, _STYLES.get(cell, "")) for cell in row))
    _console().print(table)


def print_lines(lines: Iterable[str], style: str = "") -> None:
    for line in lines:
        _console().print(_text(line, style), soft_wrap=True)


def print_not_checked(omissions: Sequence[Omission]) -> None:
    if omissions:
        _print_result(scope.not_checked_words(omissions), "unknown", scope.why_lines(omissions))


def _print_result(words: str, status: str, reasons: Iterable[str]) -> None:
    print_lines([words], _STYLES[status.upper()])
    print_lines(f"  {reason}" for reason in reasons)


def print_assessment(found: Assessment, damage_calculation: str | None = None) -> None:
    console = _console()
    where = "at sea" if found.state == "sea" else "in harbour"
    console.print(_text(f"{found.ship}: {found.condition}", "bold"))
    console.print(
        _text(
            f"{where.capitalize()}, water of {found.sea_density_t_m3:.3f} t/m³. Hull from "
            f"{found.hull_model}; free surface by {METHODS[found.free_surface_method]}."
        )
    )
    console.print(
        _text(f"Keelwatch {found.version}; ship data {found.data_checksum}, {found.seal}."),
        end="\n\n",
    )
    for sheet in sheets(found):
        print_sheet(sheet)
    print_lines(f"Note: {notice}" for notice in found.notices)
    print_lines(scope.declared_lines(found.not_applicable, damage_calculation))
    in_harbour = found.state == "harbour"
    verdict = f"Verdict: {found.verdict.upper()}{' in harbour' * in_harbour}"
    _print_result(verdict, found.verdict, found.reasons)
    if in_harbour:
        words, reasons = scope.at_sea(found)
        _print_result(words, found.sea_verdict, reasons)
    print_not_checked(found.not_checked)
