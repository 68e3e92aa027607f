"""Keeps the last few printouts, and shows one as a web page."""

import base64
import secrets
from dataclasses import dataclass
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING, Any

from flask import abort

if TYPE_CHECKING:
    from reports.parts import Paper, Part

KEPT = 12


@dataclass
class Printout:
    paper: "Paper"

    @cached_property
    def pdf(self) -> bytes:
        from reports.pdf import pdf_bytes  # noqa: PLC0415

        return pdf_bytes(self.paper)


class Printouts:
    def __init__(self) -> None:
        self._papers: dict[str, Printout] = {}
        self._lock = Lock()

    def add(self, paper: "Paper") -> str:
        with self._lock:
            key = secrets.token_hex(8)
            self._papers = dict([*self._papers.items(), (key, Printout(paper))][-KEPT:])
            return key

    def get(self, key: str) -> Printout:
        return self._papers.get(key) or abort(
            404, "This printout is no longer kept. Print it again."
        )


def for_template(part: "Part") -> dict[str, Any]:
    from reportlab.graphics import renderSVG  # noqa: PLC0415
    from reportlab.graphics.shapes import Drawing  # noqa: PLC0415

    from reports.parts import Beside  # noqa: PLC0415

    if isinstance(part, Beside):
        return {"kind": "Beside", "parts": [for_template(each) for each in part]}
    if isinstance(part, Drawing):
        svg = renderSVG.drawToString(part).replace(
            "DejaVuSans-Bold", "sans-serif; font-weight: bold"
        )
        data = base64.b64encode(svg.replace("DejaVuSans", "sans-serif").encode()).decode()
        return {"kind": "Drawing", "source": f"data:image/svg+xml;base64,{data}"}
    return {"kind": type(part).__name__, "part": part}
