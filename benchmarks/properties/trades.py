"""Every rule set in the catalogue, with the kind of ship and the particulars that fit it."""

from dataclasses import dataclass
from random import Random

from benchmarks.properties.folders import Folder, Keys, csv_text, if_read
from benchmarks.properties.hulls import Proportions, Size

GENERAL, WEATHER = "is-code-2008/general", "is-code-2008/weather"
TIMBER, LIFTING = "is-code-2008/timber", "classnk/lifting"
_CLASSNK = "classnk/general", "classnk/weather"
_ANY = Proportions()
_LARGE = Proportions((40, 180))
_WIDE = Proportions((24, 100), (2.55, 3.1), (0.35, 0.6))
_PONTOON = Proportions((30, 120), (3.2, 5.5), (0.45, 0.85), ("box", "box", "stepped"))
_DEEP_LADEN = Proportions(draught_to_depth=(0.7, 0.9))
_LAUNCH = Proportions((12, 19.5), (1.9, 2.8), (0.35, 0.55))


@dataclass(frozen=True)
class Trade:
    rules: tuple[str, ...]
    proportions: Proportions = _ANY
    type: str = "general"
    usl_area: str | None = None
    damage: tuple[str, str] | None = None
    """Her rule, and her type under it."""


TRADES = (
    Trade((GENERAL, WEATHER)),
    Trade(("classnk/pontoon", LIFTING), _PONTOON, "barge"),
    Trade(("limit-curve",), _DEEP_LADEN),
    Trade(("marpol/27", WEATHER), _LARGE, "oil-tanker", damage=("marpol/28", "")),
    Trade((GENERAL, WEATHER, TIMBER), Proportions((50, 150), draught_to_depth=(0.55, 0.78))),
    Trade((GENERAL, WEATHER, "is-code-2008/passenger"), Proportions((24, 120)), "passenger"),
    Trade((GENERAL, WEATHER, "grain-code"), _LARGE, "bulk-carrier"),
    Trade(("usl/class-2-under-16m",), Proportions((12, 15.9), (1.9, 2.8), (0.35, 0.6))),
    Trade((*_CLASSNK, LIFTING), Proportions((30, 150))),
    Trade(("classnk/pontoon",), _PONTOON, "barge"),
    Trade((), _DEEP_LADEN),
    Trade((GENERAL,)),
    Trade(("is-code-2008/container", WEATHER), Proportions((100, 180)), "container"),
    Trade(("is-code-2008/offshore-supply", WEATHER), _WIDE),
    Trade((GENERAL, WEATHER), _LARGE, "chemical-tanker", damage=("ibc", "3")),
    Trade(("is-code-2008/fishing", WEATHER), Proportions((20, 70))),
    Trade((GENERAL, "is-code-2008/towing"), Proportions((18, 60))),
    Trade(("classnk/wide-beam", "classnk/weather"), _WIDE),
    Trade(("hsc-2000/monohull",), Proportions((20, 80), (1.8, 2.6), (0.35, 0.55))),
    Trade(("hsc-2000/multihull",), Proportions((20, 80), (2.6, 4), (0.3, 0.5), ("box",))),
    Trade(_CLASSNK, _LARGE, "gas-carrier", damage=("igc", "2G")),
    Trade(("usl/class-1",), Proportions((14, 50)), "passenger", "offshore"),
    Trade(("usl/class-1-p",), Proportions((20, 80)), "passenger", "coastal"),
    Trade(("usl/class-1-q",), Proportions((20, 50)), "passenger", "restricted-offshore"),
    Trade(("usl/class-1-r",), Proportions((14, 40)), "passenger", "partially-smooth"),
    Trade(("usl/class-1-s",), _LAUNCH, "passenger", "offshore"),
    Trade(("usl/class-1-t",), _LAUNCH, "passenger", "smooth"),
    Trade((GENERAL, WEATHER), _LARGE, "bulk-carrier", damage=("load-line/27", "B-60")),
    Trade(("usl/class-2",), Proportions((20, 60))),
    Trade(("usl/class-2-16-20m",), Proportions((16, 19.9), (1.8, 2.1), (0.68, 0.76), ("box",))),
    Trade(("usl/barge",), _PONTOON, "barge", "smooth"),
    Trade(("limit-curve", WEATHER, LIFTING), _WIDE),
    Trade(_CLASSNK),
)


def fitted_out(chance: Random, folder: Folder, size: Size, trade: Trade) -> Folder:
    """With her rules, and all that they ask for."""
    rules = " ".join(trade.rules)
    keys: Keys = {
        "rules": list(trade.rules),
        "type": trade.type,
        "service_speed_kn": chance.uniform(1, 2) * size.length_m**0.5,
    }
    if trade.type == "passenger" or (rules.startswith("hsc") and chance.random() < 0.5):
        keys["passengers"] = _passengers(chance, size, 49 if rules[-3:] in ("1-s", "1-t") else 3000)
    if trade.usl_area:
        keys["usl"] = {"area": trade.usl_area}
    if "towing" in rules:
        keys["towing"] = _towing(chance, size)
    if "hsc" in rules:
        keys["high_speed"] = {
            "wind_speed_m_s": chance.uniform(12, 26),
            "turn_radius_m": 4 * size.length_m,
            "lightest_draught_m": 0.85 * size.draught_m,
        }
    if "container" in rules:
        length_m, width_m, height_m = size.point(0.4, 0.8, 0.08)
        keys["coamings"] = {"length_m": length_m, "width_m": width_m, "height_m": height_m}
    if TIMBER in rules:
        keys["timber"] = {
            "max_top_m": size.depth_m + 4.5,
            "summer_draught_m": 1.07 * size.draught_m,
        }
    if LIFTING in rules or chance.random() < (0.5 if trade.type == "barge" else 0.06):
        keys["cranes"] = [_crane(chance, size, n) for n in range(chance.choice((1, 2)))]
    if not trade.rules or chance.random() < 0.1:
        keys["criteria"] = chance.sample(own_criteria(chance, size), 3)
    folder = folder.but(**keys)
    return _with_limit_curve(chance, folder, size) if "limit-curve" in rules else folder


