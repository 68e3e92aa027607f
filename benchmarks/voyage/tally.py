"""What the monitor did over each phase, and whether that meets the targets."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from daemon.alerts.kinds import Cause
from stability.verdict.assessment import Assessment

DAY_S = 86_400
LEAST_SHARE, MOST_A_DAY = 0.995, 1.0
SHOWN = 6


@dataclass
class Findings:
    """Counts of like messages, with the first of each kind and when it came."""

    counts: Counter[str] = field(default_factory=Counter)
    firsts: dict[str, str] = field(default_factory=dict)

    def add(self, kinds: Mapping[str, str], at_s: float) -> None:
        for kind, words in kinds.items():
            self.counts[kind] += 1
            self.firsts.setdefault(kind, f"first at {at_s:.0f} s: {words}")

    def lines(self, title: str, most: int | None = None) -> Iterator[str]:
        for kind, count in self.counts.most_common(most):
            yield f"    {title} × {count}, {self.firsts[kind][:300]}"
        if most and len(self.counts) > most:
            yield f"    {title}: {len(self.counts) - most} more kinds"


@dataclass
class Tally:
    """Of one phase. A cycle's weight is the number of the phase's seconds that it stands for."""

    cycles: int = 0
    seconds: float = 0.0
    verdicts_s: dict[str, float] = field(
        default_factory=lambda: dict.fromkeys(("pass", "fail", "unknown"), 0.0)
    )
    raised: float = 0.0
    prompts: float = 0.0
    confirmations: float = 0.0
    lost_replies: int = 0
    most_roll_deg: float = 0.0
    unknowns: Findings = field(default_factory=Findings)
    fails: Findings = field(default_factory=Findings)
    alerts: Findings = field(default_factory=Findings)
    standing: Findings = field(default_factory=Findings)
    """Warnings from before a stretch began. Each kind counts once, as it was raised at least once."""
    deserved: Findings = field(default_factory=Findings)
    cautions: Findings = field(default_factory=Findings)
    asked: Findings = field(default_factory=Findings)
    untrue: Findings = field(default_factory=Findings)
    """Where the hidden truth does not pass, which is a fault of the voyage."""

    @property
    def warnings(self) -> float:
        return self.raised + len(self.standing.counts.keys() - self.alerts.counts.keys())

    def verdict(self, found: Assessment, at_s: float, weight: float) -> None:
        self.cycles += 1
        self.seconds += weight
        self.verdicts_s[found.verdict] += weight
        if found.verdict != "pass":
            findings = self.fails if found.verdict == "fail" else self.unknowns
            findings.add({_kind_of(each): each for each in found.reasons}, at_s)

    def alert(self, cause: Cause, at_s: float, weight: float) -> None:
        """Her truth passes, so a warning or alarm is needless. A caution is silent."""
        if cause.priority == "caution":
            self.cautions.add(named(cause), at_s)
        else:
            self.alerts.add(named(cause), at_s)
            self.raised += weight

    def lines(self, name: str) -> Iterator[str]:
        shares = ", ".join(f"{key} {s / self.seconds:.2%}" for key, s in self.verdicts_s.items())
        yield (
            f"{name}: {self.cycles} cycles for {self.seconds / 3600:.2f} h; {shares}; "
            f"{self.warnings:.0f} warnings and alarms; {self.prompts:.0f} prompts; "
            f"roll to {self.most_roll_deg:.1f}°; {self.lost_replies} replies lost"
        )
        yield from self.untrue.lines("THE TRUTH DOES NOT PASS")
        yield from self.fails.lines("fail", SHOWN)
        yield from self.unknowns.lines("unknown", SHOWN)
        yield from self.alerts.lines("raised")
        yield from self.standing.lines("already standing")
        yield from self.deserved.lines("deserved")
        yield from self.cautions.lines("caution")
        yield from self.asked.lines("asked to confirm", SHOWN)


def named(cause: Cause) -> dict[str, str]:
    name = f"{cause.code} {cause.subject}".strip()
    return {name: f"{cause.priority} {name}: {cause.description}"}


def _kind_of(reason: str) -> str:
    """The reason without its figures and the names of its tanks."""
    return re.sub(r"[A-Z]{2,}[\w-]*|[-+]?\d[\d.,]*", "#", reason)


@dataclass(frozen=True)
class Outcome:
    tallies: Mapping[str, Tally]

    @property
    def days(self) -> float:
        return sum(each.seconds for each in self.tallies.values()) / DAY_S

    def share(self, verdict: str) -> float:
        return sum(each.verdicts_s[verdict] for each in self.tallies.values()) / DAY_S / self.days

    def a_day(self, figure: str) -> float:
        return float(sum(getattr(each, figure) for each in self.tallies.values())) / self.days

    @property
    def truth_passes(self) -> bool:
        return not any(each.untrue.counts for each in self.tallies.values())

    @property
    def is_met(self) -> bool:
        return (
            self.truth_passes
            and self.share("fail") == 0
            and self.share("pass") >= LEAST_SHARE
            and self.a_day("warnings") <= MOST_A_DAY
        )

    def lines(self, is_sampled: bool) -> Iterator[str]:
        cycles = sum(each.cycles for each in self.tallies.values())
        if is_sampled:
            yield (
                f"SAMPLED: {cycles} cycles, weighted to stand for {24 * self.days:.1f} h. "
                "A sample can miss a rare alert, so it cannot show that the target is met."
            )
        else:
            yield f"Every cycle of {24 * self.days:.1f} h: {cycles} cycles."
        yield f"A verdict in {1 - self.share('unknown'):.2%} of cycles (target {LEAST_SHARE:.1%})"
        yield f"A false fail in {self.share('fail'):.3%} of cycles (target none)"
        yield (
            f"{self.a_day('warnings'):.1f} needless warnings and alarms a day "
            f"(target at most {MOST_A_DAY:g})"
        )
        deserved = sum(each.deserved.counts.total() for each in self.tallies.values())
        yield f"{deserved} forecasts of a limit that the true rates bear out"
        yield (
            f"{self.a_day('prompts'):.1f} prompts to confirm a tank as stripped a day, "
            f"and {self.a_day('confirmations'):.1f} confirmations"
        )
        yield f"The hidden truth {'passes' if self.truth_passes else 'DOES NOT PASS'} where checked"
