"""DejaVu Sans, which has the Latin, Greek and Cyrillic scripts.

The files are those that matplotlib ships, with their licence. matplotlib itself is never imported.
"""

import unicodedata
from importlib.metadata import distribution
from itertools import groupby

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from reports.fallback_fonts import font_with, has_glyph

PLAIN, BOLD = "DejaVuSans", "DejaVuSans-Bold"

for _name in (PLAIN, BOLD):
    _file = distribution("matplotlib").locate_file(f"matplotlib/mpl-data/fonts/ttf/{_name}.ttf")
    pdfmetrics.registerFont(TTFont(_name, str(_file)))


def printable(words: str) -> str:
    return "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", words))


def runs(words: str, font: str = PLAIN) -> list[tuple[str, str]]:
    """The words in pieces, each after a font that has all its characters.

    A character that no font has is given by its number, so that two names never print alike.
    """
    if words.isascii():
        return [(font, words)]

    def set_in(character: str) -> tuple[str, str]:
        own = next((each for each in (font, PLAIN) if has_glyph(each, character)), None)
        found = own or font_with(character)
        return (found, character) if found else (font, f"[U+{ord(character):04X}]")

    pieces = groupby(map(set_in, printable(words)), key=lambda each: each[0])
    return [(name, "".join(text for _, text in piece)) for name, piece in pieces]


def is_in_one_font(words: str, font: str = PLAIN) -> bool:
    return runs(words, font) == [(font, words)]


def width_pt(words: str, size_pt: float, font: str = PLAIN) -> float:
    return sum(pdfmetrics.stringWidth(text, name, size_pt) for name, text in runs(words, font))


def fitted(words: str, most_pt: float, size_pt: float, font: str = PLAIN) -> str:
    words = printable(words)
    while len(words) > 2 and width_pt(words, size_pt, font) > most_pt:
        words = f"{words[:-2]}…"
    return words
