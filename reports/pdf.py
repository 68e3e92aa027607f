"""Lays a paper out on A4. People's words are escaped, so they are never markup."""

from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from threading import Lock
from typing import Any

from reportlab.graphics.shapes import Drawing
from reportlab.lib import colors
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    KeepInFrame,
    PageBreak,
    Paragraph,
    SimpleDocTemplate,
    Spacer,
    Table,
)
from reportlab.platypus.tableofcontents import TableOfContents

from reports.lettering import draw_words, lettered, markup
from reports.parts import Banner, Beside, Contents, Heading, Paper, Part
from reports.typeface import BOLD, PLAIN, fitted, is_in_one_font, printable, width_pt
from reports.wording import Sheet
from shipconfig.text.writing import writing

MARGIN_PT = 40
WIDTH_PT = A4[0] - 2 * MARGIN_PT - 12
CELL_PT = 7.0
COLOURS = {"pass": "#006b00", "fail": "#c40016", "unknown": "#9a4f00"}

_TEXT = ParagraphStyle(
    "text", fontName=PLAIN, fontSize=8.5, leading=11.5, spaceBefore=3, spaceAfter=3
)
_CELL = ParagraphStyle("cell", fontName=PLAIN, fontSize=CELL_PT, leading=8.5)
_RIGHT_CELL = ParagraphStyle("right cell", _CELL, alignment=TA_RIGHT)
_CAPTION = ParagraphStyle("caption", fontName=BOLD, fontSize=9, spaceBefore=7, spaceAfter=3)
_HEADINGS = {
    1: ParagraphStyle("chapter", fontName=BOLD, fontSize=14, leading=18, spaceAfter=6),
    2: ParagraphStyle(
        "section", fontName=BOLD, fontSize=10.5, leading=14, spaceBefore=8, spaceAfter=3
    ),
}
_one_at_a_time = Lock()  # reportlab's fonts keep state while a document is built.


class _Template(SimpleDocTemplate):
    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Paragraph) and flowable.style is _HEADINGS[1]:
            self.notify("TOCEntry", (0, markup(flowable.getPlainText(), PLAIN), self.page))


def write_pdf(path: Path, paper: Paper, *, one_page: bool = False) -> None:
    data = pdf_bytes(paper, one_page=one_page)
    with writing(path):
        path.write_bytes(data)


def pdf_bytes(paper: Paper, *, one_page: bool = False) -> bytes:
    def frame(canvas: Canvas, _: object) -> None:
        left, right, top = MARGIN_PT + 6, A4[0] - MARGIN_PT - 6, A4[1] - 36
        title = fitted(paper.title, 0.43 * WIDTH_PT, 9, BOLD)
        draw_words(canvas, left, top, fitted(paper.heading, 0.55 * WIDTH_PT, 9, BOLD), 9, BOLD)
        draw_words(canvas, right - width_pt(title, 9, BOLD), top, title, 9, BOLD)
        canvas.setLineWidth(0.5)
        canvas.line(left, top - 5, right, top - 5)
        for row, line in enumerate(paper.footing):
            size_pt = min(7, WIDTH_PT / width_pt(line, 1))
            draw_words(canvas, left, 34 - 9 * row, line, size_pt, PLAIN)
        canvas.setFont(PLAIN, 7)
        canvas.drawRightString(right, 25, f"Page {canvas.getPageNumber()}")

    with _one_at_a_time:
        story = [each for i, part in enumerate(paper.parts) for each in _flowables(part, i == 0)]
        if one_page:
            story = [KeepInFrame(0, 0, story, mode="shrink")]
        target = BytesIO()
        _Template(
            target,
            pagesize=A4,
            leftMargin=MARGIN_PT,
            rightMargin=MARGIN_PT,
            topMargin=42,
            bottomMargin=42,
            title=printable(f"{paper.ship.name}: {paper.title}"),
            author="Keelwatch",
        ).multiBuild(story, onFirstPage=frame, onLaterPages=frame)
        return target.getvalue()


def _paragraph(words: str, style: ParagraphStyle) -> Paragraph:
    return Paragraph(markup(words, style.fontName), style)


def _flowables(part: Part, is_first: bool = False, width: float = WIDTH_PT) -> Iterator[Flowable]:
    match part:
        case str():
            yield _paragraph(part, _TEXT)
        case Heading(words, level):
            if not is_first:
                yield PageBreak() if level == 1 else CondPageBreak(130)
            yield _paragraph(words, _HEADINGS[level])
        case Banner():
            yield from (_banner(part), Spacer(0, 3))
        case Sheet():
            yield CondPageBreak(min(40 + 11 * len(part.rows), 110))
            yield from _sheet(part, width)
        case Beside():
            yield _beside(part)
        case Contents():
            contents = TableOfContents(dotsMinLevel=0)
            contents.levelStyles = [ParagraphStyle("entry", _TEXT, spaceBefore=0)]
            yield contents
        case Drawing():
            yield from (Spacer(0, 4), lettered(part))


