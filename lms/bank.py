"""A built set as a bank of quiz questions: for each exercise on the sheet, its variants."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from ..course.kinds import quiz
from ..course.manifest import StoredExercise, StoredSet
from ..course.progress import Progress, silent, tracked
from ..formats import ExerciseError
from ..templates.document import Paragraph, paragraphs
from ..templates.i18n import _, ngettext
from ..templates.quiz.form import Quiz, Unsound

VARIANTS = 30  # of each exercise. More make a file that an LMS may refuse as too large.


@dataclass(frozen=True, slots=True)
class Question:
    id: str
    name: str
    quiz: Quiz


@dataclass(frozen=True, slots=True)
class Group:
    """The variants at one place of the sheet. Those of a mix have different outcomes."""

    number: int
    name: str
    points: Fraction
    questions: tuple[Question, ...]


@dataclass(frozen=True, slots=True)
class Bank:
    title: str
    groups: tuple[Group, ...]
    left_out: tuple[str, ...]  # in words: each exercise, or variant, that a quiz cannot mark
    notes: tuple[str, ...]


Check = Callable[[Quiz], None]  # raises Unsound for a form that one LMS cannot take


def bank_of(
    stored: StoredSet,
    variants: int = VARIANTS,
    progress: Progress = silent,
    check: Check | None = None,
) -> Bank:
    """Raises ExerciseError if a quiz can mark none of the exercises."""
    places: defaultdict[int, dict[str, StoredExercise]] = defaultdict(dict)
    for sheet in (stored.exercises, *[s.exercises for s in stored.students if s.enrolled]):
        for item in sheet:
            places[item.number].setdefault(item.exercise.id, item)
    groups, left_out, notes = [], [], []
    for number in tracked(sorted(places), _("Writing questions"), progress):
        items, refused = list(places[number].values()), defaultdict(list)
        name = _name(items[0])
        questions = tuple(_questions(name, items, variants, refused, check))
        left_out += [
            _refusal(name, items[0], why, ids, bool(questions)) for why, ids in refused.items()
        ]
        if questions:
            groups.append(Group(number, name, items[0].exercise.grading.rubric.total, questions))
        if len(questions) == variants < len(items):
            note = _("{name}: {count} of its {all} variants are taken.")
            notes.append(note.format(name=name, count=variants, all=len(items)))
    if not groups:
        cause = f"a quiz can mark no exercise of this set ({' '.join(left_out)})"
        raise ExerciseError(cause, "Use Gradescope, or an assignment and grade-class.")
    return Bank(stored.title, tuple(groups), tuple(left_out), tuple(notes))


def _name(item: StoredExercise) -> str:
    heading = _("Exercise {number}").format(number=item.number)
    return f"{heading}: {item.title}" if item.title else heading


def _questions(
    name: str,
    items: list[StoredExercise],
    most: int,
    refused: defaultdict[str, list[str]],
    check: Check | None,
) -> Iterator[Question]:
    count = 0
    for item in items:
        if count == most:
            return
        try:
            form = _introduced(item, quiz(item.exercise))
            if check:
                check(form)
        except Unsound as reason:
            refused[str(reason)].append(item.exercise.id)
            continue
        count += 1
        label = _("{name}, variant {number:03}").format(name=name, number=count)
        yield Question(item.exercise.id, label, form)


def _introduced(item: StoredExercise, form: Quiz) -> Quiz:
    opening = [Paragraph((), item.title)] * bool(item.title) + paragraphs(item.instructions)
    typing = _(
        "Fill in every box, zeros too. Give exact numbers, with fractions in lowest terms and "
        "no spaces, such as -3/2."
    )
    blocks = (*opening, *form.blocks[: _first_table(form)], Paragraph((typing,)))
    return replace(form, blocks=(*blocks, *form.blocks[_first_table(form) :]))


def _first_table(form: Quiz) -> int:
    return next(k for k, block in enumerate(form.blocks) if block is form.tables[0])


def _refusal(name: str, item: StoredExercise, why: str, ids: list[str], partly: bool) -> str:
    if not partly:
        sentence = _("{name} (kind {kind}) is left out: {why}.")
    else:
        sentence = ngettext(
            "{name} (kind {kind}) lacks its variant {ids}: {why}.",
            "{name} (kind {kind}) lacks its variants {ids}: {why}.",
            len(ids),
        )
    return sentence.format(name=name, kind=item.exercise.kind, why=why, ids=", ".join(ids))
