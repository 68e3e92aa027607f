"""The scripted officer. He keeps the entry up to date, with the scenario's mistakes and false words."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.campaign.scenario import WORD_S, Scenario
from benchmarks.campaign.ships import CARGO, HOOK
from benchmarks.campaign.signals import Signals
from daemon.commands.advice import AdviceCommands
from daemon.commands.monitoring import Commands
from daemon.entry import Conflict
from shipconfig.errors import BadInput
from stability.quantities import SEA_WATER_T_M3

NAME = "officer"

Action = Callable[[Commands], object]


class Officer:
    def __init__(self, scenario: Scenario, signals: Signals) -> None:
        self._it, self._signals, self._key = scenario, signals, scenario.vessel.key
        self._script = list(self._actions())

    def act(self, commands: Commands, at_s: int) -> Iterator[str]:
        """Just after the cycle of that second. Gives what he did, and what he was refused."""
        for due_s, words, action in self._script:
            if due_s == at_s:
                try:
                    action(commands)
                except (BadInput, Conflict) as refusal:
                    yield f"he {words}, and is refused: {refusal}"
                else:
                    yield f"he {words}"

    def _actions(self) -> Iterator[tuple[float, str, Action]]:
        it, key = self._it, self._key
        yield 0, "enters the condition", partial(self._enter, 0.0)
        if key == CARGO or (it.state == "sails" and not it.has("harbour-under-way")):
            yield it.move_s, "enters the change", partial(self._enter, math.inf)
        if it.has("typed-figure"):
            yield WORD_S, "types the true figure", partial(self._type, it.first)
        if it.has("gauge-called-wrong"):
            yield (
                WORD_S,
                "types too low a figure",
                partial(self._type, it.first - it.vessel.unit / 5),
            )
            yield WORD_S + 1, "says that the gauge is wrong", _set_aside
        if it.has("wrong-hand-sounding"):
            yield it.sounded_s, "types too low a figure", partial(self._type, it.first)
        if it.has("wrongly-stripped", "stripped-then-wet"):
            yield (
                WORD_S,
                "confirms it stripped",
                lambda commands: commands.confirm_stripped([key], NAME),
            )
        if it.reads_marks and it.marks_s < it.late_s:
            yield it.marks_s, "reads the marks", self._read_marks
        if it.has("use-the-gauge"):
            yield it.late_s, "uses the gauge", lambda commands: commands.release(key, NAME)
        if it.has("doubt-set-aside"):
            yield it.late_s, "sets every doubt aside", _set_aside

    def _enter(self, as_at_s: float, commands: Commands) -> None:
        keys = self._it.vessel.keys(self._it.entered(as_at_s))
        commands.enter(keys, commands.monitor.entry.revision, NAME)

    def _type(self, figure: float, commands: Commands) -> None:
        commands.override(
            self._key, None if self._key == HOOK else "sounding", max(figure, 0.0), NAME
        )

    def _read_marks(self, commands: Commands) -> None:
        """To the nearest centimetre."""
        ship, plane = self._it.vessel.ship, self._signals.afloat(self._it.last).waterplane
        half_m = ship.breadth_m / 2
        marks = {
            "aft_m": round(plane.draught_m(0.0), 2),
            "mid_m": [round(plane.draught_m(ship.lpp_m / 2, y_m), 2) for y_m in (half_m, -half_m)],
            "fore_m": round(plane.draught_m(ship.lpp_m), 2),
        }
        AdviceCommands(commands).read_marks(marks | {"density_t_m3": SEA_WATER_T_M3}, NAME)


def _set_aside(commands: Commands) -> None:
    for doubt in commands.monitor.current().doubts:
        if doubt.dismissal:
            commands.resolve(doubt.id, NAME)
