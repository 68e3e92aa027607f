"""A product tanker of about 33,000 t deadweight with a double hull, described by geometry."""

from collections.abc import Iterator
from pathlib import Path

from shipconfig.readers.ship_folder import load_ship
from shipconfig.text.writing import write_csv, write_toml
from stability.damage.extents import generated_cases
from stability.ship.model import Ship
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

LPP, BREADTH, DEPTH = 168.0, 28.0, 15.6
TANK_TOP = 1.9

# Each transverse bulkhead, from aft: x, then the inner hull's half-breadth at the tank top and
# above the hopper.
BULKHEADS = (
    (32.0, 7.0, 10.8),
    (38.0, 8.4, 11.6),
    (57.0, 10.0, 12.0),
    (76.0, 10.0, 12.0),
    (95.0, 10.0, 12.0),
    (114.0, 10.0, 12.0),
    (134.0, 10.0, 12.0),
    (155.0, 4.6, 7.0),
)
HOPPER_TOP = 4.6
LIGHTSHIP = ((-4, 8, 420), (8, 32, 2050), (32, 134, 4470), (134, 155, 840), (155, 172, 520))
# Her side view, as x and z.
PROFILE = (
    (5.4, 0),
    (163.3, 0),
    (168, 3.9),
    (168, 10.1),
    (172.8, 18.4),
    (156, 18.4),
    (155, 15.6),
    (150, 15.6),
    (150, 17.2),
    (36, 17.2),
    (36, 15.6),
    (30, 15.6),
    (30, 27),
    (31, 30),
    (19, 30),
    (19, 24),
    (14, 24),
    (13.5, 32),
    (8.5, 32),
    (7, 21),
    (3, 21),
    (3, 15.6),
    (-4, 15.6),
    (-4, 9.6),
    (4.4, 5.9),
)
DRAUGHT_GAUGES = {
    "aft": [9.0, 0.0, 0.5],
    "port": [84.0, 13.5, 1.0],
    "starboard": [84.0, -13.5, 1.0],
    "fore": [160.0, 0.0, 0.5],
}


def write(folder: Path) -> None:
    HullForm(LPP, BREADTH, DEPTH, 2.0).write_offsets(folder / "offsets.csv")
    write_csv(folder / "lightship.csv", ("aft_m", "fore_m", "mass_t"), LIGHTSHIP)
    write_toml(folder / "ship.toml", _ship())
    cases = [vars(case) for case in generated_cases(load_ship(folder), "marpol/28")]
    write_toml(folder / "ship.toml", _ship() | {"damage_cases": cases}, FICTITIOUS)
    write_toml(folder / "sensors.toml", _sensors(load_ship(folder)), FICTITIOUS)
    _write_conditions(folder)


def _ship() -> Keys:
    return {
        "format": 1,
        "name": "Example product tanker",
        "fictitious": True,
        "lpp_m": LPP,
        "breadth_m": BREADTH,
        "depth_m": DEPTH,
        "summer_draught_m": 10.6,
        "bilge": "round",
        "bilge_keel_area_m2": 40.0,
        "type": "oil-tanker",
        "service_speed_kn": 14.5,
        "rules": ["is-code-2008/general", "is-code-2008/weather"],
        "lightship": {
            "mass_t": 8300.0,
            "lcg_m": 74.6,
            "tcg_m": 0.0,
            "vcg_m": 10.2,
            "distribution": "lightship.csv",
        },
        "damage_rule": "marpol/28",
        "masthead_m": [24.0, 0.0, 41.0],
        "propeller": {"centre_m": [3.2, 0.0, 3.0], "diameter_m": 5.6},
        "bridge": {"eye_m": [30.0, 29.0], "bow_m": [172.8, 18.4], "length_overall_m": 176.8},
        "strength": {"readouts": list(_readouts())},
        "hull": {"offsets": "offsets.csv"},
        "windage": {"profile_m": PROFILE},
        "limits": {
            "max_trim_by_stern_m": 4.5,
            "max_trim_by_head_m": 1.0,
            "min_draught_fore_m": 4.0,
            "min_draught_aft_m": 6.0,
            "max_heel_deg": 5.0,
            "min_harbour_gm_m": 0.15,
            "roll_coefficient": 0.38,
        },
        "spaces": [*_cargo_tanks(), *_ballast_tanks(), *_other_spaces()],
        "openings": list(_openings()),
        "marks": [
            {"id": f"{name} {side}", "x_m": x_m, "y_m": sign * y_m, "keel_m": 0.018}
            for name, x_m, y_m in (("aft", 7.0, 1.5), ("midship", 84.0, 14.0), ("fore", 165.0, 3.0))
            for side, sign in SIDES
        ],
    }


