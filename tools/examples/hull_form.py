"""An invented merchant hull: a parallel body with a round bilge, a raked stem and a transom."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from shipconfig.text.writing import write_csv

_HEIGHTS = (0, 0.008, 0.025, 0.055, 0.09, 0.13, 0.2, 0.28, 0.36, 0.44, 0.52, 0.6, 0.7, 0.85, 1)
# Stations as shares of Lpp, closest where the shape changes fastest.
_STERN = (-0.024, -0.012, 0, 0.01, 0.02, 0.028, 0.034, 0.045)
_RUN = (0.06, 0.08, 0.1, 0.125, 0.15, 0.18, 0.21, 0.25, 0.3)
_ENTRANCE = (0.75, 0.8, 0.83, 0.86, 0.885, 0.91, 0.93, 0.95)
_STEM = (0.965, 0.975, 0.985, 0.993, 0.999, 1.006, 1.014, 1.021)
_STATIONS = (*_STERN, *_RUN, *_ENTRANCE, *_STEM)


@dataclass(frozen=True)
class HullForm:
    lpp_m: float
    breadth_m: float
    depth_m: float
    bilge_radius_m: float

    def write_offsets(self, path: Path) -> None:
        rows = []
        for along in _STATIONS:
            heights = np.linspace(0, 1, 2001).tolist()
            keel = next(up for up in heights if self._aft_end(up) < along < self._fore_end(up))
            for share in _HEIGHTS:
                up = keel + (1 - keel) * share
                rows.append(
                    (along * self.lpp_m, up * self.depth_m, self._half_breadth_m(along, up))
                )
        write_csv(path, ("x_m", "z_m", "half_breadth_m"), rows)

    def _aft_end(self, up: float) -> float:
        """Where the waterline at this share of the depth would close, as a share of Lpp."""
        return float(np.interp(up, (0, 0.38, 0.52, 0.64, 1), (0.032, 0.026, -0.002, -0.03, -0.075)))

    def _fore_end(self, up: float) -> float:
        return float(
            0.972 + 0.028 * math.sqrt(min(up / 0.25, 1)) + 0.024 * max((up - 0.65) / 0.35, 0) ** 1.5
        )

    def _half_breadth_m(self, along: float, up: float) -> float:
        radius_m = self.bilge_radius_m
        turn_m = max(radius_m - up * self.depth_m, 0)
        midship_m = self.breadth_m / 2 - radius_m + math.sqrt(radius_m**2 - turn_m**2)
        aft_shoulder, fore_shoulder = 0.3 - 0.13 * up, 0.76 + 0.09 * up
        if along < aft_shoulder:
            run = (aft_shoulder - along) / (aft_shoulder - self._aft_end(up))
            return float(midship_m * (1 - run ** (1.7 + 0.9 * up)) ** (1.15 - 0.55 * up))
        entrance = max(along - fore_shoulder, 0) / (self._fore_end(up) - fore_shoulder)
        return float(midship_m * (1 - entrance**2.4) ** (0.75 - 0.2 * up))
