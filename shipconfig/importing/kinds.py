"""Each kind of table that can be imported: its columns, and the file that it becomes."""

from dataclasses import dataclass
from typing import NamedTuple

from shipconfig.importing.mapping import TableKeys, TableKind

TEXT_COLUMNS = ("id", "name", "kind", "free_surface", "grain")
_DRAUGHT_OR_DISPLACEMENT = "draught_m|displacement_t"
_LEVEL = "sounding_m|ullage_m"


class Wide(NamedTuple):
    """The wide layout of a table, such as cross curves with a column for each heel."""

    across: str
    """The quantity whose values head the columns: the heel."""
    cells: str
    """The quantity in the cells: KN."""


@dataclass(frozen=True)
class Kind:
    required: str
    """The names of columns, with | between alternatives."""
    optional: str = ""
    file: str | None = None
    """The file that it becomes. A list has none: its rows become entries of a TOML file."""
    wide: Wide | None = None
    ship_key: str = ""
    """How ship.toml names the file. Only a table of the whole ship, and not of a space, has this."""

    @property
    def is_list(self) -> bool:
        return self.file is None

    @property
    def needs(self) -> list[list[str]]:
        """The table must have one column out of each of these lists."""
        return [each.split("|") for each in self.required.split()]

    @property
    def columns(self) -> list[str]:
        return f"{self.required} {self.optional}".replace("|", " ").split()


KINDS: dict[TableKind, Kind] = {
    "hydrostatics": Kind(
        required="draught_m displacement_t lcb_m vcb_m kmt_m",
        optional="trim_m lcf_m kml_m tpc_t_cm mct_tm_cm lwl_m waterplane_area_m2",
        file="hydrostatics.csv",
        ship_key='hydrostatics = "{}" under [hull]',
    ),
    "cross-curves": Kind(
        required=f"{_DRAUGHT_OR_DISPLACEMENT} heel_deg kn_m",
        optional="trim_m",
        file="cross_curves.csv",
        wide=Wide(across="heel_deg", cells="kn_m"),
        ship_key='cross_curves = "{}" under [hull]',
    ),
    "flooding-angles": Kind(
        required=f"{_DRAUGHT_OR_DISPLACEMENT} angle_deg",
        optional="trim_m",
        file="flooding_angles.csv",
        wide=Wide(across="trim_m", cells="angle_deg"),
        ship_key='flooding_angles = [{{ table = "{}" }}] under [hull]',
    ),
    "deck-edge-angles": Kind(
        required=f"{_DRAUGHT_OR_DISPLACEMENT} angle_deg",
        optional="trim_m",
        file="deck_edge_angles.csv",
        wide=Wide(across="trim_m", cells="angle_deg"),
        ship_key='deck_edge_angles = "{}" under [hull]',
    ),
    "windage": Kind(
        required="draught_m area_m2 centre_m|lever_m",
        optional="underwater_centre_m lcg_m",
        file="windage.csv",
        ship_key='table = "{}" under [windage]',
    ),
    "lightship": Kind(
        required="aft_m fore_m mass_t",
        file="lightship.csv",
        ship_key='distribution = "{}" under [lightship]',
    ),
    "bonjean": Kind(
        required="x_m draught_m area_m2",
        file="bonjean.csv",
        wide=Wide(across="draught_m", cells="area_m2"),
        ship_key='bonjean = "{}" under [strength]',
    ),
    "limit-curve": Kind(
        required="draught_m min_gm_m|max_kg_m|max_deadweight_moment_tm",
        optional="trim_m",
        file="limit_curve.csv",
        ship_key='table = "{}" under [limit_curve]',
    ),
    "offsets": Kind(
        required="x_m z_m half_breadth_m",
        file="offsets.csv",
        wide=Wide(across="z_m", cells="half_breadth_m"),
        ship_key='offsets = "{}" under [hull]',
    ),
    "soundings": Kind(
        required=f"{_LEVEL} volume_m3",
        optional="trim_m lcg_m tcg_m vcg_m inertia_m4 grain_moment_m4 id",
        file="spaces/{id}.csv",
        wide=Wide(across="trim_m", cells="volume_m3"),
    ),
    "trim-corrections": Kind(
        required=f"{_LEVEL} trim_m correction_m|correction_m3",
        optional="id",
        file="spaces/{id}-trim.csv",
        wide=Wide(across="trim_m", cells="correction_m"),
    ),
    "heel-corrections": Kind(
        required=f"{_LEVEL} heel_deg correction_m|correction_m3",
        optional="id",
        file="spaces/{id}-heel.csv",
        wide=Wide(across="heel_deg", cells="correction_m"),
    ),
    "frames": Kind(required="frame x_m"),
    "spaces": Kind(required="id", optional="name kind aft_m fore_m density_t_m3"),
    "strength-limits": Kind(
        required="x_m",
        optional=(
            "name shear_kn shear_positive_kn shear_negative_kn hogging_knm sagging_knm "
            "harbour_shear_kn harbour_shear_positive_kn harbour_shear_negative_kn "
            "harbour_hogging_knm harbour_sagging_knm"
        ),
    ),
    "weights": Kind(required="name mass_t lcg_m vcg_m", optional="tcg_m fsm_tm aft_m fore_m"),
    "fillings": Kind(
        required=f"id mass_t|volume_m3|percent|{_LEVEL}",
        optional="density_t_m3 stowage_factor_m3_t free_surface grain",
    ),
}


def wide_of(entry: TableKeys) -> Wide | None:
    """The wide layout that the entry's table may have: that of its kind, or the one it states."""
    across, cells = KINDS[entry.kind].wide or ("trim_m", "")
    if cells == "correction_m" and "correction_m3" in entry.units:
        cells = "correction_m3"
    cells = entry.cells or cells
    return Wide(entry.across or across, cells) if cells else None
