"""GM from the period of her free roll: T = 2 C B / √GM, as in IS Code 2008, A 2.3.4."""

import math

import numpy as np

from stability.advice.measured_gm import MeasuredGm
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.unknown import NotKnown, given

RECORD_S = 1200
"""The length of a record, which has a reading every second."""
SEGMENT_S = 200
PERIODS_S = (4.0, 40.0)
LEAST_ROLL_DEG, MOST_ROLL_DEG = 0.2, 7.0
"""Root mean square. Less is lost in the noise; with more the period no longer follows GM."""
COEFFICIENT_ERROR = 0.05
"""How far her radius of gyration is taken to vary with her loading."""
MOST_UNCERTAINTY = 0.15

_FREQUENCIES_HZ = np.fft.rfftfreq(8 * SEGMENT_S)
_BAND = (1 / PERIODS_S[1] <= _FREQUENCIES_HZ) & (1 / PERIODS_S[0] >= _FREQUENCIES_HZ)


def rolled_gm(
    ship: Ship, computed_gm_m: float, heels_deg: Floats, pitches_deg: Floats
) -> MeasuredGm:
    """Her pitching is taken as a measure of the waves, to tell a free roll from a forced one. Raises NotKnown."""
    coefficient = given(ship.limits.roll_coefficient, "the ship's roll_coefficient")
    size_deg = float(heels_deg.std())
    if not LEAST_ROLL_DEG <= size_deg <= MOST_ROLL_DEG:
        raise NotKnown(f"she rolls too {'little' if size_deg < LEAST_ROLL_DEG else 'heavily'}")
    spectrum = _roll_spectrum(heels_deg)
    roll_hz = _peak_hz(spectrum)
    if spectrum[np.abs(_FREQUENCIES_HZ / roll_hz - 1) < 0.2].sum() < 0.6 * spectrum.sum():
        raise NotKnown("her roll has no one clear period")
    if not 1.1 * PERIODS_S[0] < 1 / roll_hz < PERIODS_S[1] / 1.1:
        raise NotKnown(f"her period is not between {PERIODS_S[0]:g} and {PERIODS_S[1]:g} s")
    _require_free_roll(roll_hz, _power_spectrum(heels_deg), pitches_deg)
    thirds_hz = [_peak_hz(_roll_spectrum(part)) for part in np.array_split(heels_deg, 3)]
    scatter = 2 * float(np.std(thirds_hz, ddof=1)) / math.sqrt(3) / roll_hz
    share = 2 * math.hypot(scatter, COEFFICIENT_ERROR)
    if share > MOST_UNCERTAINTY:
        raise NotKnown("her period of roll is not steady")
    gm_m = (2 * coefficient * ship.breadth_m * roll_hz) ** 2
    return MeasuredGm("roll-period", gm_m, share * gm_m, computed_gm_m, period_s=1 / roll_hz)


def _require_free_roll(roll_hz: float, spectrum: Floats, pitches_deg: Floats) -> None:
    forced = NotKnown("the waves may be forcing her roll")
    # Pitch follows the waves, so roll over pitch is her own response. A free roll is at a peak
    # of it, and that shows only if there are waves to both sides of her period.
    waves = _power_spectrum(pitches_deg)
    swell = np.abs(_FREQUENCIES_HZ / _peak_hz(waves * _BAND) - 1) < 0.1
    if waves[swell].sum() > 0.6 * waves[_BAND].sum():
        raise NotKnown("a regular swell is forcing her roll")
    noise = float(np.median(waves[_FREQUENCIES_HZ > 0.4]))
    bands = [np.abs(_FREQUENCIES_HZ / roll_hz - at) < 0.04 for at in (0.85, 1.0, 1.15)]
    energies = [waves[band].mean() for band in bands]
    # On the flank of a swell's spectrum the roll's peak is drawn away from her own period.
    if min(energies) <= max(3 * noise, max(energies) / 10):
        raise forced
    below, at, above = (spectrum[band].mean() / (waves[band].mean() - noise) for band in bands)
    # A resonance falls away alike to both sides. If it is lopsided, its top is somewhere else.
    if at < 2 * max(below, above) or max(below, above) > 3 * min(below, above):
        raise forced
    # Short waves can force a peak that outdoes her own, though she answers far more at her own.
    for share in (0.3, 0.4, 0.5, 0.6, 0.7):
        band = np.abs(_FREQUENCIES_HZ / roll_hz - share) <= 0.05
        if spectrum[band].mean() > at * waves[band].mean():
            raise forced


def _power_spectrum(angles_deg: Floats) -> Floats:
    """Welch's average."""
    parts = np.lib.stride_tricks.sliding_window_view(angles_deg, SEGMENT_S)[:: SEGMENT_S // 4]
    tapered = (parts - parts.mean(axis=1, keepdims=True)) * np.hanning(SEGMENT_S)
    power: Floats = (np.abs(np.fft.rfft(tapered, 8 * SEGMENT_S)) ** 2).mean(axis=0)
    return power


def _roll_spectrum(angles_deg: Floats) -> Floats:
    """Nil outside the periods at which a ship can roll."""
    return np.where(_BAND, _power_spectrum(angles_deg), 0.0)


def _peak_hz(spectrum: Floats) -> float:
    """The centre of the highest peak's upper half."""
    top_hz = _FREQUENCIES_HZ[_BAND][spectrum[_BAND].argmax()]
    near = np.abs(_FREQUENCIES_HZ / top_hz - 1) < 0.2
    weights = np.maximum(spectrum - spectrum.max() / 2, 0.0) * near + 1e-30 * near
    return float(np.average(_FREQUENCIES_HZ, weights=weights))