def _readouts() -> Iterator[Keys]:
    """Invented limits, of the size usual for her length."""
    for x_m, _, _ in BULKHEADS:
        share = min(1.0, x_m / 60, (LPP + 12 - x_m) / 70)
        sea = {
            "shear_kn": 36_000,
            "hogging_knm": int(round(950_000 * share, -3)),
            "sagging_knm": int(round(780_000 * share, -3)),
        }
        yield {
            "x_m": x_m,
            **sea,
            **{f"harbour_{key}": int(round(1.3 * limit, -3)) for key, limit in sea.items()},
        }


def _cargo_tanks() -> Iterator[Keys]:
    for number in range(1, 8):
        ends = BULKHEADS[7 - number : 9 - number]
        for side, sign in SIDES:
            corners = [
                [x_m, sign * y_m, z_m]
                for x_m, floor_m, wall_m in ends
                for y_m, z_m in (
                    (0, TANK_TOP),
                    (floor_m, TANK_TOP),
                    (wall_m, HOPPER_TOP),
                    (wall_m, DEPTH),
                    (0, DEPTH),
                )
            ]
            yield {
                "id": f"CO{number}{side}" if number < 7 else f"SLOP{side}",
                "kind": "cargo",
                "corners_m": corners,
                "max_percent": 98.5,
                "max_density_t_m3": 1.025,
            }


def _ballast_tanks() -> Iterator[Keys]:
    yield {"id": "FPT", "kind": "ballast", "box_m": [158, 175, -14, 14, 0, 11.5]}
    for number in range(1, 7):
        aft_m = BULKHEADS[7 - number if number < 6 else 0][0]
        fore_m = BULKHEADS[8 - number][0]
        for side, sign in SIDES:
            yield {
                "id": f"WB{number}{side}",
                "kind": "ballast",
                "box_m": side_box(sign, (aft_m, fore_m), (0, 14), (0, DEPTH)),
                "less": [f"CO{number}{side}"] + [f"SLOP{side}"] * (number == 6),
            }
    yield {"id": "APT", "kind": "ballast", "box_m": [-5, 8, -14, 14, 0, 11.5]}


def _other_spaces() -> Iterator[Keys]:
    tanks = [
        *pair("HFO1", "fuel", (24, 32), (6.5, 14), (7.0, DEPTH), density_t_m3=0.97),
        *pair("HFO2", "fuel", (18, 24), (7.5, 14), (9.0, DEPTH), density_t_m3=0.97),
        *pair("MGO", "diesel", (14, 18), (7.5, 14), (11.5, DEPTH), density_t_m3=0.86),
        {
            "id": "LO",
            "kind": "lubricating-oil",
            "box_m": [16, 26, -2, 2, 0.6, TANK_TOP],
            "density_t_m3": 0.9,
        },
    ]
    water = list(pair("FW", "fresh-water", (1, 8), (6.0, 14), (11.5, DEPTH)))
    yield from tanks + water
    for id_, kind, box_m, inside in (
        ("ER", "machinery", [8, 32, -14, 14, 0, DEPTH], tanks),
        ("STEER", "machinery", [-5, 8, -14, 14, 11.5, DEPTH], water),
        ("COFF", "void", [155, 158, -14, 14, 0, DEPTH], []),
        ("BOSUN", "stores", [158, 175, -14, 14, 11.5, DEPTH], []),
    ):
        yield {
            "id": id_,
            "kind": kind,
            "box_m": box_m,
            "less": [each["id"] for each in inside] or None,
        }


def _openings() -> Iterator[Keys]:
    for vent in opening_pair("Engine room vent", (13.0, 7.0, 21.0), "unprotected"):
        yield vent | {"space": "ER"}
    yield from opening_pair("Accommodation door", (26.0, 9.5, 16.2), "weathertight")
    for number in range(1, 7):
        x_m = BULKHEADS[7 - number][0] + 2
        for pipe in opening_pair(f"Air pipe WB{number}", (x_m, 12.6, DEPTH + 0.76), "weathertight"):
            yield pipe | {"space": f"WB{number}{pipe['id'][-1]}"}
    yield {
        "id": "Bosun's store hatch",
        "point_m": [161.0, 0.0, 16.2],
        "closure": "weathertight",
        "space": "BOSUN",
    }


