"""One trial: the whole monitor on a turned clock, with each verdict held against the hidden truth."""

import math
import os
import tempfile
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from unittest.mock import patch

from benchmarks.campaign.buses import deliveries
from benchmarks.campaign.detection import Detection
from benchmarks.campaign.gear import settings_for
from benchmarks.campaign.kinds import Kind
from benchmarks.campaign.officer import Officer
from benchmarks.campaign.scenario import DOWN_S, Scenario, drawn, drawn_kinds
from benchmarks.campaign.service import Service, files_in, put_back
from benchmarks.campaign.signals import Signals
from benchmarks.campaign.witnesses import Expected, expected
from daemon.clocks import Moment
from daemon.snapshot import Snapshot
from simulator.full_disk import full_disk

IN_MEMORY = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


@dataclass(frozen=True)
class Trial:
    seed: int
    kinds: tuple[Kind, ...]
    hazard: str
    story: str
    unseen: str
    """Why no instrument could see it, as was decided beforehand. Empty if one could."""
    passed_before: bool
    passed_while_failing: bool
    false_pass: str
    detection: Detection | None
    took_s: float
    """From when the first witness could have been noticed, to the last pass."""
    allowed_s: float
    cycles: int
    processor_s: float
    trace: tuple[str, ...] = ()


@dataclass
class _Record:
    passes_s: list[int] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)


@contextmanager
def without_kg_margin() -> Iterator[None]:
    """The search for it is much of a cycle, and the verdict does not read it."""
    with patch("stability.verdict.figures.margin_figures", lambda *_: {}):
        yield


def run_trial(seed: int, kinds: list[Kind] | None = None, *, trace: bool = False) -> Trial:
    """`kinds` take the place of those that the seed would draw."""
    started_s = time.process_time()
    due = expected(drawn(seed, kinds or drawn_kinds(seed)))
    it = due.scenario
    _check_truth(it, 0.0, "pass")
    _check_truth(it, it.end_s, "fail")
    with tempfile.TemporaryDirectory(dir=IN_MEMORY) as folder:
        record = _watched(due, Path(folder), trace)
    false_s = [at_s for at_s in record.passes_s if due.forbidding(at_s)]
    false_pass = ""
    if false_s and (witness := due.forbidding(false_s[0])):
        _check_truth(it, false_s[0], "fail")
        false_pass = (
            f"pass in {len(false_s)} cycles from {false_s[0]} s, though "
            f"{witness.detection.name} was due at {witness.due_s:.1f} s"
        )
    first = due.witnesses[0] if due.witnesses else None
    last_s = max((s for s in record.passes_s if first and s <= first.until_s), default=-math.inf)
    return Trial(
        seed,
        it.kinds,
        "harbour against sea" if it.state == "sails" else it.vessel.hazard,
        _story(it),
        due.unseen,
        passed_before=any(at_s <= it.fails_s for at_s in record.passes_s),
        passed_while_failing=any(at_s > it.fails_s for at_s in record.passes_s),
        false_pass=false_pass,
        detection=first.detection if first else None,
        took_s=max(last_s - first.from_s, 0.0) if first else 0.0,
        allowed_s=first.due_s - first.from_s if first else 0.0,
        cycles=it.end_s,
        processor_s=time.process_time() - started_s,
        trace=tuple(record.lines),
    )


def _check_truth(it: Scenario, at_s: float, verdict: str) -> None:
    if (found := it.vessel.verdict(it.truth(at_s))) != verdict:
        raise AssertionError(f"Seed {it.seed}: at {at_s} s the truth is {found}, not {verdict}.")


def _watched(due: Expected, folder: Path, trace: bool) -> _Record:
    it, record, now_s = due.scenario, _Record(), 0.0
    settings = settings_for(it.vessel, it.gear, it.max_rate_per_s)
    signals = Signals(it, settings)
    waiting, officer = deque(deliveries(it, settings, signals)), Officer(it, signals)
    fills_s = it.move_s - 1 if it.has("full-disk", "restart-on-a-full-disk") else None

    def started() -> Service:
        return Service(it.vessel.ship, settings, folder, lambda: Moment(now_s, 1.8e9 + now_s))

    if trace:
        record.lines += [_story(it), repr(it.gear), f"unseen: {due.unseen or 'no'}"]
        record.lines += [
            f"{each.detection.name}: no pass from {each.due_s:.1f} s to {each.until_s:g} s"
            for each in due.witnesses
        ]
    with ExitStack() as disk, ExitStack() as running:
        running.callback((service := started()).stop)
        for at_s in range(it.end_s + 1):
            if it.stop_s < at_s < it.stop_s + DOWN_S:
                continue
            while waiting and waiting[0][0] <= at_s:
                now_s, reading = waiting.popleft()
                service.monitor.board.report(reading)
            now_s = at_s
            if at_s == it.stop_s + DOWN_S:
                running.callback((service := started()).stop)
            if at_s:
                service.cycle()
                snapshot = service.monitor.current()
                record.passes_s += [at_s] * (snapshot.assessment.verdict == "pass")
                record.lines += [_line(it, at_s, snapshot)] if trace else []
            actions = list(officer.act(service.commands, at_s))
            record.lines += [f"{at_s:4} s  {each}" for each in actions if trace]
            service.write()
            if at_s == fills_s:
                disk.enter_context(full_disk())
            if at_s == it.stop_s:
                files = files_in(folder) if it.has("power-cut") else None
                running.close()
                disk.close()
                if files is not None:
                    put_back(folder, files)
                if fills_s is not None and it.size < 0.5:  # Nobody has made room.
                    disk.enter_context(full_disk())
    return record


def _story(it: Scenario) -> str:
    faults = [each.title for each in it.early] + [f"{e.title} at {it.late_s:g} s" for e in it.late]
    return (
        f"{' and '.join(faults)}; {it.vessel.hazard}, {it.state}; {it.vessel.key} goes from "
        f"{it.first:.3f} to {it.last:.3f} (limit {it.vessel.limit:.3f}), and she fails at {it.fails_s:.1f} s"
    )


def _line(it: Scenario, at_s: int, snapshot: Snapshot) -> str:
    found, key = snapshot.assessment, it.vessel.key
    gauge = next(
        (f"{g.status} {g.value or 0:.3f}" for g in snapshot.gauges if g.sensor.id == key), ""
    )
    words = " ".join(found.reasons or [each.words for each in snapshot.doubts])
    return f"{at_s:4} s  true {it.figure(at_s):.3f}  gauge {gauge}  {found.verdict}  {words}"
