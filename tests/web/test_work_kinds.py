"""The model answers of the other kinds and methods earn full marks through the page's forms."""

import re
from dataclasses import replace

import pytest

from pivotlab.course.kinds import KINDS, answer, kind_of
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.formats.fields import Shape, read_fields
from pivotlab.solver import Problem
from pivotlab.solver.solution import LEAST_SQUARES

from web.tutoring import Student, made, practice

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", ["min-angle", "normal-equations"])
def test_tables_with_no_objective(method, seed):
    exercise = made(method, seed, "hard")
    student = Student(practice(exercise))
    student.work(answer(exercise))
    assert student.has_full_marks


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("method", LEAST_SQUARES)
def test_iterates(method, seed):
    exercise = made(method, seed, "hard")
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
    assert student.has_full_marks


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
    exercise = made(kind, len(notation) % 3)
    exercise = replace(exercise, notation=NOTATIONS[notation])
    student = Student(practice(exercise))
    fill_fields(student, exercise)
    assert student.has_full_marks
    assert "The worked solution" in student.text


def test_a_farkas_vector_where_a_bound_adds_a_row():
    problem = Problem.of("min", [0], [([1], ">=", 6)], bounds={"x1": (1, 5)})
    exercise = Exercise(problem, kind="feasibility")
    steps, _, y = answer(exercise).partition("answer: infeasible, y = ")
    student = Student(practice(exercise))
    student.work(steps)
    assert "y" in student.values
    student.press("answer", verdict="infeasible", y=y)
    assert student.has_full_marks


def test_the_sensitivity_form_has_plain_titles_and_room_for_the_new_row():
    exercise = made("sensitivity")
    student = Student(practice(exercise))
    assert "Range of the right-hand side of (" in student.text and "Rhs range" not in student.text
    labels = [name for name in student.values if re.fullmatch(r"f\d+-0\.r\d+", name)]
    assert len(labels) == len(exercise.problem.constraints) + 2
