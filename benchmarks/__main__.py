"""Runs the benchmarks named, or all of them. The exit status is 1 if any misses its target."""

import sys
from importlib import import_module

NAMES = (
    "gz_curves",
    "tanker",
    "keeping_up",
    "solvers",
    "scaling",
    "response",
    "fault_campaign",
    "campaign",
    "power_cuts",
    "damaged_files",
    "voyage",
    "endurance",
    "mismatch",
    "measured_gm",
    "time_to_limit",
    "ballast_advice",
    "properties",
)

# The whole voyage takes two hours, so it runs only when it is named.
chosen = sys.argv[1:] or [name for name in NAMES if name != "voyage"]
if unknown := set(chosen) - set(NAMES):
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
missed = [name for name in chosen if not import_module(f"benchmarks.{name}").run()]
sys.exit(f"Missed its target: {', '.join(missed)}" if missed else 0)
