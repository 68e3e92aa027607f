"""Each way in which a field can be wrong, as a sentence for the officer."""

import re
from collections.abc import Mapping
from typing import Any

from shipconfig.schema.fields import BrokenRule
from webui.forms.names import Field, column_words
from webui.forms.refusal import FieldProblem, capitalised

_BOUNDS = {
    "greater_than_equal": ("ge", "{} or more"),
    "greater_than": ("gt", "more than {}"),
    "less_than_equal": ("le", "{} or less"),
    "less_than": ("lt", "less than {}"),
}
_QUOTED_OR_KEY = re.compile(r'".*"|\b[a-z]+_(?:m|t|tm)\b')


def schema_problem(field: Field, error: Mapping[str, Any]) -> FieldProblem:
    """For one of pydantic's errors."""
    rule = error.get("ctx", {}).get("error")
    if isinstance(rule, BrokenRule):
        return _broken_rule(field, rule)
    return _problem(field, _wrong_value(field, error))


def _wrong_value(field: Field, error: Mapping[str, Any]) -> str:
    kind, context = error["type"], error.get("ctx", {})
    if kind in _BOUNDS:
        bound, words = _BOUNDS[kind]
        limit = f"{context[bound]:,.10g}".replace(",", "\u202f").replace("-", "−")
        return f"{field.title} must be {words.format(limit + field.unit)}."
    match kind:
        case "too_short" if field.key == "tanks":
            return "Tick at least one tank."
        case "missing" | "string_too_short" | "too_short":
            return f"Enter {field.title}."
        case "float_type" | "finite_number":
            return f"Enter a number for {field.title}."
        case "int_type":
            return f"{field.title} must be a whole number."
        case "string_too_long":
            return f"Shorten {field.title} to {context['max_length']} characters."
    return f"{field.title} cannot be used as it is. Enter it again."


def _broken_rule(at: Field, broken: BrokenRule) -> FieldProblem:
    """It is reported at the row, and its first key is the one to blame."""
    if broken.rule == "not-negative":
        return _problem(at, f"{at.title} must be 0{at.unit} or more.")
    field, *others = map(at.inner, broken.keys)
    other = " and ".join(f"the {each.words}" for each in others)
    match broken.rule:
        case "one-needed" if "sounding_m" in broken.keys:
            words = f"Enter a filling, sounding, ullage, volume or mass for {at.owner}."
        case "one-needed":
            words = f"Enter {field.title}."
        case "only-one":
            words = f"{field.title} is given as well as {other}. Enter only one of them."
        case "needed-with":
            words = f"Enter {field.title}, to go with {other}."
        case "above":
            words = f"{field.title} must be more than {other}."
        case "not-below":
            words = f"{field.title} is below {other}. Measure both from the baseline."
    return _problem(field, words)


def reader_problem(field: Field, problem: str) -> FieldProblem:
    """For a figure that the schema allows but the ship does not, given the words for a file."""
    row = Field(field.path[:-1], field.owner)
    if not field.path:
        return FieldProblem(("name",), "Enter a name for the condition.")
    if "density_t_m3" in problem:
        words = f"Enter the density or the stowage factor of what is in {row.owner}."
        return _problem(row.inner("density_t_m3"), words)
    if "inertia_m4" in problem:
        words = f"The ship's file has no free surface for {row.owner}, so it cannot take a liquid."
        return _problem(row.inner("density_t_m3"), words)
    return FieldProblem(field.path, f"{field.owner or capitalised(field.title)}: {problem}")


def in_column_words(message: str) -> str:
    """A pasted list's message, with columns in place of keys. A quoted cell stays as it is."""
    return _QUOTED_OR_KEY.sub(lambda found: column_words(found[0]), message)


def _problem(field: Field, words: str) -> FieldProblem:
    return FieldProblem(field.path, capitalised(words))
