"""What each request of the tutor's page does, and what bad ones do not."""

import random
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from pivotlab.course.kinds import answer
from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.solver import Method, Problem
from pivotlab.web.models import Event, Task

from students.handing_in import docx, xlsx
from web.school import SAMPLE, blocks
from web.tutoring import Student, assigned, made, practice

pytestmark = pytest.mark.django_db
(FIRST, SECOND, THIRD), ANSWER = blocks()
SLIP = SECOND.replace("-1/2", "1/2 ")
ASTRAY = """basis | x1  x2   s1  s2 | rhs
s1    | 0   -7   1   -2 | -5
x1    | 1   4    0   1  | 4
z     | 0   22   0   7  | 28"""
COVER = Problem.of("min", [2, 3], [([1, 1], ">=", 4), ([1, 3], ">=", 6)])


def begun(exercise=SAMPLE):
    student = Student(practice(exercise))
    student.check(FIRST)
    return student


def finished(student, *steps):
    student.press("step", text="\n\n".join(steps))
    student.answer(ANSWER)
    return student.points


@pytest.mark.parametrize("typed", ["", "abc", "1/0", "1 2", "3|4", "9" * 300, "<b>", "\0", "M*M"])
def test_an_unreadable_cell_is_refused_by_cell_with_nothing_lost(typed):
    student = Student(practice(SAMPLE))
    student.fill(FIRST)
    sent = {**student.values, "grid-0.1.2": typed}
    student.press("grid", "refused", **{"grid-0.1.2": typed})
    assert student.form.invalid == ["grid-0.1.2"]
    assert "Row s2, column s1" in student.text
    student.reload()
    assert all(student.values[name] == text for name, text in sent.items() if "grid" in name)
    student.check(FIRST)
    assert finished(student, SECOND, THIRD) == 100


@pytest.mark.parametrize("typed", ["1 1/2", "1,5", "1.5", "+3/2", " 3 / 2 ", "1½", "６/４"])
def test_a_cell_takes_any_spelling(typed):
    student = begun()
    student.pivot("s1", "x1")
    student.fill(SECOND)
    student.press("grid", **{"grid-0.0.4": typed, "grid-0.2.1": "−2.5"})
    assert finished(student, THIRD) == 100


@pytest.mark.parametrize("name", ["grid-0.c2", "grid-0.r0", "grid-0.r2"])
def test_a_name_that_is_none_is_refused(name):
    student = Student(practice(SAMPLE))
    student.fill(FIRST)
    student.press("grid", "refused", **{name: "s 1|"})
    assert student.form.invalid == [name]


def test_a_wrong_pivot_is_charged_once_however_often_it_is_tried_and_apart_from_a_slip():
    student = begun()
    for row, column in (("s2", "x1"), ("s1", "x2"), ("s2", "x1")):
        student.pivot(row, column)
        assert "Look again" in student.text
        student.press("undo")
    student.pivot("s1", "x1")
    student.check(SLIP)
    assert finished(student, THIRD) == 100 - 13 - 6.5


def test_going_on_with_a_wrong_pivot_costs_the_same_as_choosing_again():
    student = begun()
    student.pivot("s2", "x1")
    student.check(ASTRAY)
    student.pivot("x1", "s2")
    assert "Good pivot" in student.text
    student.check(FIRST)
    assert finished(student, SECOND, THIRD) == 100 - 13


@pytest.mark.parametrize("cell", [("s1", "s1"), ("s1", "s2")])
def test_a_cell_that_can_be_no_pivot_is_refused_for_free(cell):
    student = begun()
    student.pivot(*cell, expect="refused")
    assert finished(student, SECOND, THIRD) == 100


def test_an_invented_tableau_is_no_free_way_to_feedback():
    student = begun()
    student.pivot("s1", "x1")
    student.press("grid", **{name: "9" for name in student.values if name.count(".") == 2})
    student.press("undo")
    assert finished(student, SECOND, THIRD) == 100 - 32.5


