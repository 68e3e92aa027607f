"""DejaVu Sans, which has the Latin, Greek and Cyrillic scripts. Its licence is in fonts/."""

from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

PLAIN, BOLD = "DejaVuSans", "DejaVuSans-Bold"

for _name in (PLAIN, BOLD):
    pdfmetrics.registerFont(TTFont(_name, str(Path(__file__).parent / "fonts" / f"{_name}.ttf")))


def printable(words: str) -> str:
    return "".join(c if c.isprintable() else " " for c in words)


def width_pt(words: str, size_pt: float, font: str = PLAIN) -> float:
    return float(pdfmetrics.stringWidth(words, font, size_pt))


def fitted(words: str, most_pt: float, size_pt: float, font: str = PLAIN) -> str:
    words = printable(words)
    while len(words) > 2 and width_pt(words, size_pt, font) > most_pt:
        words = f"{words[:-2]}…"
    return words
