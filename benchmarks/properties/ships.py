"""Random ships, as the keys of their files."""

from random import Random

from benchmarks.properties.folders import Folder, Keys, csv_text, if_read
from benchmarks.properties.hulls import Size, random_hull
from benchmarks.properties.trades import TRADES, Trade, fitted_out
from stability.quantities import GRAVITY_M_S2

HOLD = (0.62, 0.78)
_SIDES = {"P": 1, "S": -1}


def random_ship(chance: Random, number: int) -> tuple[Folder, Size]:
    """A geometry ship. The trades take turns, so that a short run meets every rule set."""
    trade = TRADES[number % len(TRADES)]
    folder, size = random_hull(chance, trade.proportions)
    folder = fitted_out(chance, folder, size, trade).but(
        lightship={
            "mass_t": chance.uniform(0.3, 0.42) * size.displacement_t,
            "lcg_m": size.lcb_m - chance.uniform(0, 0.02) * size.length_m,
            "tcg_m": chance.choice((0, chance.uniform(-0.01, 0.01))) * size.breadth_m,
            "vcg_m": 0.6 * size.depth_m,
            "aft_m": 0,
            "fore_m": size.length_m,
        },
        spaces=_spaces(chance, size),
        exposed_decks=[
            {
                "name": "Deck",
                "area_m2": 0.9 * size.length_m * size.breadth_m,
                "centre_m": size.point(0.5, 0, 1),
            }
        ],
        limits=dict(chance.sample(sorted(ship_limits(chance, size).items()), chance.randrange(3))),
        free_surface_method=chance.choice(("shift", "shift", "shift", "inertia", "mfs")),
        credit_past_flooding=chance.random() < 0.1,
        sea_criteria_in_harbour=chance.random() < 0.05,
        grain={"factors_included": chance.random() < 0.3},
    )
    for share, keys in (
        (0.9, {"summer_draught_m": min(1.04 * size.draught_m, size.depth_m)}),
        (0.88, {"openings": _openings(chance, size)}),
        (0.25, {"superstructures": [_superstructure(chance, size)]}),
        (0.5, {"strength": {"readouts": _readouts(chance, size)}}),
        (0.3, {"hold_limits": [hold_limit(chance, size)]}),
        (0.85 if trade.damage else 0, _damage(chance, size, trade)),
    ):
        folder = folder.but(**keys) if chance.random() < share else folder
    return _with_exemptions(chance, _with_windage(chance, folder, size)), size


def ship_limits(chance: Random, size: Size) -> Keys:
    return {
        "max_trim_by_stern_m": chance.uniform(0.005, 0.012) * size.length_m,
        "max_trim_by_head_m": chance.uniform(0.002, 0.005) * size.length_m,
        "min_draught_fore_m": chance.uniform(0.7, 0.88) * size.draught_m,
        "min_draught_aft_m": chance.uniform(0.8, 0.92) * size.draught_m,
        "max_heel_deg": chance.uniform(2, 12),
        "min_harbour_gm_m": chance.uniform(0.1, 0.6),
    }


def hold_limit(chance: Random, size: Size) -> Keys:
    most_t = chance.uniform(0.15, 0.35) * size.displacement_t
    return {"holds": ["HOLD"], "curve": [[0, 0, 0.6 * most_t], [1.2 * size.depth_m, 0, most_t]]}


def random_opening(chance: Random, size: Size, side: int, name: str) -> Keys:
    """From low in her side to high on deck."""
    freeboard = 1 - size.draught_m / size.depth_m
    across, up = chance.uniform(0.1, 0.45), 1 + chance.uniform(0.05, 0.6)
    if chance.random() < 0.12:
        across, up = 0.5, 1 - chance.uniform(0.05, 0.5) * freeboard
    return {
        "id": name,
        "point_m": size.point(chance.uniform(0.2, 0.85), side * across, up),
        "closure": chance.choice(("unprotected", "unprotected", "weathertight")),
    }


def _openings(chance: Random, size: Size) -> list[Keys]:
    along, across, up = chance.uniform(0.1, 0.8), chance.uniform(0, 0.4), chance.uniform(1.1, 1.8)
    pair = [
        {"id": f"Vent {name}", "point_m": size.point(along, side * across, up)}
        for name, side in _SIDES.items()
    ]
    return pair + [
        random_opening(chance, size, chance.choice((-1, 1)), f"Opening {n + 1}")
        for n in range(chance.choice((0, 0, 1, 2)))
    ]


def _spaces(chance: Random, size: Size) -> list[Keys]:
    """Wing tanks that are a double bottom or deep and narrow, cargo tanks, a hold and fuel."""
    inner, top = chance.choice(((0.05, 0.15), (chance.uniform(0.35, 0.42), 0.9)))
    half, deep = chance.uniform(0.12, 0.4), chance.uniform(0.5, 0.95)
    tanks = {"TANK": size.box((0.44, 0.56), (-half, half), (0.1, deep))}
    if top < 0.5 and chance.random() < 0.4:
        # In a pair of deep tanks, the liquid's real shift outgrows its upright inertia.
        tanks = {
            name: size.box((0.28, 0.6), across, (top, 0.95))
            for name, across in (("TANK", (-0.46, 0.0)), ("TANKP", (0.0, 0.46)))
        }
    found: list[Keys] = [
        {"id": "WBP", "kind": "ballast", "box_m": size.box((0.27, 0.4), (inner, 0.5), (0, top))},
        {"id": "WBS", "kind": "ballast", "box_m": size.box((0.27, 0.4), (-0.5, -inner), (0, top))},
        *(
            {"id": name, "kind": "cargo", "box_m": box_m, "density_t_m3": 0.85}
            for name, box_m in tanks.items()
        ),
        {
            "id": "HOLD",
            "kind": "hold",
            "box_m": size.box(HOLD, (-0.3, 0.3), (0.15, 0.9)),
            "grain_filled_m4": 3e-4 * size.length_m * size.breadth_m**3,
            "grain_untrimmed_m4": 5e-4 * size.length_m * size.breadth_m**3,
        },
    ]
    if chance.random() < 0.3:
        box_m = size.box((0.18, 0.24), (-0.15, 0.15), (0.05, 0.45))
        found.append({"id": "FO", "kind": "fuel", "box_m": box_m, "density_t_m3": 0.9})
    return found


