"""The panel's types against the Python classes that they are taken from."""

import pkgutil
import re
from pathlib import Path
from types import NoneType
from typing import get_args, get_type_hints

import pytest
from pydantic import BaseModel

import webui

TYPES = (Path(webui.__file__).parent / "static/js/shared/api-types.js").read_text("utf-8")
SHAPES = re.findall(r"/\*\*\n \* (\w+(?:\.\w+)+)\n(.*?)\*/", TYPES, re.DOTALL)


def test_the_shapes_are_found():
    assert "stability.verdict.assessment.Assessment" in dict(SHAPES)


@pytest.mark.parametrize(("name", "typedef"), SHAPES, ids=[name for name, _ in SHAPES])
def test_each_key_is_a_field_and_is_nullable_where_the_field_is(name, typedef):
    source = pkgutil.resolve_name(name)
    hints = get_type_hints(source)
    keys = re.findall(r"@property \{(.*)\} \[?(\w+)", typedef)
    assert keys
    for kind, key in keys:
        assert key in hints
        if not issubclass(source, BaseModel):  # A plan leaves a key out instead.
            assert kind.endswith("| null") == (NoneType in get_args(hints[key])), key
