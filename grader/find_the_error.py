"""Grades the `find-the-error` kind: the place of the mistake, and its cause."""

from __future__ import annotations

import re

from ..formats import Exercise
from ..formats.fields import Field, Passage, Shape, read_fields, write_fields
from ..formats.flawed_work import Flawed, flawed_work
from ..solver.slips import CHOICES, Cause, pivot_between
from .findings import Finding
from .marks import Mark, missing, mistake, report
from .report import Report
from .typed_points import as_word

_CAUSES = tuple(map(str, Cause))
_SYNONYMS = {
    "negative pivot": "pivot-negative",
    "wrong sign": "sign-slip",
    "sign error": "sign-slip",
    "stopped too early": "stopped-early",
}
_OBJECTIVE = ("objective", "objective row", "obj", "δ", "delta", "cj zj", "zj cj")


def fields(exercise: Exercise) -> tuple[Field, ...]:
    work = flawed_work(exercise)
    numbers = tuple(str(i + 1) for i in range(len(work.stages)))
    return (
        Field("tableau", Shape.CHOICE, numbers, ("dictionary", "step", "place")),
        Field("row", Shape.CHOICE, _rows(work), ("equation", "line")),
        Field("cause", Shape.CHOICE, _CAUSES, ("mistake", "error", "reason")),
    )


def _rows(work: Flawed) -> tuple[str, ...]:
    objectives = [work.labels(i)[-1] for i in range(len(work.stages))]
    return tuple(dict.fromkeys((*work.stages[0].tableau.columns, *objectives)))


def answer(exercise: Exercise) -> str:
    work = flawed_work(exercise)
    slip = work.slip
    row = work.labels(slip.index)[slip.row]
    return write_fields({"tableau": slip.index + 1, "row": row, "cause": slip.cause})


def grade(exercise: Exercise, work: str | bytes) -> Report:
    flawed, asked = flawed_work(exercise), fields(exercise)
    passages = read_fields(work, asked)
    index = None
    if passage := passages.get("tableau"):
        index = _number(passage, asked[0].labels) - 1
    place = _place(flawed, index)
    marks = [
        Mark("tableau", 2, place),
        Mark("row", 1, _row(flawed, passages.get("row"), None if place else index)),
        Mark("cause", 2, _cause(flawed, passages.get("cause"))),
    ]
    return report(exercise, marks)


def _number(passage: Passage, options: tuple[str, ...]) -> int:
    text = re.sub(r"(?i)^(?:tableau|dictionary|step|no\.?|#)\s*", "", passage.text.strip())
    text = text.rstrip(".")
    if text not in options:
        remedy = f"Give one number from 1 to {len(options)}."
        raise passage.unreadable("this is not the number of a tableau", remedy)
    return int(text)


def _place(work: Flawed, index: int | None) -> list[Finding]:
    """A wrong pivot lies between two tableaux, and either may be named."""
    slip = work.slip
    if index is None:
        return [missing()]
    if index == slip.index or (index == slip.index + 1 and slip.cause in CHOICES):
        return []
    variant = "before" if index < slip.index else "after"
    return [mistake("place-wrong", variant, said=index + 1, right=slip.index + 1)]


def _row(work: Flawed, passage: Passage | None, index: int | None) -> list[Finding]:
    """`index` is the student's tableau, if it is a right one."""
    if passage is None:
        return [missing()]
    slip, labels = work.slip, work.labels(work.slip.index)
    text = re.sub(r"(?i)^(?:the\s+)?(?:row\s+)?", "", passage.text.strip())
    said = as_word(passage._replace(text=text), _rows(work), dict.fromkeys(_OBJECTIVE, labels[-1]))
    facts = {"said": said, "right": labels[slip.row], "number": slip.index + 1}
    if index is None:
        return [mistake("row-wrong", "elsewhere", **facts)]
    right = {labels[slip.row]}
    if slip.cause in CHOICES:
        right.add(work.labels(slip.index + 1)[slip.row])
    if slip.cause is Cause.ENTERING_NOT_IMPROVING:
        right.add(labels[-1])
    return [] if said in right else [mistake("row-wrong", "", **facts)]


def _cause(work: Flawed, passage: Passage | None) -> list[Finding]:
    if passage is None:
        return [missing()]
    said = Cause(as_word(passage, _CAUSES, _SYNONYMS))
    if said in _true_causes(work):
        return []
    return [mistake("cause-wrong", str(said), said=str(said), right=str(work.slip.cause))]


def _true_causes(work: Flawed) -> set[Cause | None]:
    """The cause, and any other that is a fair account of the same numbers."""
    slip, causes = work.slip, {work.slip.cause}
    if slip.cause is Cause.PIVOT_ROW_NOT_SCALED:
        causes.add(Cause.ROW_NOT_UPDATED)
    if slip.cause is Cause.SIGN_SLIP:
        before, after = work.stages[slip.index - 1 : slip.index + 1]
        if (pivot := pivot_between(before, after)) and _only_added(work, pivot):
            causes.add(Cause.ROW_ADDED_NOT_SUBTRACTED)
    return causes


def _only_added(work: Flawed, pivot: tuple[int, int]) -> bool:
    """Whether adding the pivot row, in a row where it changes one number, gives the same."""
    slip, (row, column) = work.slip, pivot
    before, after = (stage.tableau for stage in work.stages[slip.index - 1 : slip.index + 1])
    old, written = ((*t.rows, t.costs)[slip.row] for t in (before, after))
    added = old.plus(after.rows[row], old.at(column))
    width = len(after.columns) + (slip.row < len(after.rows))
    same = all(added.at(j) == written.at(j) for j in range(width) if j != column)
    return same and slip.row != row
