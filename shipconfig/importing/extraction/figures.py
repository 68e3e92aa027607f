"""Reads a column's cells as figures, and converts them to Keelwatch's units and axes."""

import re
from dataclasses import dataclass, replace

import numpy as np

from shipconfig.importing.axes import (
    LENGTHWISE,
    OWN_AXES,
    Dimensions,
    Undeclared,
    at_frames,
    in_own_axes,
    overridden,
    side_letters,
    trim_positive_by_lcb,
)
from shipconfig.importing.extraction.notes import Note
from shipconfig.importing.extraction.printed import PrintedColumn
from shipconfig.importing.mapping import AxesKeys, TableKeys
from shipconfig.importing.sources.cells import Page
from shipconfig.importing.units import FRAME, unit_named, units_for
from shipconfig.text.numbers import parse_number
from stability.quantities import Floats

_BLANKS = ("", "-", "–", "—", "nan", "n/a")


@dataclass(frozen=True)
class FigureReader:
    """Reads the columns of one page. What it assumes or proves is added to `notes`."""

    page: Page
    entry: TableKeys
    axes: AxesKeys
    ship: Dimensions
    decimal_mark: str
    notes: list[Note]

    def figures(self, name: str, column: PrintedColumn, lines: list[int]) -> Floats:
        """An empty cell gives NaN."""
        if column.is_from_mapping:
            return np.array(column.cells, np.float64)
        values, sides = self._parsed(name, column, lines)
        if np.isnan(values).all():
            return values
        try:
            unit = self._unit(name, column)
            if unit == FRAME:
                return at_frames(values, self.ship)
            values = values * units_for(name).get(unit, 1.0)
            axes = self._axes(name, column, values, sides)
            return in_own_axes(name, values, sides, axes, self.ship.lpp_m)
        except Undeclared as missing:
            raise self.page.error(f"{missing}.") from None

    def proved_trim_positive(
        self, trim: PrintedColumn, lines: list[int], displacement_t: Floats, lcb_m: Floats
    ) -> str | None:
        """Which way trim is positive, if the LCB shows it. The mapping must not say otherwise."""
        if trim.is_from_mapping:
            return None
        values, sides = self._parsed("trim_m", trim, lines)
        if sides.any() or np.isnan([values, displacement_t, lcb_m]).any():
            return None
        proved = trim_positive_by_lcb(values, displacement_t, lcb_m)
        if proved and self.axes.trim_positive not in (None, proved):
            raise self.page.error(
                f"the LCB shows that trim is positive by the {proved}, and trim_positive says "
                "otherwise. Check it, and x_positive."
            )
        if proved and not self.axes.trim_positive:
            proof = f"trim is positive by the {proved}, by the LCB's movement"
            self.notes.append(Note("proved", proof))
        return proved

    def with_trim_positive(self, way: str) -> "FigureReader":
        return replace(self, axes=self.axes.model_copy(update={"trim_positive": way}))

    def _parsed(self, name: str, column: PrintedColumn, lines: list[int]) -> tuple[Floats, Floats]:
        """The numbers as printed, and for each the sign of its side's letter, or 0 without one."""
        letters = side_letters(name)
        values, sides = np.full(len(lines), np.nan), np.zeros(len(lines))
        for i, cell in enumerate(column.cells):
            if not isinstance(cell, str):
                values[i] = cell
                continue
            text = cell.casefold().removesuffix("°" if name.endswith("_deg") else "")
            if text in _BLANKS:
                continue
            # "-3 P" could be on either side, so it keeps its letter and is refused.
            if text[-1:] in letters and text[0] not in "-−":
                text, sides[i] = text[:-1].strip(), letters[text[-1]]
            # A figure in a header or a title has no thousands, so a comma in it is decimal.
            own_mark = "," if "," in text else "."
            value = parse_number(text, self.decimal_mark if column.header else own_mark)
            if value is None:
                problem = f'{name}: "{cell[:30]}" is not a number. Mend it, or add an amendment.'
                raise self.page.error(problem, lines[i])
            values[i] = value
        return values, sides

    def _unit(self, name: str, column: PrintedColumn) -> str:
        """The unit that the column is printed in. Empty if it is not to be converted."""
        possible = units_for(name)
        if not possible:
            return ""
        if self.entry.slice_length_m and name == "area_m2":
            unit = unit_named(self.entry.units[name]) if name in self.entry.units else column.unit
            if unit not in (None, "m2", "m3"):
                raise Undeclared(f"slices must be in m3, and these are in {unit}. Convert them")
            return ""
        own = next(iter(possible))
        if _has_own_name(name, column) and name not in self.entry.units:
            return own
        unit = unit_named(self.entry.units[name]) if name in self.entry.units else column.unit
        if unit is None:
            title = column.header.title if column.header else ""
            # Corrections are small in any unit, so no later check would catch a wrong one.
            if name.startswith("correction") or re.search(r"\[.*\w.*\]", title):
                raise Undeclared(f'the unit of "{title}" is not known. Give units.{name}')
            assumed = f"{name.split('_')[0]} in {own}"
            self.notes.append(Note("no unit is printed, so taken as", assumed))
            return own
        if unit not in possible and not (unit == FRAME and name in LENGTHWISE):
            raise Undeclared(
                f"{name} cannot be in {unit}. Choose another column with columns.{name}, or one "
                f"of {', '.join(possible)} with units.{name}"
            )
        return unit

    def _axes(self, name: str, column: PrintedColumn, values: Floats, sides: Floats) -> AxesKeys:
        """The axes that the column is printed in: those declared, with what the table shows."""
        if _has_own_name(name, column):
            return overridden(OWN_AXES, self.axes)
        if name == "heel_deg" and self.entry.kind == "cross-curves" and not (values < 0).any():
            # Curves to one side serve for both.
            return self.axes.model_copy(update={"heel_positive": "starboard"})
        if name in LENGTHWISE and (origin := self._origin_shown(column, values, sides)):
            self._require_same_direction(name, column)
            return self._axes_from(origin, name)
        return self.axes

    def _origin_shown(self, column: PrintedColumn, values: Floats, sides: Floats) -> str | None:
        if column.header and column.header.origin:
            return column.header.origin
        # An LCB or LCF of a few metres, marked F or A, can only be from amidships.
        is_lettered = self.entry.kind == "hydrostatics" and sides.any()
        return "amidships" if is_lettered and np.nanmax(values) < self.ship.lpp_m / 4 else None

    def _require_same_direction(self, name: str, column: PrintedColumn) -> None:
        shown, declared = column.header and column.header.x_positive, self.axes.x_positive
        if shown and declared not in (None, shown) and not self.entry.axes.x_positive:
            raise Undeclared(
                f"the table has {name} positive {shown}, and [axes] has it positive {declared}. "
                "Give this entry its own axes.x_positive"
            )

    def _axes_from(self, origin: str, name: str) -> AxesKeys:
        declared = self.axes.x_origin
        if declared is None:
            self.notes.append(
                Note("proved", f"{name} is measured from {origin}, as the table shows")
            )
            return self.axes.model_copy(update={"x_origin": origin})
        if origin != declared and not self.entry.axes.x_origin:
            raise Undeclared(
                f"the table measures {name} from {origin}, and [axes] from {declared}. "
                "Give this entry its own axes.x_origin"
            )
        return self.axes


def _has_own_name(name: str, column: PrintedColumn) -> bool:
    """Whether it is headed by Keelwatch's own name for it, such as lcb_m."""
    return column.header is not None and column.header.title.casefold() == name
