"""Checks that the kinds `pivot`, `find-the-error` and `bases` share."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice

from pivotlab.course.kinds import KINDS
from pivotlab.formats import UnreadableWork
from pivotlab.formats.grading import Feedback
from pivotlab.formats.json_in import exercise_from_json
from pivotlab.formats.json_out import exercise_to_json
from pivotlab.generator import Spec
from pivotlab.templates import Document, Section, to_html
from pivotlab.templates.feedback.wording import answer_remarks

OUTCOMES = ("optimal", "degenerate", "unbounded", "infeasible", "multiple")
_SCRAPS = [*":=,|()/-\n\n", "x1", "s2", "z", "1/0", "7", "none", "9" * 400, "½", "M", "'"]


@cache
def made(kind, outcome, count=3, **controls):
    spec = Spec(outcome=outcome, **controls)
    return list(islice(KINDS[kind].generator.variants(spec, 5), count))


def graded(exercise, work):
    """The score and the errors' codes, once every sentence has been put into words."""
    report = KINDS[exercise.kind].grader.grade(exercise, work)
    for level in Feedback:
        assert all("{" not in remark.message for remark in answer_remarks(report, level))
    assert 0 <= report.score <= 1
    return report.score, [str(finding.code) for finding in report.errors]


def check_whole(exercise):
    """It survives JSON, its model answer earns full marks, and its pages are drawn."""
    kind = KINDS[exercise.kind]
    again = exercise_from_json(json.loads(json.dumps(exercise_to_json(exercise))))
    assert graded(again, kind.grader.answer(exercise)) == (1, [])
    assert kind.generator.pose(replace(again, id="")).data == kind.generator.pose(exercise).data
    pages = kind.pages
    blocks = pages.question(again), pages.worked(again, again.solve()), pages.guide([again])
    assert to_html(Document("", tuple(Section("", tuple(part)) for part in blocks)))


def check_junk(exercise, count=100):
    rng, model = random.Random(1), KINDS[exercise.kind].grader.answer(exercise)
    for _ in range(count):
        text = model
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(_SCRAPS) + text[at + rng.choice([0, 1, 4, 30]) :]
        try:
            graded(exercise, text)
        except UnreadableWork as error:
            assert 1 <= error.line <= text.count("\n") + 1


def pivoted(rows, i, j):
    top = [Fraction(value) / rows[i][j] for value in rows[i]]
    return [
        top if k == i else [a - row[j] * b for a, b in zip(row, top)] for k, row in enumerate(rows)
    ]
