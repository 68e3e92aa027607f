"""The results of the strength calculation. Field names are the JSON keys."""

from dataclasses import dataclass

from stability.criteria import Status


@dataclass(frozen=True)
class ReadoutResult:
    x_m: float
    name: str | None
    status: Status = "unknown"
    shear_kn: float | None = None
    bending_knm: float | None = None
    shear_limit_kn: float | None = None
    hogging_limit_knm: float | None = None
    sagging_limit_knm: float | None = None
    shear_percent: float | None = None
    bending_percent: float | None = None
    shear_positive_limit_kn: float | None = None
    shear_negative_limit_kn: float | None = None
    """Both are magnitudes. `shear_limit_kn` is the one for the sign that the shear has."""


@dataclass(frozen=True)
class StrengthCurve:
    x_m: tuple[float, ...]
    shear_kn: tuple[float, ...]
    bending_knm: tuple[float, ...]
