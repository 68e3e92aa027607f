"""Sets words in a PDF, changing the font wherever a character needs another."""

from copy import copy
from typing import TypeVar
from xml.sax.saxutils import escape

from reportlab.graphics.shapes import Group, String
from reportlab.pdfgen.canvas import Canvas

from reports.typeface import is_in_one_font, printable, runs, width_pt

G = TypeVar("G", bound=Group)


def markup(words: str, font: str) -> str:
    """For a paragraph in this font. People's words are escaped, so they are never markup."""
    return "".join(
        escape(text) if name == font else f'<font name="{name}">{escape(text)}</font>'
        for name, text in runs(printable(words), font)
    )


def draw_words(canvas: Canvas, x: float, y: float, words: str, size_pt: float, font: str) -> None:
    line = canvas.beginText(x, y)
    for name, text in runs(words, font):
        line.setFont(name, size_pt)
        line.textOut(text)
    canvas.drawText(line)


def lettered(drawing: G) -> G:
    """A copy, since the print view shows the same drawing in the browser's fonts."""
    result = copy(drawing)
    result.contents = [
        lettered(each)
        if isinstance(each, Group)
        else _in_pieces(each)
        if isinstance(each, String) and not is_in_one_font(each.text, each.fontName)
        else each
        for each in drawing.contents
    ]
    return result


def _in_pieces(label: String) -> Group:
    share = {"middle": 0.5, "end": 1.0}.get(label.textAnchor, 0.0)
    x = label.x - share * width_pt(label.text, label.fontSize, label.fontName)
    pieces = Group()
    for name, text in runs(label.text, label.fontName):
        piece = copy(label)
        piece.x, piece.text, piece.fontName, piece.textAnchor = x, text, name, "start"
        pieces.add(piece)
        x += width_pt(text, label.fontSize, name)
    return pieces
