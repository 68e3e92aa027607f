"""The columns of a table of strength limits: for the sea or for harbour, and for which sign."""

import re
from collections.abc import Mapping
from typing import Any

from shipconfig.importing.kinds import USUAL_NAMES

_HARBOUR = r"(?:in)?(?:harbou?r|port)"
_POSITIVE, _NEGATIVE = r"pos(?:itive)?|plus", r"neg(?:ative)?|minus"
_QUALIFIER = rf"{_HARBOUR}|(?:at)?sea(?:going)?|{_POSITIVE}|{_NEGATIVE}|ve"


def limit_named(letters: str, title: str) -> str | None:
    """The key for a header such as "SF+ (kN)" or "Harbour hogging", given its name's letters too."""
    for key in ("shear_kn", "hogging_knm", "sagging_knm"):
        names = "|".join(USUAL_NAMES[key].split())
        if re.fullmatch(rf"(?:{_QUALIFIER})*(?:{names})(?:{_QUALIFIER})*", letters):
            state = "harbour_" if re.search(_HARBOUR, letters) else ""
            return state + (f"shear{_sign(letters, title)}_kn" if key == "shear_kn" else key)
    return None


def _sign(letters: str, title: str) -> str:
    if re.search(r"\+\s*/?[-−–]|±", title):
        return ""
    if "+" in title or re.search(_POSITIVE, letters):
        return "_positive"
    marks = re.sub(r"shear-force|sea-going|(at|in)-", "", title.casefold())
    return "_negative" if re.search(r"[-−–]", marks) or re.search(_NEGATIVE, letters) else ""


def settle_signs(readouts: Mapping[float, dict[str, Any]]) -> list[str]:
    """Leaves each read-out with one limit of shear or with a pair, and gives notes on it."""
    lone, has_pairs = {}, False
    for x_m, readout in readouts.items():
        for shear in ("shear", "harbour_shear"):
            both, signed = f"{shear}_kn", [f"{shear}_positive_kn", f"{shear}_negative_kn"]
            given = [key for key in signed if key in readout]
            if len(given) == 1 and both not in readout:
                readout[both] = readout.pop(given[0])
                lone[f"{x_m:g} m"] = True
            elif given:
                for key in signed:
                    readout[key] = min(readout[each] for each in (key, both) if each in readout)
                readout.pop(both, None)
                has_pairs = True
    notes = []
    if lone:
        notes.append(
            f"Shear has a limit for one sign only at {', '.join(lone)}, which is taken for both. "
            "Check it against the manual."
        )
    if has_pairs:
        notes.append(
            "Shear is positive where the weight aft of a place exceeds the buoyancy. If the manual "
            "has it the other way, swap columns.shear_positive_kn and columns.shear_negative_kn."
        )
    return notes
