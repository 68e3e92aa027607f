"""Criteria on the GZ curve that many rule sets share."""

from stability.criteria import Check, Criterion, Shade
from stability.side import Side


def area(
    check: Check,
    side: Side,
    from_deg: float,
    to_deg: float,
    least_m_rad: float,
    *,
    to_flooding: bool = True,
) -> Criterion:
    """The area under GZ between two angles, or from her list and up to the flooding angle."""
    criterion = check.at_least(side.area(to_deg, from_deg, to_flooding=to_flooding), least_m_rad)
    if criterion.value is None:
        return criterion
    end_deg = min(to_deg, side.flooding_angle_deg if to_flooding else side.credit_deg)
    start_deg = max(from_deg, side.start_deg)
    if end_deg < to_deg:
        criterion = criterion.noting(f"she floods at {end_deg:.1f}°")
    if end_deg <= start_deg:
        return criterion
    return criterion.drawn(Shade(check.title, start_deg, end_deg))
