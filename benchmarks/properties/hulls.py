"""Random hulls: boxes, boxes with a step in the deck, and shipshape ones."""

import math
from dataclasses import dataclass
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.properties.folders import Folder, Keys, csv_text
from tools.examples.hull_form import HullForm

Span = tuple[float, float]
LOW_DECK_END = 0.15
"""The share of her length to which a low after deck reaches."""


@dataclass(frozen=True)
class Proportions:
    """The ranges that a rule set is meant for."""

    length_m: Span = (12, 180)
    breadth_to_depth: Span = (1.5, 2.2)
    draught_to_depth: Span = (0.4, 0.68)
    shapes: tuple[str, ...] = ("box", "stepped", "shipshape")


@dataclass(frozen=True)
class Size:
    """Her main figures, at the draught about which she is loaded."""

    length_m: float
    breadth_m: float
    depth_m: float
    draught_m: float
    displacement_t: float
    lcb_m: float
    kmt_m: float

    def point(self, along: float, across: float, up: float) -> list[float]:
        """From shares of her length, breadth and depth."""
        return [along * self.length_m, across * self.breadth_m, up * self.depth_m]

    def box(self, along: Span, across: Span, up: Span) -> list[float]:
        low, high = (self.point(along[i], across[i], up[i]) for i in (0, 1))
        return [each for pair in zip(low, high, strict=True) for each in pair]


def random_hull(chance: Random, ranges: Proportions) -> tuple[Folder, Size]:
    """A ship of a bare hull."""
    length_m = round(math.exp(chance.uniform(*map(math.log, ranges.length_m))), 1)
    breadth_m = round(length_m**0.72 * chance.uniform(0.62, 0.85), 1)
    depth_m = round(breadth_m / chance.uniform(*ranges.breadth_to_depth), 2)
    draught_m = round(depth_m * chance.uniform(*ranges.draught_to_depth), 2)
    shape, half_m = chance.choice(ranges.shapes), breadth_m / 2
    hull: Keys = {"offsets": "offsets.csv"}
    files = {}
    if shape == "box":
        hull = {"box_m": [0, length_m, -half_m, half_m, 0, depth_m]}
    elif shape == "stepped":
        low_m = depth_m - (depth_m - draught_m) * chance.uniform(0.1, 0.6)
        files["offsets.csv"] = _stepped(length_m, half_m, low_m, depth_m, chance.uniform(1, 1.25))
    else:
        form = HullForm(length_m, breadth_m, depth_m, depth_m * chance.uniform(0.05, 0.3))
        files["offsets.csv"] = _shipshape(form)
    if chance.random() < 0.12:
        side_m = chance.choice((-half_m, half_m))
        sides_m = sorted((0.9 * side_m, chance.uniform(1.05, 1.2) * side_m))
        heights_m = [chance.uniform(0.3, 0.8) * depth_m, 0.98 * depth_m]
        box_m = [0.35 * length_m, 0.7 * length_m, *sides_m, *heights_m]
        hull["appendages"] = [{"id": "Sponson", "box_m": box_m}]
    keys = {
        "format": 1,
        "name": f"Random {shape} hull",
        "fictitious": True,
        "lpp_m": length_m,
        "breadth_m": breadth_m,
        "depth_m": depth_m,
        "bilge": "round" if shape == "shipshape" else "sharp",
        "lightship": {"mass_t": 1, "lcg_m": length_m / 2, "vcg_m": draught_m},
        "hull": hull,
    }
    folder = Folder(keys, files)
    at = folder.load().hull.at_draught(draught_m)
    return folder, Size(
        length_m, breadth_m, depth_m, draught_m, 1.025 * at.volume_m3, at.lcb_m, at.kmt_m
    )


def _stepped(length_m: float, half_m: float, low_m: float, depth_m: float, rise: float) -> str:
    """A low after deck and a raised forecastle."""
    aft_m, fore_m = LOW_DECK_END * length_m, 0.9 * length_m
    decks = (
        (0.0, low_m),
        (aft_m, low_m),
        (aft_m + 0.01, depth_m),
        (fore_m, depth_m),
        (fore_m + 0.01, rise * depth_m),
        (length_m, rise * depth_m),
    )
    rows: list[tuple[float, ...]] = [(x, z, half_m) for x, top in decks for z in (0.0, top)]
    return csv_text("x_m,z_m,half_breadth_m", rows)


def _shipshape(form: HullForm) -> str:
    with TemporaryDirectory() as name:
        form.write_offsets(Path(name) / "offsets.csv")
        return (Path(name) / "offsets.csv").read_text(encoding="utf-8")
