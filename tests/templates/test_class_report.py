"""The class report: its figures, its words, and that it is safe to open."""

import ast
import re
from fractions import Fraction
from html.parser import HTMLParser

import pytest

from pivotlab.grader.findings import Code
from pivotlab.grader.results import Mistake, State
from pivotlab.templates.class_report import STYLESHEET, class_report, class_report_body, counts
from pivotlab.templates.class_report.counts import Place, Stage
from pivotlab.templates.class_report.mistake_names import NAMES

from students.classes import result, simulated, student
from support import ROOT


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.pieces = [], []
        self.feed(html)
        self.text = " ".join(" ".join(self.pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.pieces.append(data)

    def values(self, name):
        return [attrs[name] for _tag, attrs in self.tags if name in attrs]


def read(students, problems=()):
    return Page(class_report_body("Course", "Homework", students, problems))


def made(*places, code="sign-slip"):
    return tuple(Mistake(code, step, "", f"{code} at {step}.") for step in places)


def test_work_with_no_mark_comes_first_and_is_no_zero():
    students = [
        student(1, [result(1, 80), result(2, 60)]),
        student(2, [result(1, 90), result(2, None, state=State.UNREADABLE, remark="Line 4.")]),
        student(3, [result(1, None), result(2, None)]),
        student(4, [result(1, None, state=State.OTHER_VARIANT), result(2, 0)], unused=("x.txt",)),
        student(5, [result(1, None, state=State.FAULT), result(2, None)]),
    ]
    assert counts.totals(students) == [70]
    scores = [[item.percent for item in task.marked] for task in counts.tasks_of(students)]
    assert scores == [[80, 90], [60, 0]]
    first, _, rest = read(students, [("a.pdf", "Whose?")]).text.partition(" Scores ")
    for words in (
        "To look at 7",
        "or the program 1 Student 5 Exercise 1",
        "Could not be read 1 Student 2 Exercise 2 Line 4.",
        "another student’s variant 1 Student 4 Exercise 1",
        "a.pdf Whose?",
        "Fits no exercise 1 Student 4 x.txt",
        "for an exercise 1 Student 5 Exercise 2",
        "Nothing handed in 1 Student 3",
    ):
        assert words in first
    assert "Student 2 s2@example.org no total 90 unreadable" in rest
    assert "Student 4 s4@example.org no total other variant 0" in rest


def test_what_the_instructor_settled_is_not_taken_for_a_diagnosis():
    zeroed, by_hand = result(1, 0, state=State.MISSING), result(1, 60, remark="Given by hand.")
    students = [student(1, [zeroed]), student(2, [by_hand])]
    assert counts.totals(students) == [0, 60]
    assert counts.first_wrong(counts.tasks_of(students)[0]) == [(Place(Stage.UNKNOWN), 1)]
    text = read(students).text
    assert "as you asked 1 Student 1 Exercise 1" in text and "Nothing handed in" not in text


def test_only_full_marks_count_as_full():
    scores = [0, 9.99, 10, 99.99, 100]
    spread = counts.spread(scores)
    assert (spread.bins, spread.median) == ((2, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1), 10)
    assert "One score: 99%" in read([student(1, [result(1, Fraction(9999, 100))])]).text


def test_totals_weigh_each_exercise_by_its_points():
    results = [result(1, 10, total=Fraction(10)), result(2, 0, total=Fraction(30))]
    assert counts.totals([student(1, results)]) == [25]


def test_a_mix_is_counted_by_problem_and_not_by_number():
    def sheet(first, second):
        scores = {"a": 100, "b": 20}
        mix = [result(k, scores[name], origin=name) for k, name in ((2, first), (3, second))]
        return [result(1, 50, origin=""), *mix, result(4, 70, origin="")]

    students = [student(1, sheet("a", "b")), student(2, sheet("b", "a"))]
    assert re.findall(
        r"(Exercises? [\d–]+(?:, problem \w)?) simplex.*? Median (\d+)%", read(students).text
    ) == [
        ("Exercise 1", "50"),
        ("Exercises 2–3, problem A", "100"),
        ("Exercises 2–3, problem B", "20"),
        ("Exercise 4", "70"),
    ]


def test_a_mistake_is_counted_by_students():
    students = [
        student(1, [result(k, 10, mistakes=made(1, 2, 3, code="cell-wrong")) for k in (1, 2)]),
        student(2, [result(1, 90, mistakes=made(2)), result(2, 100)]),
        student(3, [result(1, 100), result(2, 80, mistakes=made(1, 2))]),
    ]
    found = counts.commonest(counts.tasks_of(students))
    assert [(item.code, item.students) for item in found] == [("sign-slip", 2), ("cell-wrong", 1)]
    said = "A sign is wrong 2 of 3 students. In 2 exercises. sign-slip at 2."
    assert f"{said} An example: Student 2 , Exercise 1, tableau 3" in read(students).text


def test_each_student_first_goes_wrong_at_one_place():
    kinds = [made(2, 3), made(0, 2), made(None), made(None, code="stopped-early"), made(40), ()]
    students = [student(k, [result(1, 50, mistakes=own, steps=3)]) for k, own in enumerate(kinds)]
    students += [student(7, [result(1, 100, steps=3)]), student(8, [result(1, None)])]
    places = counts.first_wrong(counts.tasks_of(students)[0])
    assert [pair for pair in places if pair[1]] == [
        (Place(Stage.STEP, 0), 1),
        (Place(Stage.STEP, 2), 1),
        (Place(Stage.STEP, counts.LAST_STEP), 1),
        (Place(Stage.UNFINISHED), 2),
        (Place(Stage.ANSWER), 1),
        (Place(Stage.NOWHERE), 1),
    ]
    text = read(students).text
    assert "Set-up 1 Tableau 2 0 Tableau 3 1" in text and "Tableau 9 or later 1" in text


def test_rare_parts_are_counted_together():
    wrong = [(Mistake("entry-wrong", None, f"part {k}", "Wrong."),) for k in range(12)]
    students = [student(k, [result(1, 50, mistakes=own)]) for k, own in enumerate(wrong)]
    assert "part 7 1 Other parts 4" in read(students).text


@pytest.mark.parametrize(
    ("students", "words"),
    [
        ([], "No work has a mark yet"),
        ([student(1, [result(1, None)])], "No work has a mark yet"),
        ([student(1, [result(1, 100), result(2, None)])], "there are no totals"),
        ([student(1, [result(1, 100)])], "The marked work has no mistake"),
        (simulated(0, 30, 1), "nothing to compare"),
        (simulated(0, 30, 30), "cannot tell. Each student had a variant of their own"),
        (simulated(0, 30, 15), "cannot tell. That takes a variant with marks from 3"),
        (simulated(0, 120, 4), "No variant proved harder, of 4 compared. A gap of under"),
        (simulated(0, 1000, 30, harder=25), "Exercise 1: variant 1-0 proved harder"),
    ],
)
def test_a_class_of_any_size_is_told_what_its_marks_show(students, words):
    page = read(students)
    assert words in page.text
    assert not re.search(r"\b(nan|inf|None)\b", page.text)
    assert {s.page for s in students} <= set(page.values("href"))


def test_text_stays_text_and_links_stay_on_the_host():
    odd = '"><script>alert(1)</script>{0}{{ 1 }}'
    mistakes = (Mistake(odd, None, odd, odd),)
    words = {"title": odd, "kind": odd, "files": (odd,), "remark": odd, "mistakes": mistakes}
    who = {"name": odd, "email": odd, "section": odd, "unused": (odd,)}
    pages = ["javascript:alert(1)", "//example.org/a", "\\\\example.org", odd] * 3
    students = [
        student(k, [result(1, 90 * (k > 3), f"{odd}{k > 3}", **words)], page=page, **who)
        for k, page in enumerate(pages)
    ]
    page = Page(class_report(odd, odd, students, [(odd, odd)]))
    assert "script" not in {tag for tag, _ in page.tags} and f"variant 1-{odd}False" in page.text
    assert not page.values("src")
    assert all(re.fullmatch(r"(?!//)[\w%/.#-]+", link) for link in page.values("href"))


def test_the_body_is_styled_by_the_one_stylesheet_alone():
    students = [*simulated(0, 60, 3, harder=40), student(61, [result(1, None)], late=True)]
    page, css = read(students), STYLESHEET.read_text(encoding="utf-8")
    assert not page.values("style")
    assert not {"style", "link", "script", "html"} & {tag for tag, _ in page.tags}
    used = {name for names in page.values("class") for name in names.split()}
    assert used - set(re.findall(r"\.([a-z][\w-]*)", css)) == set()
    assert not re.search(r"url\(|@import", css)
    whole = class_report("Course", "Homework", students, ())
    assert css in whole and class_report_body("Course", "Homework", students, ()) in whole
    charts = [attrs for tag, attrs in page.tags if tag == "svg"]
    assert charts and all(attrs.get("aria-label") or attrs.get("aria-hidden") for attrs in charts)


def test_every_mistake_of_the_grader_has_a_name():
    codes = set(map(str, Code)) - {Code.FOLLOW_THROUGH}
    for path in (ROOT / "grader").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "mistake":
                codes |= {a.value for a in node.args[:1] if isinstance(a, ast.Constant)}
    assert len(codes) > 60 and codes - set(NAMES) == set()
