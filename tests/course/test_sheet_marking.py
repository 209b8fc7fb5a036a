"""One student's files, however they are named and arranged, get the marks that `grade` gives."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.course import grade
from pivotlab.course.kinds import answer
from pivotlab.course.manifest import StoredExercise, StoredSet, json_bytes
from pivotlab.course.marking import Variants, feedback_page, mark_sheet
from pivotlab.formats import NOTATIONS, UnreadableWork, exercise_to_json
from pivotlab.formats.grading import Feedback
from pivotlab.templates import to_html

from students.handing_in import answers, docx, file, numbered, outcomes, small_class, xlsx
from students.trials import planted_trial, valid_trial

PDF = b"%PDF-1.7 scanned"
MISSING, UNREADABLE, OTHER = "missing", "unreadable", "other-variant"


@pytest.fixture(scope="module")
def items():
    return small_class().students[0].exercises


@pytest.fixture(scope="module")
def work(items):
    return answers(items)


def with_slip(text):
    return re.sub(r"z = (\S+)\n$", "z = 999\n", text)


def page(items, sheet):
    return to_html(feedback_page(small_class(), items, sheet, "Student 1"))


@pytest.mark.parametrize(
    "name", ["2.txt", "02.md", "ex2.txt", "Exercise 2 (1).txt", "hw3_q2.md", "ex2/work.txt", "{id}"]
)
def test_a_name_places_work_that_does_not_show_its_exercise(items, name):
    handed = file(name.format(id=items[1].exercise.id), "answer: infeasible")
    assert outcomes(mark_sheet(items, [handed])) == [MISSING, 0, MISSING]


@pytest.mark.parametrize(
    "name", ["hw2.txt", "work.txt", "Homework 2.txt", "work (2).txt", "a2.txt"]
)
def test_such_work_with_no_sure_name_is_not_guessed_at(items, name):
    assert UNREADABLE in outcomes(sheet := mark_sheet(items, [file(name, "answer: infeasible")]))
    assert all(marked.result.points is None for marked in sheet.marked)


def test_content_beats_a_name(items, work):
    sheet = mark_sheet(items, numbered([work[2], work[0]]))
    assert outcomes(sheet) == [1, MISSING, 1]
    assert sheet.marked[0].result.files == ("2.txt",)
    assert "called exercise 2" in sheet.marked[0].result.remark


@pytest.mark.parametrize(
    "heading",
    ["Exercise {}", "Problem {}: Infeasible?", "{})", "Q{}", "## {}. Mine", "**Task {}**", ""],
)
@pytest.mark.parametrize("medium", ["text", "html", "docx"])
def test_one_file_in_any_order(items, work, heading, medium):
    texts = [with_slip(work[0]), work[2]]
    text = f"Student 1\n\n{heading.format(3)}\n{texts[1]}\n{heading.format(1)}\n{texts[0]}"
    if medium == "html":
        text = "".join(f"<p>{line}</p>" for line in text.split("\n"))
    sheet = mark_sheet(items, [file("hw2.txt", docx(text) if medium == "docx" else text)])
    assert outcomes(sheet) == [Fraction(95, 100), MISSING, 1]
    assert sheet.unused == ()


@pytest.mark.parametrize(
    "heading", ["Exercise {}\n", "{}) ", "Q{}: ", "\\section*{{Problem {}}}\n"]
)
def test_bare_answers_under_headings(items, work, heading):
    lines = [heading.format(n) + work[n - 1].splitlines()[-1] for n in (2, 3, 1)]
    assert outcomes(mark_sheet(items, [file("w.txt", "\n".join(lines))])) == [Fraction(1, 5)] * 3


def test_titles_are_headings(items):
    titled = [replace(item, title=title) for item, title in zip(items, ("Diet", "Mix", "A ray"))]
    sheet = mark_sheet(titled, [file("w.txt", "A Ray\nanswer: unbounded\nDiet\nanswer: unbounded")])
    assert outcomes(sheet) == [0, MISSING, Fraction(1, 5)]


@pytest.mark.parametrize("names", [("Ex 3", "Ex 1"), ("Sheet1", "Sheet2")])
def test_the_sheets_of_a_workbook(items, work, names):
    sheet = mark_sheet(items, [file("w.xlsx", xlsx(dict(zip(names, (work[2], work[0])))))])
    assert outcomes(sheet) == [1, MISSING, 1]
    assert sheet.marked[0].report.steps[0].grid.line == 1


@pytest.mark.parametrize("mark", ["{})", "Question {}: which pivot?", "({}) next"])
def test_numbered_steps_are_no_headings(items, work, mark):
    steps = work[0].split("basis")[1:]
    text = "".join(f"{mark.format(n)}\nbasis{step}" for n, step in enumerate(steps, 1))
    assert outcomes(mark_sheet(items, [file("1.txt", text)])) == [1, MISSING, MISSING]


def test_a_restated_problem_belongs_to_its_tableaux(items, work):
    text = "".join(f"max 2 x1 + 3 x2\nx1 + x2 <= 4\nx1, x2 >= 0\n\n{one}\n" for one in work)
    sheet = mark_sheet(items, [file("w.txt", text)])
    assert (outcomes(sheet), sheet.unused) == ([1, 1, 1], ())


@pytest.mark.parametrize("around", ["{}", "<p>{}</p>\n<!-- -->"])
def test_lines_are_those_of_the_file(items, work, around):
    lines = f"Exercise 1\n{work[0]}Exercise 2\n{work[1]}".split("\n")
    at = lines.index("Exercise 2") + 2
    good = "\n".join(map(around.format, lines))
    lines[at] = re.sub(r"\| \S+$", "| 1/0", lines[at])
    bad = "\n".join(map(around.format, lines))
    number = next(n for n, line in enumerate(bad.split("\n"), 1) if "1/0" in line)
    report = mark_sheet(items, [file("w.txt", good)]).marked[1].report
    assert report.steps[0].grid.body[0].line == number
    sheet = mark_sheet(items, [file("w.txt", bad)])
    assert outcomes(sheet) == [1, UNREADABLE, MISSING]
    assert f"line {number}:" in sheet.marked[1].result.remark
    assert f"line {number}:" in page(items, sheet)


@pytest.mark.parametrize("seed", range(3))
def test_simulated_students_get_what_grade_gives(seed):
    rng = random.Random(seed)
    media = [rng.choice(["aligned", "pipes", "markdown", "tabs", "html"])]
    codes = ["sign-slip", "setup-wrong", "stopped-early", "answer-missing", "pivot-after-optimum"]
    trials = {}
    while len(trials) < 3:
        n = rng.randrange(0, 2000, 4)  # problems that need no generator
        trial = planted_trial(n, rng.choice(codes), media=media) or valid_trial(n, media=media)
        if trial and not isinstance(trial.report(), UnreadableWork):
            trials[trial.exercise.problem] = trial
    own = [StoredExercise(n, trial.exercise) for n, trial in enumerate(trials.values(), 1)]
    texts = [trial.text.replace("Homework 3, question 1", "") for trial in trials.values()]
    expected = [trial.report().points / 100 for trial in trials.values()]
    headed = "\n".join(f"<p>Exercise {n}</p>\n{texts[n - 1]}" for n in (3, 1, 2))
    headed = headed if media == ["html"] else re.sub("</?p>", "", headed)
    for files in (numbered(texts), [file("w.txt", headed)]):
        assert outcomes(mark_sheet(own, files)) == expected
    for files in (numbered(texts[::-1]), [file("w.txt", "\n".join(texts[::-1]))]):
        found = outcomes(mark_sheet(own, files))
        assert all(got == due or isinstance(got, str) for got, due in zip(found, expected))


def test_the_latest_counts(items, work):
    files = [file("new.txt", with_slip(work[0]), 2), file("old.txt", "\n".join(work), 1)]
    sheet = mark_sheet(items, files)
    assert outcomes(sheet) == [Fraction(95, 100), 1, 1]
    assert "latest counts, and not old.txt" in sheet.marked[0].result.remark


def test_versions_with_no_order_are_for_a_person(items, work):
    same = [file("1.txt", work[0]), file("1.docx", docx(work[0]))]
    assert outcomes(mark_sheet(items, same))[0] == 1
    result = mark_sheet(items, [*same, file("1b.txt", with_slip(work[0]))]).marked[0].result
    assert (result.state, result.files) == (UNREADABLE, ("1.txt", "1.docx", "1b.txt"))


@pytest.mark.parametrize("order", [0, 1])
def test_half_of_the_work_is_not_marked_as_all_of_it(items, work, order):
    cut = work[0].rindex("basis")
    files = [file("ex1a.txt", work[0][:cut]), file("ex1b.txt", work[0][cut:], order)]
    assert outcomes(mark_sheet(items, files))[0] == UNREADABLE


def test_unrelated_work_is_marked_only_under_the_exercises_name(items, work):
    unrelated = answers(small_class().students[5].exercises)[2]
    sheet = mark_sheet(items, [*numbered(work[:2]), file("more.txt", unrelated)])
    assert outcomes(sheet) == [1, 1, UNREADABLE]
    result = mark_sheet(items, numbered([*work[:2], unrelated])).marked[2].result
    assert result.points == grade(items[2].exercise, unrelated).points
    assert "does not start from" in result.remark
    worthless = "3 4 5 6 7 8 9\n13 14 15 16 17 18 19\n23 24 25 26 27 28 29\n" + "33 " * 7
    assert outcomes(mark_sheet(items, [file("3.txt", worthless)]))[2] == UNREADABLE


def test_one_exercise_needs_no_name(items, work):
    own, text = [replace(items[2], number=1)], "answer: unbounded"
    assert outcomes(mark_sheet(own, [file("w.txt", f"Problem 7\n{text}")])) == [Fraction(1, 5)]
    (marked,) = mark_sheet(own, [file("w.txt", text)]).marked
    assert (marked.result.points, marked.result.remark) == (20, "")


def test_aligned_dictionaries_after_tableaux(items, work):
    equations = answer(replace(items[0].exercise, notation=NOTATIONS["dictionary"]))
    text = work[1] + equations.replace(" = ", "   = ")
    assert outcomes(mark_sheet(items, [file("w.txt", text)])) == [1, 1, MISSING]


def test_dictionaries_before_tableaux_are_not_passed_over(items, work):
    equations = answer(replace(items[0].exercise, notation=NOTATIONS["dictionary"]))
    text = equations[: equations.rindex("answer")] + work[1]
    assert outcomes(mark_sheet(items, [file("w.txt", text)])) == [Fraction(4, 5), 1, MISSING]


def test_unreadable_files_are_never_only_missing(items, work):
    sheet = mark_sheet(items, [file("1.txt", work[0]), file("scan.pdf", PDF)])
    assert (outcomes(sheet), sheet.unused) == ([1, UNREADABLE, UNREADABLE], ("scan.pdf",))
    sheet = mark_sheet(items, [file("1.txt", work[0]), file("1.pdf", PDF), file("2.pdf", PDF)])
    assert outcomes(sheet) == [1, UNREADABLE, MISSING]
    assert "1.pdf" in sheet.marked[0].result.remark and "PDF" in sheet.marked[1].result.remark
    later = mark_sheet(items, [file("1.txt", work[0]), file("1.pdf", PDF, 1)])
    assert outcomes(later)[0] == UNREADABLE
    empty = mark_sheet(items, [file("1.txt", "")]).marked[0].result
    assert empty.state == MISSING and "1.txt" in empty.remark


def test_litter_is_harmless(items, work):
    litter = [file(name, b"\0\1") for name in ("__MACOSX/._2.txt", ".DS_Store", "a/Thumbs.db")]
    litter.append(file("02.json", json_bytes(exercise_to_json(items[1].exercise))))
    sheet = mark_sheet(items, [file("1.txt", work[0]), *litter])
    assert (outcomes(sheet), sheet.unused) == ([1, MISSING, MISSING], ())


def test_no_file_makes_it_fail(items, work):
    rng = random.Random(1)
    for _ in range(6):
        lines = "Exercise 1\n2)\nQ3\n".join(work).split("\n")
        lines = [line for line in lines if rng.random() < 0.8]
        files = [file("w.txt", "\n".join(lines)), file("2.docx", b"PK\3\4" + rng.randbytes(40))]
        assert "fault" not in outcomes(mark_sheet(items, files))


def test_a_faulty_exercise_is_no_ones_mistake(items, work):
    broken = replace(items[1], exercise=replace(items[1].exercise, basis=("x1", "x1", "q")))
    sheet = mark_sheet([items[0], broken, items[2]], numbered(work))
    assert outcomes(sheet) == [1, "fault", 1]


def test_another_students_variant_is_told_to_the_instructor_alone(items, work):
    variants = Variants(small_class())
    for other in small_class().students[1:5]:
        theirs = answers(other.exercises)
        texts = [with_slip(theirs[0]), work[1], theirs[2]]
        for files in (numbered(texts), [file("w.txt", "\n".join(texts))]):
            sheet = mark_sheet(items, files, variants)
            assert outcomes(sheet) == [OTHER, 1, OTHER]
            assert f"{other.name} ({other.email})" in sheet.marked[0].result.remark
            assert other.email not in page(items, sheet) and other.name not in page(items, sheet)


def test_a_slip_that_makes_another_variant_is_only_a_slip(items):
    problem = items[0].exercise.problem
    rows = (
        replace(problem.constraints[0], rhs=problem.constraints[0].rhs + 1),
        *problem.constraints[1:],
    )
    twin = replace(items[0].exercise, id="twin", problem=replace(problem, constraints=rows))
    first, second = small_class().students[:2]
    second = replace(second, exercises=(replace(items[0], exercise=twin),))
    variants = Variants(StoredSet(students=(first, second)))
    text = answers(second.exercises)[0]
    marked = mark_sheet(items, [file("1.txt", text)], variants).marked[0]
    assert marked.result.points == grade(items[0].exercise, text).points


def test_each_exercise_keeps_its_feedback_level(items, work):
    exercise = items[0].exercise
    quiet = replace(exercise, grading=replace(exercise.grading, feedback=Feedback.RESULT))
    own = [replace(items[0], exercise=quiet), *items[1:]]
    files = [file("<b>1</b>.txt", with_slip(work[0])), file("2.txt", with_slip(work[1]))]
    sheet = mark_sheet(own, files)
    _, first, second, _ = page(own, sheet).split("<section>")
    assert "999" not in first and "999" in second and "<b>" not in first
    (mistake,) = sheet.marked[0].result.mistakes
    assert (mistake.code, mistake.step) == ("value-misread", None) and "999" in mistake.message
