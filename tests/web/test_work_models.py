"""Every model answer earns full marks when it is entered through the page's grids and forms."""

import re
from dataclasses import replace

import pytest
from web.tutoring import Student, practice

from pivotlab.course.kinds import KINDS, answer, kind_of
from pivotlab.course.tutor.topics import TOPICS, fresh
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.formats.fields import Shape, read_fields
from pivotlab.solver import Method, Problem
from pivotlab.solver.solution import AUXILIARY, LEAST_SQUARES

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


def full_marks(student):
    assert not any("Has a mistake" in html or "Look again" in html for html in student.seen)
    return student.points == 100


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
    assert full_marks(student)


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("method", AUXILIARY)
def test_auxiliary_problems(method, notation):
    student, text = in_notation(fresh(TOPICS[method], "easy", len(notation)), notation)
    student.work(text)
    assert full_marks(student)


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("name", [*SIMPLEX, *AUXILIARY])
def test_the_pages_arithmetic_is_the_solvers(name, notation):
    exercise = SIMPLEX.get(name) or fresh(TOPICS[name], "easy", 1)
    student = Student(practice(exercise))
    student.press("choose arithmetic", notation=notation)
    for block in answer(exercise).strip().split("\n\n"):
        if block.startswith(("enter", "phase 2", "answer")):
            student.work(block)
    assert full_marks(student)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", ["min-angle", "normal-equations"])
def test_tables_with_no_objective(method, seed):
    exercise = fresh(TOPICS[method], "hard", seed)
    student = Student(practice(exercise))
    student.work(answer(exercise))
    assert full_marks(student)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", LEAST_SQUARES)
def test_iterates(method, seed):
    exercise = fresh(TOPICS[method], "hard", seed)
    student, moved = Student(practice(exercise)), False
    for line in answer(exercise).split("\n"):
        verb, _, rest = line.partition(" ")
        if verb in ("enter", "drop"):
            student.values[verb], moved = rest, True
        elif verb == "x" and moved:
            student.vector("x", rest.removeprefix("= "))
            student.press("grid")
        elif verb == "answer:":
            student.answer(line)
    assert full_marks(student)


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
    assert full_marks(student)


def fill_fields(student, exercise):
    fields = kind_of(exercise).grader.fields(exercise)
    passages = read_fields(answer(exercise), fields)
    for k, field in enumerate(fields):
        text = passages[field.name].text.strip("\n") if field.name in passages else ""
        if text and field.shape is Shape.VECTOR:
            student.vector(f"f{k}", text)
        elif text and field.shape is Shape.CHOICE:
            student.choose(f"f{k}", text.strip())
        elif text and field.shape is Shape.TABLEAU:
            blocks = [block for block in text.split("\n\n") if "\n" in block]
            for number, block in enumerate(blocks):
                if number:
                    student.press(f"shape f{k}-{number - 1} another")
                student.fill(block, f"f{k}-{number}")
            student.values[f"f{k}"] = "".join(re.findall("answer: .*", text))
        elif text:
            student.values[f"f{k}"] = text
    student.press("answer")


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize("kind", [name for name, kind in KINDS.items() if not kind.by_moves])
def test_kinds_with_fields(kind, notation):
    exercise = fresh(TOPICS[kind], "easy", list(NOTATIONS).index(notation))
    exercise = replace(exercise, notation=NOTATIONS[notation])
    student = Student(practice(exercise))
    fill_fields(student, exercise)
    assert full_marks(student)
    assert "The worked solution" in student.text
