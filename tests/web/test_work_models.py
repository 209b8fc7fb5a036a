"""Each simplex method's model answer earns full marks through the page's grids and forms."""

import re
from dataclasses import replace
from itertools import cycle

import pytest

from pivotlab.course.generating import variants_of
from pivotlab.course.kinds import KINDS, answer
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.generator import Spec
from pivotlab.solver import Method, Problem
from pivotlab.solver.solution import AUXILIARY, BY_HAND

from web.tutoring import Student, made, practice

pytestmark = pytest.mark.django_db
MIXED = Problem.of("min", [2, 3], [([1, 1], ">=", 4), ([1, 3], ">=", 6), ([1, 0], "<=", 5)])
RAY = Problem.of("max", [2, 1], [([1, -1], "<=", 1), ([2, -1], "<=", 4)], constant=5)
EMPTY = Problem.of("max", [1, 1], [([1, 1], "<=", 1), ([1, 2], ">=", 6)])
FREE = Problem.of(
    "min", [1, -2], [([1, 1], "<=", 4), ([-1, 1], "<=", 6)], bounds={"x1": (None, None)}
)
REDUNDANT = Problem.of("max", [1, 2], [([1, 1], "=", 2), ([2, 2], "=", 4)])
SIMPLEX = {
    "ray": Exercise(RAY, method=Method.PRIMAL),
    "two-phase": Exercise(MIXED, method=Method.TWO_PHASE),
    "big-m": Exercise(MIXED, method=Method.BIG_M),
    "dual": Exercise(MIXED, method=Method.DUAL),
    "infeasible": Exercise(EMPTY),
    "free": Exercise(FREE),
    "redundant": Exercise(REDUNDANT),
    "basis": Exercise(MIXED, basis=("x2", "s2", "s3")),
}


def in_notation(exercise, notation):
    """The student chooses it on the page."""
    student = Student(practice(exercise))
    student.press("choose", notation=notation)
    return student, answer(replace(exercise, notation=NOTATIONS[notation]))


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("name", SIMPLEX)
def test_simplex_methods(name, notation):
    student, text = in_notation(SIMPLEX[name], notation)
    student.work(text)
    assert student.has_full_marks


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("method", AUXILIARY)
def test_auxiliary_problems(method, notation):
    student, text = in_notation(made(method, len(notation) % 3), notation)
    student.work(text)
    assert student.has_full_marks


@pytest.mark.parametrize(("name", "notation"), [*zip([*SIMPLEX, *AUXILIARY] * 2, cycle(NOTATIONS))])
def test_the_pages_arithmetic_is_the_solvers(name, notation):
    exercise = SIMPLEX.get(name) or made(name)
    student = Student(practice(exercise))
    student.press("choose arithmetic", notation=notation)
    for block in answer(exercise).strip().split("\n\n"):
        if block.startswith(("enter", "phase 2", "answer")):
            student.work(block)
    assert student.has_full_marks


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", ["min-angle", "normal-equations"])
def test_the_page_does_the_arithmetic_of_tables_with_no_objective(method, seed):
    data = {"drop": "yes"} if seed % 2 else {}
    spec = Spec(outcome="optimal", method=method)
    exercise = next(variants_of(KINDS["feasibility"], data, spec, seed))
    student = Student(practice(exercise))
    student.press("choose arithmetic")
    for block in answer(exercise).strip().split("\n\n"):
        if block.startswith(("enter", "leave", "answer")):
            student.work(block)
    assert student.has_full_marks


@pytest.mark.parametrize("method", BY_HAND)
def test_each_first_phase_method_has_hints(method):
    student = Student(practice(made(method)))
    student.press("hint")
    student.press("hint")
    assert "Hint 2" in student.text


def fill_iteration(student, lines):
    basis, rows = lines["basis"].split(", "), re.findall(r"^  (.*)", lines["block"], re.M)
    values = dict(pair.split(" = ") for pair in lines["x"].split(", "))
    for i, (name, row) in enumerate(zip(basis, rows)):
        assert student.values[f"grid-0.r{i}"] in ("", name)
        student.values[f"grid-0.r{i}"] = name
        student.vector(f"grid-0.{i}", ",".join([*row.split(), values[name]]))
    student.vector(f"grid-0.{len(basis)}", lines["prices"])
    deltas = [pair.split(" = ") for pair in lines["Delta"].split(", ")]
    student.resize("deltas-0", 0, len(deltas))
    for j, (name, value) in enumerate(deltas):
        student.values.update({f"deltas-0.c{j}": name, f"deltas-0.0.{j}": value})
    student.press("grid")


@pytest.mark.parametrize("problem", [RAY, MIXED, EMPTY, FREE])
def test_revised(problem):
    exercise = Exercise(problem, method=Method.REVISED)
    student = Student(practice(exercise))
    for block in answer(exercise).strip().split("\n\n"):
        if not block.startswith("basis"):
            student.work(block)
            continue
        lines = {"block": block, **dict(re.findall(r"^(\w+): (.*)", block, re.M))}
        fill_iteration(student, lines)
        entering, _, direction = lines.get("s", "").partition(" = 1, ")
        prefix = "" if "lambda" in lines else "ray-"
        if direction:
            student.choose(f"{prefix}enter", entering)
            student.vector(f"{prefix}s", direction)
        if not prefix:
            student.choose("leave", block.rpartition(" ")[2])
            student.press("pivot", length=lines["lambda"])
    assert student.has_full_marks


@pytest.mark.parametrize("problem", [RAY, MIXED, EMPTY, FREE, REDUNDANT])
def test_the_page_does_the_arithmetic_of_the_revised_method(problem):
    exercise = Exercise(problem, method=Method.REVISED)
    student = Student(practice(exercise))
    student.press("choose arithmetic")
    for line in answer(exercise).split("\n"):
        if line.startswith("s: ") and problem is RAY:
            student.choose("ray-enter", line.split()[1])
        elif line.startswith(("enter", "phase 2", "answer")):
            student.work(line)
    assert student.has_full_marks


def test_the_page_says_how_it_has_changed_the_variables():
    problem = Problem.of("max", [1, 1], [([1, 2], "<=", 4)], bounds={"x2": (None, None)})
    student = Student(practice(Exercise(problem)))
    assert "Substitute" not in student.html
    student.press("choose arithmetic")
    assert "Substitute" in student.html
