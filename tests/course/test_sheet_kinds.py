"""Every kind of exercise of the sample term is found in a student's files."""

import random
from dataclasses import replace
from functools import cache
from itertools import permutations

import pytest

from pivotlab.course.config import load_config
from pivotlab.course.draw import draw
from pivotlab.course.manifest import StoredExercise, StoredSet, StoredStudent
from pivotlab.course.marking import Variants, feedback_page, mark_sheet
from pivotlab.course.writing import Writer
from pivotlab.formats import Exercise
from pivotlab.solver import Problem
from pivotlab.templates import to_html, to_latex

from students.handing_in import answers, file, numbered, outcomes
from support import ROOT

TERM = sorted(path.stem for path in (ROOT / "examples" / "term").glob("*.yaml"))


@cache
def drawn(name):
    config = load_config(ROOT / "examples" / "term" / f"{name}.yaml", print)
    return config, draw(config)


def sheet_of(name):
    return [StoredExercise(n, d.exercise, "", d.origin) for n, d in enumerate(drawn(name)[1], 1)]


@pytest.mark.parametrize("name", TERM)
def test_model_answers_in_any_arrangement(name):
    items = sheet_of(name)
    pairs = random.Random(name).sample(list(enumerate(answers(items), 1)), len(items))
    for heading in ("Exercise {}\n", "{}) ", "Q{}. "):
        text = "\n".join(heading.format(number) + text for number, text in pairs)
        assert outcomes(sheet := mark_sheet(items, [file("w.txt", text)])) == [1] * len(items)
    assert to_html(feedback_page(StoredSet(), items, sheet, "")).count("<section>") == len(items)
    texts = [text for _, text in pairs]
    for files in (numbered(texts), [file("w.txt", "\n".join(texts))]):
        found = outcomes(mark_sheet(items, files))
        # An answer with hardly a number in it does not show which exercise of its kind it is for.
        short = [len(text) < 70 for text in answers(items)]
        assert all(got == 1 or (brief and got == "unreadable") for got, brief in zip(found, short))


@pytest.mark.parametrize("name", TERM)
def test_the_worksheet_is_not_taken_for_work(name):
    config, sheet = drawn(name)
    document, items = Writer(config, None)._worksheet(sheet), sheet_of(name)
    files = [file("worksheet.html", to_html(document)), file("worksheet.tex", to_latex(document))]
    assert outcomes(mark_sheet(items, files)) == ["missing"] * len(items)
    assert outcomes(mark_sheet(items, [*files, *numbered(answers(items))])) == [1] * len(items)


def two_kinds():
    problem = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
    return [StoredExercise(n, Exercise(problem, kind=k)) for n, k in ((1, "simplex"), (2, "dual"))]


def test_a_picture_may_hold_what_is_not_typed():
    items, picture = two_kinds(), "\n\n![by hand](scan.png)\n"
    whole, dual = answers(items)

    def found(*texts):
        return outcomes(mark_sheet(items, numbered(texts)))

    begun = whole.partition("\n\n")[0]
    assert found(begun, dual) == [pytest.approx(0.15), 1]
    assert found(begun + picture, dual) == ["unreadable", 1]
    assert found(whole + picture, dual) == [1, 1]
    assert found(whole + picture) == [1, "unreadable"]


@pytest.mark.parametrize(
    ("ending", "state"),
    [
        ("The dual is to minimise 3u + 4v with 2u + v at least 7", "unreadable"),
        ("The maximum is 86/7, as the check 7*8/7 + 6*5/7 shows.", "missing"),
    ],
)
def test_a_problem_in_a_last_sentence_is_not_taken_for_no_work(ending, state):
    items = two_kinds()
    sheet = mark_sheet(items, [file("w.txt", f"{answers(items)[0]}\n{ending}")])
    assert outcomes(sheet) == [1, state]


def test_fields_that_several_kinds_share():
    picked = {"homework-2": (0, 5), "homework-5": (0, 2, 6), "homework-6": (2,)}
    found = [sheet_of(name)[i] for name, places in picked.items() for i in places]
    items = [replace(item, number=number) for number, item in enumerate(found, 1)]
    texts = answers(items)
    texts[4] = "\n".join(reversed(texts[4].splitlines())) + "\n"
    assert outcomes(mark_sheet(items, numbered(texts))) == [1] * 6
    for seed in range(6):
        text = "\n".join(random.Random(seed).sample(texts, 6))
        assert set(outcomes(mark_sheet(items, [file("w.txt", text)]))) <= {1, "unreadable"}


def test_constraints_are_not_cut_from_their_objective():
    found = [sheet_of("homework-2")[0], sheet_of("homework-4")[4], sheet_of("homework-5")[0]]
    items = [replace(item, number=number) for number, item in enumerate(found, 1)]
    for texts in permutations(answers(items)):
        assert outcomes(mark_sheet(items, [file("w.txt", "\n".join(texts))])) == [1, 1, 1]


def test_another_variant_of_a_kind_with_fields():
    pairs = {"homework-2": (3, 4), "homework-6": (2, 3), "homework-7": (0, 1)}
    for name, places in pairs.items():
        mine, theirs = [replace(sheet_of(name)[i], number=1, origin="one") for i in places]
        people = [
            StoredStudent(key, key, "", (), "", key, True, (item,))
            for key, item in (("first", mine), ("second", theirs))
        ]
        variants = Variants(StoredSet(students=tuple(people)))
        result = mark_sheet([mine], numbered(answers([theirs])), variants).marked[0].result
        assert result.state == "other-variant" and "second" in result.remark, name
        assert outcomes(mark_sheet([mine], numbered(answers([mine])), variants)) == [1]


def test_work_typed_into_the_worksheet():
    config, sheet = drawn("homework-3")
    items, page = sheet_of("homework-3"), to_html(Writer(config, None)._worksheet(sheet))
    page = page.replace("</section>", f"<pre>{answers(items)[0]}</pre></section>", 1)
    found = outcomes(mark_sheet(items, [file("worksheet.html", page)]))
    assert found == [1, *["unreadable"] * (len(items) - 1)]
