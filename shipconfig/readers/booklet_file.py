"""booklet.toml: the text of the stability information that only the yard can supply."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from shipconfig.schema.fields import Section
from shipconfig.text.toml_file import Document

BOOKLET_FILE = "booklet.toml"
Words = Annotated[str, Field(max_length=300)]
Text = Annotated[str, Field(max_length=20_000)]


class BookletKeys(Section):
    """Each title is what the booklet calls it, with its clause of Annex U1.2.1."""

    format: Literal[1]
    builder: Words = Field(default="", title="Builder and yard number, 1.3.3(2)")
    built: Words = Field(default="", title="Dates of build or conversion, 1.3.3(3)")
    purpose: Words = Field(default="", title="Purpose, 1.3.3(4)")
    classification: Words = Field(default="", title="Class and notations, 1.3.3(5)")
    registry: Words = Field(
        default="", title="Flag, port, official number and signal letters, 1.3.3(6)"
    )
    tonnage: Words = Field(default="", title="Tonnage, 1.3.3(8)")
    engine: Words = Field(default="", title="Main engine and speed, 1.3.3(11)")
    load_line: Words = Field(
        default="", title="Load line convention and type of freeboard, 1.3.3(12)"
    )
    imo_number: Words = Field(default="", title="IMO number, 1.3.3(13)")
    keel_plate: Words = Field(default="", title="Thickness of the keel plate, 1.3.10-4(6)")
    operation: Text = Field(default="", title="Ballasting, cargo handling and doors, 1.3.2-2 to -6")
    emergency: Text = Field(default="", title="Normal and emergency operation, 1.3.2-12")
    stowage: Text = Field(default="", title="Cargoes and the weights assumed, 1.3.5")
    inclining: Text = Field(default="", title="Place, date and report of the inclining test, 1.3.6")
    flag_requirements: Text = Field(default="", title="The flag state's own requirements, 1.3.8")
    lifting: Text = Field(
        default="", title="Crane instructions and drawings, Annex U1.1.1-4 1.4.2-1(2) to (19)"
    )


def load_booklet_text(folder: Path) -> BookletKeys:
    path = folder / BOOKLET_FILE
    return Document.read(path).validated(BookletKeys) if path.exists() else BookletKeys(format=1)
