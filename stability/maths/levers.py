"""Heeling levers as functions of heel, to be taken off a curve or drawn beside it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from stability.quantities import Floats

LeverFunction = Callable[[Floats], Floats]
"""A lever in metres for each heel in degrees."""


def sine(amplitude_m: float) -> LeverFunction:
    return lambda heels_deg: amplitude_m * np.sin(np.radians(heels_deg))


def cosine(amplitude_m: float) -> LeverFunction:
    return lambda heels_deg: amplitude_m * np.cos(np.radians(heels_deg))


@dataclass(frozen=True)
class ConstantLever:
    lever_m: float

    def __call__(self, heels_deg: Floats) -> Floats:
        return np.full_like(heels_deg, self.lever_m)


def constant(lever_m: float) -> LeverFunction:
    return ConstantLever(lever_m)
