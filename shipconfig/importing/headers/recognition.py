"""Tells which column holds which quantity: as import.toml says, or else by its usual name."""

import re
from dataclasses import dataclass

from shipconfig.importing.headers.column import Column
from shipconfig.importing.headers.usual_names import USUAL_NAMES, letters_of, strength_limit_named
from shipconfig.importing.kinds import KINDS, wide_of
from shipconfig.importing.mapping import TableKeys
from shipconfig.importing.patterns import plain
from shipconfig.importing.units import FRAME, split_unit


@dataclass(frozen=True)
class Columns:
    named: dict[str, list[Column]]
    """By Keelwatch's name for the quantity. More than one column for a name is refused later."""
    stations: list[Column]
    """The columns of a wide table, one for each heel, trim or height."""
    unused: list[Column]

    @property
    def used(self) -> list[Column]:
        return [found[0] for found in self.named.values()] + self.stations

    @property
    def unused_titles(self) -> list[str]:
        return [each.title for each in self.unused if each.texts]

    @property
    def width(self) -> int:
        return len(self.used) + len(self.unused)


def recognised(columns: list[Column], entry: TableKeys) -> Columns:
    wide = wide_of(entry)
    stations = [each for each in columns if wide and each.station]
    given_otherwise = {*entry.values, *entry.series, *(wide if wide and stations else ())}
    unmapped = [
        each
        for each in columns
        if not any(_has_title(each, title) for title in entry.columns.values())
    ]
    named: dict[str, list[Column]] = {}
    for name in KINDS[entry.kind].columns:
        if name in entry.columns:
            found = [each for each in columns if _has_title(each, entry.columns[name])]
        elif name in given_otherwise:
            continue
        else:
            found = [
                each for each in unmapped if _has_usual_name(each, name, entry, bool(stations))
            ]
        if found:
            named[name] = found
    rest = [each for each in columns if not any(each in found for found in named.values())]
    is_wide = wide and wide.cells not in named
    stations = [each for each in rest if is_wide and each.station]
    return Columns(named, stations, [each for each in rest if each not in stations])


def _has_title(column: Column, title: str) -> bool:
    """The title is from `columns` in import.toml, where "#3" means the third column and "" none."""
    if not title:
        return False
    if re.fullmatch(r"#\d+", title):
        return int(title[1:]) == column.index + 1
    return plain(title).casefold() in (each.casefold() for each in (*column.texts, column.title))


def _has_usual_name(column: Column, name: str, entry: TableKeys, is_wide: bool) -> bool:
    if column.texts and column.texts[0].casefold() == name:
        return True
    if entry.kind == "strength-limits" and name.endswith(("_kn", "_knm")):
        return name == strength_limit_named(column.name, column.title)
    if entry.kind == "frames" and name == "x_m" and column.unit == FRAME:
        # Any other table may give a position by its frame, but this one defines the frames.
        return False
    if name.startswith("correction") and column.name in USUAL_NAMES["correction_m"]:
        is_volume = column.unit == "m3" or "correction_m3" in entry.units
        return name == ("correction_m3" if is_volume else "correction_m")
    names = [column.name]
    if is_wide:
        # The corner of a wide table names both its rows and its columns, as in "Draft / Heel".
        parts = (part for text in column.texts for part in re.split(r"[/\\]", text))
        names += [letters_of(split_unit(part.strip())[0]) for part in parts]
    return any(each in USUAL_NAMES.get(name, ()) for each in names)
