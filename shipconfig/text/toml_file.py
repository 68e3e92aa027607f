"""Reads a TOML file into its schema, and turns whatever is wrong into one clear message."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from shipconfig.errors import BadInput, suggestion
from shipconfig.text.files import read_text
from shipconfig.text.toml_typing import as_typed

Model = TypeVar("Model", bound=BaseModel)
Key = Sequence[str | int]

_PLAIN = {
    "tuple_type": "a list in square brackets",
    "list_type": "a list in square brackets",
    "model_type": "a table of keys",
    "float_type": "a number, with a decimal point and no quotes",
    "int_type": "a whole number without quotes",
    "string_type": "text in quotes",
    "bool_type": "true or false",
}


@dataclass(frozen=True)
class Document:
    """A file's data, with its text kept so that a message can give the line."""

    path: Path | str
    data: Mapping[str, Any]
    text: str = ""

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls.parsed(path, read_text(path))

    @classmethod
    def parsed(cls, path: Path, text: str, parse_float: Callable[[str], Any] = float) -> "Document":
        try:
            return cls(
                path,
                _in_lower_case(path, tomllib.loads(as_typed(text), parse_float=parse_float)),
                text,
            )
        except BadInput:
            raise
        except (ValueError, RecursionError) as error:
            problem, _, place = str(error).partition(" (at ")
            line = int(found[1]) if (found := re.match(r"line (\d+)", place)) else None
            shown = text.split("\n")[line - 1].strip()[:60] if line else "the end of the file"
            mend = "Write key = value, with text in straight quotes and a point in decimals."
            raise BadInput(path, f"not valid TOML at {shown} ({problem}). {mend}", line) from error

    def validated(self, schema: type[Model]) -> Model:
        try:
            return schema.model_validate(_frozen(self.data))
        except ValidationError as invalid:
            if sum(_respelt(self.data, each) for each in invalid.errors()):
                return self.validated(schema)
            # A misspelt key is also a missing one, and a newer format explains both.
            error = min(
                invalid.errors(),
                key=lambda each: (each["loc"] != ("format",), each["type"] != "extra_forbidden"),
            )
            raise self.error(error["loc"], _problem(schema, error)) from None

    def error(self, key: Key, problem: str) -> BadInput:
        name = self._name(key)
        return BadInput(self.path, f"{name}: {problem}" if name else problem, self._line(key))

    def _name(self, key: Key) -> str:
        """Such as spaces "WB1".box_m."""
        name = ""
        here: Any = self.data
        for part in key:
            try:
                here = here[part]
            except (KeyError, IndexError, TypeError):
                here = None
            if isinstance(part, str):
                name += f".{part}" if name else part
                continue
            labels = (
                [here.get(k) for k in ("id", "name", "space", "crane")]
                if isinstance(here, dict)
                else []
            )
            label = next((each for each in labels if isinstance(each, str)), None)
            name += f' "{label}"' if label else f" (entry {part + 1})"
        return name

    def _line(self, key: Key) -> int | None:
        """The line of the key, or of the nearest table that holds it."""
        lines = dict(self._keys())
        return next(
            (lines[tuple(key[:n])] for n in range(len(key), 0, -1) if tuple(key[:n]) in lines), None
        )

    def _keys(self) -> Iterator[tuple[tuple[str | int, ...], int]]:
        table: tuple[str | int, ...] = ()
        counts: dict[str, int] = {}
        for number, line in enumerate(self.text.lower().split("\n"), 1):
            if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*\]", line):
                table = tuple(header[2].split("."))
                if header[1] == "[[":
                    counts[header[2]] = counts.get(header[2], -1) + 1
                    table += (counts[header[2]],)
                yield table, number
            elif pair := re.match(r'\s*"?([\w-]+)"?\s*=', line):
                yield (*table, pair[1]), number


def _in_lower_case(path: Path, value: Any) -> Any:
    """Every key of every schema is in lower case. The names of files are kept as they are."""
    if isinstance(value, list):
        return [_in_lower_case(path, each) for each in value]
    if not isinstance(value, dict):
        return value
    folded = {}
    for key, each in value.items():
        if key.lower() in folded:
            raise BadInput(
                path, f"the key {key} appears twice, in different letter case. Keep one."
            )
        folded[key.lower()] = each if key == "files" else _in_lower_case(path, each)
    return folded


def _respelt(data: Any, error: Mapping[str, Any]) -> bool:
    """Puts the choice in place of a word that differs from it only in case or spacing."""
    found = error.get("input")
    if error["type"] != "literal_error" or not isinstance(found, str):
        return False
    spelt = re.sub(r"[\s_]+", "-", found.strip().casefold())
    choices = [
        c for c in re.findall(r"'([^']*)'", error["ctx"]["expected"]) if c.casefold() == spelt
    ]
    try:
        for part in error["loc"][:-1]:
            data = data[part]
        if len(choices) != 1 or data[error["loc"][-1]] != found:
            return False
        data[error["loc"][-1]] = choices[0]
    except (LookupError, TypeError):
        return False
    return True


def _frozen(value: Any) -> Any:
    """Lists as tuples: the schemas are strict, so that true or "12" is never taken for a number."""
    if isinstance(value, Mapping):
        return {key: _frozen(each) for key, each in value.items()}
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value


def _problem(schema: type[BaseModel], error: Mapping[str, Any]) -> str:
    kind, key, found = error["type"], error["loc"], error.get("input")
    if kind == "extra_forbidden":
        fields = _schema_at(schema, key[:-1]).model_fields
        return f"unknown key. {suggestion(str(key[-1]), (f.alias or n for n, f in fields.items()))}"
    if kind == "missing":
        return "this is required. Add it."
    if key == ("format",) and not isinstance(found, int):
        return "write format = 1, without quotes."
    if key == ("format",):
        return f"this version of Keelwatch reads format 1, not {found}. Upgrade Keelwatch."
    if kind == "value_error":
        return f"{error['ctx']['error']}."
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", error["ctx"]["expected"])
        if choices:
            return f'"{found}" is not known. {suggestion(str(found), choices)}'
    if kind in ("too_short", "too_long"):
        bound = "at least" if kind == "too_short" else "at most"
        count = error["ctx"].get("min_length") or error["ctx"].get("max_length")
        return f"the list must have {bound} {count} entries."
    wanted = _PLAIN.get(kind) or re.sub(r"^\w+ should (be )?", "", error["msg"])
    verb = "must" if wanted.startswith(("have", "match")) else "must be"
    return f"{verb} {wanted}, not {repr(found)[:40]}."


def _schema_at(schema: type[BaseModel], key: Key) -> type[BaseModel]:
    for part in key:
        if isinstance(part, str):
            schema = _model_in(schema.model_fields[part].annotation) or schema
    return schema


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def require_unique(document: Document, key: str, ids: Sequence[str]) -> None:
    seen: set[str] = set()
    for i, each in enumerate(ids):
        if each in seen:
            raise document.error((key, i), "this is listed twice. Remove or rename one.")
        seen.add(each)
