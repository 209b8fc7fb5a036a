"""What the work that was found for one exercise comes to: a mark, or the reason for none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..formats import UnreadableWork
from ..formats.errors import InputError
from ..formats.grading import Feedback
from ..grader.embedded import with_lines
from ..grader.report import Report
from ..grader.results import Circumstance, Mistake, Note, Result, State
from ..templates.feedback import handing_in
from ..templates.feedback.wording import remarks
from .attempts import Fit, Piece
from .cutting import has_work
from .manifest import StoredExercise
from .placing import Ground, Placed


@dataclass(frozen=True, slots=True)
class Marked:
    result: Result
    report: Report | None = None
    notice: str = ""  # what the student is told of `result.remark`. It names no one else


def described(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def of_failure(item: StoredExercise, error: str) -> Marked:
    return _without_mark(item, State.FAULT, (), _note(Circumstance.STOPPED, error=error))


def of_none(item: StoredExercise, maybe: Sequence[Piece], unused: Sequence[str]) -> Marked:
    if not maybe:
        notes = [_note(Circumstance.NOT_USED, where=", ".join(unused))] if unused else []
        return _without_mark(item, State.MISSING, (), *notes)
    notes = [
        _note(Circumstance.UNREADABLE, where=piece.file, error=piece.error)
        if piece.error
        else _note(Circumstance.UNSURE, where=located(piece))
        for piece in maybe
    ]
    return _without_mark(item, State.UNREADABLE, maybe, *notes)


def of_versions(versions: Sequence[Placed], maybe: Sequence[Piece]) -> Marked:
    """The latest counts. A picture or a mere mention that came with typed work is no version."""
    target = versions[0].attempt.target
    typed = [v for v in versions if v.attempt.report or v.owner or has_work(v.piece, [target])]
    last = max((one.piece.order for one in typed), default=None)
    later = [v for v in versions if last is None or (v.piece.error and v.piece.order > last)]
    latest = later or [one for one in typed if one.piece.order == last]
    chosen = max(latest, key=lambda one: (one.piece.order, -one.ground.value))
    earlier = [one for one in typed if one.piece.order < chosen.piece.order]
    if (not later and any(_differ(one, chosen) for one in latest)) or _continues(chosen, earlier):
        pieces = [one.piece for one in typed]
        note = _note(Circumstance.VERSIONS, where=", ".join(map(located, pieces)))
        return _without_mark(target.item, State.UNREADABLE, pieces, note, *_owners(typed))
    notes = list(_owners([one for one in earlier if one.owner]))
    if earlier:
        notes.append(_note(Circumstance.LATEST, where=", ".join(located(v.piece) for v in earlier)))
    unread = [one.piece for one in versions if one.piece.error and one is not chosen]
    unread += [piece for piece in maybe if piece.order > chosen.piece.order]
    if unread:
        notes.append(_note(Circumstance.NOT_READ, where=", ".join(map(located, unread))))
    return _of_piece(chosen, notes)


def _owners(versions: Sequence[Placed]) -> Iterator[Note]:
    for one in versions:
        if one.owner:
            yield _note(Circumstance.OTHER_VARIANT, where=located(one.piece), owner=one.owner)


def _differ(one: Placed, other: Placed) -> bool:
    """The same work in two media is one version."""

    def outcome(version: Placed) -> object:
        report = version.attempt.report
        if report is None or version.owner:
            return version.piece.lines
        return report.points, [finding.code for finding in report.errors]

    return outcome(one) != outcome(other)


def _continues(latest: Placed, earlier: Sequence[Placed]) -> bool:
    """Whether the latest may be only the rest of an earlier one, or something else altogether."""
    attempt, report = latest.attempt, latest.attempt.report
    begun = [one.attempt for one in earlier if one.attempt.fit is Fit.SURE]
    if not begun or report is None or latest.owner:
        return False
    if not attempt.target.by_moves:
        return not attempt.finished and not all(one.finished for one in begun)
    midway = not report.steps or attempt.fit is Fit.VOID or attempt.starts_late
    return midway and any(one.steps for one in begun)


def _of_piece(one: Placed, notes: Sequence[Note]) -> Marked:
    piece, attempt = one.piece, one.attempt
    item, report, where = attempt.target.item, attempt.report, located(one.piece)
    if one.owner:
        return _without_mark(item, State.OTHER_VARIANT, [piece], *_owners([one]), *notes)
    if isinstance(attempt.error, UnreadableWork):
        note = _note(Circumstance.UNREADABLE, where=piece.file, error=attempt.error)
        return _without_mark(item, State.UNREADABLE, [piece], note, *notes)
    if report is None:
        note = _note(Circumstance.FAULT, where=where, error=described(attempt.error or Exception()))
        return _without_mark(item, State.FAULT, [piece], note, *notes)
    if doubts := _doubts(one):
        return _without_mark(item, State.UNREADABLE, [piece], *doubts, *notes)
    told = (*_grounds(one), *notes)
    result = replace(
        result_of(item, State.MARKED, [piece], told),
        points=report.points,
        mistakes=tuple(mistakes_of(report)),
        steps=len(report.steps),
    )
    report = with_lines(report, piece.numbers) if piece.numbers else report
    return Marked(result, report, handing_in.notice(told))


def _doubts(one: Placed) -> list[Note]:
    """Why a low mark could come from a mismatch, and is not given."""
    where, attempt = located(one.piece), one.attempt
    unsure = _note(Circumstance.UNSURE, where=where)
    if one.rival:
        return [unsure, _note(Circumstance.RIVAL, where=where, number=one.rival.item.number)]
    if one.piece.has_picture and not attempt.is_whole:
        return [_note(Circumstance.PICTURE, where=where)]
    guessed = one.ground is Ground.ELIMINATION
    if attempt.fit is Fit.VOID and (guessed or not attempt.score):
        return [_note(Circumstance.UNRELATED, where=where)]
    return [unsure] if one.torn or (guessed and not attempt.score and not one.alone) else []


def _grounds(one: Placed) -> Iterator[Note]:
    where, number = located(one.piece), one.attempt.target.item.number
    named = [clue.number for clue in one.piece.clues if clue.firm]
    if named and number not in named:
        yield _note(Circumstance.RENAMED, where=where, number=named[0])
    elif one.ground is Ground.ELIMINATION and not one.piece.clues and not one.alone:
        yield _note(Circumstance.ELIMINATED, where=where)
    if one.attempt.fit is Fit.VOID:
        yield _note(Circumstance.UNRELATED, where=where)


def mistakes_of(report: Report) -> Iterator[Mistake]:
    found = [(step.index, finding) for step in report.steps for finding in step.findings]
    equations = any(step.grid.equations for step in report.steps)
    for step, finding in (*found, *[(None, finding) for finding in report.answer]):
        if finding.charge:
            message = remarks([finding], Feedback.VALUES, equations)[0].message
            yield Mistake(str(finding.code), step, finding.part, message)


def _without_mark(
    item: StoredExercise, state: State, pieces: Sequence[Piece], *notes: Note
) -> Marked:
    return Marked(result_of(item, state, pieces, notes), None, handing_in.notice(notes))


def result_of(
    item: StoredExercise, state: State, pieces: Sequence[Piece], notes: tuple[Note, ...]
) -> Result:
    exercise, files = item.exercise, tuple(dict.fromkeys(piece.file for piece in pieces))
    about = item.number, exercise.id, exercise.kind, item.title, item.origin
    return Result(
        *about, exercise.grading.rubric.total, state, None, files, handing_in.remark(notes)
    )


def _note(circumstance: Circumstance, **facts: object) -> Note:
    return Note(circumstance, facts)


def located(piece: Piece) -> str:
    if not piece.part:
        return piece.file
    blank = next((i for i, line in enumerate(piece.lines) if line.strip()), 0)
    return handing_in.from_line(piece.file, piece.line(piece.start + blank + 1))
