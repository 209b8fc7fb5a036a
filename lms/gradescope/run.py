"""Marks one submission. What it prints, Gradescope shows to the instructor alone."""

from __future__ import annotations

import json
import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import NoReturn

from ...course.manifest import StoredSet, StoredStudent, stored_set
from ...course.marking import MarkedSheet, Variants, WorkFile, mark_sheet
from ...formats.errors import InputError
from ...formats.text import decode
from ...templates.i18n import _
from ..directory import Directory
from . import results
from .settings import NAME, SET, Settings
from .students import CHOICE, chosen, is_numbered, student_of
from .submission import User, read_files, read_metadata

PATIENCE = 90  # seconds, after which the exercise in hand is given up


class Overtime(Exception):
    pass


class NoSheet(Exception):
    """Its arguments are the reason, and advice for the student."""


def run(root: Path) -> None:
    """Replace, in one step, the results that say that the run failed."""
    draft = root / "results" / "results.part"
    draft.write_bytes(results.encoded(graded(root)))
    draft.replace(draft.with_suffix(".json"))


def graded(root: Path) -> results.Results:
    settings = Settings(**json.loads((root / "source" / NAME).read_bytes()))
    stored = stored_set(root / "source" / SET)
    users, points = read_metadata(root / "submission_metadata.json")
    files, left = read_files(root / "submission")
    choices = [file for file in files if PurePosixPath(file.name).name.lower() == CHOICE]
    work = [file for file in files if file not in choices]
    try:
        owners, opening = _owners(stored, users, choices)
    except NoSheet as refusal:
        return results.refused(*refusal.args)
    sheet = _best(stored, owners, work)
    sheet = replace(sheet, unused=(*sheet.unused, *left))
    return results.of_sheet(sheet, settings._replace(points=settings.points or points), opening)


def _owners(
    stored: StoredSet, users: Sequence[User], choices: Sequence[WorkFile]
) -> tuple[list[StoredStudent], list[str]]:
    """Whose sheets the work may be for, and what to say about that. No one, if all share one."""
    if not stored.students:
        return [], []
    if not users and not choices:
        text = _("This test has no student, so the first sheet is taken. {file} can name another.")
        first = min(stored.students, key=lambda student: not student.enrolled)
        return [first], [text.format(file=CHOICE)]
    if not users or is_numbered(stored):
        return [_named(stored, choices)], []
    directory = Directory(stored.students)
    found = [student_of(user, directory) for user in users]
    for user, student in zip(users, found):
        if student is None:
            _log(_("Not on the roster of this set: {user}").format(user=" · ".join(user)))
    owners = list({student.key: student for student in found if student}.values())
    if not owners:
        advice = _(
            "No sheet of this set was made for {emails}. Tell your instructor, who can correct "
            "the roster and run the autograder again. You need not submit again."
        ).format(emails=", ".join(user.email or user.name for user in users))
        raise NoSheet(_("you are not on the roster"), advice)
    text = _("A group is marked on the one member’s sheet that its work fits best.")
    return owners, [text] * (len(owners) > 1)


def _named(stored: StoredSet, choices: Sequence[WorkFile]) -> StoredStudent:
    try:
        student = chosen(decode(choices[0].data), stored) if len(choices) == 1 else None
    except InputError:
        student = None
    if student is None:
        if is_numbered(stored):
            advice = _("Add one file {file} that holds only the number of your variant, like 7.")
        else:
            advice = _("{file} must hold the email, id or name of one student of the set.")
        raise NoSheet(_("the variant is not known"), advice.format(file=CHOICE))
    return student


def _best(
    stored: StoredSet, owners: Sequence[StoredStudent], work: Sequence[WorkFile]
) -> MarkedSheet:
    """One whole sheet: taken exercise by exercise, a mix could count one problem twice."""
    variants, sheets = Variants(stored), []
    for owner in owners or [None]:
        with _patience(PATIENCE):
            sheet = mark_sheet(owner.exercises if owner else stored.exercises, work, variants)
        sheets.append((sheet, owner))
    sheet, owner = max(sheets, key=lambda pair: _fit(pair[0]))
    if owner:
        _log(
            _("Marked on the sheet of {name} ({folder}).").format(
                name=owner.name, folder=owner.folder
            )
        )
    for result in (item.result for item in sheet.marked):
        if result.points is None or result.remark:
            name = _("Exercise {number}").format(number=result.number)
            _log(f"{name}: {result.state}. {result.remark}")
    return sheet


def _fit(sheet: MarkedSheet) -> tuple[float, int]:
    marks = [item.result.points for item in sheet.marked if item.result.points is not None]
    return float(sum(marks)), len(marks)


@contextmanager
def _patience(seconds: float) -> Iterator[None]:
    """Interrupts again and again. Marking takes each as the fault of one exercise, and goes on."""

    def interrupt(*_details: object) -> NoReturn:
        raise Overtime(f"marking took over {seconds} seconds")

    earlier = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)


def _log(line: str) -> None:
    print(results.printable(line), flush=True)
