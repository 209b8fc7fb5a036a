"""What a plot is drawn on: exact points become places, and labels keep clear of the ink."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import sqrt
from typing import NamedTuple

from ..solver import Constraint, Relation
from .region import Window

LEFT, TOP, SIDE = 44, 26, 320  # the square that shows the window, in SVG units


class Spot(NamedTuple):
    """A place or a direction on the canvas, where y grows downwards."""

    x: float
    y: float

    def __str__(self) -> str:
        return f"{self.x:.1f},{self.y:.1f}"

    def moved(self, direction: Spot, by: float) -> Spot:
        return Spot(self.x + by * direction.x, self.y + by * direction.y)

    def distance(self, other: Spot) -> float:
        across, down = self.x - other.x, self.y - other.y
        return sqrt(across * across + down * down)

    def towards(self, other: Spot) -> Spot:
        length = self.distance(other) or 1
        return Spot((other.x - self.x) / length, (other.y - self.y) / length)


class Mark(NamedTuple):
    """Something drawn, with the name of its look in the template."""

    style: str
    spots: Sequence[Spot]
    text: str = ""


@dataclass(slots=True)
class Canvas:
    window: Window
    marks: list[Mark] = field(default_factory=list)
    inked: list[Spot] = field(default_factory=list)  # what a label should keep clear of

    def spot(self, point: Sequence[Fraction]) -> Spot:
        left, right, bottom, top = self.window
        x, y = (point[0] - left) / (right - left), (top - point[1]) / (top - bottom)
        return Spot(float(LEFT + SIDE * x), float(TOP + SIDE * y))

    def line(self, style: str, start: Spot, end: Spot) -> None:
        self.marks.append(Mark(style, (start, end)))
        way = start.towards(end)
        self.inked += [start.moved(way, k) for k in range(0, int(start.distance(end)), 6)]

    def arrow(self, style: str, start: Spot, end: Spot, size: float, short: float = 0) -> None:
        way = start.towards(end)
        tip, across = end.moved(way, -short), Spot(-way.y, way.x)
        base = tip.moved(way, -size)
        self.line(style, start, base if start.distance(end) > size + short else end)
        if start.distance(end) > size + short:
            head = tip, base.moved(across, size * 0.4), base.moved(across, -size * 0.4)
            self.marks.append(Mark(f"{style}-head", head))
            self.inked.append(tip)

    def room(self, spot: Spot) -> float:
        """How far a place is from the ink and the frame."""
        edge = min(spot.x - LEFT, LEFT + SIDE - spot.x, spot.y - TOP, TOP + SIDE - spot.y)
        return min(edge, *[spot.distance(other) for other in self.inked])

    def label(self, style: str, text: str, places: Sequence[Spot]) -> None:
        place = max(places, key=lambda spot: round(self.room(spot), 3))
        self.marks.append(Mark(style, (place,), text))
        self.inked += [place.moved(Spot(1, 0), k) for k in (-7, 0, 7)]

    def inward(self, row: Constraint) -> Spot:
        """At right angles to a row's line on the canvas, towards the side that it allows."""
        left, right, bottom, top = self.window
        a, b = row.coefficients[0] * (right - left), row.coefficients[1] * (top - bottom)
        scale = max(abs(a), abs(b)) * (-1 if row.relation is Relation.LE else 1)
        return Spot(0, 0).towards(Spot(float(a / scale), float(-b / scale)))
