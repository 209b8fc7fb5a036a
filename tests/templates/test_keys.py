"""What the worksheets and keys of the kinds say, and what they keep on one page."""

from dataclasses import replace

import pytest

from pivotlab.formats import Exercise, write_work
from pivotlab.formats.stories import read_story
from pivotlab.grader.simplex import grade, hint
from pivotlab.solver import Method, Problem
from pivotlab.templates import (
    bases,
    graphical,
    model,
    report_to_text,
    sensitivity,
    sheets,
    simplex,
)
from pivotlab.templates.document import Answer, Figure, Listing, Paragraph, Together, opened
from pivotlab.templates.feedback.hints import hint_texts
from pivotlab.templates.text import to_text

TWO = Problem.of("max", [12, 5], [([1, 1], "<=", 4), ([4, 1], "<=", 10)])
REVISED = Exercise(TWO, method=Method.REVISED)
DIET = {
    "family": "diet",
    "story": "cattle",
    "numbers": {"costs": [3, 4], "contents": [[1, 2], [5, 1]], "needs": [8, 9]},
}


def words(blocks):
    return " ".join(to_text(blocks).split())


def placed(*blocks):
    return sheets.key(sheets.Cover(""), [sheets.Item(blocks)]).sections[0].blocks


def story_key(data):
    return model.worked(Exercise(read_story(data).model.shell, kind="model", data=data))


def test_an_answer_stays_with_what_comes_before_it():
    before, answer, after = Paragraph(("a",)), Answer(("b",)), Paragraph(("c",))
    expected = (Together((before, answer)), after)
    assert placed(before, answer, after) == expected
    assert placed(Together((before,)), Together((answer, after))) == expected


def test_a_long_table_may_still_run_over_pages():
    blocks = Listing((("n",),), ((("1",),),) * 60), Answer(("b",))
    assert placed(*blocks) == blocks


def test_a_grid_stays_with_its_question():
    exercise = Exercise(TWO, kind="graphical")
    for blocks in graphical.question(exercise), graphical.worked(exercise):
        assert isinstance(opened(blocks[0])[-1], Figure)


def test_a_model_is_explained_in_the_words_of_its_story():
    blocks = story_key(DIET)
    assert "(2) Sugars (g): at least 9 must be provided." in words(blocks)
    assert "=" not in words(block for block in blocks if isinstance(block, Answer))


def test_a_table_in_another_layout_lends_no_names():
    text = '{{ table("", ["Iron", "Salt"], ["Oats", "Rye"], [[1, 5], [2, 1]]) }}'
    assert "(1) The least amount" in words(story_key({**DIET, "text": text}))


@pytest.mark.parametrize("row", ["2 x1 + x2 <= 3", "-2 x1 - x2 >= -3"])
def test_a_new_constraint_is_derived_without_posing_the_problem_again(row):
    exercise = Exercise(TWO, kind="sensitivity", data={"constraint": row})
    key = words(sensitivity.worked(exercise, exercise.solve()))
    assert key.count("maximise") == words(sensitivity.question(exercise)).count("maximise") == 1
    assert "s3=3-2x1-x2" in key.replace(" ", "")
    assert "s3=-3+2/3s1+1/3s2" in key.replace(" ", "")


def test_the_key_for_bases_has_one_answer():
    exercise = Exercise(TWO, kind="bases")
    blocks = bases.worked(exercise, exercise.solve())
    assert sum(isinstance(block, Answer) for block in blocks) == 1


def test_revised_work_is_told_in_iterations():
    work = write_work(REVISED.solve())
    report = report_to_text(grade(REVISED, work))
    assert "Iteration 2" in report and "Tableau" not in report
    for text in "", work.split("\n\n")[0], work:
        told = " ".join(hint_texts(hint(REVISED, text), Method.REVISED))
        assert "tableau" not in told and "objective row" not in told


def test_the_revised_key_ends_as_the_primal_does():
    for exercise in REVISED, replace(REVISED, method=Method.PRIMAL):
        key = words(simplex.worked(exercise, exercise.solve()))
        assert "The optimum is unique" in key and "8/3 for (1) and 7/3 for (2)" in key
