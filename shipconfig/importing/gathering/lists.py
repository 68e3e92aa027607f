"""Gathers the lists, whose rows become entries of a TOML file: spaces, limits and conditions."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from shipconfig.importing.extraction.extract import Extract
from shipconfig.importing.extraction.notes import Note
from shipconfig.importing.gathering.gathered import Gathered, Keys, file_name, space_id
from shipconfig.importing.gathering.strength_limits import add_limits
from shipconfig.importing.gathering.weight_totals import rows_counted_twice
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import EntryPlace, TableKeys
from shipconfig.importing.sources.pages import is_wanted

_MEASURES = ("mass_t", "volume_m3", "percent", "sounding_m", "ullage_m")
"""The ways to say how much is in a space, in order of preference."""


def add_list(into: Gathered, found: Extract, entry: TableKeys, place: EntryPlace) -> None:
    records = list(_records(found, entry))
    if entry.kind == "spaces":
        for record in records:
            if is_wanted(entry, id_ := record.pop("id")):
                into.add_to_space(str(space_id(entry, id_)), record | entry.keys)
    elif entry.kind == "strength-limits":
        add_limits(into.readouts, records)
    else:
        if entry.kind == "fillings":
            records = [filling for record in records if (filling := _filling(record, entry))]
        id_ = found.page.fields.get("id", found.page.path.stem)
        name = file_name(entry.to or "conditions/{id}.toml", id_, place)
        condition = into.conditions.setdefault(name, {"name": Path(name).stem})
        condition |= entry.keys
        condition[entry.kind] = [*condition.get(entry.kind, ()), *records]


def _records(found: Extract, entry: TableKeys) -> Iterator[Keys]:
    """Each row as keys, without its empty cells."""
    left_out = rows_counted_twice(found) if entry.kind == "weights" else []
    for i, line in enumerate(found.lines.tolist()):
        if i in left_out:
            found.notes.append(Note("lines left out", f'{line} "{found.texts["name"][i]}"'))
            continue
        record: Keys = {name: texts[i] for name, texts in found.texts.items() if texts[i]}
        for name, values in found.figures.items():
            if not np.isnan(values[i]):
                record[name] = float(values[i])
        if record.keys() >= {"aft_m", "fore_m"}:
            record["aft_m"], record["fore_m"] = sorted((record["aft_m"], record["fore_m"]))
        for choices in KINDS[entry.kind].needs:
            if not record.keys() & choices:
                raise found.page.error(f"{choices[0]}: the cell is empty. Fill it in.", line)
        if entry.kind == "fillings":
            _require_no_false_zero(found, record, line)
        yield record


def _require_no_false_zero(found: Extract, record: Keys, line: int) -> None:
    """Only the first measure is taken, so a zero there would empty a space that holds something."""
    amounts = [name for name in ("mass_t", "volume_m3", "percent") if name in record]
    # A remainder of less than 1 m³ or 1 % may have been rounded to zero in the first measure.
    for other in amounts[1:]:
        if record[amounts[0]] == 0 and record[other] >= 1:
            problem = f"{amounts[0]} is 0, but {other} is {record[other]:g}. Correct one of them."
            raise found.page.error(problem, line)


def _filling(record: Keys, entry: TableKeys) -> Keys | None:
    """A filling takes only one measure. An empty space needs no filling, and gives None."""
    measure = next(name for name in _MEASURES if name in record)
    is_empty = record[measure] == 0 and measure != "ullage_m"
    if is_empty and record.get("free_surface") != "maximum":
        return None
    dropped = {"id", *_MEASURES} - {measure}
    kept = {key: value for key, value in record.items() if key not in dropped}
    return {"space": space_id(entry, record["id"]), **kept}
