"""From one student's files to their marks, and to the page that tells them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..templates.document import Document
from ..templates.feedback.sheet_page import Entry, sheet_page
from .kinds import kind_of
from .lookalikes import Variants
from .manifest import StoredExercise, StoredSet
from .outcomes import Marked, described, located, of_failure, of_none, of_versions
from .pieces import WorkFile, is_litter, names_of, pieces_of
from .placing import may_hold, place
from .targets import Target

__all__ = ["Marked", "MarkedSheet", "Variants", "WorkFile", "feedback_page", "mark_sheet"]


@dataclass(frozen=True, slots=True)
class MarkedSheet:
    marked: tuple[Marked, ...]  # one for each exercise of the sheet, in order
    unused: tuple[str, ...] = ()  # files, or parts of one, that fit no exercise


def mark_sheet(
    exercises: Sequence[StoredExercise], files: Sequence[WorkFile], variants: Variants | None = None
) -> MarkedSheet:
    """Match a student's files to their exercises, and mark them. Nothing in a file makes it raise.

    With `variants`, work that solves another student's exercise is told apart.
    """
    try:
        return _mark_sheet([Target(item) for item in exercises], files, variants)
    except Exception as error:
        return failed_sheet(exercises, described(error))


def failed_sheet(exercises: Sequence[StoredExercise], error: str) -> MarkedSheet:
    return MarkedSheet(tuple(of_failure(item, error) for item in exercises))


def feedback_page(
    stored: StoredSet, exercises: Sequence[StoredExercise], sheet: MarkedSheet, student: str
) -> Document:
    """One page for all of a student's exercises, each at its own feedback level."""
    entries = [
        Entry(
            marked.result,
            kind_of(item.exercise).pages.question(item.exercise) if marked.report else (),
            marked.report,
            marked.notice,
        )
        for item, marked in zip(exercises, sheet.marked)
    ]
    return sheet_page(stored.title, stored.course, student, entries, sheet.unused)


def _mark_sheet(
    targets: Sequence[Target], files: Sequence[WorkFile], variants: Variants | None
) -> MarkedSheet:
    names, pieces, empty = names_of(targets), [], []
    for file in files:
        if targets and not is_litter(file, variants.worksheets if variants else ()):
            found = pieces_of(file, targets, names)
            pieces += found
            empty += [] if found else [file.name]
    placed, strays = place(pieces, targets, variants)
    marked, unused = [], tuple(dict.fromkeys([*[located(s.piece) for s in strays], *empty]))
    for target in targets:
        own = [one for one in placed if one.attempt.target is target]
        maybe = [stray.piece for stray in strays if target in stray.options]
        maybe += [
            one.piece
            for one in placed
            if not own and (one.rival is target or may_hold(one, target))
        ]
        marked.append(of_versions(own, maybe) if own else of_none(target.item, maybe, unused))
    return MarkedSheet(tuple(marked), unused)
