"""A condition's verdict on paper, with what must stand beside it."""

from collections.abc import Iterator, Sequence

from reports import scope
from reports.parts import Banner
from stability.ship.model import Ship
from stability.verdict.assessment import Assessment
from stability.verdict.subjects import Omission

MOST_REASONS = 12
_NOT_PASSED = {
    "fail": "FAIL: a criterion or loading limit is broken",
    "unknown": "UNKNOWN: compliance is not shown",
}


def verdict_banners(ship: Ship, found: Assessment) -> Iterator[Banner]:
    yield _passed(ship, found) if found.verdict == "pass" else _not_passed(found)
    yield from sea_banners(found)
    yield from not_checked_banners(found.not_checked, "The table below says why.")


def sea_banners(found: Assessment) -> list[Banner]:
    """One in harbour, and none at sea."""
    banner = Banner(found.sea_verdict, *scope.at_sea(found), is_minor=True)
    return [banner] if found.state == "harbour" else []


def not_checked_banners(omissions: Sequence[Omission], *lines: str) -> list[Banner]:
    """One, or none if nothing is left out."""
    banner = Banner("unknown", scope.not_checked_words(omissions), lines, is_minor=True)
    return [banner] if omissions else []


def _not_passed(found: Assessment) -> Banner:
    lines = found.reasons[:MOST_REASONS]
    if more := len(found.reasons) - len(lines):
        lines += (f"And {more} more: see the tables.",)
    return Banner(found.verdict, _NOT_PASSED[found.verdict], lines)


def _passed(ship: Ship, found: Assessment) -> Banner:
    in_harbour = found.state == "harbour"
    has_shown_only = not all(each.decides for each in found.criteria)
    if in_harbour and not ship.sea_criteria_in_harbour:
        words = "PASS in harbour" + " only" * (found.sea_verdict != "pass")
        met = "GM and the loading limits" + " that were checked" * bool(found.not_checked)
        return Banner("pass", words, (f"{met} are met. The sea criteria are shown only.",))
    lines = []
    if has_shown_only:
        lines.append("Criteria in brackets do not apply to this condition, and are shown only.")
    if found.damage and not found.damage_decides:
        lines.append("The damage cases do not apply to this condition, and are shown only.")
    met = "every criterion and loading limit is met"
    if found.not_checked:
        met = "what was checked is met"
    elif has_shown_only:
        met = "every criterion and limit that applies is met"
    return Banner("pass", f"PASS{' in harbour' * in_harbour}: {met}", tuple(lines))
