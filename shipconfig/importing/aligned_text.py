"""Cuts column-aligned text, such as that copied out of a PDF, into cells."""

import re
from collections import Counter
from dataclasses import replace

from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.pages import Page, line_of
from shipconfig.importing.units import unit_named
from shipconfig.importing.workbooks import Cell, Row

_RULE = re.compile(r"[-=_─━]{4,}")
_FIGURE = re.compile(r"[-+−]?[.,]?\d")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+(?: [(\[][^)\]]*[)\]]| [FAPS](?!\S))?", re.ASCII)


def in_cells(page: Page, entry: TableKeys) -> Page:
    lines = [
        (n, _RULE.sub(lambda rule: " " * len(rule[0]), str(cells[0]).expandtabs()))
        for n, cells in page.rows
    ]
    lines = [(n, text) for n, text in lines if text.strip()]
    is_list = entry.kind in ("weights", "fillings", "spaces")
    data = {n: text for n, text in lines if _is_data(text, is_list, KINDS[entry.kind].to is None)}
    if entry.lines:
        data = {n: text for n, text in data.items() if entry.lines[0] <= n <= entry.lines[1]}
    if not data:
        raise page.error("no rows of figures were found.", lines[0][0] if lines else None)
    # Where gaps of two spaces part the columns, a single space may stand within a cell.
    phrases = {len(_PHRASE.findall(text)) for text in data.values()}
    is_spaced = len(phrases) == 1 and phrases != {1}
    cutter = _PHRASE if is_spaced else _WORD
    counts = Counter(len(cutter.findall(text)) for text in data.values())
    width = len(entry.header) if entry.header else max(counts, key=lambda n: (n * counts[n], n))
    spans = [found.span() for found in cutter.finditer(next(iter(data.values())))]
    rows: list[Row] = []
    for n, text in lines:
        cells: list[Cell] = list(cutter.findall(text))
        last = rows[-1] if rows else (0, [])
        if n not in data:
            rows.append((n, _header_cells(text, last[1], width, spans if is_spaced else [])))
        elif entry.join_lines and last[0] in data and len(last[1]) + len(cells) <= width:
            last[1].extend(cells)
        else:
            rows.append((n, cells))
    for n, cells in rows:
        if n in data and len(cells) != width:
            raise page.error(
                f'the row "{line_of(cells)[:30]}" has {len(cells)} cells, and the table {width}. '
                "Mend it, or set join_lines = true if rows are broken over lines.",
                n,
            )
    return replace(page, rows=rows)


def _is_data(text: str, is_list: bool, may_be_named: bool) -> bool:
    words = text.split()
    figures = [bool(_FIGURE.match(word)) for word in words]
    if is_list or may_be_named:
        return any(figures) and len(_PHRASE.findall(text)) > 1
    return figures[0] and sum(figures) * 2 >= len(_WORD.findall(text))


def _header_cells(
    text: str, above: list[Cell], width: int, spans: list[tuple[int, int]]
) -> list[Cell]:
    words: list[Cell] = list(_WORD.findall(text))
    phrases = list(_PHRASE.finditer(text))
    if len(phrases) == width:
        return [phrase[0] for phrase in phrases]
    if len(words) == width and not (len(phrases) == 1 and spans):
        return words
    under = [
        [i for i, (start, end) in enumerate(spans) if start < each.end() and each.start() < end]
        for each in phrases
    ]
    if len(phrases) > 1 and all(len(each) == 1 for each in under):
        placed = {each[0]: phrase[0] for each, phrase in zip(under, phrases, strict=True)}
        if len(placed) == len(phrases):
            return [placed.get(i, "") for i in range(width)]
    if all(unit_named(str(word)) for word in words):
        return words
    # The first name is often left at the end of the rule above.
    if len(words) == width - 1 and len(above) == 1 and " " not in line_of(above):
        return [*above, *words]
    return [text.strip()]
