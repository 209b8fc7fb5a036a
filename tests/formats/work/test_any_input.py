"""Whatever is handed in gets a report or an UnreadableWork, and no hang."""

import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pivotlab.formats import UnreadableWork, limits, read_exercise
from pivotlab.grader import grade

from students.trials import valid_trial

EXERCISE = read_exercise("max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4")
FIRST = "basis x1 x2 s1 s2 rhs\ns1 2 1 1 0 3\ns2 1 4 0 1 4\nz -7 -6 0 0 0\n"
PIECES = [
    *"0123456789 \t\n,;|&-+*/.=()[]{}<>$\\_^'\"`~#%zxwRθ½²٣\ue000\ue003",
    *(" 0 ", "x1", "s1", "rhs", "cj", "zj", "answer: ", "1/0", "1e999", "\n\n", "\\\\", " = "),
    *(r"\frac", r"\begin{array}", r"\end{array}", r"\begin{bmatrix}", r"\def\a", r"\a", "#1"),
    *("<p>", "</p>", "<table>", "<tr>", "<td>", "<br>", "<sup>", "<![", "<!--", "&#", "<math>"),
]
JUNK = st.lists(st.sampled_from(PIECES), max_size=60).map("".join)


def survives(work, exercise=EXERCISE):
    with suppress(UnreadableWork):
        assert 0 <= grade(exercise, work).score <= 1


@given(st.one_of(st.text(), st.binary(), JUNK, JUNK.map(FIRST.__add__)))
@settings(max_examples=200)
def test_any_text_or_bytes(work):
    survives(work)


@given(st.integers(0, 27), st.randoms(use_true_random=True))
@settings(max_examples=100)
def test_any_edit_of_valid_work(seed, rng):
    if trial := valid_trial(seed):
        work = trial.text
        for _ in range(rng.randint(1, 4)):
            at, piece = rng.randrange(len(work)), rng.choice(["", *PIECES])
            piece = piece.encode() if isinstance(work, bytes) else piece
            work = work[:at] + piece + work[at + rng.choice([0, 1, 1, 5, 30]) :]
        survives(work, trial.exercise)


@pytest.mark.parametrize("piece", [" ", "1", "1 ", "1,", "1/", "(", "*", "x", "x1=", "<a ", "{"])
@pytest.mark.parametrize("start", ["", "s1 2 1 ", "s1 = 3 ", "answer: x1 = ", "<p>$"])
def test_the_longest_line_of_one_thing(start, piece):
    survives(FIRST + start + piece * ((limits.LINE_LENGTH - 20) // len(piece)) + "?")


def packed(name, size):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, b" " * size)
    return file.getvalue()


PAST_A_LIMIT = {
    "bytes": lambda: "1" * (limits.FILE_BYTES + 1),
    "lines": lambda: "\n" * limits.WORK_LINES,
    "lines of HTML": lambda: "a<br>" * (limits.WORK_LINES + 1),
    "lines of LaTeX": lambda: ("a\\\\" * 5000 + "\n") * 5,
    "a line": lambda: "*" * (limits.LINE_LENGTH + 1),
    "tableaux": lambda: FIRST * (limits.TABLEAUX + 1),
    "rows": lambda: "z 1 2 3 4\n\n" * 9000,
    "digits": lambda: FIRST.replace("3", "3" * (limits.DIGITS + 1)),
    "an exponent": lambda: FIRST.replace("3", "1e999999999"),
    "a workbook": lambda: packed("xl/workbook.xml", limits.UNPACKED_BYTES + 1),
    "a document": lambda: packed("word/document.xml", limits.UNPACKED_BYTES + 1),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_work_past_a_limit_is_refused(name):
    with pytest.raises(UnreadableWork, match=r"limit|more than"):
        grade(EXERCISE, PAST_A_LIMIT[name]())


@pytest.mark.parametrize(
    "work", [r"\def\a{\a\a}\a", r"\def\a#1{\a{#1#1}}\a1", r"\frac{" * 500, "<p>" + "<b>" * 500]
)
def test_markup_without_end_is_refused(work):
    with pytest.raises(UnreadableWork, match=r"does not end|too deeply"):
        grade(EXERCISE, work)
