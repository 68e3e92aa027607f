"""The units that tables are printed in, and the factors that convert them to Keelwatch's."""

import re
import unicodedata
from functools import lru_cache

FRAME = "frame"
_FOOT_M, _LONG_TON_T, _GRAVITY = 0.3048, 1.0160469, 9.81

# For each ending of a column's name: the units that it may be printed in, with their factors.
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
_OTHER_SPELLINGS = {
    "m": "м metre metres meter meters",
    "cm": "см",
    "mm": "мм",
    "ft": "feet",
    "m2": "м2 sqm",
    "m3": "м3 cbm cum",
    "l": "litres",
    "m4": "м4",
    "t": "т tonne tonnes mt",
    "deg": "град ° degree degrees",
    "tm": "mtm",
    "t/cm": "mt/cm",
    "tm/cm": "mtm/cm",
    FRAME: "fr frames",
}
_SPELLINGS = {word: unit for unit, words in _OTHER_SPELLINGS.items() for word in words.split()}
_KNOWN = {FRAME}.union(*_FACTORS.values())


@lru_cache(maxsize=4096)
def unit_named(text: str) -> str | None:
    """The unit that the whole text spells: "m3" for "(m³)", and "tm" for "T·m"."""
    spelt = re.sub(r"[\s.·∙*^()\[\]-]", "", unicodedata.normalize("NFKC", text).casefold())
    spelt = _SPELLINGS.get(spelt, spelt)
    return spelt if spelt in _KNOWN else None


def units_for(column: str) -> dict[str, float]:
    """The units that the column may be in, with their factors. The first is Keelwatch's own."""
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
