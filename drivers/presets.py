"""Register maps from makers' manuals. None has been tried on the device itself."""

from typing import Any, Literal

Preset = Literal["vega", "rosemount-5300", "wago-750-455", "adam-4017"]

# Both radars give their main value as a float at 2002, with a 32-bit status word before it.
_RADAR = {
    "table": "input",
    "register": 2002,
    "type": "float32",
    "status_register": 2000,
    "status_type": "uint32",
}

PRESETS: dict[str, dict[str, Any]] = {
    "vega": {**_RADAR, "fault_bits": 1 << 0},
    "rosemount-5300": {**_RADAR, "fault_bits": 1 << 0 | 1 << 14 | 1 << 15},
    # 4 to 20 mA is 0 to 0x7FF8. A broken wire is 0x0003, which unmasked would pass for empty.
    "wago-750-455": {
        "table": "input",
        "mask": 0x7FF8,
        "fault_bits": 0x0003,
        "scale": 16 / 0x7FF8,
        "offset": 4.0,
    },
    # On its 0 to 20 mA range, so that a broken wire can be seen.
    "adam-4017": {"scale": 20 / 0xFFFF},
}
