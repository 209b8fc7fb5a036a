"""Grades the `optimality` kind: a point by complementary slackness, a vertex by reduced costs."""

from __future__ import annotations

from ..formats import Exercise
from ..formats.fields import Field, read_fields, write_fields
from ..formats.optimality import VertexTest, read_test
from . import optimality_point as point
from . import optimality_vertex as vertex
from .marks import report
from .report import Report


def fields(exercise: Exercise) -> tuple[Field, ...]:
    test = read_test(exercise)
    return vertex.fields(test) if isinstance(test, VertexTest) else point.fields(test)


def answer(exercise: Exercise) -> str:
    test = read_test(exercise)
    return write_fields(vertex.answer(test) if isinstance(test, VertexTest) else point.answer(test))


def grade(exercise: Exercise, work: str | bytes) -> Report:
    test = read_test(exercise)
    if isinstance(test, VertexTest):
        marks = vertex.marks(exercise, test, read_fields(work, vertex.fields(test)))
    else:
        marks = point.marks(exercise, test, read_fields(work, point.fields(test)))
    return report(exercise, marks)
