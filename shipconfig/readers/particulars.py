"""Builds a ship's particulars from the optional sections of her file."""

from pathlib import Path
from typing import Any

from shipconfig.schema.particulars import LimitCurveKeys
from shipconfig.schema.ship import ShipKeys
from shipconfig.tables.rows import require_between, table_set
from shipconfig.text.csv_file import read_sheet
from stability.ship import particulars as parts

_SECTIONS = {
    "weather": parts.WeatherData,
    "passengers": parts.Passengers,
    "coamings": parts.Coamings,
    "fishing": parts.Fishing,
    "towing": parts.Towing,
    "high_speed": parts.HighSpeed,
    "timber": parts.TimberData,
    "grain": parts.GrainData,
    "usl": parts.UslData,
    "gutter_bars": parts.GutterBars,
    "load_lines": parts.LoadLines,
    "propeller": parts.Propeller,
    "bridge": parts.Bridge,
}


def particulars_of(folder: Path, keys: ShipKeys) -> parts.Particulars:
    sections: dict[str, Any] = {
        name: kind(**section.model_dump())
        for name, kind in _SECTIONS.items()
        if (section := getattr(keys, name))
    }
    return parts.Particulars(
        type=keys.type,
        masthead_m=keys.masthead_m,
        load_line_length_m=keys.load_line_length_m,
        service_speed_kn=keys.service_speed_kn,
        exposed_decks=tuple(parts.ExposedDeck(**each.model_dump()) for each in keys.exposed_decks),
        criteria=tuple(parts.OwnCriterion(**each.model_dump()) for each in keys.criteria),
        limit_curve=_limit_curve(folder, keys.limit_curve) if keys.limit_curve else None,
        **sections,
    )


def _limit_curve(folder: Path, keys: LimitCurveKeys) -> parts.LimitCurve:
    columns = ("min_gm_m", "max_kg_m", "max_deadweight_moment_tm")
    sheet = read_sheet(folder / keys.table, ("draught_m",), ("trim_m", *columns))
    column = sheet.one_of(*columns)
    require_between(sheet, column, 0, 1e9 if column.endswith("tm") else 100)
    tables = table_set(sheet, "limit curve", "draught_m")
    return parts.LimitCurve(
        tables,
        column,
        keys.envelope,
        keys.hold_ends,
        keys.trim_range_m,
        keys.covers,
        keys.cargo_top_m,
    )
