"""The campaign's results in words."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import median

from benchmarks.campaign.trial import Trial


def summary(trials: Sequence[Trial]) -> Iterator[str]:
    unseen = [each for each in trials if each.unseen]
    yield from _table("Kind", trials, lambda each: [k.title for k in each.kinds])
    yield from _table("Bus", trials, lambda each: [k.bus for k in each.kinds if k.bus])
    yield from _table("Family", trials, lambda each: [k.family for k in each.kinds])
    yield from _table("She fails by", trials, lambda each: [each.hazard])
    yield "\nTime to the last pass, in trials that passed before and had no false one"
    for detection in sorted({each.detection for each in trials if each.detection}):
        own = [
            e for e in trials if e.detection == detection and e.passed_before and not e.false_pass
        ]
        yield f"  {detection.name}: {detection.in_words()} ({detection.source})"
        if own:
            longest = max(own, key=lambda each: each.took_s)
            yield (
                f"    {len(own)} trials: median {median(each.took_s for each in own):.1f} s, "
                f"longest {longest.took_s:.1f} s of {longest.allowed_s:.1f} s allowed"
            )
    yield "\nWhat no instrument could see, by the misleading fault"
    for why, count in Counter(each.unseen for each in unseen).most_common():
        own = [each for each in unseen if each.unseen == why]
        kinds = Counter(" and ".join(k.name for k in each.kinds if k.misleads) for each in own)
        passed = sum(each.passed_while_failing for each in own)
        yield f"  {count} trials, {passed} with a pass while she failed: {why}"
        yield from (f"    {times:5}  {name}" for name, times in kinds.most_common())
    faults, processor_s = sum(len(e.kinds) for e in trials), sum(e.processor_s for e in trials)
    seen = [each for each in trials if not each.unseen]
    yield (
        f"\n{faults} faults in {len(trials)} trials ({faults - len(trials)} pairs), "
        f"{sum(each.cycles for each in trials)} cycles, {processor_s:.0f} s of the processor"
    )
    yield (
        f"{len(seen)} trials could be seen, and in {sum(each.passed_before for each in seen)} of "
        f"those she passed before the truth turned. {len(unseen)} could not be seen"
    )
    yield f"{sum(bool(each.false_pass) for each in trials)} trials with a false pass"


def _table(
    title: str, trials: Sequence[Trial], names: Callable[[Trial], Iterable[str]]
) -> Iterator[str]:
    groups: dict[str, list[Trial]] = {}
    for trial in trials:
        for name in names(trial):
            groups.setdefault(name, []).append(trial)
    yield f"\n{title:36}  trials  passed before  unseen  false passes"
    for name, own in sorted(groups.items()):
        passed = sum(each.passed_before for each in own)
        unseen = sum(bool(each.unseen) for each in own)
        false = sum(bool(each.false_pass) for each in own)
        yield f"{name:36}  {len(own):6}  {passed:13}  {unseen:6}  {false:12}"
