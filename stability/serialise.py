"""Results as JSON data."""

import math
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from stability.criteria import Criterion, Lever
from stability.words import side_words

LEVER_HEELS_DEG = np.arange(-90.0, 91.0, 2.5)


def as_json(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    if isinstance(value, tuple | list):
        return [as_json(each) for each in value]
    if isinstance(value, Criterion):
        return _criterion(value)
    if is_dataclass(value):
        return {each.name: as_json(getattr(value, each.name)) for each in fields(value)}
    return value


def _criterion(criterion: Criterion) -> dict[str, Any]:
    """Levers and areas are turned from the criterion's own side to the signs of `gz`."""
    sign = criterion.sign or 1
    names = ("rule", "id", "title", "clause", "limit", "value", "margin", "unit", "sense", "status")
    return {
        **{name: as_json(getattr(criterion, name)) for name in names},
        "decides": criterion.decides,
        "side": side_words(criterion.sign) if criterion.sign else None,
        "note": criterion.note,
        "levers": [_lever(lever, sign) for lever in criterion.levers],
        "areas": [
            {
                "title": shade.title,
                "from_deg": sign * float(shade.from_deg),
                "to_deg": sign * float(shade.to_deg),
                "lever": shade.lever.title if shade.lever else None,
                "to_axis": shade.to_axis,
            }
            for shade in criterion.shades
        ],
    }


def _lever(lever: Lever, sign: int) -> dict[str, Any]:
    levers_m = lever.at(LEVER_HEELS_DEG)
    kept = np.flatnonzero(np.isfinite(levers_m))
    if np.ptp(levers_m[kept]) == 0:
        kept = kept[[0, -1]]
    return {
        "title": lever.title,
        "heels_deg": (sign * LEVER_HEELS_DEG[kept] + 0.0)[::sign].tolist(),
        "levers_m": (sign * levers_m[kept] + 0.0).round(5)[::sign].tolist(),
    }
