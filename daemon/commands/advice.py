"""What an officer can ask of the advice. Each action that changes anything is logged."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from daemon.advice.adviser import BallastRequest
from daemon.advice.draughts.adoption import would_give_a_pass
from daemon.advice.draughts.comparison import Comparison, compare_marks
from daemon.advice.draughts.unexplained import weight_keys
from daemon.advice.draughts.what_if import WhatIf, what_if
from daemon.advice.evidence import BY_MARKS
from daemon.advice.observation import Observation
from daemon.commands.monitoring import Commands
from daemon.entry import Conflict, Entry, SeaState
from daemon.short_verdict import outline
from daemon.workers.worker import guarded
from shipconfig.errors import BadInput, suggestion
from shipconfig.readers.condition_file import condition_keys
from shipconfig.schema.advice import BallastKeys, ReadingsKeys, WavesKeys
from shipconfig.text.toml_file import Document
from stability.advice.ballast import NoSolution, Proposal
from stability.advice.ballast_target import Target
from stability.advice.inclining import transfer_for_a_test
from stability.advice.rolling import Waves
from stability.condition import Condition
from stability.serialise import as_json
from stability.unknown import NotKnown, attempt
from stability.words import sentence

_FIGURES = ("gm_m", "kg_margin_m", "heel_deg", "trim_m", "draught_mid_m")


class AdviceCommands:
    def __init__(self, commands: Commands) -> None:
        self._commands, self._monitor = commands, commands.monitor
        self._ship, self._adviser = commands.monitor.ship, commands.monitor.adviser

    def _observation(self, subject: str, *, allow_lost_gauges: bool = False) -> Observation:
        """The latest. It refuses the command if her loading is not known, or has just changed."""
        seen = self._adviser.seen
        is_known = seen and (seen.expected if allow_lost_gauges else seen.computed)
        if not (seen and is_known) or self._monitor.current().is_stalled:
            raise BadInput(subject, "her loading is not known. Sound the tanks in doubt first.")
        if seen.entry is not self._monitor.entry:
            raise Conflict("The live condition has only just changed. Try again.")
        return seen

    def read_marks(self, data: Mapping[str, Any], by: str) -> None:
        keys = Document("the marks", data).validated(ReadingsKeys)
        seen = self._observation("the marks", allow_lost_gauges=True)
        found = attempt(lambda: compare_marks(self._ship, seen, keys.readings(), keys.density_t_m3))
        if isinstance(found, NotKnown):
            raise BadInput("the marks", f"{found.reason}. Check the readings.")
        self._adviser.draughts.by_marks = found
        self._monitor.evidence.record_marks(found)
        self._monitor.distrust.flush()
        self._commands.record(by, "read marks", f"{keys.readings()}, {keys.density_t_m3:g} t/m³")

    def forget_marks(self, by: str) -> None:
        self._adviser.draughts.by_marks = None
        self._monitor.evidence.forget(*BY_MARKS)
        self._commands.record(by, "forget marks")

    def adopt(self, based_on: int, by: str) -> Entry:
        """Adds what is unexplained to the entered condition, where it does most harm."""
        seen, compared = self._observation("the correction"), self._adviser.draughts.governing
        if not (compared and compared.is_credible):
            raise BadInput("the correction", "nothing is unexplained beyond the uncertainty.")
        ended = self._monitor.evidence.ended_by_adopting(compared)
        found = guarded(lambda: self._correction(compared, seen.condition, ended))
        if isinstance(found, NotKnown):
            raise BadInput("the correction", f"{found.reason}.")
        data = dict(seen.entry.data or {})
        data["weights"] = [*data.get("weights", ()), *map(weight_keys, found.weights)]
        entry = self._commands.enter(data, based_on, by, confirms=False)
        self._monitor.evidence.forget(*ended)
        mass_t = sum(each.mass_t for each in found.weights)
        self._commands.record(by, "adopt correction", f"{mass_t:+.0f} t, by the {compared.source}")
        return entry

    def _correction(self, compared: Comparison, live: Condition, ended: list[str]) -> WhatIf:
        """`ended` are the findings that adopting it would end. Raises NotKnown to refuse it."""
        found, snapshot = what_if(self._ship, compared, live), self._monitor.snapshot
        matters = any(each.matters for each in snapshot.doubts if each.id in ended)
        shown = snapshot.assessment if matters else None
        if would_give_a_pass(self._ship, compared, live, found.assessment, shown):
            raise NotKnown(
                "advice may not turn the verdict into a pass. Find the wrong entry and correct it"
            )
        return found

    def start_inclining(self, by: str) -> None:
        seen = self._observation("the inclining test", allow_lost_gauges=True)
        if not seen.working("heel"):
            raise BadInput("the inclining test", "it needs a working inclinometer.")
        tanks = [id_ for id_ in seen.volumes_m3 if self._ship.spaces[id_].kind == "ballast"]
        found = guarded(lambda: transfer_for_a_test(self._ship, seen.condition, tanks))
        if isinstance(found, NotKnown):
            raise BadInput("the inclining test", f"{found.reason}.")
        self._adviser.inclining.guide(found)
        words = f"{found.volume_m3:.0f} m³ from {found.source} to {found.receiver}"
        self._commands.record(by, "start inclining test", words)

    def stop_inclining(self, by: str) -> None:
        self._adviser.inclining.guide(None)
        self._commands.record(by, "stop inclining test")

    def declare_transfer(self, *, no_transfer: bool, by: str) -> Entry:
        words = "none" if no_transfer else "going on"
        return self._commands.declare(by, "declare transfer", words, no_transfer=no_transfer)

    def enter_waves(self, data: Mapping[str, Any] | None, by: str) -> Entry:
        if data is None:
            return self._commands.declare(by, "enter waves", "none", sea=None)
        keys = Document("the waves", data).validated(WavesKeys)
        waves = Waves(keys.height_m, keys.period_s, keys.from_deg)
        sea = SeaState(waves, keys.speed_kn, keys.heading_deg, self._monitor.clock().unix_s)
        words = f"{waves.height_m:g} m, {waves.period_s:g} s, from {waves.from_deg:g}°"
        return self._commands.declare(by, "enter waves", words, sea=sea)

    def ask_ballast(self, data: Mapping[str, Any]) -> None:
        document = Document("the target", data)
        keys, seen = document.validated(BallastKeys), self._observation("ballast advice")
        allowed = [id_ for id_, space in self._ship.spaces.items() if space.kind == "ballast"]
        for id_ in keys.tanks:
            if id_ not in allowed:
                problem = f'"{id_}" is not a ballast tank. {suggestion(id_, allowed)}'
                raise document.error(("tanks",), problem)
        target = Target(**keys.model_dump(exclude={"tanks"}))
        self._adviser.ballast.ask(BallastRequest(seen, tuple(dict.fromkeys(keys.tanks)), target))

    def cancel_ballast(self) -> None:
        self._adviser.ballast.ask(None)

    def ballast(self) -> dict[str, Any]:
        worker = self._adviser.ballast
        if worker.is_busy:
            return {"state": "working", "progress": worker.share}
        if worker.asked is None or worker.done is None:
            return {"state": "none"}
        asked, found = worker.done
        request = {
            "tanks": asked.tanks,
            "target": as_json(asked.target),
            "age_s": round(self._monitor.clock().monotonic_s - asked.seen.at_s),
            "outdated": self._has_changed_since(asked.seen),
        }
        if isinstance(found, NotKnown):
            return request | {"state": "unknown", "reason": sentence(found.reason)}
        if isinstance(found, NoSolution):
            limit = {"rule": found.limit.rule, "id": found.limit.id}
            return request | {"state": "no-solution", "reason": found.reason, "limit": limit}
        return request | {
            "state": "proposed",
            "pumped_t": found.pumped_t,
            "steps": as_json(found.steps),
            "result": outline(found.assessment, *_FIGURES),
            "plan": _plan(found),
        }

    def _has_changed_since(self, then: Observation) -> bool:
        now = self._adviser.seen
        return (
            not (now and now.computed)
            or now.manual_inputs != then.manual_inputs
            or any(
                abs(now.volumes_m3.get(id_, 0.0) - m3)
                > 0.01 * self._ship.spaces[id_].shape.capacity_m3
                for id_, m3 in then.volumes_m3.items()
            )
        )


def _plan(found: Proposal) -> list[dict[str, Any]]:
    """The ship now and after each step. No tank is marked as gauged, so that none is rounded."""
    names = ["Now", *(", ".join(each.space for each in step.tanks)[:200] for step in found.steps)]
    conditions = (*found.stages[:-1], found.condition)
    return [
        condition_keys(
            replace(each, name=name, fillings=tuple(replace(f, gauge=None) for f in each.fillings)),
            found.assessment,
        )
        for name, each in zip(names, conditions, strict=True)
    ]
