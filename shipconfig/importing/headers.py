"""Finds a table's header, and tells which column is which and in what unit."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, islice

from shipconfig.errors import suggestion
from shipconfig.importing.kinds import KINDS, USUAL_NAMES
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.pages import Page, text_of
from shipconfig.importing.patterns import plain
from shipconfig.importing.strength_limits import limit_named
from shipconfig.importing.units import FRAME, split_unit, unit_named, units_for
from shipconfig.importing.workbooks import Cell, Row

_STATION = re.compile(
    r"(?:(?:tr|trim|heel|list|kn|wl|t|d|z|x|φ|θ)\s*[=:_]?\s*)?"
    r"(?P<figure>[-+−]?\d+(?:[.,]\d+)?)\s*(?P<unit>°|deg|m|cm|mm|ft)?\.?\s*(?:by\s+)?(?:the\s+)?"
    r"(?P<side>[afps]|aft|fwd|fore|stern|head|port|stbd|starboard)?",
    re.IGNORECASE,
)
_ORIGINS = {
    "aft-perpendicular": r"(from|fwdof)(ap|aftperpendicular)$",
    "amidships": r"from(a?midships?|ms)$",
    "fore-perpendicular": r"(from|aftof)fp$",
}
_ALL_NAMES = set(" ".join(USUAL_NAMES.values()).split())
_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d.,\s]*[A-Za-z°]?")


@dataclass(frozen=True)
class Column:
    index: int
    texts: tuple[str, ...]
    name: str
    unit: str | None
    origin: str | None
    station: str | None
    """The figure that heads a column of the wide layout, with any letter for its side."""
    station_unit: str | None

    @property
    def title(self) -> str:
        return " ".join(self.texts)


@dataclass(frozen=True)
class Layout:
    line: int
    named: dict[str, list[Column]]
    stations: list[Column]
    unused: list[Column]
    above: list[Row]
    header: list[list[Cell]]
    body: list[Row]
    loose_units: list[str]
    """A row of units in text that leaves some columns out."""


def is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell))


def wide_of(entry: TableKeys) -> tuple[str, str] | None:
    across, cells = KINDS[entry.kind].wide or ("trim_m", "")
    if cells == "correction_m" and "correction_m3" in entry.units:
        cells = "correction_m3"
    cells = entry.cells or cells
    return (entry.across or across, cells) if cells else None


def layout_of(page: Page, entry: TableKeys) -> Layout:
    if entry.header:
        first = next((i for i, row in enumerate(page.rows) if _is_body(row, entry)), 0)
        return _layout(page, entry, [(0, list(entry.header))], first, first)
    starts = [
        i
        for i, (line, cells) in enumerate(page.rows)
        if line == entry.header_line
        or (
            entry.header_line is None
            and (line < entry.lines[0] if entry.lines else i < 100)
            and not is_figure(cells[0])
        )
    ]
    layouts = [_layout_at(page, entry, start) for start in starts]
    if not layouts:
        raise page.error("no header was found. Give header_line, or the names as header.")
    # Of headers that are as good, the first, but without the titles above it.
    best = max(layouts, key=lambda each: (_score(each), -_first_figures(each), each.line))
    if not entry.lines and not entry.header_line:
        _require_no_rows(page, best)
    return best


def _score(layout: Layout) -> float:
    return len(layout.named) + 1.5 * bool(layout.named and layout.stations)


def _first_figures(layout: Layout) -> float:
    return next((line for line, cells in layout.body if any(map(is_figure, cells))), math.inf)


def _require_no_rows(page: Page, layout: Layout) -> None:
    for line, cells in layout.above:
        figures = sum(map(is_figure, cells))
        if figures > 1 and 2 * figures > sum(cell != "" for cell in cells):
            raise page.error(
                f"these figures stand above the header on line {layout.line}. Give lines, to say "
                "which rows are the table.",
                line,
            )


def _is_body(row: Row, entry: TableKeys) -> bool:
    filled = [cell for cell in row[1] if cell != ""]
    if entry.lines:
        return row[0] >= entry.lines[0]
    return is_figure(filled[0]) or (not KINDS[entry.kind].to and any(map(is_figure, filled)))


def _layout_at(page: Page, entry: TableKeys, start: int) -> Layout:
    end = start + 1
    for _, cells in page.rows[end : end + 3]:
        # Under a header such as "Heel", merged over its columns, the figures are its stations.
        names = [*page.rows[start][1], *[""] * len(cells)]
        unnamed = [names[i] == "" for i, cell in enumerate(cells) if is_figure(cell)]
        heads_stations = wide_of(entry) and cells[0] == "" and 2 * sum(unnamed) >= len(unnamed)
        if entry.kind == "spaces" or (any(map(is_figure, cells)) and not heads_stations):
            break
        end += 1
    return _layout(page, entry, page.rows[start:end], start, end)


def _layout(page: Page, entry: TableKeys, rows: Sequence[Row], start: int, end: int) -> Layout:
    width = max(len(cells) for _, cells in rows)
    short = [cells for _, cells in rows if page.is_aligned and len(cells) < width]
    full = [cells for _, cells in rows if cells not in short]
    columns = [
        _column(i, tuple(plain(text_of(row[i])) for row in full if i < len(row) and row[i] != ""))
        for i in range(width)
    ]
    wide = wide_of(entry)
    stations = [each for each in columns if wide and each.station]
    named: dict[str, list[Column]] = {}
    mapped = [each for each in columns if any(_is(each, t) for t in entry.columns.values())]
    for name in KINDS[entry.kind].columns:
        if name in entry.columns:
            found = [each for each in mapped if _is(each, entry.columns[name])]
        elif name in entry.values or name in entry.series or (stations and name in (wide or ())):
            continue
        else:
            found = [c for c in columns if c not in mapped and _is_usual(c, name, entry, stations)]
        if found:
            named[name] = found
    used = [each for found in named.values() for each in found]
    stations = [each for each in stations if each not in used]
    if wide and wide[1] in named:
        stations = []
    body = page.rows[end:]
    if entry.lines:
        body = [row for row in body if entry.lines[0] <= row[0] <= entry.lines[1]]
    units = [[unit_named(text_of(cell)) or "" for cell in cells] for cells in short]
    return Layout(
        rows[0][0],
        named,
        stations,
        [each for each in columns if each not in used and each not in stations],
        page.rows[:start],
        [cells for _, cells in rows],
        body,
        next((each for each in units if all(each)), []),
    )


def _column(index: int, texts: tuple[str, ...]) -> Column:
    names, unit, station, station_unit = [], None, None, None
    for i, text in enumerate(texts):
        name, own = ("", unit_named(text)) if i and unit_named(text) else split_unit(text)
        bare = name if own and text.endswith((")", "]")) else text
        if found := _STATION.fullmatch(bare.strip()):
            side = (found["side"] or "").casefold()
            station = found["figure"] + {"stern": "a", "head": "f"}.get(side, side[:1])
            station_unit = unit_named(found["unit"] or "")
            own = own if bare != text else None
        elif re.fullmatch(r"even[\s-]*keel|e\.?k\.?|upright", text, re.IGNORECASE):
            station = "0"
        elif name and _letters(text) in _ALL_NAMES and not re.search(r"[,(\[]", text):
            name, own = text, None
        names.append(re.sub(r" in$", "", name) if own else name)
        unit = unit or own
    name, origin = _letters("".join(names)), None
    for each, words in _ORIGINS.items():
        if found := re.search(words, name):
            name, origin = name[: found.start()], each
    if unit is None and re.fullmatch(r"fr(min|max)?|(aft|fore)?frame", name):
        unit = FRAME
    return Column(index, texts, name, unit, origin, station, station_unit)


def _letters(text: str) -> str:
    return re.sub(r"[^\w∆]|_", "", text.casefold())


def _is(column: Column, title: str) -> bool:
    if re.fullmatch(r"#\d+", title):
        return int(title[1:]) == column.index + 1
    return plain(title).casefold() in (each.casefold() for each in (*column.texts, column.title))


def _is_usual(column: Column, name: str, entry: TableKeys, stations: list[Column]) -> bool:
    if column.texts and column.texts[0].casefold() == name:
        return True
    if entry.kind == "strength-limits" and name.endswith(("_kn", "_knm")):
        return name == limit_named(column.name, column.title)
    if entry.kind == "frames" and name == "x_m" and column.unit == FRAME:
        return False
    if name.startswith("correction") and column.name in USUAL_NAMES["correction_m"].split():
        return (name == "correction_m3") == (column.unit == "m3" or "correction_m3" in entry.units)
    names = [column.name]
    if stations:
        # The corner of a wide table names both its rows and its columns.
        parts = (part for text in column.texts for part in re.split(r"[/\\]", text))
        names += [_letters(split_unit(part.strip())[0]) for part in parts]
    return any(each in USUAL_NAMES.get(name, "").split() for each in names)


def require_columns(page: Page, entry: TableKeys, layout: Layout, given: set[str]) -> None:
    titles = [each.title for each in layout.unused if each.texts]
    for name, title in entry.columns.items():
        if name not in layout.named and title:
            raise page.error(
                f'there is no column "{title}". {suggestion(title, titles)}', layout.line
            )
    for name, found in layout.named.items():
        if len(found) > 1:
            both = " and ".join(f'"{each.title}" (#{each.index + 1})' for each in found[:2])
            problem = f"{both} could each be {name}. Choose one with columns.{name}."
            raise page.error(problem, layout.line)
    for choices in KINDS[entry.kind].needs[: 1 if entry.merge else None]:
        if not given.intersection(choices):
            raise page.error(
                f"no column is known as {' or '.join(choices)}. Name it in import.toml, as "
                f'columns.{choices[0]} = "its header". Not yet used: {", ".join(titles) or "none"}.',
                layout.line,
            )


def loose_units(page: Page, entry: TableKeys, layout: Layout) -> dict[int, str]:
    """Each used column's unit, where only one placing of a short row of units makes sense."""
    if not layout.loose_units:
        return {}
    used = {found[0].index: name for name, found in layout.named.items()}
    used |= {each.index: (wide_of(entry) or ("", ""))[1] for each in layout.stations}
    width = len(used) + len(layout.unused)
    spare = [each.index for each in layout.unused]
    placings = set()
    for left_out in islice(combinations(spare, width - len(layout.loose_units)), 5000):
        units = dict(
            zip((i for i in range(width) if i not in left_out), layout.loose_units, strict=True)
        )
        if all(units[i] in units_for(name) for i, name in used.items()):
            placings.add(tuple((i, units[i]) for i in used))
    if len(placings) == 1:
        return dict(placings.pop())
    if set(used.values()) <= entry.units.keys():
        return {}
    problem = "the row of units cannot be matched to the columns. Give every column's units."
    raise page.error(problem, layout.line)
