"""Waves, gusts, and how the simulated ship rolls, pitches and heaves in them."""

import math
from dataclasses import dataclass

import numpy as np

from stability.quantities import GRAVITY_M_S2

KNOT_M_S = 0.5144
COMPONENTS = 240
STEP_S = 0.1


@dataclass(frozen=True)
class Sea:
    height_m: float = 0.0
    """Significant."""
    period_s: float = 6.0
    """Of the spectrum's peak."""
    from_deg: float = 90.0
    peakedness: float = 3.3
    """JONSWAP's γ: 1 for a broad sea, and 20 or more for a long, regular swell."""
    speed_kn: float = 0.0
    heading_deg: float = 0.0
    wind_m_s: float = 0.0
    """On the beam. It gusts by a fifth."""


class Motion:
    """Roll is a damped oscillator driven by the waves' slope. Pitch and heave follow the waves."""

    def __init__(
        self, sea: Sea, length_m: float, gyradius_m: float, chance: np.random.Generator
    ) -> None:
        self._gyradius_m, self._chance = gyradius_m, chance
        self._damping = chance.uniform(0.03, 0.08)
        peak = 2 * math.pi / sea.period_s
        omegas = peak * (
            0.5 + 2.5 * (np.arange(COMPONENTS) + chance.random(COMPONENTS)) / COMPONENTS
        )
        widths = np.where(omegas < peak, 0.07, 0.09)
        shape = omegas**-5 * np.exp(-1.25 * (peak / omegas) ** 4)
        shape *= sea.peakedness ** np.exp(-((omegas / peak - 1) ** 2) / (2 * widths**2))
        heights_m = sea.height_m / 4 * np.sqrt(2 * shape / shape.sum())
        angles = np.radians(sea.from_deg - sea.heading_deg + chance.normal(0, 20, COMPONENTS))
        numbers = omegas**2 / GRAVITY_M_S2
        self._encounters = omegas + numbers * sea.speed_kn * KNOT_M_S * np.cos(angles)
        self._phases = chance.uniform(0, 2 * math.pi, COMPONENTS)
        # Waves much shorter than the ship cancel along her and under her.
        along = 1 / (1 + (numbers * np.abs(np.cos(angles)) * length_m / 6) ** 2)
        under = np.exp(-numbers * gyradius_m / 2)
        self._heights_m = heights_m
        self._heaves_m = heights_m * along * under
        self._rolls = 0.8 * heights_m * numbers * np.sin(angles) * under
        self._pitches = heights_m * numbers * np.cos(angles) * along * under
        self._at_s = self._roll = self._rate = self._gust = 0.0
        self._mean_wind_m_s = sea.wind_m_s

    @property
    def wind_m_s(self) -> float:
        return self._mean_wind_m_s * max(1 + 0.2 * self._gust, 0.0)

    def advance(self, to_s: float, gm_m: float, wind_lever_m: float) -> tuple[float, float, float]:
        """Roll and pitch in degrees, and how far the water stands up her side, about her rest."""
        steps = max(math.ceil((to_s - self._at_s) / STEP_S), 1)
        step_s = (to_s - self._at_s) / steps
        phases = np.outer(np.linspace(self._at_s, to_s, steps + 1)[1:], self._encounters)
        waves = np.sin(phases + self._phases)
        kept = math.exp(-(to_s - self._at_s) / 30)
        self._gust = kept * self._gust + math.sqrt(1 - kept**2) * self._chance.normal()
        gm_m = max(gm_m, 0.05)
        omega = math.sqrt(GRAVITY_M_S2 * gm_m) / self._gyradius_m
        for slope in (waves @ self._rolls + wind_lever_m / gm_m).tolist():
            drag = (2 * self._damping * omega + 0.3 * abs(self._rate)) * self._rate
            self._rate += step_s * (omega**2 * (slope - math.sin(self._roll)) - drag)
            self._roll += step_s * self._rate
        self._at_s = to_s
        rise_m = np.cos(phases[-1] + self._phases) @ (self._heights_m - self._heaves_m)
        # A gauge near the keel feels only part of what the surface does.
        return (
            math.degrees(self._roll),
            math.degrees(waves[-1] @ self._pitches),
            0.3 * float(rise_m),
        )