@pytest.mark.parametrize("notation", NOTATIONS)
def test_fix_it_brings_the_grid_back_with_the_wrong_cell_flagged(notation):
    exercise = replace(SAMPLE, notation=NOTATIONS[notation])
    first, _, second, *_ = answer(exercise).split("\n\n")
    student = Student(practice(exercise))
    student.press("step", text=first)
    student.pivot("s1", "x1")
    student.fill(second)
    cell = next(name for name, text in student.values.items() if text in ("1/2", "-1/2"))
    typed = {name: text for name, text in student.values.items() if name.startswith("grid")}
    student.press("grid", **{cell: "0.75"})
    student.press("undo")
    student.reload()
    assert student.form.invalid == [cell]
    assert {**typed, cell: "0.75"}.items() <= student.values.items()


def test_after_a_good_pivot_hints_are_on_carrying_out_that_one():
    student = begun()
    student.pivot("s2", "x2")
    student.press("hint")
    assert "Divide the pivot’s row" in student.text and "Look at the" not in student.text
    student.press("hint")
    assert (
        "Divide row s2 by 4, and label it x2. Subtract 1 times the new row from row s1. "
        "Add 6 times the new row to row z."
    ) in student.text
    assert "hint" not in student.form.buttons
    student.press("undo")
    student.pivot("s2", "x1")
    student.press("hint")
    assert "Look at the objective row" in student.text


@pytest.mark.parametrize("notation", NOTATIONS)
def test_each_notation_has_a_hint_on_carrying_out(notation):
    student = Student(practice(SAMPLE))
    student.press("choose", notation=notation)
    student.work(
        "\n\n".join(answer(replace(SAMPLE, notation=NOTATIONS[notation])).split("\n\n")[:2])
    )
    while "hint" in student.form.buttons:
        student.press("hint")
    rule = {"dictionary": "Solve the leaving", "condensed": "Swap"}.get(
        notation, "Divide row s1 by 2"
    )
    assert rule in student.text


def test_fix_it_flags_the_boxes_of_a_revised_iteration():
    student = Student(practice(replace(SAMPLE, method=Method.REVISED)))
    for name, numbers in {"grid-0.0": "1,0,3", "grid-0.1": "0,1,5", "deltas-0.0": "-7,6"}.items():
        student.vector(name, numbers)
    student.press("grid", "refused", **{"grid-0.r0": "s1", "grid-0.r1": "s2"})
    assert student.form.invalid == ["grid-0.2.0", "grid-0.2.1"]
    student.vector("grid-0.2", "0,0")
    student.press("grid")
    student.press("undo")
    assert student.form.invalid == ["grid-0.1.2", "deltas-0.0.1"]


def test_a_revised_iteration_is_shown_in_parts_with_its_wrong_cell():
    exercise = replace(SAMPLE, method=Method.REVISED)
    student = Student(practice(exercise))
    work = answer(exercise).partition("\ns: x2")[0].replace("s2 = 5/2", "s2 = 9")
    student.press("step", text=work)
    assert (
        "vector x 1 s 1 s 2 λ s 1 −2 (pivot) −1 3/2 "
        "B⁻¹ (1) (2) x x 1 1/2 0 3/2 s 2 −1/2 1 9 ✗ (wrong) prices 7/2 0 "
        "vector x 2 s 1 Δ −5/2 7/2"
    ) in student.text


def test_a_hint_on_updating_the_inverse_uses_the_students_direction():
    exercise = replace(SAMPLE, method=Method.REVISED)
    student = Student(practice(exercise))
    student.press("step", text=answer(exercise).partition("\ns:")[0])
    student.vector("s", "-2, -1")
    student.press("pivot", enter="x1", leave="s1", length="3/2")
    student.press("hint")
    student.press("hint")
    assert "by 2, and label it x1. Subtract 1 times the new row from row s2." in student.text


def test_phase_two_of_the_revised_method_prices_no_artificial():
    exercise = Exercise(COVER, method=Method.REVISED)
    student = Student(practice(exercise))
    student.press("step", text=answer(exercise).partition("phase 2")[0])
    student.press("stay phase-two")
    names = {value for box, value in student.values.items() if box.startswith("deltas-0.c")}
    assert names == {"s1", "s2"}


