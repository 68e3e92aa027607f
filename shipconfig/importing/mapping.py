"""The keys of import.toml. docs/commissioning.md explains each."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from shipconfig.errors import BadInput
from shipconfig.schema.fields import Coordinate, Length, Name, Section
from shipconfig.text.toml_file import Document, Key

MAPPING_FILE = "import.toml"

TableKind = Literal[
    "hydrostatics",
    "cross-curves",
    "flooding-angles",
    "deck-edge-angles",
    "windage",
    "lightship",
    "bonjean",
    "limit-curve",
    "offsets",
    "frames",
    "soundings",
    "trim-corrections",
    "heel-corrections",
    "spaces",
    "strength-limits",
    "weights",
    "fillings",
]
Line = Annotated[int, Field(ge=1)]
Pattern = Annotated[str, Field(min_length=1, max_length=1000)]
Patterns = Annotated[
    tuple[Pattern, ...], BeforeValidator(lambda each: (each,) if isinstance(each, str) else each)
]


class AxesKeys(Section):
    x_origin: Literal["aft-perpendicular", "amidships", "fore-perpendicular"] | None = None
    x_positive: Literal["forward", "aft"] | None = None
    y_positive: Literal["port", "starboard"] | None = None
    trim_positive: Literal["stern", "head"] | None = None
    heel_positive: Literal["port", "starboard"] | None = None


class AmendmentKeys(Section):
    sheet: Pattern | None = None
    line: Line
    was: str
    now: str


class SourceKeys(Section):
    """The keys that an entry of [[meshes]] and one of [[tables]] have in common."""

    file: Pattern
    to: Name | None = None
    space: Name | None = None
    only: tuple[Name, ...] | None = None
    skip: tuple[Name, ...] = ()
    keys: dict[str, Any] = Field(default_factory=dict)


class TableKeys(SourceKeys):
    kind: TableKind
    sheet: Patterns = ()
    heading: Pattern | None = None
    encoding: Name | None = None
    decimal: Literal[".", ","] | None = None
    header: tuple[str, ...] | None = None
    header_line: Line | None = None
    lines: tuple[Line, Line] | None = None
    join_lines: bool = False
    columns: dict[str, str] = Field(default_factory=dict)
    units: dict[str, str] = Field(default_factory=dict)
    values: dict[str, float] = Field(default_factory=dict)
    series: dict[str, tuple[float, float]] = Field(default_factory=dict)
    labels: dict[str, Pattern] = Field(default_factory=dict)
    words: dict[str, str] = Field(default_factory=dict)
    across: Name | None = None
    cells: Name | None = None
    axes: AxesKeys = Field(default_factory=AxesKeys)
    merge: bool = False
    add_parts: bool = False
    assumed_kg_m: Coordinate | None = None
    water_density_t_m3: Annotated[float, Field(ge=0.99, le=1.04)] | None = None
    slice_length_m: Length | None = None
    amendments: tuple[AmendmentKeys, ...] = ()


class MappingKeys(Section):
    format: Literal[1]
    folder: Pattern = "."
    axes: AxesKeys = Field(default_factory=AxesKeys)
    tables: tuple[TableKeys, ...] = ()
    meshes: tuple[SourceKeys, ...] = ()


@dataclass(frozen=True)
class EntryPlace:
    """Where an entry is in import.toml, so that a message can point to its line."""

    document: Document
    path: Key

    def error(self, problem: str, key: str | None = None) -> BadInput:
        return self.document.error((*self.path, key) if key else self.path, problem)
