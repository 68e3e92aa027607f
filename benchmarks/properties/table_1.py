"""Whether a ship fails by more than Annex U1.2.2 Table 1 allows a calculation to be out."""

from keelwatch import Assessment
from stability.criteria import Criterion
from stability.survey.tolerances import TABLE_1

STRENGTH = 0.05
"""Of the limit."""


def failures(found: Assessment) -> list[Criterion]:
    return [
        each for each in found.criteria + found.limits if each.decides and each.status == "fail"
    ]


def beyond_table_1(found: Assessment) -> list[str]:
    """Each such failure in words. One with no figure, such as a capsize, is beyond it."""
    words = [
        each.in_words()
        for each in failures(found)
        if each.margin is None or -each.margin > _tolerance(found, each)
    ]
    if found.damage_decides and found.damage_verdict == "fail":
        words.append("a damage case fails")
    return words


def _tolerance(found: Assessment, criterion: Criterion) -> float:
    id_, limit = criterion.id, abs(criterion.limit or 0.0)

    def allowed(quantity: str, value: float | None = limit) -> float:
        return max(TABLE_1[quantity].share * abs(value or 0.0), TABLE_1[quantity].least)

    if id_.startswith(("shear", "bending")):
        return STRENGTH * limit
    match criterion.unit:
        case "m·rad":
            return allowed("area_m_rad")
        case "deg":
            is_heel = any(word in id_ for word in ("heel", "trim", "deck-dry"))
            return allowed("heel_deg" if is_heel else "flooding_angle_deg")
        case "m" if "gz" in id_:
            return allowed("gz_m")
        case "m" if "trim" in id_:
            return 2 * allowed("draught_mid_m", found.draught_mid_m)
        case "m" if "freeboard" in id_:
            return allowed("draught_mid_m", found.draught_mid_m)
        case "m":
            return allowed("gm_m")
        case "t" | "t·m":
            return allowed("displacement_t")
    return 0.0