@pytest.mark.parametrize("typed", [False, True])
def test_unbounded_is_not_handed_in_without_its_direction(typed):
    exercise = Exercise(Problem.of("max", [1, 1], [([-1, 1], "<=", 1)]), method=Method.REVISED)
    student = Student(practice(exercise))
    if typed:
        student.press("step", text=answer(exercise).partition("answer")[0])
    else:
        student.press("choose arithmetic")
        student.press("answer", "refused", verdict="unbounded")
        student.choose("ray-enter", "x1")
    student.press("answer", verdict="unbounded")
    assert student.points == 100


def test_work_that_lacks_only_its_last_pricing_counts_one_step():
    exercise = Exercise(COVER, method=Method.REVISED)
    student = Student(practice(exercise))
    student.press("step", text=answer(exercise).partition("phase 2")[0])
    student.answer(answer(exercise).strip().rpartition("\n")[2])
    assert "1 of 2 steps not done" in student.text


def test_an_unknown_name_in_revised_work_does_not_list_the_artificials():
    student = Student(practice(Exercise(COVER, method=Method.REVISED)))
    student.press("step", "refused", text="basis: q7, q8\nx: 1, 2")
    assert "by its row" in student.text and "Use the names" not in student.text


def test_a_revised_pivot_is_judged_at_once_and_charged_once():
    exercise = replace(SAMPLE, method=Method.REVISED)
    first, *rest = answer(exercise).split("\n\n")
    student = Student(practice(exercise))
    student.press("step", text=first.partition("\ns:")[0])
    student.vector("s", "-2, -1")
    student.press("pivot", enter="x1", leave="s2", length="4")
    assert "Look again" in student.text
    student.press("undo")
    student.press("pivot", leave="s1", length="3/2")
    student.press("step", text="\n\n".join(rest))
    student.press("answer")
    assert student.points == 100 - 13


def test_a_row_that_is_not_priced_out_yet_is_a_mistake_only_under_a_pivot():
    exercise = Exercise(COVER, method=Method.TWO_PHASE)
    _, first, *rest = answer(exercise).split("\n\n")
    unpriced = first.rpartition("\n")[0] + "\nw | 0 0 0 0 1 1 | 0"

    def points(hasty):
        student = Student(practice(exercise))
        student.press("step", text=unpriced)
        assert "No mistake" in student.text
        if hasty:
            student.pivot("a2", "x2")
            assert "Has a mistake" in student.text
            student.press("undo")
        student.press("stay rewrite")
        student.work("\n\n".join([first, *rest]))
        return student.points

    assert (points(False), points(True)) == (100, 95)


def test_with_no_method_named_the_dual_method_may_be_used():
    student = Student(practice(Exercise(COVER)))
    student.work(answer(Exercise(COVER, method=Method.DUAL)))
    assert student.points == 100
    assert "Has a mistake" not in " ".join(student.seen)


LATEX = r"""\begin{array}{c|cccc|c} & x_1 & x_2 & s_1 & s_2 & b \\ s_1 & 2 & 1 & 1 & 0 & 3 \\
s_2 & 1 & 4 & 0 & 1 & 4 \\ z & -7 & -6 & 0 & 0 & 0 \end{array}"""


@pytest.mark.parametrize(
    "data",
    [LATEX.encode(), FIRST.encode("utf-16"), docx(FIRST), xlsx({"Work": FIRST})],
    ids=["latex", "utf-16", "docx", "xlsx"],
)
def test_the_grid_goes_on_from_an_uploaded_file(data):
    student = Student(practice(SAMPLE))
    student.press("upload", file=SimpleUploadedFile("work", data))
    assert not Event.objects.exists()
    student.press("step")
    student.work(answer(SAMPLE).partition("\n\n")[2])
    assert student.points == 100


def test_a_file_that_cannot_be_read_is_refused():
    student = Student(practice(SAMPLE))
    student.press("upload", "refused", file=SimpleUploadedFile("a.pdf", b"%PDF-1.4\n\0\0"))
    assert "a.pdf" in student.text
    student.press("upload", "refused")


