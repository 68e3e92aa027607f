"""Reads and validates ship folders and conditions, and holds the example ships."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"
