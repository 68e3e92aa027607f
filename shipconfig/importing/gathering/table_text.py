"""Checks and sorts a finished table, and gives it as the text of a CSV file."""

import numpy as np

from shipconfig.errors import BadInput
from shipconfig.importing.gathering.joining import key_of
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import TableKind
from shipconfig.tables.rows import require_rising, sorted_by, split
from shipconfig.text.csv_file import Sheet


def table_text(sheet: Sheet, kind: TableKind) -> str:
    """It is checked here, so that a message can point into the source and not into the copy."""
    groups = [name for name in ("trim_m", "heel_deg", "x_m") if name in sheet.columns]
    outer, inner = groups[:1], groups[1:]
    if key := key_of(sheet):
        _require_rising_tables(sheet, kind, key)
        order = [*outer, key, *inner]
        sheet = sheet.rows(np.lexsort([sheet.columns[name] for name in reversed(order)]))
    if kind == "soundings":
        _require_centres(sheet)
    names = [name for name in dict.fromkeys(outer + KINDS[kind].columns) if name in sheet.columns]
    # Adding zero turns -0.0 into 0.0.
    rows = np.round([sheet.columns[name] for name in names], 7).T + 0.0
    lines = (",".join(f"{value:.12g}" for value in row) for row in rows.tolist())
    return "".join(f"{line}\n" for line in (",".join(names), *lines))


def _require_rising_tables(sheet: Sheet, kind: TableKind, key: str) -> None:
    """At each trim, and each heel or station, displacement and volume must rise with the level."""
    for _, rows in split(sheet, "x_m" if kind == "bonjean" else "heel_deg"):
        for _, at_trim in split(rows, "trim_m"):
            table, level = sorted_by(at_trim, key), key
            if key == "ullage_m":
                table, level = table.rows(np.arange(len(table.lines))[::-1]), "level_m"
            if "displacement_t" in table.columns:
                require_rising(table, level, "displacement_t", strictly=True)
            if "volume_m3" in table.columns:
                require_rising(table, level, "volume_m3", strictly=False)


def _require_centres(sheet: Sheet) -> None:
    for name in ("lcg_m", "tcg_m", "vcg_m"):
        if name not in sheet.columns:
            raise BadInput(
                sheet.path,
                f"no column is known as {name}. Give columns.{name}, one figure as "
                f"values.{name}, or another entry with merge = true.",
            )