def test_whole_work_is_pasted_and_its_answer_is_not_marked_until_it_is_handed_in():
    student = Student(practice(SAMPLE))
    student.press("step", text=answer(SAMPLE).replace("z = 86/7", "z = 1"))
    assert "Has a mistake" not in student.text
    student.press("answer", closing=student.values["closing"].replace("z = 1", "z = 86/7"))
    assert student.points == 100


def test_an_unreadable_line_is_counted_within_what_was_typed():
    student = begun()
    student.pivot("s1", "x1")
    student.press("step", "refused", text=SECOND.replace("5/2\n", "5/2 7 7 7\n"))
    assert "Line 3:" in student.text


def test_work_that_was_not_sent_is_not_left_behind_by_handing_in():
    student = Student(practice(SAMPLE))
    student.choose("verdict", "unbounded")
    student.press("answer", "refused", text=FIRST)
    student.fill(FIRST)
    student.press("answer", "refused", text="")
    assert "not sent yet" in student.text


def test_an_unreadable_field_is_refused_at_its_box():
    student = Student(practice(made("graphical", 0)))
    student.press("answer", "refused", f0="(0, 0)\n(1, 1)", f2="(1, what)", f4="3")
    assert (student.form.invalid, student.values["f4"]) == (["f2"], "3")


def test_the_mode_and_the_notation_are_chosen_only_first_and_where_allowed():
    strict = Student(assigned(SAMPLE, arithmetic=False))
    assert "choose arithmetic" not in strict.form.buttons
    strict.form.buttons.append("choose arithmetic")
    strict.press("choose arithmetic", "refused")
    late = begun()
    late.form.buttons.append("choose")
    late.press("choose", "refused", notation="dictionary")


def test_the_page_works_without_its_script():
    attempt = assigned(SAMPLE)
    Task.objects.update(title="<i>Title</i>", instructions="<script>")
    student = Student(attempt)
    assert "&lt;i&gt;Title" in student.html and "&lt;script&gt;" in student.html
    assert f"/assignments/{attempt.enrolment.assignment.pk}/" in student.html

    def post(**more):
        return student.client.post(student.address, {**student.values, **more}).status_code

    assert post(do="grid") == 422
    assert [post(do="step", text=FIRST) for _ in range(2)] == [302, 302]
    assert post(do="hint", token="another") == 409
    assert Event.objects.count() == 1


def test_a_draft_from_an_old_page_is_passed_over():
    student = Student(practice(SAMPLE))
    old = {**student.values, "text": "old"}
    student.check(FIRST)
    for values in ({**student.values, "text": "new"}, old):
        assert student.client.post(f"{student.address}draft/", values).status_code == 204
    student.reload()
    assert student.values["text"] == "new"


JUNK = ["", "0", "1", "-2", "1/2", "M", "x1", "s1", "z", "-", "b", "cj", "1e200", "\0", "a\nb", "é"]
JUNK += ["tableau;rhs;body", "dictionary;body rhs;costs", "inverse;rhs;ratio", "named;body;body"]


@pytest.mark.parametrize("topic", ["two-phase", "revised", "min-angle", "orthogonal", "pivot"])
def test_no_spoilt_form_breaks_the_page(topic):
    rng, exercise = random.Random(topic), made(topic, 1)
    steps = answer(exercise).split("\n\n")
    for _ in range(4):
        notation = rng.choice(list(NOTATIONS.values()))
        student = Student(practice(replace(exercise, notation=notation)))
        for turn in range(12):
            values = {name: text or rng.choice("1231") for name, text in student.values.items()}
            names = [n for n in values if n not in ("version", "token", "csrfmiddlewaretoken")]
            values.update({name: rng.choice(JUNK) for name in rng.sample(names, bool(names))})
            values.update({name: rng.choice(xs) for name, xs in student.form.radios.items()})
            values["text"] = "" if turn else "\n\n".join(steps[: rng.randrange(4)])
            do = rng.choice([*student.form.buttons, "grid", "pivot 9", "shape", "stay x"])
            data = {**values, "do": do if turn else "step"}
            student.take(student.client.post(student.address, data, headers={"X-Tutor": "part"}))
        student.reload()
