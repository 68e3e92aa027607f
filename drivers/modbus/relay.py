"""An alarm relay on a Modbus bus. Its coils are the only thing that Keelwatch ever writes."""

import math
from contextlib import suppress

from drivers.modbus.link import ModbusLink, Refusal, Silence
from drivers.publisher import Publisher
from drivers.reading import Clock
from drivers.settings import Output

MISSES_BORNE = 2


class Relay:
    def __init__(
        self,
        output: Output,
        link: ModbusLink,
        publisher: Publisher,
        clock: Clock,
        rest_s: float,
        mistake: str = "",
    ) -> None:
        """With a `mistake` in its settings it stays dropped, and that is its fault."""
        self._mistake = mistake
        self._output, self._link, self._publisher = output, link, publisher
        self._clock, self._rest_s = clock, rest_s
        self._misses = MISSES_BORNE  # Until it has answered once, it is given no credit.
        self._tried: tuple[float, bool] = -math.inf, False
        self._beat, self._beat_cycle = False, -1

    def keep(self) -> None:
        output, view = self._output, self._publisher.view()
        on = view.all_is_well and view.is_running and not self._mistake
        tried_s, tried = self._tried
        # A dead module must not take a timeout from the gauges in every round.
        is_dead = self._misses > 2 * MISSES_BORNE
        if is_dead and on == tried and self._clock() - tried_s < self._rest_s:
            return
        try:
            self._link.write_coil(output.device, output.coil or 0, on)
            if output.heartbeat_coil is not None and not self._mistake:
                # It turns over on what was last written, so no rate of polling can hide the cycles.
                beat = self._beat ^ (view.is_running and view.cycle != self._beat_cycle)
                self._link.write_coil(output.device, output.heartbeat_coil, beat)
                self._beat, self._beat_cycle = beat, view.cycle
        except (Silence, Refusal) as failure:
            self._misses += 1
            if self._misses > MISSES_BORNE or isinstance(failure, Refusal):
                self._publisher.report_fault(output.name, self._mistake or str(failure))
        else:
            self._misses = 0
            self._publisher.report_fault(output.name, self._mistake)
        self._tried = self._clock(), on

    def drop(self) -> None:
        """There is no later round in which to make up for a lost request."""
        for _ in range(2):
            with suppress(Silence, Refusal):
                self._link.write_coil(self._output.device, self._output.coil or 0, False)
                return
