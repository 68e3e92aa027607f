"""Converts the workbooks of the general cargo ship Sofia into a ship folder and conditions.

The data are from github.com/a-givertzman/sss (GPL-2.0) and stay outside the project. There, y is
positive to starboard and trim is negative by the stern.
"""

import re
import warnings
from functools import cache
from itertools import pairwise

import openpyxl

from shipconfig.writing import write_csv, write_toml
from tests.support.needs import shared

KINDS = {10: "ballast", 21: "fuel", 22: "diesel", 24: "lubricating-oil", 26: "fresh-water"}


def _cell(value):
    if isinstance(value, str):
        try:
            return float(value.strip().rstrip("^"))
        except ValueError:
            return value.strip()
    return value


@cache
def workbook(name):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book = openpyxl.load_workbook(shared(f"data/sofia/{name}.xlsx"), data_only=True)
    return {
        sheet.title: [
            [_cell(c) for c in row] for row in sheet.values if any(c is not None for c in row)
        ]
        for sheet in book
    }


def tables(name):
    return workbook(f"tables/SSS_Sofia_{name}")


def booklet(number):
    return workbook(f"conditions/SSS_Sofia_test{number}")


def printed(number, sheet="Parameters"):
    """The booklet's figures for a condition, by their code."""
    rows = booklet(number)[sheet]
    return {
        int(r[0]): r[3]
        for r in rows
        if isinstance(r[0], int | float) and isinstance(r[3], int | float)
    }


def printed_gz(number):
    return {row[0]: row[1] for row in booklet(number)["Stabilitycurve"][1:]}


def write_ship(folder, **changes):
    hull = tables("Pantokarens_Angle_HydrostaticCurves")
    strength = tables("Strength")
    windage = tables("Windage")["Windage"][1:]

    def write(name, header, rows):
        write_csv(folder / name, header.split(","), rows, 6)
        return name

    def lwl_m(draught):
        (d0, _, l0, *_), (d1, _, l1, *_) = next(
            pair for pair in pairwise(windage) if pair[1][0] >= draught
        )
        return l0 + (l1 - l0) * (draught - d0) / (d1 - d0)

    heels = [heel for heel in hull["Pantokarens"][0][2:] if heel is not None]
    keys = {
        "format": 1,
        "name": "Sofia",
        "lpp_m": 130.5,
        "breadth_m": 15.87,
        "depth_m": 11.15,
        "summer_draught_m": 7.997,
        "bilge": "round",
        "rules": ["is-code-2008/general", "is-code-2008/weather"],
        "credit_past_flooding": True,
        "lightship": {
            "mass_t": 3230.55,
            "lcg_m": 59.837,
            "tcg_m": 0.44,
            "vcg_m": 7.81,
            "distribution": write(
                "light.csv", "aft_m,fore_m,mass_t", [r[:3] for r in strength["Waight"][1:]]
            ),
        },
        "strength": {
            "bonjean": write("bonjean.csv", "x_m,draught_m,area_m2", _bonjean()),
            "readouts": readouts(),
        },
        "hull": {
            "hydrostatics": write(
                "hydrostatics.csv",
                "trim_m,draught_m,displacement_t,lcb_m,vcb_m,lcf_m,kmt_m,tpc_t_cm,lwl_m",
                [
                    (-r[0], r[1], r[2], r[4], r[5], r[7], r[12], r[6] * 0.01025, lwl_m(r[1]))
                    for r in hull["HydrostaticCurves"][1:]
                ],
            ),
            "cross_curves": write(
                "cross_curves.csv",
                "trim_m,draught_m,heel_deg,kn_m",
                [
                    (-r[0], r[1], heel, r[2 + i])
                    for r in hull["Pantokarens"][2:]
                    for i, heel in enumerate(heels)
                ],
            ),
            "deck_edge_angles": write(
                "deck.csv",
                "trim_m,draught_m,angle_deg",
                [(-r[0], *r[1:3]) for r in hull["DeckAngle"][1:]],
            ),
            "flooding_angles": [
                {
                    "table": write(
                        "flooding.csv",
                        "trim_m,draught_m,angle_deg",
                        [(-r[0], *r[1:3]) for r in hull["Angle"][1:]],
                    )
                }
            ],
        },
        "windage": {
            "table": write(
                "windage.csv",
                "draught_m,underwater_centre_m,area_m2,centre_m",
                [(r[0], r[1], r[4], r[7]) for r in windage],
            )
        },
        "marks": [
            {"id": "aft", "x_m": 4.8},
            {"id": "midship", "x_m": 65.61},
            {"id": "fore", "x_m": 129.5},
        ],
        "spaces": [],
    }
    kinds = {
        int(row[1]): KINDS.get(row[0], "other")
        for row in tables("Compartments")["Compartments"][1:]
    }
    for title, rows in tables("Tank_curve").items():
        found = re.search(r"\((\d+)\)", title)
        code = int(found[1]) if found else 1000 + int(title[-1])
        # The lowest volumes of tank 305 have lost their decimal point: 17 and 31 for 0.017 and 0.031.
        rows = [
            [r[0], r[1] / 1000, *r[2:]] if code == 305 and r[0] in (0.4, 0.5) else r for r in rows
        ]
        table = write(
            f"{code}.csv",
            "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4",
            [(r[0], r[1], r[2], -r[3], r[4], r[5]) for r in rows[1:]],
        )
        space = {"id": str(code), "kind": kinds.get(code, "hold"), "table": table}
        space["aft_m"], space["fore_m"] = _ends_m(code)
        keys["spaces"].append(
            space | {"grain_filled_m4": _filled_grain_m4(code) if code > 1000 else None}
        )
    write_toml(folder / "ship.toml", keys | changes)
    return folder


