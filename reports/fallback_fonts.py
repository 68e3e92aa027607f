"""Finds a font for a character that the reports' own typeface lacks."""

import subprocess
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

MOST_TRIED = 5


def has_glyph(font: str, character: str) -> bool:
    found: Any = pdfmetrics.getFont(font)
    return bool(found.face.charToGlyph.get(ord(character)))


@lru_cache(maxsize=10_000)
def font_with(character: str) -> str | None:
    """The name of a registered font of the system's that has it."""
    for path in _installed(character):
        if (font := _registered(path)) and has_glyph(font, character):
            return font
    return None


def _installed(character: str) -> list[Path]:
    """What fontconfig knows of, plain faces first. reportlab embeds only TrueType outlines."""
    pattern = f":charset={ord(character):x}:fontformat=TrueType:color=false"
    try:
        listed = subprocess.run(
            ["fc-list", "--format", "%{file}\n", pattern], capture_output=True, timeout=10
        ).stdout
    except (OSError, subprocess.TimeoutExpired):
        return []
    paths = {Path(line) for line in listed.decode(errors="surrogateescape").splitlines()}
    in_order = sorted(paths, key=lambda path: ("Regular" not in path.name, len(path.name), path))
    return in_order[:MOST_TRIED]


@cache
def _registered(path: Path) -> str | None:
    name = f"fallback-{abs(hash(path)):x}"
    try:
        pdfmetrics.registerFont(TTFont(name, str(path)))
    except Exception:  # A damaged font fails in many ways, and must never stop a printout.
        return None
    return name
