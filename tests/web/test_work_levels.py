"""No reply holds what the feedback level forbids."""

import re
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from pivotlab.formats import NOTATIONS, Exercise, write_work
from pivotlab.grader.findings import Code
from pivotlab.solver import Method, Problem
from pivotlab.web import attempts

from web.school import SAMPLE, blocks
from web.tutoring import Student, assigned, made

pytestmark = pytest.mark.django_db
(FIRST, SECOND, THIRD), ANSWER = blocks()
SLIP = SECOND.replace("21/2", "99  ")
LEVELS = ("result", "where", "why", "values")


def at(level, exercise=SAMPLE, **settings):
    return Student(assigned(exercise, feedback=level, **settings))


def plain(html):
    """Without what differs from any one reply to the next."""
    html = re.sub(r'name="(csrfmiddlewaretoken|token)" value="[^"]*"', "", html)
    return re.sub(r"[\da-f-]{36}", "", html)


def markup(html):
    """Without the plot and the numbers, which are the student's own."""
    return re.sub(r"[-−+\d/]+", "", re.sub(r"(?s)<figure>.*</figure>", "", plain(html)))


def stumbles(level, **settings):
    """A wrong pivot, a slip that is brought back to be fixed and is left, and an early stop."""
    student = at(level, **settings)
    student.check(FIRST)
    student.pivot("s2", "x1")
    student.press("undo")
    student.pivot("s1", "x1")
    student.check(SLIP)
    student.press("undo")
    student.reload()
    student.press("grid")
    student.answer("answer: optimal, x1 = 3/2, x2 = 0, z = 99")
    student.reload()
    return student, " ".join(student.seen).replace("−", "-")


@pytest.mark.parametrize("level", LEVELS)
def test_each_level_tells_its_own_and_no_more(level):
    _, html = stumbles(level)
    told = {
        "where": [' off"', "aria-invalid", "Look again", "Has a mistake", "No mistake"],
        "why": ["should not leave", "ratio-not-minimum", "cell-wrong", "stopped early"],
        "values": ["21/2", "so s1 leaves", "can enter", "worked solution", "<mn>86</mn>"],
    }
    told["values"] += ['class="region"', 'class="level"', "is shaded"]
    for needed, phrases in told.items():
        allowed = LEVELS.index(level) >= LEVELS.index(needed)
        assert [phrase for phrase in phrases if (phrase in html) != allowed] == []
    if level in ("result", "where"):
        assert [code for code in Code if code in html or code.replace("-", " ") in html] == []


@pytest.mark.parametrize("notation", ["standard", "dictionary", "condensed"])
def test_at_result_right_and_wrong_steps_get_the_same_replies(notation):
    def replies(change):
        student = at("result", replace(SAMPLE, notation=NOTATIONS[notation]))
        student.press("step", text=first)
        student.pivot("s1", "x1")
        cells = [name for name in student.values if re.fullmatch(r"grid-0\.\d\.\d", name)]
        student.fill(second)
        student.values.update(dict.fromkeys(cells[change], "5"))
        for button in ("grid", "undo", "grid"):
            student.press(button)
        return list(map(markup, student.seen[3:]))

    first, _, second, *_ = write_work(SAMPLE.solve(), NOTATIONS[notation]).split("\n\n")
    assert replies(slice(0)) == replies(slice(-1, None)) == replies(slice(3, None))


@pytest.mark.parametrize("arithmetic", [False, True])
def test_at_result_a_wrong_pivot_looks_like_a_right_one_and_costs_nothing_undone(arithmetic):
    def reply(leaving):
        student = at("result", arithmetic=True)
        student.press("choose arithmetic") if arithmetic else student.check(FIRST)
        student.pivot(leaving, "x1")
        words = sorted(set(re.findall("[a-zA-Z]{2,}", markup(student.html))))
        student.press("undo")
        return student, words

    student, words = reply("s2")
    assert words == reply("s1")[1]
    for row, column, block in (("s1", "x1", SECOND), ("s2", "x2", THIRD)):
        student.pivot(row, column)
        if not arithmetic:
            student.check(block)
    student.answer(ANSWER)
    assert student.points == 100


