"""Ballast advice against brute force on a three-tank barge, and against `assess` on the tanker."""

import tempfile
import time
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.advised_ship import entry_of, tanker
from shipconfig.readers.ship_folder import load_ship
from shipconfig.text.writing import write_toml
from stability.advice.ballast import Proposal, ballast_advice
from stability.advice.ballast_target import Target, tried_with_target
from stability.assess import assess
from stability.condition import Condition, Weight
from stability.planning.trial import with_volumes
from stability.ship.model import Ship

TANKS = {
    "PORT": [15, 45, 3, 8, 0, 2.5],
    "STARBOARD": [15, 45, -8, -3, 0, 2.5],
    "FORE": [48, 60, -4, 4, 0, 4],
}


def barge() -> Ship:
    keys = {
        "format": 1,
        "name": "Three-tank barge",
        "lpp_m": 60,
        "breadth_m": 16,
        "depth_m": 8,
        "rules": ["is-code-2008/general"],
        "hull": {"box_m": [0, 60, -8, 8, 0, 8]},
        "lightship": {"mass_t": 2400, "lcg_m": 29.5, "vcg_m": 5.0},
        "limits": {"max_heel_deg": 3, "max_trim_by_stern_m": 0.8, "max_trim_by_head_m": 0.5},
        "spaces": [{"id": id_, "kind": "ballast", "box_m": box} for id_, box in TANKS.items()],
    }
    with tempfile.TemporaryDirectory() as name:
        write_toml(Path(name) / "ship.toml", keys)
        return load_ship(Path(name))


def problem(ship: Ship, seed: int) -> tuple[Condition, Target]:
    chance = np.random.default_rng([5, seed])
    cargo = Weight("Cargo", *chance.uniform((700, 24, -1, 8), (1100, 32, 1, 12)).tolist())
    volumes_m3 = {
        id_: float(chance.choice([0, 0, 0.4, 1])) * ship.spaces[id_].shape.capacity_m3
        for id_ in TANKS
    }
    target = Target(kg_margin_m=float(chance.choice([0, 0.1, 0.3])))
    return with_volumes(Condition("Trial", weights=(cargo,)), volumes_m3), target


def brute_force_t(
    ship: Ship, condition: Condition, target: Target, steps: int = 10
) -> float | None:
    """Every combination on a grid, least water first; then finer grids around the best."""
    held = np.array([each.value or 0.0 for each in condition.fillings])
    full = np.array([ship.spaces[id_].shape.capacity_m3 for id_ in TANKS])
    best: tuple[float, tuple[float, ...]] | None = None
    low, high = 0 * full, full
    for _ in range(4):
        axes = [
            {*np.linspace(a, b, steps + 1).tolist(), now, 0.0, 0.98 * most + 1e-6}
            for a, b, now, most in zip(low, high, held, full, strict=True)
        ]
        grid = sorted((1.025 * float(np.abs(held - each).sum()), each) for each in product(*axes))
        for pumped_t, volumes in grid:
            if best and pumped_t >= best[0]:
                break
            trial = with_volumes(condition, dict(zip(TANKS, volumes, strict=True)))
            checks = tried_with_target(ship, trial, target, frozenset()).checks.values()
            if all(each.status == "pass" for each in checks):
                best = pumped_t, volumes
                break
        if best is None:
            return None
        reach, steps = (high - low) / steps * 1.5, 8
        low, high = np.maximum(best[1] - reach, 0), np.minimum(best[1] + reach, full)
    return best[0] if best else None


def _meets(ship: Ship, found: Proposal, target: Target) -> bool:
    again = assess(ship, found.condition)
    return again.verdict == "pass" and (again.kg_margin_m or 0) >= target.kg_margin_m - 1e-3


def _on_the_barge(runs: int) -> bool:
    ship, ratios, failed, missed, unsafe, none = barge(), [], 0, 0, 0, 0
    for seed in range(runs):
        condition, target = problem(ship, seed)
        found = ballast_advice(ship, condition, list(TANKS), target)
        best_t = brute_force_t(ship, condition, target)
        if isinstance(found, Proposal):
            failed += not _meets(ship, found, target)
            if best_t:
                ratios.append(found.pumped_t / best_t)
        elif "on the way" in found.reason:
            unsafe += 1
        else:
            missed, none = missed + (best_t is not None), none + (best_t is None)
    print(
        f"Barge, {runs} conditions: {len(ratios)} proposals, from {min(ratios):.1%} to "
        f"{max(ratios):.1%} of the brute-force water; {failed} failed assess; {none} had no "
        f"solution either way, {unsafe} no safe order, and {missed} solutions were missed",
        flush=True,
    )
    return max(ratios) <= 1.05 and not failed and not missed


def _on_the_tanker() -> bool:
    ship = tanker()[0]
    tanks = [id_ for id_, space in ship.spaces.items() if space.kind == "ballast"]
    part_load = entry_of("part-load", "sea").condition
    listed = replace(part_load, weights=(*part_load.weights, Weight("Deck", 400, 90, 11, 17)))
    cases = {
        "listed, to upright": (listed, Target(upright=True)),
        "to even keel": (part_load, Target(trim_m=0.0, upright=True)),
        "light, for sea": (entry_of("light").condition, Target(0.1, for_sea=True)),
        "failing a damage case": (entry_of("part-load-fails-damage", "sea").condition, Target()),
    }
    is_well = True
    for title, (condition, target) in cases.items():
        started_s = time.perf_counter()
        found = ballast_advice(ship, condition, tanks, target)
        took = f"{time.perf_counter() - started_s:.0f} s"
        if isinstance(found, Proposal):
            is_well &= (meets := _meets(ship, found, target))
            result = f"{found.pumped_t:.0f} t in {len(found.steps)} steps, passes assess: {meets}"
        else:
            result = found.reason
        print(f"Tanker {title} ({took}): {result}", flush=True)
    return is_well


def run(runs: int = 30) -> bool:
    return _on_the_barge(runs) & _on_the_tanker()
