"""Small fictitious ships, each with one figure whose rise takes her from passing to failing."""

import random
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, Literal

from shipconfig.readers.condition_file import condition_from
from shipconfig.readers.ship_folder import load_ship
from shipconfig.text.toml_file import Document
from shipconfig.text.writing import write_toml
from stability.assess import assess
from stability.condition import Condition
from stability.quantities import SEA_WATER_T_M3, Extent
from stability.ship.model import Ship

Hazard = Literal["slack", "top-weight", "damage", "list", "overload", "crane", "deck-cargo"]
CENTRE, PORT, STARBOARD = TANKS = ("C", "P", "S")
CRANE = "Crane"
HOOK, CARGO = "hook", "cargo"
HULLS = 6
"""So many of each hazard. Odd ones have it to port, and even ones to starboard."""
LEVEL_ACCURACY_M, HOOK_ACCURACY_T = 0.01, 0.4
"""The first is the default for a level, and no less than those for a pressure and a volume."""
MOST_SLACK_M = 0.8
"""With any depth up to this in her wide bottom tank, she fails."""
CARGO_T, WING_LEVEL_M, DEPTH_M, OUTREACH_M = 150.0, 0.6, 7.0, 8.0


@dataclass(frozen=True)
class Loading:
    figures: dict[str, float]
    """The level in each tank in m, and the hook load and the deck cargo in t."""
    cargo_vcg_m: float
    cargo_tcg_m: float = 0.0
    state: str = "sea"
    key_density_t_m3: float = SEA_WATER_T_M3
    """In the tank whose level rises. The others hold sea water."""

    def with_figure(self, name: str, value: float) -> "Loading":
        return replace(self, figures=self.figures | {name: value})


@dataclass(frozen=True, eq=False)
class Vessel:
    ship: Ship
    hazard: Hazard
    to_port: int
    boxes: dict[str, Extent]
    loading: Loading
    key: str
    """The figure that rises."""
    limit: float = 0.0
    """She passes up to this."""
    beyond_doubt: float = 0.0
    """From this she fails, even with every gauge's accuracy in her favour."""

    @property
    def unit(self) -> float:
        """How much of the key figure is a large move."""
        return {HOOK: 8.0, CARGO: 30.0}.get(self.key, 1.0)

    def area_m2(self, tank: str) -> float:
        box = self.boxes[tank]
        return (box[1] - box[0]) * (box[3] - box[2])

    def keys(self, loading: Loading) -> dict[str, Any]:
        """As a condition file has them."""
        figures, middle_m = loading.figures, self.ship.lpp_m / 2
        fillings = [
            {
                "space": id_,
                "volume_m3": max(figures[id_], 0.0) * self.area_m2(id_),
                "density_t_m3": loading.key_density_t_m3 if id_ == self.key else SEA_WATER_T_M3,
            }
            for id_ in TANKS
        ]
        cargo = {"name": "Cargo", "mass_t": figures[CARGO], "lcg_m": middle_m, "enclosed": True}
        cargo |= {"tcg_m": loading.cargo_tcg_m, "vcg_m": loading.cargo_vcg_m}
        lift = {"crane": CRANE, "slew_deg": 180 + 90 * self.to_port, "outreach_m": OUTREACH_M}
        return {
            "name": "Trial",
            "state": loading.state,
            "weights": [cargo],
            "fillings": fillings,
            "lifts": [lift | {"hook_load_t": figures[HOOK]}] if HOOK in figures else [],
        }

    def condition(self, loading: Loading) -> Condition:
        return condition_from(Document("the truth", self.keys(loading)))

    def verdict(self, loading: Loading) -> str:
        return assess(self.ship, self.condition(loading)).verdict

    def fails_beyond_doubt(self, loading: Loading) -> bool:
        return all(self.verdict(each) == "fail" for each in self._within_accuracy(loading))

    def _within_accuracy(self, loading: Loading) -> Iterator[Loading]:
        """The key figure is read low, and the other tanks low or high."""
        yield loading
        figures, others = loading.figures, [id_ for id_ in TANKS if id_ != self.key]
        low = {self.key: -{HOOK: HOOK_ACCURACY_T, CARGO: 0.0}.get(self.key, LEVEL_ACCURACY_M)}
        for errors in product((-LEVEL_ACCURACY_M, LEVEL_ACCURACY_M), repeat=len(others)):
            out_by = low | dict(zip(others, errors, strict=True))
            yield replace(loading, figures={k: v + out_by.get(k, 0.0) for k, v in figures.items()})


