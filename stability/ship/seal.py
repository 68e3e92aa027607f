"""Which data and which program a result comes from, and whether they are the ones that were sealed."""

from dataclasses import dataclass
from typing import Literal

VERSION = "0.1.0"
GAUGES_LEFT_OUT = "The seal does not cover the gauge settings."


@dataclass(frozen=True)
class Seal:
    status: Literal["unsealed", "sealed", "other-version", "changed"] = "unsealed"
    checksum: str = ""
    """Of the data that she is calculated from. It leaves out the gauge settings, as a survey does."""
    version: str = VERSION
    changed: tuple[str, ...] = ()
    sealed_version: str | None = None
    sealed_on: str | None = None
    sealed_by: str | None = None
    files: tuple[tuple[str, str], ...] = ()
    """The name and SHA-256 of each file that the ship was read from."""
    gauge_checksum: str | None = None
    gauge_files: tuple[tuple[str, str], ...] = ()
    """The same for her gauge settings, if she has any."""
    covers_gauges: bool = False

    @property
    def leaves_gauges_out(self) -> bool:
        """It is a seal of format 1, which cannot tell whether she had gauges at all."""
        return self.status != "unsealed" and not self.covers_gauges

    def in_words(self) -> str:
        when = f"on {self.sealed_on} by {self.sealed_by}"
        other = (
            f"They were sealed with Keelwatch {self.sealed_version}, and this is {self.version}."
        )
        words = {
            "unsealed": "The ship's data are not sealed.",
            "sealed": f"The ship's data are as sealed {when}.",
            "other-version": f"The ship's data are as sealed {when}. {other}",
            "changed": f"The ship's data have changed since they were sealed {when}: {', '.join(self.changed)}."
            + f" {other}" * (self.sealed_version != self.version),
        }[self.status]
        return words + f" {GAUGES_LEFT_OUT} Check them, and seal again." * self.leaves_gauges_out
