"""Notices two devices that answer to one address. Whichever is quicker would pass for the gauge."""

import math
from collections.abc import Sequence
from itertools import count

from drivers.modbus.frames import EXCEPTION, Frame
from drivers.modbus.late_replies import Request
from drivers.modbus.link import ModbusLink, Refusal, Silence
from drivers.reading import Clock

SUSPECT_POLLS = 2
AGAIN_TIMEOUTS, RECHECK_TIMEOUTS = 60, 10
"""How long to wait for another trial: after one reply came, and after two."""


class SharedAddress:
    """Spare replies may be another master's. So the trial is a request of a length that nobody uses."""

    def __init__(self, requests: Sequence[Request], timeout_s: float, clock: Clock) -> None:
        self._timeout_s, self._clock = timeout_s, clock
        self._device, span = requests[0]
        sizes = {each.span.size for each in requests}
        self._span = span._replace(size=next(n for n in count(1) if n not in sizes))
        self._spares: list[Frame] = []
        self._suspect_polls, self._due_s = 0, -math.inf
        self.second_reply: Frame | None = None
        """That of the last trial, if it had one."""

    def came_unasked(self, frame: Frame) -> None:
        self._spares = [*self._spares[-7:], frame]

    def after_poll(self, link: ModbusLink, *, was_answered: bool) -> None:
        self._suspect_polls = self._suspect_polls + 1 if self._spares and was_answered else 0
        self._spares = []
        is_suspect = self._suspect_polls >= SUSPECT_POLLS or (was_answered and self.second_reply)
        if is_suspect and self._clock() >= self._due_s:
            self._try(link)

    def _try(self, link: ModbusLink) -> None:
        try:
            link.read(self._device, self._span, self._timeout_s)
        except Refusal:
            pass
        except Silence:
            return
        self._spares = []
        link.listen(self._timeout_s)
        length = 2 * self._span.size + 1
        fitting = (e for e in self._spares if e.function & EXCEPTION or len(e.data) == length)
        self.second_reply, self._spares = next(fitting, None), []
        timeouts = RECHECK_TIMEOUTS if self.second_reply else AGAIN_TIMEOUTS
        self._due_s = self._clock() + timeouts * self._timeout_s
