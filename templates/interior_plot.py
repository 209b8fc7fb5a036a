"""The path of the interior-point method in the plane, as far as a window can show it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from ..solver import Constraint, Relation, Solution
from .canvas import Canvas, Mark
from .document import Prose
from .i18n import _, ngettext
from .region import Point, Window, clip

_ZERO, _ONE = Fraction(0), Fraction(1)


def iterates(solution: Solution) -> list[Point]:
    """Each iterate in the problem's own variables."""
    estimates = solution.search.estimates if solution.search else ()
    points = [solution.form.point([*map(Fraction, estimate.x)]) for estimate in estimates]
    return [(x, y) for x, y in points]


def is_within(window: Window, point: Point, margin: Fraction = _ZERO) -> bool:
    """`margin` widens the window on each side, by that share of its size."""
    left, right, bottom, top = window
    across, up = margin * (right - left), margin * (top - bottom)
    return left - across <= point[0] <= right + across and bottom - up <= point[1] <= top + up


def segments(window: Window, path: Sequence[Point]) -> Iterator[list[Point]]:
    """The two ends of what the window shows of each move."""
    walls = [
        Constraint((_ONE, _ZERO), Relation.GE, window.left),
        Constraint((_ONE, _ZERO), Relation.LE, window.right),
        Constraint((_ZERO, _ONE), Relation.GE, window.bottom),
        Constraint((_ZERO, _ONE), Relation.LE, window.top),
    ]
    for move in pairwise(path):
        if len(ends := clip(move, walls)) == 2:
            yield ends


def draw_interior(canvas: Canvas, path: Sequence[Point]) -> None:
    for start, end in segments(canvas.window, path):
        canvas.line("interior", canvas.spot(start), canvas.spot(end))
    for k, point in enumerate(path):
        if is_within(canvas.window, point):
            canvas.marks.append(Mark("iterate" if k else "first-iterate", (canvas.spot(point),)))


def interior_legend(window: Window, path: Sequence[Point]) -> tuple[Prose, ...]:
    told = [_("The thin line with a dot at each iterate is the path of the interior-point method.")]
    if is_within(window, path[0]):
        told.append(_("It starts at the square."))
    if outside := sum(not is_within(window, point) for point in path):
        sentence = ngettext(
            "{count} iterate lies outside the picture.",
            "{count} iterates lie outside the picture.",
            outside,
        )
        told.append(sentence.format(count=outside))
    return ((" ".join(told),),)
