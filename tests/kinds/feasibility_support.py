"""Poses a system, and marks work on it."""

from pivotlab.course import grade
from pivotlab.formats import Exercise
from pivotlab.formats.grading import Feedback
from pivotlab.solver import Method, Problem
from pivotlab.templates import report_to_text


def system(*rows, relation="="):
    return Problem.of("min", [0] * (len(rows[0]) - 1), [(r[:-1], relation, r[-1]) for r in rows])


EXAMPLE = system([0, -1, 1, 0, 0], [1, 1, 1, -1, "3/2"], [0, 1, 0, 0, 1])


def posed(method, problem=EXAMPLE):
    return Exercise(problem, kind="feasibility", method=Method(method))


def marked(method, *blocks, problem=EXAMPLE):
    return grade(posed(method, problem), "\n\n".join(blocks))


def mistakes(report):
    found = [(s.index, f) for s in report.steps for f in s.findings]
    found += [("answer", f) for f in report.answer]
    for level in Feedback:
        assert report_to_text(report, level)
    return [(at, str(f.code)) for at, f in found if f.charge]
