"""The officer of the watch, who does only what a real one would."""

from benchmarks.voyage.plan import Plan
from daemon.desk import Desk

NAME = "officer"
ACKNOWLEDGES_S, CONFIRMS_S = 15.0, 60.0
"""How long an alert, and a question about a dry tank, wait for an answer."""


class Officer:
    def __init__(self, desk: Desk, plan: Plan) -> None:
        self._desk, self._plan = desk, plan
        self._state = ""
        self._asked_s: dict[str, float] = {}
        self.confirmations = 0

    def keep_orders(self, at_s: float) -> None:
        desk, phase = self._desk, self._plan.phase_at(at_s)
        if phase.state != self._state:
            self._state = phase.state
            desk.enter(self._plan.entered(at_s), desk.monitor.entry.revision, NAME)
        if phase.no_transfer != desk.monitor.entry.no_transfer:
            deed = "declare no transfer" if phase.no_transfer else "allow transfers"
            desk.declare(NAME, deed, "", no_transfer=phase.no_transfer)

    def acknowledge(self) -> None:
        now_s = self._desk.monitor.clock().unix_s
        self._desk.command("A", lambda each: now_s - each.changed_unix_s >= ACKNOWLEDGES_S, NAME)

    def answer(self, at_s: float, at_once: bool) -> list[str]:
        """Confirms only tanks that really are stripped. Gives those that are newly asked about."""
        doubts = self._desk.monitor.snapshot.doubts
        asked = [id_ for each in doubts if each.matters for id_ in each.spaces]
        new = [id_ for id_ in asked if id_ not in self._asked_s]
        self._asked_s = {id_: self._asked_s.get(id_, at_s) for id_ in asked}
        stripped = [id_ for id_ in asked if self._plan.percents[id_].at(at_s) == 0]
        if any(at_once or at_s - self._asked_s[id_] >= CONFIRMS_S for id_ in stripped):
            self._desk.confirm_stripped(stripped, NAME)
            self.confirmations += 1
            for id_ in stripped:
                self._asked_s[id_] = at_s
        return new
