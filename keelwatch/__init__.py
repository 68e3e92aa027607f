"""Keelwatch, a ship's loading instrument. These names are the public Python API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from stability.ship.seal import VERSION

__version__ = VERSION

if TYPE_CHECKING:
    from shipconfig.errors import BadInput
    from shipconfig.readers.condition_file import load_condition
    from shipconfig.readers.ship_folder import load_ship
    from stability.assess import assess, gz_curve
    from stability.condition import Condition, Filling, Weight
    from stability.ship.hulls.interface import Founders
    from stability.ship.model import Ship
    from stability.unknown import NotKnown
    from stability.verdict.assessment import Assessment

# Each is imported when first used, so that `keelwatch --help` loads none of the calculation.
_MODULES = {
    "Assessment": "stability.verdict.assessment",
    "BadInput": "shipconfig.errors",
    "Condition": "stability.condition",
    "Filling": "stability.condition",
    "Founders": "stability.ship.hulls.interface",
    "NotKnown": "stability.unknown",
    "Ship": "stability.ship.model",
    "Weight": "stability.condition",
    "assess": "stability.assess",
    "gz_curve": "stability.assess",
    "load_condition": "shipconfig.readers.condition_file",
    "load_ship": "shipconfig.readers.ship_folder",
}
__all__ = [
    "Assessment",
    "BadInput",
    "Condition",
    "Filling",
    "Founders",
    "NotKnown",
    "Ship",
    "Weight",
    "assess",
    "gz_curve",
    "load_condition",
    "load_ship",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module 'keelwatch' has no attribute '{name}'")
        value = globals()[name] = getattr(import_module(_MODULES[name]), name)
        return value
