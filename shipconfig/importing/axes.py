"""Brings positions, trims and heels to Keelwatch's axes. A sign is declared or proved."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shipconfig.importing.mapping import AxesKeys
from stability.quantities import Floats

LENGTHWISE = ("lcb_m", "lcf_m", "lcg_m", "aft_m", "fore_m", "x_m")
_ORIGIN_SHARES = {"aft-perpendicular": 0.0, "amidships": 0.5, "fore-perpendicular": 1.0}


class _Sign(NamedTuple):
    """The two ways in which a quantity may be positive."""

    key: str
    """The key under [axes] that declares the way."""
    own: str
    opposite: str
    letters: dict[str, int]
    """The letters that give a figure's side, as in "1.20 F", with their signs in Keelwatch."""


_SIGNS = {
    "tcg_m": _Sign("y_positive", "port", "starboard", {"p": 1, "s": -1}),
    "trim_m": _Sign("trim_positive", "stern", "head", {"a": 1, "f": -1}),
    "heel_deg": _Sign("heel_positive", "starboard", "port", {"s": 1, "p": -1}),
    **dict.fromkeys(LENGTHWISE, _Sign("x_positive", "forward", "aft", {"f": 1, "a": -1})),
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
class Dimensions:
    """What the import must know of the ship, to place a figure and to see that it is possible."""

    lpp_m: float
    depth_m: float
    frames: tuple[Floats, Floats] | None = None
    """Frame numbers, and their distances from the aft perpendicular."""


def side_letters(column: str) -> dict[str, int]:
    return _SIGNS[column].letters if column in _SIGNS else {}


def overridden(base: AxesKeys, over: AxesKeys) -> AxesKeys:
    """The base, with whatever `over` declares in its place."""
    changes = over.model_dump(exclude_none=True)
    if over.x_origin and over.x_origin != base.x_origin:
        # A direction that was declared for one origin says nothing about another.
        changes.setdefault("x_positive", None)
    return base.model_copy(update=changes)


def in_own_axes(column: str, values: Floats, sides: Floats, axes: AxesKeys, lpp_m: float) -> Floats:
    """`sides` is 1 or -1 where a letter gives the side, and 0 where there is none."""
    if column not in _SIGNS:
        return values
    key, own, opposite, _ = _SIGNS[column]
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
            f'the sign of {column} is not known. Under [axes], set {key} to "{own}" or "{opposite}"'
        )
    return origin_m + values * np.where(sides == 0, -1 if positive == opposite else 1, sides)


def at_frames(frames: Floats, ship: Dimensions) -> Floats:
    """The distance of each frame from the aft perpendicular."""
    if ship.frames is None:
        raise Undeclared('frame numbers need the frame table. Add an entry of kind "frames"')
    numbers, x_m = ship.frames
    for frame in frames[(frames < numbers[0]) | (frames > numbers[-1])].tolist():
        raise Undeclared(f"frame {frame:g} is not in the frame table. Add it there")
    return np.asarray(np.interp(frames, numbers, x_m))


def trim_positive_by_lcb(trim: Floats, displacement_t: Floats, lcb_m: Floats) -> str | None:
    """Which way a hydrostatic table's trim is positive: the LCB moves towards the end that sinks."""

    def lcb_at(chosen_trim: float) -> float:
        rows = trim == chosen_trim
        order = np.argsort(displacement_t[rows])
        middle_t = np.median(displacement_t)
        return float(np.interp(middle_t, displacement_t[rows][order], lcb_m[rows][order]))

    shift_m = lcb_at(trim.max()) - lcb_at(trim.min())
    if shift_m == 0:
        return None
    return "stern" if shift_m < 0 else "head"