@pytest.mark.parametrize(("level", "most"), [*zip(LEVELS, (1, 2, 2, 4))])
def test_a_hint_comes_only_once_it_is_paid_for(level, most):
    student = at(level, hint_cost=4)
    student.check(FIRST)
    phrases = ["Look at the objective", "negative entry improves", "ratios are", "Divide row"]
    for given in range(most + 1):
        student.reload()
        assert [phrase for phrase in phrases if phrase in " ".join(student.seen)] == phrases[:given]
        if given < most:
            assert "costs 4 points" in student.text
            student.press("hint")
    assert "hint" not in student.form.buttons
    student.press("step", text=f"{SECOND}\n\n{THIRD}")
    student.answer(ANSWER)
    assert student.points == 100 - 4 * most


@pytest.mark.parametrize("method", [Method.AUTO, Method.BIG_M, Method.REVISED])
@pytest.mark.parametrize("notation", NOTATIONS)
def test_the_first_form_is_the_same_whatever_the_set_up_and_the_outcome(notation, method):
    def form(*relations, **more):
        rows = [([1, 2], relations[0], 4), ([3, 1], relations[1], 30)]
        problem = Problem.of("max", [1, 1], rows, **more)
        student = at("values", Exercise(problem, method=method, notation=NOTATIONS[notation]))
        return re.search(r"(?s)<form id.*</form>", plain(student.html))[0]

    assert form("<=", "<=") == form("=", ">=") == form(">=", ">=", bounds={"x1": (None, 3)})


def test_a_refusal_does_not_list_the_artificials():
    problem = Problem.of("min", [2, 3], [([1, 1], ">=", 4), ([1, 3], "<=", 6)])
    student = at("values", Exercise(problem, method=Method.REVISED))
    student.press("step", "refused", text="basis: q1, q2\nx: 4, 6")
    assert "not one of the variables" in student.text
    assert not re.search(r"\ba1\b", student.text)


def test_below_values_the_plot_does_not_say_that_a_point_is_outside():
    def plot(level):
        student = at(level, arithmetic=True)
        student.press("choose arithmetic")
        student.pivot("s2", "x1")
        student.press("step")
        return re.search(r"(?s)<figure>.*</figure>", student.html)[0]

    point = "<mn>4</mn>"
    assert all(part in plot("values") for part in (point, "outside the region", 'class="search"'))
    assert point in plot("why")
    assert not re.search("outside|search|region|optimum|level", plot("why"))


@pytest.mark.parametrize("level", LEVELS)
def test_a_kind_with_fields_tells_the_right_value_only_at_values(level):
    student = at(level, made("graphical", 0))
    assert "Mistake" not in student.text
    student.press("answer", f4="12345")
    assert ("Mistake" in student.text) == (level != "result")
    assert ("The worked solution" in student.text) == (level == "values")
    assert any(button.startswith("code=") for button in student.form.buttons)


def test_the_solution_waits_until_no_attempt_is_left():
    first, html = stumbles("values", attempts=2)
    assert "<mn>86</mn>" not in html
    enrolment = first.attempt.enrolment
    second = Student(attempts.start(enrolment, first.attempt.task, 1))
    first.reload()
    assert "<mn>86</mn>" not in first.html
    second.answer(ANSWER)
    first.reload()
    assert "<mn>86</mn>" in first.html


def test_past_the_due_date_the_page_hands_the_work_in_and_shows_the_solution():
    student = at("values", attempts=None)
    student.check(FIRST)
    assignment = student.attempt.enrolment.assignment
    assignment.due = timezone.now() - timedelta(seconds=1)
    assignment.save()
    student.reload()
    assert student.points == 15
    assert "<mn>86</mn>" in student.html


def test_in_an_assignment_a_fresh_exercise_is_offered_only_after_handing_in():
    student, _ = stumbles("values")
    assert ['name="code"' in html for html in student.seen].index(True) == len(student.seen) - 2
    assert {"code=ratio-not-minimum", "code=cell-wrong"} <= {*student.form.buttons}
