"""The units that tables are printed in, and their worth in Keelwatch's."""

import re
import unicodedata
from functools import lru_cache

FRAME = "frame"
_FOOT_M, _LONG_TON_T, _GRAVITY = 0.3048, 1.0160469, 9.81

_FACTORS: dict[str, dict[str, float]] = {
    "m": {"m": 1, "cm": 0.01, "mm": 0.001, "ft": _FOOT_M, "in": 0.0254},
    "m2": {"m2": 1, "ft2": _FOOT_M**2},
    "m3": {"m3": 1, "l": 0.001, "ft3": _FOOT_M**3, "bbl": 0.158987295},
    "m4": {"m4": 1, "ft4": _FOOT_M**4},
    "t": {"t": 1, "kg": 0.001, "lt": _LONG_TON_T},
    "deg": {"deg": 1, "rad": 57.29577951308232},
    "tm": {"tm": 1, "knm": 1 / _GRAVITY},
    "kn": {"kn": 1, "mn": 1000, "t": _GRAVITY},
    "knm": {"knm": 1, "mnm": 1000, "tm": _GRAVITY},
    "t_cm": {"t/cm": 1, "t": 1, "t/m": 0.01},
    "tm_cm": {"tm/cm": 1, "tm": 1, "tm/m": 0.01},
    "t_m3": {"t/m3": 1, "kg/m3": 0.001, "g/cm3": 1},
    "m3_t": {"m3/t": 1, "ft3/lt": _FOOT_M**3 / _LONG_TON_T},
    "percent": {"%": 1},
}
_SPELLINGS = {
    "м": "m", "см": "cm", "мм": "mm", "т": "t", "м2": "m2", "м3": "m3", "м4": "m4", "град": "deg",
    "metre": "m", "metres": "m", "meter": "m", "meters": "m", "feet": "ft", "tonne": "t",
    "tonnes": "t", "mt": "t", "cbm": "m3", "cum": "m3", "sqm": "m2", "litres": "l", "°": "deg",
    "degree": "deg", "degrees": "deg", "mt/cm": "t/cm", "mtm": "tm", "mtm/cm": "tm/cm",
    "fr": FRAME, "frames": FRAME,
}  # fmt: skip
_KNOWN = {FRAME}.union(*_FACTORS.values())


@lru_cache(maxsize=4096)
def unit_named(text: str) -> str | None:
    spelt = re.sub(r"[\s.·∙*^()\[\]-]", "", unicodedata.normalize("NFKC", text).casefold())
    spelt = _SPELLINGS.get(spelt, spelt)
    return spelt if spelt in _KNOWN else None


def units_for(column: str) -> dict[str, float]:
    """By the end of the column's name. The first is Keelwatch's own."""
    endings = ("_".join(column.split("_")[-n:]) for n in (2, 1))
    return next((_FACTORS[ending] for ending in endings if ending in _FACTORS), {})


def split_unit(text: str) -> tuple[str, str | None]:
    """A header as its name and its unit, as in "Draft [m]", "Draft, m" and "draft_m"."""
    for found in re.finditer(r"[(\[]([^()\[\]]*)[)\]]", text):
        if unit := unit_named(found[1]):
            return text[: found.start()] + text[found.end() :], unit
    for gap in re.finditer(r"[\s,_/]+|(?=°)", text):
        if gap.start() and (unit := unit_named(text[gap.end() :])):
            return text[: gap.start()], unit
    return text, None
