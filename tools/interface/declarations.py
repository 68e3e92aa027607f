"""What no command prints: the files' schemas and the kinds of alert.

Each is recognised by its shape among the loaded modules, so that it may move or be renamed.
Call these last, once the commands have loaded every reader.
"""

import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from tools.interface.entries import requirement

_TELLING_KEYS = {
    "file ship.toml": {"format", "lightship", "hull"},
    "file condition": {"format", "weights", "fillings"},
    "file sensors.toml": {"format", "buses", "sensors"},
    "file approved.toml": {"format", "source", "conditions"},
    "file booklet.toml": {"format", "builder", "purpose"},
    "file import.toml": {"format", "tables", "meshes"},
    "file seal.toml": {"format", "by", "files"},
    "body PUT /api/v1/advice/marks": {"aft_m", "mid_m", "fore_m", "density_t_m3"},
    "body PUT /api/v1/advice/waves": {"height_m", "period_s", "from_deg"},
    "body POST /api/v1/advice/ballast": {"tanks", "kg_margin_m"},
    "body POST /api/v1/draught-survey": {"initial", "final"},
}


def _globals_in(checkout: Path) -> Iterator[Any]:
    for module in list(sys.modules.values()):
        file = Path(getattr(module, "__dict__", {}).get("__file__") or "/")
        if file.is_relative_to(checkout) and "site-packages" not in file.parts:
            yield from list(vars(module).values())


def alert_entries(checkout: Path) -> Iterator[str]:
    for table in _globals_in(checkout):
        for each in table.values() if isinstance(table, dict) else ():
            if hasattr(each, "code") and hasattr(each, "number"):
                yield f"alert {each.code} {each.number}"


def schema_entries(checkout: Path) -> Iterator[str]:
    models = {
        each
        for each in _globals_in(checkout)
        if type(each) is type(BaseModel) and each is not BaseModel
    }
    for owner, keys in _TELLING_KEYS.items():
        fitting = [model for model in models if keys <= model.model_fields.keys()]
        # The least, since a model that extends the one wanted fits as well.
        if model := min(fitting, key=lambda each: len(each.model_fields), default=None):
            schema = model.model_json_schema()
            yield from _accepted(owner, "", schema, schema.get("$defs", {}))


def _accepted(
    owner: str, path: str, schema: Mapping[str, Any], named: Mapping[str, Any]
) -> Iterator[str]:
    yield (entry := f"{owner} {path}".rstrip())
    if "$ref" in schema:
        schema = named[schema["$ref"].rpartition("/")[2]]
    for choice in [schema["const"]] if "const" in schema else schema.get("enum", ()):
        yield f"{entry} = {choice}"
    yield from (requirement(entry, key) for key in schema.get("required", ()))
    inner = [
        *((path, each) for each in (*schema.get("anyOf", ()), *schema.get("oneOf", ()))),
        *((f"{path}.{key}", each) for key, each in schema.get("properties", {}).items()),
        *((f"{path}[]", each) for each in (schema.get("items"), *schema.get("prefixItems", ()))),
        (f"{path}.*", schema.get("additionalProperties")),
    ]
    for inner_path, each in inner:
        if isinstance(each, dict):
            yield from _accepted(owner, inner_path, each, named)
