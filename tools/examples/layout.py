"""Shorthand for laying out an example ship."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from shipconfig.text.writing import write_toml

Keys = dict[str, Any]

SIDES = (("P", 1), ("S", -1))
FICTITIOUS = "A fictitious ship, invented for Keelwatch. Nothing here describes a real vessel."


def side_box(
    sign: int, x_m: Sequence[float], y_m: Sequence[float], z_m: Sequence[float]
) -> list[float]:
    return [*x_m, *sorted(sign * y for y in y_m), *z_m]


def pair(
    id_: str,
    kind: str,
    x_m: Sequence[float],
    y_m: Sequence[float],
    z_m: Sequence[float],
    **keys: Any,
) -> Iterator[Keys]:
    for side, sign in SIDES:
        yield {"id": f"{id_}{side}", "kind": kind, "box_m": side_box(sign, x_m, y_m, z_m), **keys}


def opening_pair(name: str, point_m: Sequence[float], closure: str) -> Iterator[Keys]:
    x, y, z = point_m
    for side, sign in SIDES:
        yield {"id": f"{name} {side}", "point_m": [x, sign * y, z], "closure": closure}


def percents(by_space: Mapping[str, float], **keys: Any) -> list[Keys]:
    """An id that ends in * stands for a port and starboard pair."""
    return [
        {"space": space.replace("*", side), "percent": float(percent), **keys}
        for space, percent in by_space.items()
        for side in ("PS" if space.endswith("*") else " ")
    ]


def write_condition(folder: Path, file: str, name: str, **keys: Any) -> None:
    data = {"format": 1, "name": name, "sea_density_t_m3": 1.025, "state": "sea", **keys}
    write_toml(folder / "conditions" / f"{file}.toml", data)