def _sensors(ship: Ship) -> Keys:
    def at(id_: str, y_m: float | None, z_m: float) -> list[float]:
        x, y, _ = ship.spaces[id_].shape.level(1e9).centre
        return [round(x, 1), round(y, 1) if y_m is None else y_m * (1 if y > 0 else -1), z_m]

    def of_kind(*kinds: str) -> list[str]:
        return [space.id for space in ship.spaces.values() if space.kind in kinds]

    radars = [
        {
            "id": f"{id_}-ullage",
            "bus": "cargo",
            "device": 1,
            "table": "input",
            "register": 2 * i,
            "type": "float32",
            "byte_order": "CDAB",
            "measures": "ullage",
            "space": id_,
            "position_m": at(id_, None, DEPTH + 0.5),
            "filter_s": 30,
        }
        for i, id_ in enumerate(of_kind("cargo"))
    ]
    draughts = [
        {
            "id": f"draught-{name}",
            "bus": "cargo",
            "device": 2,
            "register": i,
            "scale": 0.001,
            "measures": "draught",
            "position_m": position_m,
            "filter_s": 30,
        }
        for i, (name, position_m) in enumerate(DRAUGHT_GAUGES.items())
    ]
    levels = [
        {
            "id": f"{id_}-level",
            "bus": "ballast",
            "device": device,
            "register": i,
            "scale": 0.001,
            "measures": "sounding",
            "space": id_,
            "position_m": at(id_, 1.0, 0.0) if id_[:2] == "WB" else None,
            "filter_s": 30,
        }
        for device, kinds in ((1, ("ballast",)), (2, ("fuel", "diesel")))
        for i, id_ in enumerate(of_kind(*kinds))
    ]
    nmea = [
        {"id": "heel", "bus": "inclinometer", "xdr_name": "ROLL", "measures": "heel"},
        {"id": "pitch", "bus": "inclinometer", "xdr_name": "PITCH", "measures": "pitch"},
        {"id": "speed", "bus": "inclinometer", "measures": "speed"},
    ]
    return {
        "format": 1,
        "buses": [
            {"id": "cargo", "kind": "modbus-tcp", "address": "127.0.0.1:5020"},
            {
                "id": "ballast",
                "kind": "modbus-rtu",
                "address": "/dev/ttyUSB0",
                "baud": 19200,
                "parity": "even",
            },
            {"id": "inclinometer", "kind": "nmea-serial", "address": "/dev/ttyUSB1", "baud": 4800},
        ],
        "sensors": radars + draughts + levels + nmea,
    }


def _write_conditions(folder: Path) -> None:
    def stores(percent: float) -> list[Keys]:
        return percents(dict.fromkeys(("HFO1*", "HFO2*", "MGO*", "LO", "FW*"), percent))

    def cargo(density_t_m3: float, *fillings: float) -> list[Keys]:
        ids = [f"CO{number}*" for number in range(1, 7)] + ["SLOP*"]
        return percents(dict(zip(ids, fillings, strict=True)), density_t_m3=density_t_m3)

    def crew(mass_t: float) -> list[Keys]:
        return [
            {
                "name": "Crew, provisions and stores",
                "mass_t": mass_t,
                "lcg_m": 24.0,
                "tcg_m": 0.0,
                "vcg_m": 18.0,
                "aft_m": 16.0,
                "fore_m": 32.0,
                "enclosed": True,
            }
        ]

    ballast = percents({f"WB{number}*": 100 for number in range(1, 7)} | {"FPT": 60})
    full = cargo(0.84, *[98] * 7)
    write_condition(folder, "light", "Light ship", state="harbour")
    docking = percents({"FPT": 100, "WB1*": 10, "WB3*": 60}) + stores(10)
    write_condition(
        folder, "docking", "Docking", state="harbour", weights=crew(60.0), fillings=docking
    )
    for stage, percent, crew_t in (("departure", 98, 120.0), ("arrival", 10, 70.0)):
        aft_peak = percents({"APT": 100}) if stage == "arrival" else []
        for file, name, fillings in (
            ("ballast", "Ballast", ballast + aft_peak),
            ("full-load", "Full load", full),
        ):
            write_condition(
                folder,
                f"{file}-{stage}",
                f"{name}, {stage}",
                weights=crew(crew_t),
                fillings=fillings + stores(percent),
            )
    part = (
        cargo(0.72, 75, 90, 92, 90, 92, 92, 60)
        + percents({f"WB{n}*": 50 for n in (2, 3, 4, 5)})
        + stores(60)
    )
    write_condition(
        folder, "part-load", "Gasoline, with slack ballast", weights=crew(100.0), fillings=part
    )
    heavy = cargo(1.025, 98, 98, 98, 30, 98, 60, 98) + stores(98)
    name = "Heavy part load by the head, which passes intact but fails damaged"
    write_condition(folder, "part-load-fails-damage", name, weights=crew(120.0), fillings=heavy)
