"""Axes, lines and labels for a plot on paper. Lines differ by their dashes, not by colour alone."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, Literal

from reportlab.graphics.shapes import Circle, Drawing, Line, Polygon, PolyLine, String
from reportlab.lib import colors

from reports.typeface import BOLD, PLAIN, fitted, width_pt

Points = Sequence[tuple[float, float]]
DASHES: tuple[list[float] | None, ...] = (None, [5, 2], [1.5, 1.5], [6, 2, 1.5, 2], [9, 3])
INKS = tuple(map(colors.HexColor, ("#14599a", "#7a3fa8", "#9a4f00", "#006b5b", "#444444")))


def ticks(low: float, high: float, most: int = 7) -> list[float]:
    rough = max(high - low, 1e-6) / most
    power = 10 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [round(i * step, 9) for i in range(first, max(last, first + 1) + 1)]


def label(
    x: float,
    y: float,
    words: str,
    anchor: Literal["start", "middle", "end"] = "start",
    size: float = 6.5,
) -> String:
    return String(x, y, words, fontName=PLAIN, fontSize=size, textAnchor=anchor)


class Chart:
    def __init__(
        self,
        title: str,
        across: tuple[str, list[float]],
        up: tuple[str, list[float]],
        size: tuple[float, float],
    ) -> None:
        width, height = size
        self.drawing = Drawing(width, height)
        self._across, self._up = across[1], up[1]
        self._left = 6 + max(width_pt(f"{value:.10g}", 6.5) for value in self._up)
        self._right, self._bottom, self._top = width - 10, 24.0, height - 28
        self._keys = 0
        add, grey = self.drawing.add, colors.HexColor("#cfd4d9")
        add(String(0, height - 10, fitted(title, width, 9, BOLD), fontName=BOLD, fontSize=9))
        add(label(0, height - 21, up[0]))
        add(label((self._left + self._right) / 2, 3, across[0], "middle"))
        for value in self._across:
            x = self._at(value, 0)[0]
            add(
                Line(
                    x,
                    self._bottom,
                    x,
                    self._top,
                    strokeColor=grey if value else colors.black,
                    strokeWidth=0.4,
                )
            )
            add(label(x, self._bottom - 9, f"{value:.10g}", "middle"))
        for value in self._up:
            y = self._at(0, value)[1]
            add(
                Line(
                    self._left,
                    y,
                    self._right,
                    y,
                    strokeColor=grey if value else colors.black,
                    strokeWidth=0.4,
                )
            )
            add(label(self._left - 3, y - 2, f"{value:.10g}", "end"))

    def _at(self, x: float, y: float) -> tuple[float, float]:
        (x0, *_, x1), (y0, *_, y1) = self._across, self._up
        return (
            self._left + (self._right - self._left) * (x - x0) / (x1 - x0),
            self._bottom + (self._top - self._bottom) * (y - y0) / (y1 - y0),
        )

    def _inside(self, points: Iterable[tuple[float, float]]) -> list[float]:
        return [
            value
            for x, y in points
            if self._across[0] <= x <= self._across[-1] and self._up[0] <= y <= self._up[-1]
            for value in self._at(x, y)
        ]

    def line(self, points: Points, style: int = 0, key: str = "") -> None:
        look: dict[str, Any] = {
            "strokeColor": INKS[(style + style // len(DASHES)) % len(INKS)],
            "strokeWidth": 0.8 if style else 1.4,
            "strokeDashArray": DASHES[style % len(DASHES)],
        }
        for _, run in groupby(points, key=lambda point: bool(self._inside([point]))):
            if len(inside := self._inside(run)) >= 4:
                self.drawing.add(PolyLine(inside, **look))
        if key:
            y = self._top - 9 - 8.5 * self._keys
            self.drawing.add(PolyLine([self._right - 22, y + 2, self._right - 4, y + 2], **look))
            self.drawing.add(label(self._right - 25, y, fitted(key, 150, 6.5), "end"))
            self._keys += 1

    def shade(self, points: Points) -> None:
        held = ((x, min(max(y, self._up[0]), self._up[-1])) for x, y in points)
        if len(inside := self._inside(held)) >= 6:
            pale = Polygon(inside, fillColor=colors.HexColor("#dbe6f0"), strokeColor=None)
            self.drawing.contents.insert(0, pale)

    def upright(self, x: float, words: str) -> None:
        if self._across[0] <= x <= self._across[-1]:
            at = self._at(x, 0)[0]
            self.drawing.add(
                Line(at, self._bottom, at, self._top, strokeWidth=0.6, strokeDashArray=[2, 2])
            )
            is_right = at > (self._left + self._right) / 2
            self.drawing.add(
                label(
                    at + (-2 if is_right else 2),
                    self._bottom + 4,
                    words,
                    "end" if is_right else "start",
                )
            )

    def dot(self, x: float, y: float) -> None:
        if inside := self._inside([(x, y)]):
            self.drawing.add(
                Circle(inside[0], inside[1], 2, fillColor=colors.white, strokeWidth=0.9)
            )