@cache
def vessel(hazard: Hazard, hull: int) -> Vessel:
    chance, to_port = random.Random(f"{hazard} {hull}"), 1 if hull % 2 else -1
    length_m, half_m = chance.uniform(38, 46), chance.uniform(4.8, 5.4)
    boxes = _tanks(hazard, length_m / 2, half_m)
    key = {"list": PORT if to_port > 0 else STARBOARD, "crane": HOOK, "deck-cargo": CARGO}.get(
        hazard, CENTRE
    )
    figures = {CENTRE: 1.2, PORT: WING_LEVEL_M, STARBOARD: WING_LEVEL_M, CARGO: CARGO_T}
    figures |= {HOOK: 0.0} if hazard == "crane" else {}
    figures |= {CENTRE: 0.0} if hazard == "slack" else {}
    loading = Loading(figures, 8.0, 0.03 * to_port * (hazard == "damage"))
    found = Vessel(_ship(hazard, length_m, half_m, boxes), hazard, to_port, boxes, loading, key)
    if hazard in ("list", "crane", "overload"):
        low, high = figures[key], figures[key] + 3 * found.unit
    else:
        # Her cargo is stowed as high as she can just bear with the key figure at a chosen value.
        at = loading.with_figure(key, MOST_SLACK_M + 0.1) if hazard == "slack" else loading
        vcg_m = _turn(lambda m: found.verdict(replace(at, cargo_vcg_m=m)) != "pass", 2, 22)[0]
        loading = replace(loading, cargo_vcg_m=vcg_m)
        low, high = max(figures[key] - found.unit / 2, 0.0), figures[key] + found.unit / 2
    limit = _turn(lambda x: found.verdict(loading.with_figure(key, x)) != "pass", low, high)[0]
    sure = _turn(lambda x: found.fails_beyond_doubt(loading.with_figure(key, x)), limit, high)[1]
    return replace(found, loading=loading, limit=limit, beyond_doubt=sure)


def _turn(is_past: Callable[[float], bool], low: float, high: float) -> tuple[float, float]:
    if is_past(low) or not is_past(high):
        raise ValueError(f"Her verdict does not turn between {low:g} and {high:g}.")
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (low, middle) if is_past(middle) else (middle, high)
    return low, high


def _tanks(hazard: Hazard, middle_m: float, half_m: float) -> dict[str, Extent]:
    centre = Extent(middle_m - 7, middle_m + 7, -2.0, 2.0, DEPTH_M - 2.5, DEPTH_M)
    if hazard == "slack":
        centre = Extent(middle_m - 4, middle_m + 4, -half_m, half_m, 0.0, 2.0)
    elif hazard in ("list", "overload", "crane"):
        centre = Extent(middle_m - 7, middle_m + 7, -2.0, 2.0, 0.0, 5.0)
    return {
        CENTRE: centre,
        PORT: Extent(middle_m - 4, middle_m + 4, half_m - 2, half_m, 2.0, DEPTH_M),
        STARBOARD: Extent(middle_m - 4, middle_m + 4, -half_m, 2 - half_m, 2.0, DEPTH_M),
    }


def _ship(hazard: Hazard, length_m: float, half_m: float, boxes: dict[str, Extent]) -> Ship:
    per_m_t = length_m * 2 * half_m * SEA_WATER_T_M3
    spaces = [{"id": id_, "kind": "ballast", "box_m": list(box)} for id_, box in boxes.items()]
    keys: dict[str, Any] = {
        "format": 1,
        "name": "Trial barge",
        "fictitious": True,
        "lpp_m": length_m,
        "breadth_m": 2 * half_m,
        "depth_m": DEPTH_M,
        "summer_draught_m": 2.4 + 305 / per_m_t if hazard == "overload" else 4.0,
        "rules": ["is-code-2008/general"],
        "lightship": {"mass_t": 2.4 * per_m_t, "lcg_m": length_m / 2, "vcg_m": 3.0},
        "hull": {"box_m": [0, length_m, -half_m, half_m, 0, DEPTH_M]},
        "spaces": spaces,
        "limits": {"max_heel_deg": 5.0},
    }
    if hazard == "damage":
        aft_m = length_m / 2 + 7
        for id_, ys_m in (("VP", (half_m - 2.8, half_m)), ("VS", (-half_m, 2.8 - half_m))):
            spaces.append(
                {"id": id_, "kind": "void", "box_m": [aft_m, aft_m + 11, *ys_m, 0, DEPTH_M]}
            )
        keys |= {
            "damage_rule": "ibc",
            "damage_ship_type": "3",
            "damage_calculation": "Invented for the campaign",
            "damage_cases": [{"id": id_, "spaces": [id_]} for id_ in ("VP", "VS")],
        }
    if hazard == "crane":
        crane = {"id": CRANE, "pedestal_m": [length_m / 2, 0, 8], "boom_length_m": 12}
        crane |= {"boom_mass_t": 1, "load_chart": [[4, 20], [11, 8]], "max_heel_deg": 5}
        keys["cranes"] = [crane]
    with tempfile.TemporaryDirectory() as name:
        write_toml(Path(name, "ship.toml"), keys)
        return load_ship(name)
