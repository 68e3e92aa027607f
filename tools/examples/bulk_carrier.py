"""A bulk carrier described by tables alone. They are worked out from a model that is not kept."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from shipconfig.readers.ship_folder import load_ship
from shipconfig.tables.export import write_bonjean, write_hull_tables, write_space_table
from shipconfig.text.writing import write_csv, write_toml
from stability.booklet.tabulation import hull_rows, windage_rows
from stability.ship.model import Ship
from stability.ship.spaces.space import Space
from tools.examples.hull_form import HullForm
from tools.examples.layout import (
    FICTITIOUS,
    SIDES,
    Keys,
    opening_pair,
    pair,
    percents,
    side_box,
    write_condition,
)

LPP, BREADTH, DEPTH = 150.0, 25.0, 13.6
TRIMS = (-1.0, 0.0, 1.0, 2.0, 3.0, 4.0)
# Each bulkhead, from aft: x, and the hold's half-breadth at the tank top and above the hopper.
BULKHEADS = (
    (27.0, 5.5, 10.4),
    (55.0, 8.8, 12.4),
    (83.0, 8.8, 12.4),
    (111.0, 8.8, 12.4),
    (139.0, 3.6, 7.2),
)
PROFILE = (
    (4.8, 0),
    (146, 0),
    (150, 3.4),
    (150, 8.8),
    (154, 16.2),
    (140, 16.2),
    (139, 15.2),
    (27, 15.2),
    (26, 27),
    (15, 27),
    (15, 21),
    (12, 21),
    (11.5, 28),
    (7.5, 28),
    (6, 13.6),
    (-3.6, 13.6),
    (-3.6, 8.4),
    (3.9, 5.2),
)

LIGHT = {"mass_t": 6100.0, "lcg_m": 69.0, "tcg_m": 0.0, "vcg_m": 9.1}
LIGHT_BLOCKS = ((-3.6, 7, 280), (7, 27, 1250), (27, 139, 4220), (139, 153.5, 350))

PARTICULARS = {
    "format": 1,
    "name": "Example bulk carrier",
    "fictitious": True,
    "lpp_m": LPP,
    "breadth_m": BREADTH,
    "depth_m": DEPTH,
    "summer_draught_m": 9.6,
    "bilge": "round",
    "bilge_keel_area_m2": 32.0,
    "type": "bulk-carrier",
    "rules": ["is-code-2008/general", "is-code-2008/weather", "grain-code"],
    "lightship": LIGHT,
}


def write(folder: Path) -> None:
    model = _model()
    write_csv(folder / "lightship.csv", ("aft_m", "fore_m", "mass_t"), LIGHT_BLOCKS)
    ship = {
        **PARTICULARS,
        "hull": _write_hull_tables(folder, model),
        "lightship": {**LIGHT, "distribution": "lightship.csv"},
        "strength": {
            "bonjean": write_bonjean(folder, model),
            "readouts": [_readout(x_m) for x_m in range(27, 140, 14)],
        },
        "hold_limits": [
            {
                "holds": [f"HOLD{n}"],
                "double_bottom": [f"DB{n}P", f"DB{n}S"],
                "curve": [[1.0, 0, 2600], [6.4, 0, 6600], [7.9, 0, 6600], [10.5, 2400, 6600]],
            }
            for n in range(1, 5)
        ],
        "windage": {"table": "windage.csv"},
        "limits": {
            "max_trim_by_stern_m": 4.0,
            "max_trim_by_head_m": 0.5,
            "min_draught_fore_m": 3.2,
            "max_heel_deg": 5.0,
        },
        "not_applicable": {
            "damage": "She has a full type B freeboard, and is older than the rules on subdivision."
        },
        "spaces": [_write_space(folder, model, space) for space in model.spaces.values()],
        "marks": [
            {"id": "aft", "x_m": 6.0},
            {"id": "midship", "x_m": 75.0},
            {"id": "fore", "x_m": 147.5},
        ],
    }
    write_toml(folder / "ship.toml", ship, FICTITIOUS)
    _write_conditions(folder)


def _readout(x_m: float) -> Keys:
    """Invented limits, of the size usual for her length."""
    share = min(1.0, x_m / 55, (LPP + 10 - x_m) / 60)
    sea = {
        "shear_kn": 30_000,
        "hogging_knm": int(round(680_000 * share, -3)),
        "sagging_knm": int(round(600_000 * share, -3)),
    }
    return {
        "x_m": float(x_m),
        **sea,
        **{f"harbour_{key}": int(round(1.3 * limit, -3)) for key, limit in sea.items()},
    }


def _model() -> Ship:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        HullForm(LPP, BREADTH, DEPTH, 1.6).write_offsets(folder / "offsets.csv")
        vents = list(opening_pair("Engine room vent", (11.0, 6.5, 18.0), "unprotected"))
        keys = {
            **PARTICULARS,
            "hull": {"offsets": "offsets.csv"},
            "spaces": list(_spaces()),
            "openings": vents,
            "windage": {"profile_m": PROFILE},
        }
        write_toml(folder / "ship.toml", keys)
        return load_ship(folder)


def _spaces() -> Iterator[Keys]:
    for number in range(1, 5):
        ends = BULKHEADS[4 - number : 6 - number]
        corners = [
            [x_m, sign * y_m, z_m]
            for x_m, floor_m, wall_m in ends
            for y_m, z_m in (
                (floor_m, 1.6),
                (wall_m, 4.8),
                (wall_m, 9.8),
                (0.52 * wall_m, DEPTH),
                (0.52 * wall_m, 15.0),
            )
            for _, sign in SIDES
        ]
        yield {"id": f"HOLD{number}", "kind": "hold", "corners_m": corners}
        x_m = ends[0][0], ends[1][0]
        for name, z_m in (("DB", (0, 4.8)), ("TS", (9.8, DEPTH))):
            for side, sign in SIDES:
                box_m = side_box(sign, x_m, (0, 12.5), z_m)
                yield {
                    "id": f"{name}{number}{side}",
                    "kind": "ballast",
                    "box_m": box_m,
                    "less": [f"HOLD{number}"],
                }
    yield {"id": "FPT", "kind": "ballast", "box_m": [141, 156, -13, 13, 0, 10]}
    yield {"id": "APT", "kind": "ballast", "box_m": [-5, 7, -13, 13, 0, 10.4]}
    # The bunkers are sounded at their after, inboard corner, so trim and heel matter.
    for tank in pair("HFO", "fuel", (18, 27), (5.5, 13), (6.5, DEPTH), density_t_m3=0.97):
        yield {**tank, "sounding_pipe_m": [18.5, 6.0 if tank["id"].endswith("P") else -6.0, 6.5]}
    yield from pair("MGO", "diesel", (14, 18), (7, 13), (10, DEPTH), density_t_m3=0.86)
    yield from pair("FW", "fresh-water", (1, 7), (5, 13), (10.4, DEPTH))


def _write_hull_tables(folder: Path, model: Ship) -> Keys:
    draughts_m = np.arange(1.4, 11.3, 0.35).round(2).tolist()
    keys = write_hull_tables(
        folder, [row for trim_m in TRIMS for row in hull_rows(model, draughts_m, trim_m)]
    )
    keys["flooding_angles"][0]["opening"] = "Engine room vent"
    areas = (row[:3] for row in windage_rows(model, np.arange(1, 12.1, 0.5).tolist()))
    write_csv(folder / "windage.csv", ("draught_m", "area_m2", "centre_m"), areas)
    return keys


def _write_space(folder: Path, model: Ship, space: Space) -> Keys:
    is_hold = space.kind == "hold"
    keys = write_space_table(
        folder, model, space, TRIMS if space.kind == "fuel" else (), 0.5 if is_hold else 0.2
    )
    if is_hold:
        # An invented figure, of the size that the voids under a hatch give.
        keys["grain_filled_m4"] = round(0.11 * space.shape.capacity_m3, -1)
    return keys


def _write_conditions(folder: Path) -> None:
    def stores(percent: float) -> list[Keys]:
        return percents(dict.fromkeys(("HFO*", "MGO*", "FW*"), percent))

    def holds(stowage_factor_m3_t: float, *masses_t: float) -> list[Keys]:
        return [
            {
                "space": f"HOLD{number}",
                "mass_t": float(mass_t),
                "stowage_factor_m3_t": stowage_factor_m3_t,
            }
            for number, mass_t in enumerate(masses_t, 1)
        ]

    crew = [
        {
            "name": "Crew, provisions and stores",
            "mass_t": 90.0,
            "lcg_m": 20.0,
            "tcg_m": 0.0,
            "vcg_m": 16.0,
            "aft_m": 13.0,
            "fore_m": 27.0,
            "enclosed": True,
        }
    ]
    ballast = percents(
        {f"{name}{n}*": 100 for name in ("DB", "TS") for n in range(1, 5)} | {"FPT": 100}
    )
    wheat = [
        {
            "space": f"HOLD{n}",
            "percent": 70.0 if n == 3 else 100.0,
            "stowage_factor_m3_t": 1.34,
            "grain": "partly-filled" if n == 3 else "filled",
        }
        for n in range(1, 5)
    ]
    for file, name, fillings in (
        ("ballast-departure", "Ballast, departure", ballast + stores(98)),
        ("ballast-arrival", "Ballast, arrival", ballast + percents({"APT": 100}) + stores(10)),
        ("coal-departure", "Coal, departure", holds(1.25, 4300, 6000, 6000, 5500) + stores(98)),
        ("grain-departure", "Wheat, departure", wheat + stores(98)),
        ("ore-arrival", "Iron ore, arrival", holds(0.42, 4100, 6100, 6100, 5900) + stores(10)),
    ):
        write_condition(folder, file, name, weights=crew, fillings=fillings)
