"""Random loading conditions, as the keys of their files."""

import math
from random import Random

from benchmarks.properties.folders import Keys, if_read
from benchmarks.properties.hulls import LOW_DECK_END, Size
from benchmarks.properties.trades import TIMBER
from keelwatch import Ship

Mass = tuple[float, float, float]
"""Tonnes, and where they are along her and across her."""

BULKIEST_M2_T, TALLEST = 10.0, 3.0
"""The stated assumptions on which a weight with no side view is bounded."""


def random_condition(chance: Random, ship: Ship, size: Size) -> Keys:
    """Cargo below deck makes up the draught, trim and list that were drawn for her."""
    keys: Keys = {
        "name": "Random",
        "state": "harbour" if chance.random() < 0.22 else "sea",
        "sea_density_t_m3": chance.choice((1.025, 1.025, 1.025, 1.005)),
        "load_line": chance.choice(("summer", "summer", "summer", "tropical", "winter")),
        "icing": 1.0 if chance.random() < 0.1 else 0.0,
        "fillings": _fillings(chance, ship),
        "weights": [_deck_cargo(chance, size, n) for n in range(chance.choice((0, 1, 1, 2)))],
    }
    if people := ship.particulars.passengers:
        keys["passengers"] = chance.choice((people.most, people.most // 2, None))
    if chance.random() < (0.8 if TIMBER in ship.rules else 0.02):
        keys["timber"] = _timber(chance, size)
    if ship.cranes and chance.random() < 0.8:
        keys |= _lifts(chance, ship)
    lists_tm = [0.0] * 4 + [chance.gauss(0, 0.0015), chance.gauss(0, 0.004), chance.gauss(0, 0.02)]
    heeling_tm = chance.choice(lists_tm) * size.displacement_t * size.breadth_m
    if not keys.get("lifting", {}).get("counter_ballast", True):
        heeling_tm += sum(mass_t * y_m for mass_t, _, y_m in _hook_loads(ship, keys))
    cargo = _balance(chance, size, _masses(ship, keys), heeling_tm)
    return keys | {"weights": [cargo, *keys["weights"]]}


def _fillings(chance: Random, ship: Ship) -> list[Keys]:
    found: list[Keys] = []
    for space in ship.spaces.values():
        filling: Keys = {"space": space.id, "percent": chance.uniform(5, 95)}
        if space.kind == "hold":
            filling["stowage_factor_m3_t"] = chance.uniform(1.25, 1.6)
            if chance.random() < (0.9 if "grain-code" in ship.rules else 0.04):
                stowage = chance.choice(("filled", "untrimmed", "partly-filled", "secured"))
                is_full = stowage in ("filled", "untrimmed") and chance.random() < 0.9
                filling |= {"grain": stowage} | ({"percent": 100} if is_full else {})
        elif chance.random() < 0.2:
            filling["percent"] = chance.choice((98, 100))
        if space.id == "TANKP":
            found += [each | {"space": space.id} for each in found if each["space"] == "TANK"]
        elif "grain" in filling or chance.random() < 0.5:
            found.append(filling)
    return found


def _deck_cargo(chance: Random, size: Size, number: int) -> Keys:
    """It stands on the deck at her depth, clear of any step in it."""
    mass_t = chance.uniform(0.005, 0.05) * size.displacement_t
    height_m = chance.uniform(0.15, 0.9) * size.depth_m
    length_m = min(chance.uniform(0.1, 0.5) * size.length_m, BULKIEST_M2_T * mass_t / height_m)
    aft_m = chance.uniform((LOW_DECK_END + 0.02) * size.length_m, 0.88 * size.length_m - length_m)
    fore_m, deck_m, top_m = aft_m + length_m, size.depth_m, size.depth_m + height_m
    outline = {"profile_m": [[aft_m, deck_m], [fore_m, deck_m], [fore_m, top_m], [aft_m, top_m]]}
    return {
        "name": f"Deck cargo {number + 1}",
        "mass_t": mass_t,
        "lcg_m": aft_m + length_m / 2,
        "tcg_m": chance.uniform(-0.1, 0.1) * size.breadth_m,
        "vcg_m": deck_m + height_m / chance.uniform(1.7, TALLEST),
        "aft_m": aft_m,
        "fore_m": fore_m,
        **chance.choice((outline, if_read(top_m=top_m) or outline)),
    }


def _timber(chance: Random, size: Size) -> Keys:
    """Most stows are full ones. Some are short, narrow or wider than the ship."""
    half = chance.choice((0.5, 0.5, 0.5, 0.49, 0.4, 0.55))
    along = chance.choice(((0.2, 0.85), (0.2, 0.85), (0.2, 0.85), (0.4, 0.55)))
    height_m = min(chance.uniform(2, 4), 0.4 * size.depth_m)
    box_m = size.box(along, (-half, half), (1, 1 + height_m / size.depth_m))
    volume_m3 = (box_m[1] - box_m[0]) * (box_m[3] - box_m[2]) * height_m
    return {"mass_t": min(0.4 * volume_m3, 0.15 * size.displacement_t), "box_m": box_m}


def _lifts(chance: Random, ship: Ship) -> Keys:
    lifts = []
    for crane in ship.cranes.values():
        outreach_m = chance.uniform(0.25, 0.85) * crane.boom_length_m
        load_t = chance.uniform(0.1, 1.03) * crane.safe_load_t(outreach_m)
        lifts.append(
            {
                "crane": crane.id,
                "hook_load_t": load_t,
                "slew_deg": chance.choice((-90, 90, chance.uniform(-180, 180))),
                "outreach_m": outreach_m,
                "load_area_m2": (load_t / chance.uniform(0.1, 1)) ** (2 / 3),
            }
        )
    lifting = {
        "waters": chance.choice(("exposed", "sheltered")),
        "method": chance.choice(("unrestricted", "limited", "alternative")),
        "wave_height_m": chance.uniform(0.3, 2),
        "wind_speed_m_s": chance.uniform(8, 25),
        "counter_ballast": chance.random() < 0.5,
        **if_read(duration_h=6, speed_kn=0, traffic="None within 500 m"),
    }
    return {"lifts": chance.sample(lifts, chance.randint(1, len(lifts))), "lifting": lifting}


def _hook_loads(ship: Ship, keys: Keys) -> list[Mass]:
    found = []
    for lift in keys.get("lifts", ()):
        (x_m, y_m, _), slew = ship.cranes[lift["crane"]].pedestal_m, math.radians(lift["slew_deg"])
        x_m += lift["outreach_m"] * math.cos(slew)
        found.append((lift["hook_load_t"], x_m, y_m - lift["outreach_m"] * math.sin(slew)))
    return found


def _masses(ship: Ship, keys: Keys) -> list[Mass]:
    """All but ice and the swing of the booms, which are left to give small lists and trims."""
    light = ship.lightship
    found = [(light.mass_t, light.lcg_m, light.tcg_m), *_hook_loads(ship, keys)]
    found += [(each["mass_t"], each["lcg_m"], each["tcg_m"]) for each in keys["weights"]]
    found += [(each.boom_mass_t, *each.pedestal_m[:2]) for each in ship.cranes.values()]
    found.append((0.075 * (keys.get("passengers") or 0), ship.lpp_m / 2, 0.0))
    if timber := keys.get("timber"):
        found.append((1.1 * timber["mass_t"], sum(timber["box_m"][:2]) / 2, 0.0))
    for filling in keys["fillings"]:
        space = ship.spaces[filling["space"]]
        volume_m3 = filling["percent"] / 100 * space.shape.capacity_m3
        density = space.usual_density_t_m3 or 1 / filling["stowage_factor_m3_t"]
        found.append((density * volume_m3, *space.shape.level(volume_m3).centre[:2]))
    return found


def _balance(chance: Random, size: Size, masses: list[Mass], heeling_tm: float) -> Keys:
    others_t = sum(mass_t for mass_t, _, _ in masses)
    wanted_t = chance.uniform(0.92, 1.035) * size.displacement_t
    mass_t = max(wanted_t - others_t, 0.1 * size.displacement_t)
    trim_m = chance.choice((0, chance.uniform(-0.003, 0.008))) * size.length_m
    lcg_m = size.lcb_m - trim_m * size.length_m / (12 * size.draught_m)
    x_m = (lcg_m * (others_t + mass_t) - sum(t * x_m for t, x_m, _ in masses)) / mass_t
    x_m = min(max(x_m, 0.1 * size.length_m), 0.9 * size.length_m)
    reach_m = min(x_m, size.length_m - x_m) * chance.uniform(0.4, 1)
    return {
        "name": "Cargo",
        "mass_t": mass_t,
        "lcg_m": x_m,
        "tcg_m": round((heeling_tm - sum(t * y_m for t, _, y_m in masses)) / mass_t, 9),
        "vcg_m": chance.uniform(0.3, 0.5) * size.draught_m + 0.2 * size.depth_m,
        "aft_m": x_m - reach_m,
        "fore_m": x_m + reach_m,
    }
