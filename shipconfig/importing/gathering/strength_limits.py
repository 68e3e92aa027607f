"""Gathers the permissible shear forces and bending moments into read-outs."""

from collections.abc import Iterable, Mapping
from typing import Any


def add_limits(readouts: dict[float, dict[str, Any]], records: Iterable[dict[str, Any]]) -> None:
    """Where a limit is given twice for one place, the lower is kept."""
    for record in records:
        readout = readouts.setdefault(round(record["x_m"], 3), {})
        for key, value in record.items():
            if key.endswith(("_kn", "_knm")):
                readout[key] = min(abs(value), readout.get(key, abs(value)))
            else:
                readout[key] = value


def pair_shear_limits(readouts: Mapping[float, dict[str, Any]]) -> list[str]:
    """Leaves each read-out with one limit of shear or with a pair, and gives notes on it."""
    one_sign_at, has_pairs = {}, False
    for x_m, readout in readouts.items():
        for shear in ("shear", "harbour_shear"):
            both, signed = f"{shear}_kn", [f"{shear}_positive_kn", f"{shear}_negative_kn"]
            given = [key for key in signed if key in readout]
            if len(given) == 1 and both not in readout:
                readout[both] = readout.pop(given[0])
                one_sign_at[f"{x_m:g} m"] = True
            elif given:
                for key in signed:
                    readout[key] = min(readout[each] for each in (key, both) if each in readout)
                readout.pop(both, None)
                has_pairs = True
    notes = []
    if one_sign_at:
        notes.append(
            f"Shear has a limit for one sign only at {', '.join(one_sign_at)}, which is taken for both. "
            "Check it against the manual."
        )
    if has_pairs:
        notes.append(
            "Shear is positive where the weight aft of a place exceeds the buoyancy. If the manual "
            "has it the other way, swap columns.shear_positive_kn and columns.shear_negative_kn."
        )
    return notes
