"""A box barge whose every figure has a closed form, and ways to vary her."""

import math
import tempfile
from pathlib import Path

import numpy as np

import keelwatch
from shipconfig.readers.condition_file import condition_from
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_csv, write_toml

RHO = 1.025
GENERAL, WEATHER = "is-code-2008/general", "is-code-2008/weather"


def box_keys(
    length=100.0, breadth=20.0, depth=10.0, draught=5.0, kg=6.0, tcg=0.0, lcg=None, **keys
):
    """A box whose lightship alone floats her at the draught."""
    lightship = {
        "mass_t": length * breadth * draught * RHO,
        "lcg_m": length / 2 if lcg is None else lcg,
        "tcg_m": tcg,
        "vcg_m": kg,
    }
    return {
        "format": 1,
        "name": "Box",
        "lpp_m": length,
        "breadth_m": breadth,
        "depth_m": depth,
        "bilge": "sharp",
        "rules": [GENERAL],
        "lightship": lightship,
        "hull": {"box_m": [0, length, -breadth / 2, breadth / 2, 0, depth]},
        **keys,
    }


def ship_from(keys, tables=None):
    with tempfile.TemporaryDirectory() as name:
        return keelwatch.load_ship(write_ship(Path(name), keys, tables))


def write_ship(folder, keys, tables=None):
    write_toml(folder / "ship.toml", keys)
    for name, (header, rows) in (tables or {}).items():
        write_csv(folder / name, header.split(","), rows, 9)
    return folder


def box(**keys):
    return ship_from(box_keys(**keys))


def table_box_files(trims=(-2, -1, 0, 1, 2), heels=range(0, 91, 5), tables=None, **keys):
    """The same box as a booklet, written from closed forms and the section's polygon."""
    ship = box_keys(**keys)
    length, breadth, depth = ship["lpp_m"], ship["breadth_m"], ship["depth_m"]
    ship["hull"] = {"hydrostatics": "h.csv", "cross_curves": "kn.csv", **keys.get("hull", {})}
    if not {"flooding_angles", "least_flooding_angle_deg"} & set(ship["hull"]):
        ship.setdefault("not_applicable", {"flooding-angle": "A closed box."})
    draughts = (depth * np.arange(0.1, 0.91, 0.05)).tolist()
    hydrostatics = [
        (
            t,
            d,
            length * breadth * d * RHO,
            length / 2 - t * length / (12 * d),
            d / 2 + t * t / (24 * d),
            length / 2,
            d / 2 + t * t / (24 * d) + breadth**2 / (12 * d),
            length,
            length * breadth * RHO / 100,
            breadth * length**2 * RHO / 1200,
        )
        for t in trims
        for d in draughts
    ]
    kn = {(d, h): section_gz(breadth, depth, d, 0, h) for d in draughts for h in heels}
    return ship, {
        "h.csv": (
            "trim_m,draught_m,displacement_t,lcb_m,vcb_m,lcf_m,kmt_m,lwl_m,tpc_t_cm,mct_tm_cm",
            hydrostatics,
        ),
        "kn.csv": (
            "trim_m,draught_m,heel_deg,kn_m",
            [(t, *at, v) for t in trims for at, v in kn.items()],
        ),
        **(tables or {}),
    }


def table_box(**keys):
    return ship_from(*table_box_files(**keys))


def condition(**keys):
    return condition_from(Document("test", {"name": "Test", **keys}))


def assessed(ship, **keys):
    return keelwatch.assess(ship, condition(**keys))


def gz_at(found, heel_deg):
    return next(point.gz_m for point in found.gz if point.heel_deg == heel_deg)


def criterion(found, id_, rule=None):
    (match,) = [c for c in found.criteria + found.limits if c.id == id_ and rule in (None, c.rule)]
    return match


def wall_sided_gz(breadth, draught, kg, heel_deg):
    heel, bm = math.radians(heel_deg), breadth**2 / (12 * draught)
    return math.sin(heel) * (draught / 2 + bm - kg + bm * math.tan(heel) ** 2 / 2)


def section_centre(breadth, depth, draught, heel_deg):
    """The centre (y, z) of the wet part of a heeled rectangle, by clipping it and bisecting."""
    sin, cos = math.sin(math.radians(heel_deg)), math.cos(math.radians(heel_deg))
    corners = [(-breadth / 2, 0), (breadth / 2, 0), (breadth / 2, depth), (-breadth / 2, depth)]
    low, high = -breadth - depth, breadth + depth
    for _ in range(55):
        level, wet = (low + high) / 2, []
        for (y0, z0), (y1, z1) in zip(corners, corners[1:] + corners[:1], strict=True):
            h0, h1 = y0 * sin + z0 * cos - level, y1 * sin + z1 * cos - level
            if h0 < 0:
                wet.append((y0, z0))
            if (h0 < 0) != (h1 < 0):
                wet.append((y0 + (y1 - y0) * h0 / (h0 - h1), z0 + (z1 - z0) * h0 / (h0 - h1)))
        area = y = z = 0.0
        for (y0, z0), (y1, z1) in zip(wet, wet[1:] + wet[:1], strict=True):
            fan = y0 * z1 - y1 * z0
            area, y, z = area + fan / 2, y + fan * (y0 + y1) / 6, z + fan * (z0 + z1) / 6
        low, high = (level, high) if area < breadth * draught else (low, level)
    return y / area, z / area


def section_gz(breadth, depth, draught, kg, heel_deg, tcg=0.0):
    """GZ of an untrimmed box at any heel, worked without the product's kernel."""
    y, z = section_centre(breadth, depth, draught, heel_deg)
    heel = math.radians(heel_deg)
    return (tcg - y) * math.cos(heel) - (kg - z) * math.sin(heel)


def integral(function, from_deg, to_deg, steps=400):
    """Simpson's rule, in m·rad."""
    values = np.array(
        [function(heel) for heel in np.linspace(from_deg, to_deg, steps + 1).tolist()]
    )
    total = values[0] + values[-1] + 4 * values[1:-1:2].sum() + 2 * values[2:-1:2].sum()
    return math.radians(to_deg - from_deg) / steps * total / 3


def bisected(function, low, high, halvings=50):
    rising = function(high) > 0
    assert (function(low) > 0) != rising, "the bracket holds no root"
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (low, middle) if (function(middle) > 0) == rising else (middle, high)
    return low
