"""Carries the ages of hand soundings over a restart, whatever the clock has done since they were taken.

While the service runs, an age is counted in running time. Only the stop is told from the clock.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from daemon.clocks import Moment
from daemon.entry import Entry


@dataclass(frozen=True)
class Age:
    taken_unix_s: float
    """Tells this sounding from another of the same gauge."""
    age_s: float
    noted_unix_s: float
    may_be_older: bool = False
    """The clock went back during a stop, so the length of that stop is not in the age."""


def ages_of(entry: Entry, at: Moment, at_start: Mapping[str, Age]) -> dict[str, Age]:
    unsure = {(id_, age.taken_unix_s) for id_, age in at_start.items() if age.may_be_older}
    return {
        id_: Age(each.unix_s, each.age_s, at.unix_s, (id_, each.unix_s) in unsure)
        for id_, each in entry.overrides_at(at.monotonic_s).items()
    }


def ages_after_a_stop(
    entry: Entry, noted: Mapping[str, Age], logged_s: Mapping[str, float], at: Moment
) -> dict[str, Age]:
    """The entry has its ages by the clock. `logged_s` has the least that the log allows."""
    ages = {}
    for id_, each in entry.overrides.items():
        if (last := noted.get(id_)) and last.taken_unix_s == each.unix_s:
            stopped_s = at.unix_s - last.noted_unix_s
            may_be_older = last.may_be_older or stopped_s < 0
            age_s = max(last.age_s + max(stopped_s, 0.0), each.age_s if may_be_older else 0.0)
        else:
            age_s = max(each.age_s, logged_s.get(id_, 0.0))
            may_be_older = at.unix_s - each.unix_s < age_s
        ages[id_] = Age(each.unix_s, age_s, at.unix_s, may_be_older)
    return ages


def with_ages(entry: Entry, ages: Mapping[str, Age]) -> Entry:
    aged = {id_: replace(each, age_s=ages[id_].age_s) for id_, each in entry.overrides.items()}
    return replace(entry, overrides=aged)
