"""A small harbour ferry under the Australian USL Code."""

from pathlib import Path

from shipconfig.text.writing import write_toml
from tools.examples.hull_form import HullForm
from tools.examples.layout import FICTITIOUS, opening_pair, pair, percents, write_condition

LPP, BREADTH, DEPTH = 24.0, 7.2, 2.7


def write(folder: Path) -> None:
    HullForm(LPP, BREADTH, DEPTH, 1.0).write_offsets(folder / "offsets.csv")
    doors = [[4.0, 2.8, 3.05], [4.0, -2.8, 3.05]]
    ship = {
        "format": 1,
        "name": "Example harbour ferry",
        "fictitious": True,
        "type": "passenger",
        "lpp_m": LPP,
        "breadth_m": BREADTH,
        "depth_m": DEPTH,
        "summer_draught_m": 1.5,
        "service_speed_kn": 11.0,
        "bilge": "round",
        "rules": ["usl/class-1-r"],
        "lightship": {"mass_t": 128.0, "lcg_m": 12.2, "tcg_m": 0.0, "vcg_m": 2.55},
        "hull": {"offsets": "offsets.csv"},
        "usl": {"area": "partially-smooth", "measured_length_m": 24.4},
        "passengers": {
            "most": 190,
            "centre_m": [11.5, 0.0, 4.3],
            "crowd_offset_m": 2.1,
            "breadth_m": 6.6,
            "decks": 2,
        },
        "windage": {
            "profile_m": [
                [0.8, 0],
                [23.3, 0],
                [24, 0.7],
                [24.6, 3.5],
                [20, 3.5],
                [19.5, 5],
                [18.6, 7.1],
                [15.5, 7.1],
                [15.5, 6],
                [4, 6],
                [4, 3.5],
                [-0.6, 3.5],
                [-0.6, 1.7],
                [0.6, 1],
            ]
        },
        "superstructures": [
            {"id": "Saloon", "box_m": [4, 19.5, -2.8, 2.8, DEPTH, 5.0], "floods_at_m": doors}
        ],
        "spaces": [
            *pair("FO", "diesel", (8, 11), (1.2, 3.0), (0.5, 2.0), density_t_m3=0.85),
            {"id": "FW", "kind": "fresh-water", "box_m": [15, 17, -1, 1, 0.3, 1.3]},
        ],
        "not_applicable": {
            "damage": "Her subdivision was approved once, for every loading up to her marks.",
            "strength": "Under 65 m, with no loading manual.",
        },
        "openings": list(opening_pair("Engine room vent", (6.0, 2.2, 3.9), "unprotected")),
    }
    write_toml(folder / "ship.toml", ship, FICTITIOUS)
    crew = [
        {"name": "Crew and stores", "mass_t": 1.2, "lcg_m": 15.0, "vcg_m": 4.0, "enclosed": True}
    ]
    for file, name, passengers in (
        ("full", "Full of passengers", 190),
        ("empty", "Without passengers", 0),
    ):
        for stage, percent in (("departure", 98), ("arrival", 10)):
            fillings = percents({"FO*": percent, "FW": percent})
            write_condition(
                folder,
                f"{file}-{stage}",
                f"{name}, {stage}",
                passengers=passengers,
                weights=crew,
                fillings=fillings,
            )
