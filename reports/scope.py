"""How far a verdict reaches: what it leaves out, and what a ship in harbour would get at sea."""

from collections.abc import Iterable, Iterator, Sequence

from reports.wording import Sheet
from stability.verdict.assessment import Assessment
from stability.verdict.subjects import Account, Omission

MOST_SEA_REASONS = 3
_AT_SEA = {
    "pass": "At sea she would pass",
    "fail": "At sea she would FAIL",
    "unknown": "At sea she is not known to pass",
}
_STATUS_WORDS = {
    "checked": "checked",
    "bounded": "checked at the worst value of a missing figure",
    "shown-only": "shown only: it does not count towards the verdict here",
    "unknown": "UNKNOWN",
    "not-checked": "NOT CHECKED",
    "not-applicable": "not applicable",
}


def at_sea(found: Assessment) -> tuple[str, tuple[str, ...]]:
    """In words, with the first reasons."""
    reasons = found.sea_reasons[:MOST_SEA_REASONS]
    if more := len(found.sea_reasons) - len(reasons):
        reasons += (f"And {more} more: assess the condition at sea.",)
    return _AT_SEA[found.sea_verdict], reasons


def not_checked_words(omissions: Iterable[Omission]) -> str:
    return f"Not checked: {'; '.join(dict.fromkeys(each.title for each in omissions))}"


def why_lines(omissions: Iterable[Omission]) -> tuple[str, ...]:
    return tuple(f"{each.title}: {each.why}" for each in omissions)


def declared_lines(
    not_applicable: Iterable[Omission], damage_calculation: str | None
) -> Iterator[str]:
    """What the ship's file states, and Keelwatch takes on trust."""
    yield from (f"Not applicable. {line}" for line in why_lines(not_applicable))
    if damage_calculation:
        yield f"Her damage cases come from: {damage_calculation}"


def coverage_sheet(
    not_checked: Sequence[Omission],
    not_applicable: Sequence[Omission],
    coverage: Sequence[Account] = (),
) -> Sheet:
    left_out: list[tuple[str, ...]] = [
        (each.title, _STATUS_WORDS[status], each.why)
        for status, listed in (("not-checked", not_checked), ("not-applicable", not_applicable))
        for each in listed
    ]
    explained = {each.id for each in (*not_checked, *not_applicable)}
    judged: list[tuple[str, ...]] = [
        (each.title, _STATUS_WORDS[each.status], "")
        for each in coverage
        if each.id not in explained
    ]
    return Sheet(
        "What the verdict covers", ("Subject", "Status", "Why"), judged + left_out, (0, 1, 2)
    )
