"""The guided test: a stand, a transfer, a second stand, the transfer back, and a third stand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from daemon.advice.inclining.stands import ObservedStand
from stability.advice.inclining import Transfer
from stability.serialise import as_json
from stability.words import heel_words

NOT_BEGUN, HEELED, RETURNED = 0.02, 0.7, 0.2
"""The shares of the transfer that mark the first, the second and the third stand."""
_HOLD = "Stop the pumps and all cargo work, slacken the moorings, and wait a minute."


@dataclass
class GuidedTest:
    transfer: Transfer
    stands: list[ObservedStand] = field(default_factory=list)

    @property
    def is_complete(self) -> bool:
        return len(self.stands) == 3

    def add(self, stand: ObservedStand) -> None:
        """A later stand at the same stage of the test replaces the earlier one."""
        stands, transfer = self.stands, self.transfer
        share = stand.gain_m3(stands[0], transfer.receiver) / transfer.volume_m3 if stands else 0.0
        if len(stands) == 2 and abs(share) < RETURNED:
            stands.append(stand)
        elif share > HEELED:
            stands[1:] = [stand]
        elif len(stands) < 2 and abs(share) < NOT_BEGUN:
            stands[:] = [stand]

    def to_dict(self, volumes_m3: Mapping[str, float]) -> dict[str, Any]:
        step, words = self._instruction(volumes_m3)
        return {"step": step, "steps": 5, "words": words, "transfer": as_json(self.transfer)}

    def _instruction(self, volumes_m3: Mapping[str, float]) -> tuple[int, str]:
        if not self.stands:
            return 1, _HOLD
        source, receiver = self.transfer.source, self.transfer.receiver
        wanted_m3 = self.transfer.volume_m3
        before_m3 = self.stands[0].stand.volumes_m3.get(receiver, 0.0)
        moved_m3 = volumes_m3.get(receiver, before_m3) - before_m3
        if len(self.stands) == 1 and moved_m3 < 0.97 * wanted_m3:
            return 2, (
                f"Pump {wanted_m3 - moved_m3:.0f} m³ from {source} to {receiver}. "
                f"She should heel {heel_words(self.transfer.heel_change_deg)}. "
                "Stop if she heels much more."
            )
        if len(self.stands) == 1:
            return 3, _HOLD
        if moved_m3 > 0.03 * wanted_m3:
            return 4, f"Pump {moved_m3:.0f} m³ from {receiver} back to {source}."
        return 5, _HOLD