def _beside(pair: Beside) -> Table:
    half = WIDTH_PT / 2
    cells = [
        _sheet(each, half - 8) if isinstance(each, Sheet) else [Spacer(0, 4), lettered(each)]
        for each in pair
    ]
    padding = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT")]
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "TOP"), *padding]
    return Table([cells], [half + 4, half - 4], style=style, spaceBefore=4)


def _banner(banner: Banner) -> Table:
    """A fail is white on solid colour, so that it stands out from a monochrome printer too."""
    colour, solid = colors.HexColor(COLOURS[banner.status]), banner.status != "pass"
    ink = colors.white if solid else colour
    size, leading = (10.5, 14) if banner.is_minor else (16, 21)
    large = ParagraphStyle("result", fontName=BOLD, fontSize=size, leading=leading, textColor=ink)
    small = ParagraphStyle("reason", _TEXT, fontName=BOLD if solid else PLAIN, textColor=ink)
    rows = [
        [_paragraph(banner.words, large)],
        *([_paragraph(line, small)] for line in banner.lines),
    ]
    style: list[Any] = [
        ("BOX", (0, 0), (-1, -1), 2, colour),
        ("BACKGROUND", (0, 0), (-1, -1), colour if solid else colors.white),
    ]
    return Table(rows, [WIDTH_PT], style=style, spaceBefore=4)


def _sheet(sheet: Sheet, width: float) -> list[Flowable]:
    rows = [
        tuple(map(printable, row))
        for row in ([sheet.header] if any(sheet.header) else []) + sheet.rows
    ]
    widths = _widths(rows, sheet.text_columns, width)
    style: list[Any] = [
        ("FONT", (0, 0), (-1, -1), PLAIN, CELL_PT, 8.5),
        ("ALIGN", (0, 0), (-1, -1), "RIGHT"),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("ROWBACKGROUNDS", (0, 0), (-1, -1), [colors.white, colors.HexColor("#f0f2f4")]),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 3) for side in ("LEFT", "RIGHT")),
        *(("ALIGN", (i, 0), (i, -1), "LEFT") for i in sheet.text_columns),
    ]
    if any(sheet.header):
        style.append(("LINEBELOW", (0, 0), (-1, 0), 0.6, colors.black))
    cells: list[list[str | Paragraph]] = [list(row) for row in rows]
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if cell in ("FAIL", "UNKNOWN"):
                style += [
                    ("BACKGROUND", (c, r), (c, r), colors.HexColor(COLOURS[cell.lower()])),
                    ("TEXTCOLOR", (c, r), (c, r), colors.white),
                ]
            elif c in sheet.text_columns and width_pt(cell, CELL_PT) > widths[c] - 6:
                cells[r][c] = _paragraph(cell, _CELL)
            elif not is_in_one_font(cell):  # A plain cell has one font.
                cells[r][c] = _paragraph(cell, _CELL if c in sheet.text_columns else _RIGHT_CELL)
    if sheet.repeats_title:
        return [Spacer(0, 8), _titled(sheet.title, cells, widths, style)]
    table = Table(cells, widths, style=style, repeatRows=int(any(sheet.header)), hAlign="LEFT")
    return [_paragraph(sheet.title, _CAPTION), table] if sheet.title else [table]


def _titled(
    title: str, cells: list[list[str | Paragraph]], widths: list[float], style: list[Any]
) -> Table:
    def down(place: tuple[int, int]) -> tuple[int, int]:
        return place[0], place[1] + (place[1] >= 0)

    moved: list[Any] = [
        (name, down(first), down(last), *rest) for name, first, last, *rest in style
    ]
    words = _paragraph(fitted(title, sum(widths) - 12, 9, BOLD), _CAPTION)
    top: list[str | Paragraph] = [words, *[""] * (len(widths) - 1)]
    across: list[Any] = [("FONT", (0, 0), (-1, 0), BOLD, 9), ("SPAN", (0, 0), (-1, 0))]
    return Table([top, *cells], widths, style=[*across, *moved], repeatRows=2)


def _widths(
    rows: list[tuple[str, ...]], text_columns: tuple[int, ...], width: float
) -> list[float]:
    """Figures never wrap: the widest columns of words give way."""
    widths = [
        max(width_pt(cell, CELL_PT) for cell in column) + 7 for column in zip(*rows, strict=True)
    ]
    while sum(widths) > width and text_columns:
        widest = max(text_columns, key=lambda i: widths[i])
        if widths[widest] < 40:
            break
        widths[widest] -= min(max(sum(widths) - width, 0.5), widths[widest] / 10)
    spare = max(width - sum(widths), 0.0) / len(widths)
    return [each + spare for each in widths]
