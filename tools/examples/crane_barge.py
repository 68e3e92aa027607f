"""A crane barge that counter-ballasts with her wing tanks."""

from pathlib import Path

from shipconfig.text.writing import write_csv, write_toml
from tools.examples.layout import FICTITIOUS, Keys, opening_pair, pair, percents, write_condition

LPP, BREADTH, DEPTH = 72.0, 24.0, 5.4


def write(folder: Path) -> None:
    rakes = ((0, 2.2), (5, 0), (64, 0), (72, 3.4))
    offsets = [(x_m, z_m, BREADTH / 2) for x_m, keel_m in rakes for z_m in (keel_m, DEPTH)]
    write_csv(folder / "offsets.csv", ("x_m", "z_m", "half_breadth_m"), offsets)
    write_toml(folder / "ship.toml", _ship(), FICTITIOUS)
    write_toml(folder / "sensors.toml", _sensors(), FICTITIOUS)
    _write_conditions(folder)


def _ship() -> Keys:
    crane = {
        "id": "Main crane",
        "pedestal_m": [30.0, 0.0, 10.5],
        "boom_length_m": 40.0,
        "boom_mass_t": 60.0,
        "boom_width_m": 1.2,
        "load_chart": [[10, 260], [16, 260], [22, 185], [28, 135], [36, 90]],
        "max_heel_deg": 5.0,
        "max_trim_deg": 2.0,
    }
    return {
        "format": 1,
        "name": "Example crane barge",
        "fictitious": True,
        "type": "barge",
        "lpp_m": LPP,
        "breadth_m": BREADTH,
        "depth_m": DEPTH,
        "summer_draught_m": 3.8,
        "bilge": "sharp",
        "rules": ["classnk/pontoon", "classnk/lifting"],
        "lightship": {"mass_t": 1750.0, "lcg_m": 33.5, "tcg_m": 0.0, "vcg_m": 5.1},
        "hull": {"offsets": "offsets.csv"},
        "windage": {
            "profile_m": [
                [5, 0],
                [64, 0],
                [72, 3.4],
                [72, 5.4],
                [34, 5.4],
                [34, 13],
                [24, 13],
                [24, 5.4],
                [12, 5.4],
                [12, 10.4],
                [3, 10.4],
                [3, 5.4],
                [0, 5.4],
                [0, 2.2],
            ]
        },
        "cranes": [crane],
        "spaces": [
            *pair("WB1", "ballast", (44, 60), (7, 12), (0, DEPTH)),
            *pair("WB2", "ballast", (28, 44), (7, 12), (0, DEPTH)),
            *pair("WB3", "ballast", (12, 28), (7, 12), (0, DEPTH)),
            {"id": "FPT", "kind": "ballast", "box_m": [64, 72, -7, 7, 0, DEPTH]},
            {"id": "APT", "kind": "ballast", "box_m": [0, 6, -7, 7, 0, DEPTH]},
            {
                "id": "MGO",
                "kind": "diesel",
                "box_m": [14, 20, -2.5, 2.5, 0.8, 4.2],
                "density_t_m3": 0.86,
            },
        ],
        "not_applicable": {
            "damage": "An unmanned pontoon with no reduction of freeboard.",
            "strength": "Under 100 m, with no loading manual.",
        },
        "openings": list(opening_pair("Generator room vent", (8.0, 5.0, 8.6), "unprotected")),
    }


def _sensors() -> Keys:
    crane = [
        {
            "id": measures,
            "bus": "deck",
            "device": 1,
            "register": 2 * i,
            "type": "float32",
            "measures": measures,
            "crane": "Main crane",
        }
        for i, measures in enumerate(("hook-load", "slew", "outreach"))
    ]
    tanks = [
        {
            "id": f"{id_}-level",
            "bus": "deck",
            "device": 2,
            "register": i,
            "scale": 0.001,
            "measures": "sounding",
            "space": id_,
        }
        for i, id_ in enumerate(f"WB{number}{side}" for number in (1, 2, 3) for side in "PS")
    ]
    buses = [{"id": "deck", "kind": "modbus-tcp", "address": "127.0.0.1:5020"}]
    return {"format": 1, "buses": buses, "sensors": crane + tanks}


def _write_conditions(folder: Path) -> None:
    def lift(load_t: float, slew_deg: float, outreach_m: float) -> list[Keys]:
        return [
            {
                "crane": "Main crane",
                "hook_load_t": load_t,
                "slew_deg": slew_deg,
                "outreach_m": outreach_m,
                "load_area_m2": 60.0,
            }
        ]

    fuel = percents({"MGO": 90})
    module = {
        "name": "Module on deck",
        "mass_t": 2600.0,
        "lcg_m": 37.5,
        "vcg_m": 8.2,
        "aft_m": 34.0,
        "fore_m": 41.0,
        "profile_m": [[34, 5.4], [58, 5.4], [58, 11], [34, 11]],
    }
    write_condition(
        folder,
        "tow-departure",
        "Under tow with a module, departure",
        weights=[module],
        fillings=fuel,
    )
    ballast = percents({"WB1*": 100, "WB3*": 100, "FPT": 30, "APT": 60, "MGO": 10})
    write_condition(folder, "ballast-arrival", "Under tow in ballast, arrival", fillings=ballast)
    write_condition(
        folder,
        "lift-counter-ballast",
        "180 t over the side with counter-ballast",
        fillings=fuel + percents({"WB1*": 50, "WB3*": 50, "WB2P": 95}),
        lifts=lift(180.0, 90.0, 22.0),
        lifting={"waters": "exposed", "method": "alternative", "counter_ballast": True},
    )
    within_limits = {
        "waters": "sheltered",
        "method": "limited",
        "wave_height_m": 0.3,
        "wind_speed_m_s": 12.0,
        "duration_h": 4.0,
        "speed_kn": 0.0,
        "traffic": "Closed to other craft within 200 m",
    }
    write_condition(
        folder,
        "lift-in-harbour",
        "120 t over the quarter in harbour",
        state="harbour",
        fillings=fuel + percents({"WB1*": 100, "WB2*": 100}),
        lifts=lift(120.0, -120.0, 26.0),
        lifting=within_limits,
    )
