"""Signed figures in the words that people read: "0.44 m port", "1.41 m by the stern"."""

from collections.abc import Iterable


def trim_words(trim_m: float) -> str:
    if round(trim_m, 2) == 0:
        return "even keel"
    return f"{abs(trim_m):.2f} m by the {'stern' if trim_m > 0 else 'head'}"


def heel_words(heel_deg: float) -> str:
    if round(heel_deg, 1) == 0:
        return "upright"
    return f"{abs(heel_deg):.1f}° to {side_words(heel_deg)}"


def offset_words(y_m: float) -> str:
    if round(y_m, 3) == 0:
        return "on the centreline"
    return f"{abs(y_m):.3f} m {side_words(-y_m)}"


def side_words(heel_sign: float) -> str:
    return "starboard" if heel_sign > 0 else "port"


def figure_words(value: float, unit: str) -> str:
    """A figure with its unit, to the precision at which that unit is read."""
    if unit == "deg":
        return f"{value:.1f}°"
    decimals = {"m·rad": 4, "%": 1, "t": 1, "t·m": 1, "kN": 0, "kN·m": 0}.get(unit, 3)
    return f"{round(value, decimals) + 0.0:.{decimals}f} {unit}".rstrip()


def sentence(reason: str) -> str:
    return f"{reason[:1].upper()}{reason[1:]}."


def listed(names: Iterable[str], most: int = 3) -> str:
    """As "A, B and C", or "A, B, C and 4 more"."""
    shown = list(dict.fromkeys(names))
    if len(shown) > most + 1:
        shown = [*shown[:most], f"{len(shown) - most} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), shown[-1])))