def _superstructure(chance: Random, size: Size) -> Keys:
    """Some are off the centreline, and some have a door on one side only."""
    aft, top = chance.choice((0.16, 0.7)), chance.uniform(1.25, 1.6)
    across = chance.choice(((-0.48, 0.48), (-0.48, 0.48), (-0.48, 0.1), (-0.2, 0.48)))
    doors = [size.point(aft + 0.1, each, chance.uniform(1.1, top)) for each in across]
    return {
        "id": "House",
        "box_m": size.box((aft, aft + 0.18), across, (0.99, top)),
        "floods_at_m": chance.sample(doors, chance.choice((0, 1, 2, 2))),
    }


def _readouts(chance: Random, size: Size) -> list[Keys]:
    """Limits of a usual size. Each condition scales them to its own loads."""
    weight_kn, found = GRAVITY_M_S2 * size.displacement_t, []
    is_signed = chance.random() < 0.4
    for along in sorted(chance.sample((0.15, 0.3, 0.42, 0.5, 0.6, 0.72, 0.85), 3)):
        shear_kn = weight_kn / 20 * chance.uniform(0.8, 1.2)
        bending_knm = weight_kn * size.length_m / 80 * chance.uniform(0.8, 1.2)
        signed = if_read(shear_positive_kn=shear_kn, shear_negative_kn=0.8 * shear_kn)
        found.append(
            {
                "x_m": round(along * size.length_m, 2),
                **(signed if is_signed and signed else {"shear_kn": shear_kn}),
                "hogging_knm": bending_knm,
                "sagging_knm": 0.9 * bending_knm,
                "harbour_hogging_knm": 1.3 * bending_knm,
                "harbour_sagging_knm": 1.2 * bending_knm,
            }
        )
    return found


def _damage(chance: Random, size: Size, trade: Trade) -> Keys:
    rule, ship_type = trade.damage or ("", "")
    cases = [["WBS"], ["WBP"], ["WBS", "TANK"], ["WBP", "HOLD"]]
    duct = {"id": "Duct", "spaces": ["WBP", "WBS"], "kind": "cross-flooding"}
    door = {"id": "Door", "spaces": ["TANK", "HOLD"], "kind": "opening"}
    connections = [
        duct | {"seconds": chance.choice((30, 300, 300, 900))},
        door | {"point_m": size.point(0.6, chance.uniform(-0.1, 0.1), chance.uniform(0.5, 0.9))},
    ]
    return {
        "damage_rule": rule,
        "damage_cases": [
            {"id": "+".join(spaces), "spaces": spaces}
            for spaces in chance.sample(cases, chance.choice((1, 2)))
        ],
        "connections": connections[: chance.choice((1, 2))],
        **if_read(
            damage_ship_type=ship_type or None,
            damage_calculation=chance.choices(("An invented calculation", None), (5, 1))[0],
        ),
    }


def _with_windage(chance: Random, folder: Folder, size: Size) -> Folder:
    length_m, depth_m = size.length_m, size.depth_m
    top_m, house_m = depth_m * chance.uniform(1.2, 1.9), chance.uniform(0.1, 0.3) * length_m
    lot = chance.random()
    if lot < 0.05:
        return folder
    if lot < 0.8:
        deck = [[length_m, depth_m], [house_m, depth_m], [house_m, top_m], [0, top_m]]
        return folder.but(windage={"profile_m": [[0, 0], [length_m, 0], *deck]})
    rows: list[tuple[float, ...]] = []
    for draught_m in (depth_m * step / 10 for step in range(1, 11)):
        side_m2, house_m2 = length_m * (depth_m - draught_m), house_m * (top_m - depth_m)
        moment_m3 = side_m2 * (depth_m + draught_m) / 2 + house_m2 * (top_m + depth_m) / 2
        area_m2 = side_m2 + house_m2
        rows.append((draught_m, area_m2, moment_m3 / area_m2, 0.4 * draught_m))
    text = csv_text("draught_m,area_m2,centre_m,underwater_centre_m", rows)
    return Folder(
        folder.keys | {"windage": {"table": "wind.csv"}}, {**folder.files, "wind.csv": text}
    )


def _with_exemptions(chance: Random, folder: Folder) -> Folder:
    """Some of the subjects that her file has no data for are declared not to apply."""
    sections = {
        "flooding-angle": "openings",
        "load-line": "summer_draught_m",
        "strength": "strength",
        "damage": "damage_rule",
    }
    reasons = {
        subject: "An invented reason"
        for subject, key in sections.items()
        if chance.random() < 0.5 and key not in folder.keys
    }
    return folder.but(**if_read(not_applicable=reasons or None))
