"""Reads what the header says about one column: its name, its unit and its origin."""

import re
from dataclasses import dataclass

from shipconfig.importing.headers.usual_names import USUAL_NAMES, letters_of
from shipconfig.importing.units import FRAME, split_unit, unit_named

_STATION = re.compile(
    r"(?:(?:tr|trim|heel|list|kn|wl|t|d|z|x|φ|θ)\s*[=:_]?\s*)?"
    r"(?P<figure>[-+−]?\d+(?:[.,]\d+)?)\s*(?P<unit>°|deg|m|cm|mm|ft)?\.?\s*(?:by\s+)?(?:the\s+)?"
    r"(?P<side>[afps]|aft|fwd|fore|stern|head|port|stbd|starboard)?",
    re.IGNORECASE,
)
"""Such as "30°", "Tr=-0.5", "WL 500 cm" and "1 m by the stern"."""
_ZERO_STATION = re.compile(r"even[\s-]*keel|e\.?k\.?|upright", re.IGNORECASE)
_ORIGINS = {
    "aft-perpendicular": r"(from|fwdof)(ap|aftperpendicular)$",
    "amidships": r"from(a?midships?|ms)$",
    "fore-perpendicular": r"(from|aftof)fp$",
}
_DIRECTIONS = {"fwdof": "forward", "aftof": "aft"}
_ALL_NAMES = {name for names in USUAL_NAMES.values() for name in names}


@dataclass(frozen=True)
class Column:
    index: int
    texts: tuple[str, ...]
    """Its cells in the header, from the top down."""
    name: str
    """The letters of its name, without the unit and the origin."""
    unit: str | None
    origin: str | None
    x_positive: str | None
    """The direction that it is measured in, if the header says "fwd of AP" or "aft of FP"."""
    station: str | None
    """In a wide table, the heel, trim or height that heads it, with any letter for the side."""
    station_unit: str | None

    @property
    def title(self) -> str:
        return " ".join(self.texts)


def column_headed(index: int, texts: tuple[str, ...]) -> Column:
    names, unit, station, station_unit = [], None, None, None
    for row, text in enumerate(texts):
        # In the top row, "T" is a draught. Below it, it is tonnes.
        name, unit_here = ("", unit_named(text)) if row and unit_named(text) else split_unit(text)
        # In "1 m (m3)", the unit in brackets is that of the cells, and the other the station's.
        has_bracketed_unit = unit_here and text.endswith((")", "]"))
        if found := _STATION.fullmatch((name if has_bracketed_unit else text).strip()):
            station = found["figure"] + _side_letter(found["side"] or "")
            station_unit = unit_named(found["unit"] or "")
            unit_here = unit_here if has_bracketed_unit else None
        elif _ZERO_STATION.fullmatch(text):
            station = "0"
        elif name and letters_of(text) in _ALL_NAMES and not re.search(r"[,(\[]", text):
            # "KM T" is a name, and not KM in tonnes.
            name, unit_here = text, None
        names.append(name.removesuffix(" in") if unit_here else name)
        unit = unit or unit_here
    letters = letters_of("".join(names))
    name, origin = _split_origin(letters)
    x_positive = _DIRECTIONS.get(letters.removeprefix(name)[:5])
    if unit is None and re.fullmatch(r"fr(min|max)?|(aft|fore)?frame", name):
        unit = FRAME
    return Column(index, texts, name, unit, origin, x_positive, station, station_unit)


def _side_letter(word: str) -> str:
    word = word.casefold()
    return {"stern": "a", "head": "f"}.get(word, word[:1])


def _split_origin(name: str) -> tuple[str, str | None]:
    """The name "lcbfromap" gives "lcb" and "aft-perpendicular"."""
    for origin, words in _ORIGINS.items():
        if found := re.search(words, name):
            return name[: found.start()], origin
    return name, None
