"""What is typed and not sent is not lost, at the due date or to the wrong button."""

from datetime import timedelta

import pytest
from django.utils import timezone

from pivotlab.course.kinds import answer
from pivotlab.web.instructor.deadlines import extend
from pivotlab.web.models import Assignment
from pivotlab.web.pages import url

from web.school import SAMPLE, as_instructor, blocks
from web.tutoring import Student, assigned, made

pytestmark = pytest.mark.django_db
STEPS, ANSWER = blocks()


def left(student, **typed):
    """The page saves the form, and the time runs out."""
    student.values.update(typed)
    assert student.client.post(f"{student.address}draft/", student.values).status_code == 204
    Assignment.objects.update(due=timezone.now() - timedelta(seconds=1))
    student.reload()
    return student.points


def at_step(count):
    student = Student(assigned(SAMPLE))
    if count:
        student.press("step", text="\n\n".join(STEPS[:count]))
    return student


def test_a_whole_solution_in_the_text_box_counts():
    student = at_step(0)
    assert left(student, text="\n\n".join([*STEPS, ANSWER])) == 100
    assert student.text.count("No mistake") == len(STEPS) + 1


def test_a_filled_grid_counts():
    student = at_step(0)
    student.fill(STEPS[0])
    assert left(student) == 15


def test_an_answer_in_the_boxes_counts():
    student = at_step(3)
    student.vector("point", "8/7, 5/7")
    assert left(student, verdict="optimal", value="86/7") == 100


@pytest.mark.parametrize("text", ["?", "basis | x1 x2 s1 s2 | rhs", STEPS[1].replace("7", "9")])
def test_a_draft_costs_nothing(text):
    assert left(at_step(3), text=text) == 80


def prices_filled():
    exercise = made("sensitivity")
    student = Student(assigned(exercise))
    student.vector("f0", answer(exercise).partition("\n")[0].partition(": ")[2])
    return exercise, student


def test_the_fields_that_can_be_read_count_and_more_time_brings_all_back():
    sent = prices_filled()[1]
    sent.press("answer")
    student = prices_filled()[1]
    box = next(name for name in student.values if name.startswith("f1"))
    assert left(student, **{box: "about 3"}) == sent.points > 0
    extend(student.attempt.enrolment, timezone.now() + timedelta(days=1))
    student.reload()
    assert student.values[box] == "about 3"


def test_text_is_not_handed_in_without_what_the_form_holds():
    exercise, student = prices_filled()
    student.press("finish", "refused", text=answer(exercise).partition("\n")[2])
    assert "is filled in the form" in student.text
    student.press("finish", text=answer(exercise))
    assert student.points == 100


def test_a_step_that_comes_too_late_is_told_why():
    student = at_step(1)
    Assignment.objects.update(due=timezone.now() - timedelta(seconds=1))
    student.press("step", "stale", text=STEPS[1])
    assert "The due date has passed" in student.text


def test_the_gradebook_does_not_wait_for_the_worker():
    student = at_step(1)
    assignment = student.attempt.enrolment.assignment
    Assignment.objects.update(due=timezone.now() - timedelta(seconds=1))
    reply = as_instructor(assignment.course).get(url("gradebook", assignment))
    assert reply.content.decode().strip().endswith(",15,15,100")
