"""Notices a float that is read in the wrong byte order, where it would pass for an empty tank."""

import math
from typing import get_args

from drivers.registers import decode, encode
from drivers.settings import ByteOrder, Sensor

ABSURD = 1e9
"""No gauge sends a number this many times larger or smaller than 1."""
LIKELY = 1e-3, 1e6
HOLD_S = 30.0
"""In the wrong order one sample in ten looks sound, so the fault outlasts those."""


class ByteOrderCheck:
    def __init__(self, sensor: Sensor) -> None:
        self._sensor = sensor
        self._fault, self._found_s = "", -math.inf

    def fault(self, raw: float, at_s: float) -> str:
        """Empty unless it has lately sent an absurd number that another order makes a likely one."""
        own = self._sensor.byte_order
        # Not a number is how many devices say that they have no value, and is a fault by itself.
        is_absurd = raw and math.isfinite(raw) and not 1 / ABSURD < abs(raw) < ABSURD
        if self._sensor.type == "float32" and is_absurd:
            registers = encode(raw, "float32", own)
            likely = [
                f'"{order}"'
                for order in get_args(ByteOrder)
                if LIKELY[0] < abs(decode(registers, "float32", order)) < LIKELY[1]
            ]
            if likely:
                self._found_s = at_s
                self._fault = f"it sends absurd numbers. Try byte_order = {' or '.join(likely)}"
        return self._fault if at_s - self._found_s < HOLD_S else ""
