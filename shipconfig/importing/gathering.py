"""Works through the mapping's entries, and gathers all that is to be written."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from shipconfig.errors import suggestion
from shipconfig.importing.axes import Datum, overlaid
from shipconfig.importing.extraction import Extract, extract, is_total
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import MappingKeys, SourceKeys, TableKeys, TableKind
from shipconfig.importing.pages import Page, files_of, is_wanted, pages_of, text_of
from shipconfig.importing.patterns import matched, plain
from shipconfig.importing.strength_limits import settle_signs
from shipconfig.importing.tables import merged, sheet_of, stacked
from shipconfig.importing.units import unit_named
from shipconfig.importing.workbooks import read_workbook
from shipconfig.tables.rows import require_rising, sorted_by
from shipconfig.text.csv_file import Sheet
from shipconfig.text.toml_file import Document, Key

Keys = dict[str, Any]
_SPACE_KEYS = {
    "soundings": "table",
    "trim-corrections": "trim_corrections",
    "heel-corrections": "heel_corrections",
}
_MEASURES = ("mass_t", "volume_m3", "percent", "sounding_m", "ullage_m")


@dataclass(frozen=True)
class Gathered:
    tables: dict[str, tuple[TableKind, Sheet]] = field(default_factory=dict)
    meshes: dict[str, Path] = field(default_factory=dict)
    spaces: dict[str, Keys] = field(default_factory=dict)
    readouts: dict[float, Keys] = field(default_factory=dict)
    conditions: dict[str, Keys] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def gather(folder: Path, document: Document, datum: Datum) -> Gathered:
    mapping = document.validated(MappingKeys)
    if not mapping.tables and not mapping.meshes:
        raise document.error((), "it names nothing to import. Add [[tables]] or [[meshes]].")
    sources, into = folder / mapping.folder, Gathered()
    workbook = cache(read_workbook)
    proofs: dict[Path, str] = {}
    order = {"frames": 0, "hydrostatics": 1}
    entries = sorted(
        enumerate(mapping.tables), key=lambda each: (each[1].merge, order.get(each[1].kind, 2))
    )
    for i, entry in entries:
        place = "tables", i
        _require_known_names(document, place, entry)
        found = []
        for page in _amended(document, place, entry, pages_of(sources, entry, workbook)):
            axes = overlaid(mapping.axes, entry.axes)
            if not axes.trim_positive and KINDS[entry.kind].used_by:
                axes = axes.model_copy(update={"trim_positive": proofs.get(page.path)})
            found.append(one := extract(page, entry, axes, datum))
            proofs |= {page.path: one.proved_trim} if one.proved_trim else {}
        _require_all_found(document, place, entry, found)
        if entry.kind == "frames":
            frames = sorted_by(stacked([sheet_of(each, entry, datum) for each in found]), "frame")
            require_rising(frames, "frame_number", "x_m", strictly=True)
            datum = replace(datum, frames=(frames.columns["frame"], frames.columns["x_m"]))
        elif KINDS[entry.kind].to:
            _add_tables(into, document, place, entry, found, datum)
        else:
            for each in found:
                _add_list(into, document, place, entry, each)
        into.notes.extend(_notes(entry, found))
    into.notes.extend(settle_signs(into.readouts))
    for i, source in enumerate(mapping.meshes):
        _add_meshes(into, document, ("meshes", i), source, sources)
    return into


def _notes(entry: TableKeys, found: list[Extract]) -> Iterator[str]:
    notes = dict.fromkeys(note for each in found for note in each.notes)
    for topic in dict.fromkeys(topic for topic, _ in notes):
        items = [item for each, item in notes if each == topic]
        more = f" and {len(items) - 20} more" if len(items) > 20 else ""
        yield f"{Path(entry.file).name} ({entry.kind}): {topic}: {', '.join(items[:20])}{more}."


def _require_known_names(document: Document, place: Key, entry: TableKeys) -> None:
    columns = KINDS[entry.kind].columns
    labels = [*KINDS["spaces"].columns[1:], "ullage_reference_m"]
    for key, names, known in (
        ("columns", entry.columns, columns),
        ("units", entry.units, columns + labels),
        ("values", entry.values, columns),
        ("series", entry.series, columns),
        ("labels", entry.labels, labels),
        ("across", [entry.across] if entry.across else [], columns),
        ("cells", [entry.cells] if entry.cells else [], columns),
    ):
        for name in names:
            if name not in known:
                problem = f'"{name}" is not known for {entry.kind}. {suggestion(name, known)}'
                raise document.error((*place, key), problem)
    for unit in entry.units.values():
        if not unit_named(unit):
            problem = f'the unit "{unit}" is not known. Write it as m, cm, m3, t or frame are.'
            raise document.error((*place, "units"), problem)


def _amended(document: Document, place: Key, entry: TableKeys, pages: list[Page]) -> list[Page]:
    """Each amendment must fit exactly one cell, so that it cannot outlive the error it mends."""
    pages = [replace(page, rows=list(page.rows)) for page in pages]
    for amendment in entry.amendments:
        was = re.compile(rf"(?<!\S){re.escape(amendment.was)}(?!\S)")
        hits = [
            (page, r, c)
            for page in pages
            if matched(amendment.sheet or "*", page.sheet or page.path.name) is not None
            for r, (line, cells) in enumerate(page.rows)
            if line == amendment.line
            for c, cell in enumerate(cells)
            for _ in was.findall(text_of(cell))
            if page.is_aligned or text_of(cell) == amendment.was
        ]
        if len(hits) != 1:
            raise document.error(
                (*place, "amendments"),
                f'{len(hits)} cells on line {amendment.line} read "{amendment.was}", not one. '
                "Correct the amendment, or remove it if the source has been mended.",
            )
        ((page, r, c),) = hits
        line, cells = page.rows[r]
        now = amendment.now.join(was.split(text_of(cells[c])))
        page.rows[r] = line, [*cells[:c], now, *cells[c + 1 :]]
    return pages


def _require_all_found(
    document: Document, place: Key, entry: TableKeys, found: list[Extract]
) -> None:
    ids = {id_ for each in found for id_ in (each.page.fields.get("id"), *each.texts.get("id", ()))}
    for id_ in entry.only or ():
        if not any(matched(id_, each) is not None for each in ids if each):
            raise document.error((*place, "only"), f'"{id_}" is not in the source. Check it.')
    if not found:
        raise document.error(place, "every table is skipped. Remove the entry.")


def _target(document: Document, place: Key, pattern: str, id_: str | None) -> str:
    if "{id}" in pattern and id_ is None:
        problem = "its id is not known. Give space, or put {id} in file, sheet or heading."
        raise document.error(place, problem)
    name = pattern.replace("{id}", re.sub(r'[/\\:*?"<>|\x00-\x1f]', "_", id_ or ""))
    if Path(name).is_absolute() or ".." in Path(name).parts or not Path(name).suffix:
        raise document.error((*place, "to"), f'"{name}" must be a file within the ship\'s folder.')
    return plain(Path(name).as_posix())


def _space_id(entry: SourceKeys, id_: str | None) -> str | None:
    return entry.space.replace("{id}", id_ or "") if entry.space else id_


def _by_id(entry: TableKeys, found: Extract, sheet: Sheet) -> Iterator[tuple[str | None, Sheet]]:
    if "id" not in found.texts:
        yield _space_id(entry, found.page.fields.get("id")), sheet
    ids = found.texts.get("id", [])
    for id_ in dict.fromkeys(ids):
        if not id_:
            raise sheet.error(ids.index(id_), "the space's id is empty. Enter it on every row.")
        if is_wanted(entry, id_):
            yield _space_id(entry, id_), sheet.rows(np.array(ids) == id_)


def _add_tables(
    into: Gathered,
    document: Document,
    place: Key,
    entry: TableKeys,
    found: list[Extract],
    datum: Datum,
) -> None:
    parts: dict[str, list[Sheet]] = {}
    for each in found:
        for id_, sheet in _by_id(entry, each, sheet_of(each, entry, datum)):
            name = _target(document, place, entry.to or str(KINDS[entry.kind].to), id_)
            parts.setdefault(name, []).append(sheet)
            if id_ and entry.kind in _SPACE_KEYS:
                keys = {_SPACE_KEYS[entry.kind]: name, **each.labels, **entry.keys}
                into.spaces.setdefault(id_, {}).update(keys)
    for name, sheets in parts.items():
        kind, base = into.tables.get(name, (entry.kind, None))
        if kind != entry.kind or (entry.merge and base is None):
            problem = f"no earlier entry makes {name} as {entry.kind}. Check to, space and merge."
            raise document.error(place, problem)
        if entry.merge and base:
            into.tables[name] = kind, merged(base, sheets if entry.add_parts else [stacked(sheets)])
        else:
            into.tables[name] = kind, stacked([base, *sheets] if base else sheets)


def _not_weights(found: Extract) -> list[int]:
    """The rows that would count a weight twice: totals, and the lightship of ship.toml."""
    left_out: list[int] = []
    masses: list[float] = []
    for i, name in enumerate(found.texts["name"]):
        mass_t = float(found.figures["mass_t"][i])
        is_sum = np.isclose(np.cumsum(masses[::-1]), mass_t, rtol=0.002)
        if is_total(name) or re.fullmatch(r"dead\s?weight|dwt|displacement", name, re.I):
            if is_sum.any() or np.isnan(mass_t):
                left_out.append(i)
                continue
            if masses:
                problem = f'"{name}" reads as a total, but the rows above do not add up to it.'
                raise found.page.error(f"{problem} Check them, or rename it.", int(found.lines[i]))
        elif re.fullmatch(r"light\s?(ship|weight)( weight)?", name, re.I):
            left_out.append(i)
        elif is_sum[1:].any() and mass_t:
            found.notes.append(("counted, though equal to the sum of rows above", f'"{name}"'))
        masses.append(mass_t)
    return left_out


def _records(entry: TableKeys, found: Extract) -> Iterator[Keys]:
    left_out = _not_weights(found) if entry.kind == "weights" else []
    for i, line in enumerate(found.lines.tolist()):
        if i in left_out:
            found.notes.append(("lines left out", f'{line} "{found.texts["name"][i]}"'))
            continue
        record: Keys = {name: texts[i] for name, texts in found.texts.items() if texts[i]}
        record |= {n: float(v[i]) for n, v in found.figures.items() if not np.isnan(v[i])}
        if record.keys() >= {"aft_m", "fore_m"}:
            record["aft_m"], record["fore_m"] = sorted((record["aft_m"], record["fore_m"]))
        for choices in KINDS[entry.kind].needs:
            if not record.keys() & choices:
                raise found.page.error(f"{choices[0]}: the cell is empty. Fill it in.", line)
        yield record


def _add_list(
    into: Gathered, document: Document, place: Key, entry: TableKeys, found: Extract
) -> None:
    records = list(_records(entry, found))
    if entry.kind == "spaces":
        for record in records:
            if is_wanted(entry, id_ := record.pop("id")):
                into.spaces.setdefault(str(_space_id(entry, id_)), {}).update(record | entry.keys)
        return
    if entry.kind == "strength-limits":
        for record in records:
            limits = {k: abs(v) for k, v in record.items() if k.endswith(("_kn", "_knm"))}
            readout = into.readouts.setdefault(round(record["x_m"], 3), {})
            readout |= record | {k: min(v, readout.get(k, v)) for k, v in limits.items()}
        return
    id_ = found.page.fields.get("id", found.page.path.stem)
    name = _target(document, place, entry.to or "conditions/{id}.toml", id_)
    condition = into.conditions.setdefault(name, {"name": Path(name).stem})
    if entry.kind == "fillings":
        records = [each for record in records if (each := _filling(entry, record))]
    condition |= entry.keys
    condition[entry.kind] = [*condition.get(entry.kind, ()), *records]


def _filling(entry: TableKeys, record: Keys) -> Keys | None:
    """By the first measure that the row has. None for an empty space."""
    measure = next(name for name in _MEASURES if name in record)
    if not record[measure] and measure != "ullage_m" and record.get("free_surface") != "maximum":
        return None
    rest = {k: v for k, v in record.items() if k == measure or k not in ("id", *_MEASURES)}
    return {"space": _space_id(entry, record["id"]), **rest}


def _add_meshes(
    into: Gathered, document: Document, place: Key, entry: SourceKeys, folder: Path
) -> None:
    for path, fields in files_of(folder, entry):
        id_ = _space_id(entry, fields.get("id"))
        usual = f"spaces/{path.name}" if id_ else path.name
        name = _target(document, place, entry.to or usual, id_)
        if into.meshes.setdefault(name, path) != path:
            raise document.error(place, f"two meshes would both become {name}. Put {{id}} in to.")
        if id_:
            into.spaces.setdefault(id_, {}).update({"mesh": name, **entry.keys})
        elif entry.keys:
            raise document.error((*place, "keys"), "a hull's keys go under [hull] in ship.toml.")
