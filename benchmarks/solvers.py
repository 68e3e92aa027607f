"""The quick damage solver beside the straightforward one, on random ships and on the tanker."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from itertools import combinations
from random import Random
from typing import Any

import keelwatch
from benchmarks.properties.conditions import random_condition
from benchmarks.properties.folders import condition_of
from benchmarks.properties.ships import random_ship
from shipconfig import EXAMPLES
from stability.afloat.equilibrium import floated
from stability.condition import Condition, Filling, Weight
from stability.damage.cases import damage_result, quick_results
from stability.damage.results import DamageResult
from stability.loading.masses import Loading
from stability.ship.damage_layout import Connection, DamageCase
from stability.ship.damage_standards import SURVIVAL_RULES
from stability.ship.hulls.interface import Founders
from stability.ship.model import Ship
from stability.unknown import NotKnown

ALLOWED = {"_m_rad": 0.0002, "_m": 0.001, "_deg": 0.01}
Trial = tuple[Ship, Condition, Loading, list[DamageCase]]


@dataclass
class Differences:
    greatest: dict[str, float] = field(default_factory=lambda: dict.fromkeys(ALLOWED, 0.0))
    verdicts: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)

    def add(self, name: str, trial: Trial) -> None:
        ship, condition, loading, cases = trial
        for case, quick in zip(cases, quick_results(ship, condition, loading, cases), strict=True):
            plain = damage_result(ship, condition, loading, case)
            self.verdicts[plain.verdict] += 1
            self.faults += [f"{name}, {case.id}: {each}" for each in self._faults(quick, plain)]

    def _faults(self, quick: DamageResult, plain: DamageResult) -> Iterator[str]:
        if (quick.verdict, quick.flooded) != (plain.verdict, plain.flooded):
            yield f"{quick.verdict} with {quick.flooded}, not {plain.verdict} with {plain.flooded}"
        if abs((quick.reserve or 0.0) - (plain.reserve or 0.0)) > 0.012:
            yield f"a reserve of {quick.reserve}, not {plain.reserve}"
        # Of the stages off the breach's own course only the worst is shown, and two may tie.
        stages, levers = {e.stage: e for e in plain.stages}, {e.heel_deg: e for e in plain.gz}
        if len(quick.gz) != len(plain.gz):
            yield f"{len(quick.gz)} points of GZ, not {len(plain.gz)}"
        pairs: list[tuple[Any, Any]] = [(quick, plain)]
        pairs += [(each, stages[each.stage]) for each in quick.stages if each.stage in stages]
        pairs += [(each, levers[each.heel_deg]) for each in quick.gz if each.heel_deg in levers]
        for own, other in pairs:
            for key in (each.name for each in fields(own)):
                unit = next((each for each in ALLOWED if key.endswith(each)), None)
                value, wanted = getattr(own, key), getattr(other, key)
                if unit and isinstance(value, float) and isinstance(wanted, float):
                    self.greatest[unit] = max(self.greatest[unit], abs(value - wanted))
                    if abs(value - wanted) > ALLOWED[unit]:
                        yield f"{getattr(own, 'stage', '')} {key} is {value:.5f}, not {wanted:.5f}"
                elif unit and (value is None) != (wanted is None):
                    yield f"{key} is {value}, not {wanted}"


def _with_gm(ship: Ship, condition: Condition, gm_m: float) -> Loading | None:
    try:
        state = floated(ship, condition)
        return state.loading.raised(state.gm_m - gm_m)
    except (NotKnown, Founders):
        return None


def on_a_random_ship(seed: int) -> Trial | None:
    """With ducts and doors between her spaces, and a GM from ample to almost none."""
    chance = Random(f"solvers {seed}")
    folder, size = random_ship(chance, seed)
    ship = folder.load()
    spaces = [id_ for id_, space in ship.spaces.items() if space.shape.solid]
    pairs = list(combinations(spaces, 2))
    connections = []
    for first, second in chance.sample(pairs, chance.choice((0, 0, 1, 2))):
        x_m, y_m, _ = ship.spaces[first].shape.level(1.0).centre
        point_m = x_m, y_m, chance.uniform(0.2, 1.2) * size.depth_m
        way = Connection(f"{first}-{second}", (first, second), "opening", point_m)
        if chance.random() < 0.6:
            seconds, at_m = chance.choice((None, 30.0, 300.0)), chance.choice((None, point_m))
            way = replace(way, kind="cross-flooding", point_m=at_m, seconds=seconds)
        connections.append(way)
    rule = chance.choice(list(SURVIVAL_RULES))
    ship = replace(ship, damage_rule=rule, connections=tuple(connections))
    condition = replace(condition_of(random_condition(chance, ship, size)), flooded=())
    loading = _with_gm(ship, condition, size.breadth_m * chance.uniform(0.05, 0.45) ** 2)
    breaches = [(each,) for each in spaces] + chance.sample(pairs, 3)
    cases = [DamageCase("+".join(each), each) for each in breaches]
    return (ship, condition, loading, cases) if loading else None


def on_the_tanker(tanker: Ship, seed: int, count: int = 30) -> Trial | None:
    """With tanks that are barely wet or barely slack, a list, and a low GM."""
    chance = Random(f"tanker {seed}")
    fillings = []
    for id_, space in tanker.spaces.items():
        if space.kind in ("cargo", "ballast", "fuel") and not id_.endswith("S"):
            percent = chance.choice((0, 0.02, 0.5, 97.9, 98.0, 100, *(chance.uniform(0, 98),) * 4))
            for each in {id_, f"{id_[:-1]}S"} & tanker.spaces.keys():
                density = 0.75 if space.kind == "cargo" else None
                fillings.append(Filling(each, "percent", percent, density_t_m3=density))
    fillings.sort(key=lambda each: each.space)
    listing = Weight("List", 500.0, 90.0, chance.choice((0, chance.uniform(-8, 8))), 10.0)
    condition = Condition("Trial", weights=(listing,), fillings=tuple(fillings))
    loading = _with_gm(tanker, condition, chance.uniform(0.4, 2.0) ** 2)
    cases = chance.sample(tanker.damage_cases, count)
    return (tanker, condition, loading, cases) if loading else None


def run(ships: int = 600, loadings: int = 60) -> bool:
    found, tanker = Differences(), keelwatch.load_ship(EXAMPLES / "tanker")
    for seed in range(ships):
        if trial := on_a_random_ship(seed):
            found.add(f"Ship {seed}", trial)
    for seed in range(loadings):
        if trial := on_the_tanker(tanker, seed):
            found.add(f"Tanker {seed}", trial)
    print(*found.faults[:40], f"{len(found.faults)} faults", sep="\n")
    print(
        f"{found.verdicts.total()} cases ({dict(found.verdicts)}) differ by at most "
        f"{1e3 * found.greatest['_m']:.2f} mm, {found.greatest['_deg']:.4f}° and "
        f"{found.greatest['_m_rad']:.5f} m·rad"
    )
    return not found.faults
