"""Works through the entries of import.toml, and gathers all that is to be written."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from shipconfig.errors import suggestion
from shipconfig.importing.axes import Dimensions, overridden
from shipconfig.importing.extraction.extract import Extract, extract
from shipconfig.importing.extraction.notes import notes_in_words
from shipconfig.importing.gathering.gathered import Gathered, file_name, space_id
from shipconfig.importing.gathering.lists import add_list
from shipconfig.importing.gathering.strength_limits import pair_shear_limits
from shipconfig.importing.gathering.tables import add_tables, frame_table
from shipconfig.importing.kinds import KINDS
from shipconfig.importing.mapping import AxesKeys, EntryPlace, MappingKeys, SourceKeys, TableKeys
from shipconfig.importing.patterns import matched
from shipconfig.importing.sources.amendments import amended
from shipconfig.importing.sources.cells import Page
from shipconfig.importing.sources.pages import files_of, pages_of
from shipconfig.importing.sources.workbooks import read_workbook
from shipconfig.importing.units import unit_named
from shipconfig.text.toml_file import Document


def gather(folder: Path, document: Document, ship: Dimensions) -> Gathered:
    mapping = document.validated(MappingKeys)
    if not mapping.tables and not mapping.meshes:
        raise document.error((), "it names nothing to import. Add [[tables]] or [[meshes]].")
    sources, into = folder / mapping.folder, Gathered()
    workbook = cache(read_workbook)
    proved_trims: dict[Path, str] = {}
    for i, entry in sorted(enumerate(mapping.tables), key=lambda each: _reading_order(each[1])):
        place = EntryPlace(document, ("tables", i))
        _require_known_names(entry, place)
        pages = amended(pages_of(sources, entry, workbook), entry, place)
        extracts = _extracts(pages, entry, overridden(mapping.axes, entry.axes), ship, proved_trims)
        _require_all_found(extracts, entry, place)
        if entry.kind == "frames":
            ship = replace(ship, frames=frame_table(extracts, entry, ship))
        elif KINDS[entry.kind].is_list:
            for each in extracts:
                add_list(into, each, entry, place)
        else:
            add_tables(into, extracts, entry, place, ship)
        into.notes.extend(notes_in_words(entry, (note for each in extracts for note in each.notes)))
    into.notes.extend(pair_shear_limits(into.readouts))
    for i, mesh_entry in enumerate(mapping.meshes):
        _add_meshes(into, sources, mesh_entry, EntryPlace(document, ("meshes", i)))
    return into


def _reading_order(entry: TableKeys) -> tuple[bool, int]:
    """Other tables may need the frames, and the sign of trim that the hydrostatics prove.

    A table that is merged into another comes after all the rest.
    """
    return entry.merge, {"frames": 0, "hydrostatics": 1}.get(entry.kind, 2)


def _extracts(
    pages: list[Page],
    entry: TableKeys,
    axes: AxesKeys,
    ship: Dimensions,
    proved_trims: dict[Path, str],
) -> list[Extract]:
    """`proved_trims` keeps the sign of trim that a file has proved, for later tables of the hull."""
    extracts = []
    for page in pages:
        page_axes = axes
        if not axes.trim_positive and KINDS[entry.kind].ship_key:
            page_axes = axes.model_copy(update={"trim_positive": proved_trims.get(page.path)})
        found = extract(page, entry, page_axes, ship)
        if found.proved_trim_positive:
            proved_trims[page.path] = found.proved_trim_positive
        extracts.append(found)
    return extracts


def _require_known_names(entry: TableKeys, place: EntryPlace) -> None:
    columns = KINDS[entry.kind].columns
    labels = [name for name in KINDS["spaces"].columns if name != "id"] + ["ullage_reference_m"]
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
                raise place.error(problem, key)
    for unit in entry.units.values():
        if not unit_named(unit):
            problem = f'the unit "{unit}" is not known. Write it as m, cm, m3, t or frame are.'
            raise place.error(problem, "units")


def _require_all_found(extracts: list[Extract], entry: TableKeys, place: EntryPlace) -> None:
    ids = {each.page.fields.get("id") for each in extracts}
    ids.update(id_ for each in extracts for id_ in each.texts.get("id", ()))
    for pattern in entry.only or ():
        if not any(matched(pattern, id_) is not None for id_ in ids if id_):
            raise place.error(f'"{pattern}" is not in the source. Check it.', "only")
    if not extracts:
        raise place.error("every table is skipped. Remove the entry.")


def _add_meshes(into: Gathered, sources: Path, entry: SourceKeys, place: EntryPlace) -> None:
    """A mesh with an id is a space. One without is the hull, or a part of it."""
    for path, fields in files_of(sources, entry):
        id_ = space_id(entry, fields.get("id"))
        usual = f"spaces/{path.name}" if id_ else path.name
        name = file_name(entry.to or usual, id_, place)
        if into.meshes.setdefault(name, path) != path:
            raise place.error(f"two meshes would both become {name}. Put {{id}} in to.")
        if id_:
            into.add_to_space(id_, {"mesh": name, **entry.keys})
        elif entry.keys:
            raise place.error("a hull's keys go under [hull] in ship.toml.", "keys")
