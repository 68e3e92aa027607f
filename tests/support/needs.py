"""What a test needs from outside the project: it skips without it, but fails in CI."""

import os
import shutil
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"


def absent(reason):
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared(path):
    if not (SHARED / path).exists():
        absent(f"needs the reference data ../shared/{path}")
    return SHARED / path


def program(name):
    return shutil.which(name) or absent(f"needs the program {name}")
