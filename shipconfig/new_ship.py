"""Starts a ship folder. No figure is invented: she does not load until they are entered."""

from collections.abc import Mapping
from pathlib import Path

from shipconfig.errors import BadInput
from shipconfig.text.writing import toml_text, writing

_SHIP = """\
# Metres, tonnes and degrees. x runs forward from the aft perpendicular, y to port, and z up from
# the baseline. To use a line, take away its # and enter her figure.
format = 1
{particulars}\
# summer_draught_m =           # moulded
# bilge = "round"              # or "sharp"
rules = ["is-code-2008/general", "is-code-2008/weather"]    # keelwatch rules lists them all

[lightship]
# mass_t =
# lcg_m =
# tcg_m =
# vcg_m =
# distribution = "lightship.csv"    # for strength

[hull]
# Her booklet's tables, as keelwatch import writes them:
hydrostatics = "hydrostatics.csv"
cross_curves = "cross_curves.csv"
# flooding_angles = [{{ table = "flooding_angles.csv" }}]
# deck_edge_angles = "deck_edge_angles.csv"
# Or her geometry, in their place:
# mesh = "hull.stl"
# scale = 0.001                # for millimetres

# The weather criterion needs her side area.
# [windage]
# table = "windage.csv"

# keelwatch import adds the spaces that it has tables for. Others go here.
# [[spaces]]
# id = "WB1"
# kind = "ballast"
# box_m = [20, 30, -5, 5, 0, 2]    # ranges of x, y and z

# With geometry, the openings set her flooding angle. List both sides.
# [[openings]]
# id = "Engine room vent S"
# point_m = [12.0, -8.0, 13.0]

# keelwatch check lists what she is not checked for. Where a subject does not apply, say why.
# [not_applicable]
# strength = "Under 65 m, with no loading manual"
"""

_MAPPING = """\
# What keelwatch import reads. Keep this file, so that the import can be run again.
format = 1
folder = "sources"             # where her own files are

# How her booklet measures. The import asks for those that it needs.
[axes]
# x_origin = "aft-perpendicular"    # or "amidships", "fore-perpendicular"
# x_positive = "forward"            # or "aft"
# y_positive = "port"               # or "starboard"
# trim_positive = "stern"           # or "head"

# [[tables]]
# kind = "hydrostatics"
# file = "booklet.xlsx"
# sheet = "Hydrostatics"
# columns = { kmt_m = "Zm" }   # only for headers that are not recognised

# [[tables]]
# kind = "cross-curves"
# file = "kn.csv"

# [[tables]]
# kind = "soundings"
# file = "tanks.xlsx"
# sheet = "{id}"               # a sheet for each tank, named after it
# keys = { kind = "ballast" }
"""

_CONDITION = """\
# A space that is not listed is empty.
name = "Lightship"
sea_density_t_m3 = 1.025

# [[weights]]
# name = "Deck cargo"
# mass_t = 120.0
# lcg_m = 50.0
# vcg_m = 12.0

# [[fillings]]
# space = "WB1"
# percent = 40.0
"""


def start_folder(folder: Path, name: str, dimensions: Mapping[str, float | None]) -> list[Path]:
    particulars = toml_text({"name": name}) + "".join(
        toml_text({key: dimensions[key]}) if dimensions.get(key) else f"# {key} =\n"
        for key in ("lpp_m", "breadth_m", "depth_m")
    )
    files = {
        folder / "ship.toml": _SHIP.format(particulars=particulars),
        folder / "import.toml": _MAPPING,
        folder / "conditions" / "lightship.toml": _CONDITION,
    }
    for path in filter(Path.exists, files):
        raise BadInput(path, "this already exists. Choose another folder for a new ship.")
    for path, text in files.items():
        with writing(path):
            path.write_text(text, encoding="utf-8", errors="replace")
    with writing(folder / "sources"):
        (folder / "sources").mkdir(exist_ok=True)
    return list(files)
