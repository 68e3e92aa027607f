"""The officer of the watch, who does only what a real one would."""

from benchmarks.voyage.plan import Plan
from daemon.commands.monitoring import Commands

NAME = "officer"
ACKNOWLEDGES_S, CONFIRMS_S = 15.0, 60.0
"""How long an alert, and a question about a dry tank, wait for an answer."""


class Officer:
    def __init__(self, commands: Commands, plan: Plan) -> None:
        self._commands, self._plan = commands, plan
        self._state = ""
        self._asked_s: dict[str, float] = {}
        self.confirmations = 0

    def keep_orders(self, at_s: float) -> None:
        commands, phase = self._commands, self._plan.phase_at(at_s)
        if phase.state != self._state:
            self._state = phase.state
            commands.enter(self._plan.entered(at_s), commands.monitor.entry.revision, NAME)
        if phase.no_transfer != commands.monitor.entry.no_transfer:
            action = "declare no transfer" if phase.no_transfer else "allow transfers"
            commands.declare(NAME, action, "", no_transfer=phase.no_transfer)

    def acknowledge(self) -> None:
        now_s = self._commands.monitor.clock().unix_s
        self._commands.command(
            "A", lambda each: now_s - each.changed_unix_s >= ACKNOWLEDGES_S, NAME
        )

    def answer(self, at_s: float, at_once: bool) -> list[str]:
        """Confirms only tanks that really are stripped. Gives those that are newly asked about."""
        doubts = self._commands.monitor.snapshot.doubts
        asked = [id_ for each in doubts if each.matters for id_ in each.spaces]
        new = [id_ for id_ in asked if id_ not in self._asked_s]
        self._asked_s = {id_: self._asked_s.get(id_, at_s) for id_ in asked}
        stripped = [id_ for id_ in asked if self._plan.percents[id_].at(at_s) == 0]
        if any(at_once or at_s - self._asked_s[id_] >= CONFIRMS_S for id_ in stripped):
            self._commands.confirm_stripped(stripped, NAME)
            self.confirmations += 1
            for id_ in stripped:
                self._asked_s[id_] = at_s
        return new