def own_criteria(chance: Random, size: Size) -> list[Keys]:
    freeboard_m = size.depth_m - size.draught_m
    moment_tm = 0.002 * size.displacement_t * size.breadth_m
    found: list[Keys] = [
        {"quantity": "gm", "at_least": chance.uniform(0.15, 0.8)},
        {"quantity": "kg", "at_most": chance.uniform(0.8, 0.97) * size.kmt_m},
        {"quantity": "area", "to_deg": chance.uniform(15, 40), "at_least": 0.03},
        {"quantity": "gz", "at_deg": chance.uniform(10, 30), "at_least": 0.12},
        {"quantity": "greatest-gz", "at_least": chance.uniform(0.1, 0.25)},
        {"quantity": "angle-of-greatest-gz", "at_least": chance.uniform(8, 22)},
        {"quantity": "range", "at_least": chance.uniform(15, 35)},
        {"quantity": "flooding-angle", "at_least": chance.uniform(10, 30)},
        {"quantity": "deck-edge-angle", "at_least": chance.uniform(3, 12)},
        {"quantity": "freeboard", "at_least": chance.uniform(0.2, 0.7) * freeboard_m},
        {"quantity": "heel", "moment_tm": moment_tm, "at_most": chance.uniform(5, 12)},
    ]
    return [
        {"id": f"own-{each['quantity']}", "in_harbour": chance.random() < 0.3, **each}
        for each in found
    ]


def _passengers(chance: Random, size: Size, most: int) -> Keys:
    people = round(chance.uniform(0.005, 0.025) * size.displacement_t / 0.075)
    return {
        "most": min(max(people, 13), most),
        "centre_m": [0.5 * size.length_m, 0, size.depth_m + 1],
        "crowd_offset_m": chance.uniform(0.15, 0.35) * size.breadth_m,
        "breadth_m": 0.8 * size.breadth_m,
    }


def _towing(chance: Random, size: Size) -> Keys:
    escort_tm = 0.005 * size.displacement_t * size.breadth_m
    return {
        "bollard_pull_kn": chance.uniform(0.1, 0.5) * size.displacement_t,
        "towing_point_m": size.point(0.3, chance.choice((0, 0, 0.1)), 1.15),
        "propulsion_m": size.point(0.05, 0, 0.2),
        "drive": chance.choice(("conventional", "stern-drive", "tractor")),
        "escort_moment_tm": chance.choice((None, escort_tm)),
    }


def _crane(chance: Random, size: Size, number: int) -> Keys:
    boom_m, load_t = 1.3 * size.breadth_m, chance.uniform(0.006, 0.025) * size.displacement_t
    return {
        "id": f"Crane {number + 1}",
        "pedestal_m": size.point(0.4 + 0.2 * number, chance.choice((0, 0, -0.3, 0.3)), 1.3),
        "boom_length_m": boom_m,
        "boom_mass_t": 0.15 * load_t,
        "boom_width_m": 0.03 * boom_m,
        "load_chart": [[0.2 * boom_m, load_t], [0.9 * boom_m, 0.6 * load_t]],
        "max_heel_deg": chance.uniform(3, 10),
        "max_trim_deg": chance.choice((None, 0.7, 2.0)),
    }


def _with_limit_curve(chance: Random, folder: Folder, size: Size) -> Folder:
    """Some conditions lie beyond its ends."""
    column, value = chance.choice(
        (
            ("min_gm_m", chance.uniform(0.3, 0.08 * size.breadth_m + 0.3)),
            ("max_kg_m", chance.uniform(0.75, 0.9) * size.kmt_m),
            ("max_deadweight_moment_tm", chance.uniform(0.25, 0.4) * _depth_moment_tm(size)),
        )
    )
    rows: list[tuple[float, ...]] = [
        (share * size.length_m, deep * size.draught_m, value * chance.uniform(0.96, 1.04))
        for share in (-0.004, 0.008)
        for deep in (chance.uniform(0.8, 0.95), 0.99, 1.08)
    ]
    keys = {"table": "limits.csv", "envelope": chance.random() < 0.5}
    keys |= if_read(covers=chance.choice((None, ["weather"])))
    files = {**folder.files, "limits.csv": csv_text(f"trim_m,draught_m,{column}", rows)}
    return Folder(folder.keys | {"limit_curve": keys}, files)


def _depth_moment_tm(size: Size) -> float:
    return size.displacement_t * size.depth_m