def _frame_m(frame):
    return {row[0]: row[1] / 1000 for row in tables("General")["Fr"][1:]}[frame]


def _ends_m(code):
    if code > 1000:
        return next(row[4:6] for row in tables("CargoData")["CargoCompartments"] if row[1] == code)
    return next(
        map(_frame_m, row[6:8]) for row in tables("Compartments")["Compartments"] if row[1] == code
    )


def _bonjean():
    """Her sheet has the volumes of slices 1.391 m long. Their positions are given 1 m apart.

    So they are placed where they give the LCB of her hydrostatics; her hull mesh agrees with that.
    """
    (_, length_m, *_), (_, *draughts), _, *slices = tables("Strength")["Bonjan"]
    draughts = [each and round(each, 3) for each in draughts]
    volumes = [row[1 + draughts.index(7.5)] for row in slices]
    lcb_m = next(
        r[4]
        for r in tables("Pantokarens_Angle_HydrostaticCurves")["HydrostaticCurves"]
        if r[:2] == [0, 7.5]
    )
    first_m = lcb_m - length_m * sum(i * volume for i, volume in enumerate(volumes)) / sum(volumes)
    return [
        (first_m + i * length_m, draught, volume / length_m)
        for i, row in enumerate(slices)
        for draught, volume in zip([0, *draughts], [0, *row[1:]], strict=True)
        if draught is not None
    ]


def readouts():
    return [
        {"x_m": _frame_m(frame), "shear_kn": shear, "hogging_knm": hogging, "sagging_knm": -sagging}
        for frame, sagging, hogging, _, shear, *_ in tables("Strength")["StrengthLimSea"][2:-1]
    ]


def _filled_grain_m4(hold):
    """The sum over the parts into which her movable bulkheads can divide the hold."""
    parts = tables("Holds_curve").items()
    return sum(rows[-1][5] for title, rows in parts if re.search(rf"[HP]{hold - 1000}0\d", title))


def itemised(number):
    """A condition tank by tank and hold by hold, as its workbook gives it."""
    book = booklet(number)
    places = {row[1]: row for row in tables("CargoData")["GrainBulkheadsPlace"][1:]}
    weights = [
        {
            "name": r[0],
            "mass_t": r[1],
            "lcg_m": r[2],
            "tcg_m": -r[3],
            "vcg_m": r[4],
            "aft_m": r[5],
            "fore_m": r[6],
        }
        for r in book["Stores"][1:] + book.get("GeneralCargo", [])[1:]
    ]
    weights += [
        {
            "name": name,
            "mass_t": 40,
            "lcg_m": at[7],
            "vcg_m": at[9],
            "aft_m": at[5],
            "fore_m": at[6],
        }
        for name, place, *_ in book["GrainBulkheads"][1:]
        if (at := places.get(place))
    ]
    fillings = [
        {
            "space": str(int(code)),
            "mass_t": mass,
            "density_t_m3": density,
            "free_surface": "maximum" if basis == "max" else "actual",
        }
        for code, _, density, mass, basis, *_ in book["Compartments"][1:]
        if mass or basis == "max"
    ]
    fillings += [
        {
            "space": str(int(code)),
            "mass_t": mass,
            "stowage_factor_m3_t": factor,
            **({"grain": "filled"} if shifts == "yes" else {}),
        }
        for code, _, factor, mass, shifts, *_ in book["BulkCargo"][1:]
        if mass
    ]
    return {"name": f"Condition {number}", "weights": weights, "fillings": fillings}


def totals(number):
    """A condition as one weight that makes up the printed displacement and centre."""
    figures = printed(number)
    total, light = figures[2], 3230.55
    centre = (
        ("lcg_m", figures[32], 59.837),
        ("tcg_m", -figures[52], 0.44),
        ("vcg_m", figures[12], 7.81),
    )
    weight = {key: (total * whole - light * own) / (total - light) for key, whole, own in centre}
    return {
        "weights": [
            {"name": "Deadweight", "mass_t": total - light, "fsm_tm": figures[95] * total, **weight}
        ]
    }
