"""Brings positions, trims and heels to Keelwatch's axes. A sign is declared or proved."""

from dataclasses import dataclass

import numpy as np

from shipconfig.importing.mapping import AxesKeys
from stability.quantities import Floats

LENGTHWISE = ("lcb_m", "lcf_m", "lcg_m", "aft_m", "fore_m", "x_m")
_ORIGIN_SHARES = {"aft-perpendicular": 0.0, "amidships": 0.5, "fore-perpendicular": 1.0}
_SENSES = {
    "tcg_m": ("y_positive", "port", "starboard", {"p": 1, "s": -1}),
    "trim_m": ("trim_positive", "stern", "head", {"a": 1, "f": -1}),
    "heel_deg": ("heel_positive", "starboard", "port", {"s": 1, "p": -1}),
    **dict.fromkeys(LENGTHWISE, ("x_positive", "forward", "aft", {"f": 1, "a": -1})),
}
OWN_AXES = AxesKeys(
    x_origin="aft-perpendicular",
    y_positive="port",
    trim_positive="stern",
    heel_positive="starboard",
)


class Undeclared(ValueError):
    """The mapping lacks something that the figures do not prove."""


@dataclass(frozen=True, eq=False)
class Datum:
    lpp_m: float
    depth_m: float
    frames: tuple[Floats, Floats] | None = None
    """Frame numbers, and their distances from the aft perpendicular."""


def side_letters(column: str) -> dict[str, int]:
    return _SENSES[column][3] if column in _SENSES else {}


def overlaid(base: AxesKeys, over: AxesKeys) -> AxesKeys:
    changes = over.model_dump(exclude_none=True)
    if over.x_origin and over.x_origin != base.x_origin:
        changes.setdefault("x_positive", None)
    return base.model_copy(update=changes)


def in_own_axes(column: str, values: Floats, sides: Floats, axes: AxesKeys, lpp_m: float) -> Floats:
    """`sides` is 1 or -1 where a letter gives the side, and 0 where there is none."""
    if column not in _SENSES:
        return values
    key, own, other, _ = _SENSES[column]
    positive, origin_m = getattr(axes, key), 0.0
    if column in LENGTHWISE:
        if axes.x_origin is None:
            raise Undeclared(
                f"the origin of {column} is not known. Under [axes], set x_origin to "
                '"aft-perpendicular", "amidships" or "fore-perpendicular"'
            )
        origin_m = _ORIGIN_SHARES[axes.x_origin] * lpp_m
        positive = positive or (own if axes.x_origin == "aft-perpendicular" else None)
    if positive is None and np.nan_to_num(values[sides == 0]).any():
        raise Undeclared(
            f'the sign of {column} is not known. Under [axes], set {key} to "{own}" or "{other}"'
        )
    return origin_m + values * np.where(sides == 0, -1 if positive == other else 1, sides)


def at_frames(frames: Floats, datum: Datum) -> Floats:
    if datum.frames is None:
        raise Undeclared('frame numbers need the frame table. Add an entry of kind "frames"')
    numbers, x_m = datum.frames
    for frame in frames[(frames < numbers[0]) | (frames > numbers[-1])].tolist():
        raise Undeclared(f"frame {frame:g} is not in the frame table. Add it there")
    return np.asarray(np.interp(frames, numbers, x_m))


def proved_trim(trim: Floats, displacement_t: Floats, lcb_m: Floats) -> str | None:
    """The sense of a hydrostatic table's trim: buoyancy moves towards the end that sinks."""
    if trim.min() == trim.max():
        return None
    ends = []
    for rows in (trim == trim.min(), trim == trim.max()):
        order = np.argsort(displacement_t[rows])
        ends.append(
            np.interp(np.median(displacement_t), displacement_t[rows][order], lcb_m[rows][order])
        )
    return None if ends[0] == ends[1] else "stern" if ends[1] < ends[0] else "head"
