"""Tries a piece of work on an exercise, and tells how surely it was meant for it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property

from ..formats import UnreadableWork
from ..formats.work.markup import PICTURE
from ..formats.work.numerals import Signature, exact_signature, numerals, signature, signatures
from ..formats.work.sections import Clue
from ..grader.findings import Charge, Code, Finding, errors
from ..grader.report import Report
from .kinds import grade
from .targets import Target, label

FEW = 2  # wrong numbers in a first tableau that still leave no doubt about its problem
_READ = 16  # lines with numbers, at the start of a piece, in which an opening is looked for


class Fit(IntEnum):
    NONE = 0  # it cannot be read as this exercise
    VOID = 1  # its first tableau is not of this problem
    OPEN = 2  # it can be read so, but could be for another exercise of the kind
    SURE = 3  # it has this exercise's own numbers


@dataclass(eq=False)
class Piece:
    """Work that is taken to be for one exercise: a file, or some lines of one."""

    file: str
    order: int
    work: str | bytes  # as the grader gets it
    lines: Sequence[str] = ()
    clues: tuple[Clue, ...] = ()  # from its heading, then from the file's name
    start: int = 0  # how many lines of the file's text stand before it
    numbers: Sequence[int] = ()  # of those lines in the file, if they differ
    part: bool = False  # the file has other pieces
    error: Exception | None = None  # why it cannot be graded as any exercise
    tried: dict[Target, Attempt] = field(default_factory=dict)

    @cached_property
    def sizes(self) -> list[list[float]]:
        return [sizes for line in self.lines if (sizes := numerals(line))]

    @cached_property
    def signatures(self) -> set[Signature]:
        return {found for sizes in self.sizes[:_READ] for found in signatures(sizes)}

    @cached_property
    def bag(self) -> Counter[float]:
        return Counter(signature(size for sizes in self.sizes for size in sizes))

    @cached_property
    def has_rows(self) -> bool:
        return sum(len(sizes) > 1 for sizes in self.sizes) > 1

    @property
    def has_picture(self) -> bool:
        return any(PICTURE in line for line in self.lines)

    @cached_property
    def labels(self) -> set[str]:
        return set(map(label, self.lines))

    def fields_of(self, target: Target) -> int:
        """How many of an exercise's fields it names."""
        return len({name for word, name in target.labels.items() if word in self.labels})

    def likeness(self, target: Target) -> float:
        """The share of an exercise's opening lines that it has."""
        return sum(line in self.signatures for line in target.opening) / max(2, len(target.opening))

    def line(self, line: int) -> int:
        """The number in the student's file of a line of the work."""
        line = max(line, self.start + 1)
        return int(self.numbers[line - 1]) if line <= len(self.numbers) else line

    def on(self, target: Target) -> Attempt:
        if target not in self.tried:
            self.tried[target] = _attempt(self, target)
        return self.tried[target]


@dataclass(frozen=True, slots=True)
class Attempt:
    target: Target
    fit: Fit
    report: Report | None = None
    error: Exception | None = None
    slips: int = 0  # about how many numbers of the first tableau are wrong
    exact: bool = False  # no other exercise can fit better

    @property
    def score(self) -> float:
        return self.report.score if self.report else 0.0

    @property
    def steps(self) -> int:
        return len(self.report.steps) if self.report else 0

    @property
    def rank(self) -> tuple[int, int, float]:
        return self.fit, -self.slips, self.score

    @property
    def strays(self) -> int:
        """How many tableaux follow from nothing before them."""
        found = self.report.errors if self.report else ()
        return sum(finding.variant == "unrelated" for finding in found)

    @property
    def starts_late(self) -> bool:
        first = self.report.steps[:1] if self.report else ()
        return any(f.code is Code.STEP_SKIPPED for step in first for f in step.findings)

    @property
    def is_whole(self) -> bool:
        """Whether no step and no part of the answer is left out."""
        found = self.report.errors if self.report else ()
        return self.finished and all(finding.code is not Code.STEP_SKIPPED for finding in found)

    @property
    def finished(self) -> bool:
        codes = {finding.code for finding in self.report.errors} if self.report else set()
        return bool(self.report) and not codes & {Code.ANSWER_MISSING, Code.STOPPED_EARLY}


def _attempt(piece: Piece, target: Target) -> Attempt:
    if piece.error:
        return Attempt(target, Fit.NONE, error=piece.error)
    try:
        report = grade(target.item.exercise, piece.work)
    except UnreadableWork as error:
        line = error.line and piece.line(error.line)
        return Attempt(target, Fit.NONE, None, UnreadableWork(error.cause, error.remedy, line=line))
    except Exception as error:  # whatever it is, it is not the student's fault
        return Attempt(target, Fit.NONE, error=error.with_traceback(None))
    return (_by_moves if target.by_moves else _by_fields)(piece, target, report)


def _by_moves(piece: Piece, target: Target, report: Report) -> Attempt:
    if not report.steps:
        # A bare verdict is right for many problems; the right optimal point is for one.
        right = report.points >= report.grading.rubric.answer > 0
        right = right and (piece.bag & Counter(target.model[-1])).total() > 1
        return Attempt(target, Fit.SURE if right else Fit.OPEN, report, slips=FEW)
    first = errors(report.steps[0].findings)
    slips = sum(map(_slips, first))
    whole = any(f.charge is Charge.WHOLE and f.code is not Code.STEP_SKIPPED for f in first)
    if whole or (slips > 2 * FEW and not piece.likeness(target)):
        return Attempt(target, Fit.VOID, report, slips=max(slips, 2 * FEW + 1))
    # A first iterate may show no number of the problem.
    shown = report.score >= 0.5 or piece.likeness(target) > 0
    fit = Fit.SURE if slips <= FEW and shown else Fit.OPEN
    return Attempt(target, fit, report, None, slips, shown and not slips)


def _slips(finding: Finding) -> int:
    """A row of the wrong sign is one slip. A wrong vector, which has no cells, is two."""
    if not finding.cells:
        return FEW
    sized = [(numerals(cell.written), cell.expected) for cell in finding.cells]
    other = sum(
        right is not None and signature(written) != exact_signature([right])
        for written, right in sized
    )
    return max(1, other)


def _by_fields(piece: Piece, target: Target, report: Report) -> Attempt:
    if not report.errors:
        telling = piece.bag.total() > 1
        return Attempt(target, Fit.SURE if telling else Fit.OPEN, report, exact=telling)
    shared = (piece.bag & target.numbers).total() if report.score >= 0.5 else 0
    sure = shared > FEW and 3 * shared >= 2 * min(piece.bag.total(), target.numbers.total())
    return Attempt(target, Fit.SURE if sure else Fit.OPEN, report)


def sure_of(piece: Piece, targets: Sequence[Target]) -> list[Attempt]:
    """The exercises whose own numbers the piece has: the best, and any that are as good.

    The exercise that it names is tried first, and wins a tie. Then come those that look likeliest.
    """
    named = [piece.on(t) for clue in piece.clues for t in targets if t.item.number == clue.number]
    if exact := [attempt for attempt in named if attempt.exact]:
        return exact[:1]
    found = [attempt for attempt in named if attempt.fit is Fit.SURE]
    own = list(found)
    for target in sorted(targets, key=lambda t: _promise(piece, t), reverse=True):
        if any(_outdoes(attempt, piece, target) for attempt in found):
            continue
        if all(target is not a.target for a in named) and piece.on(target).fit is Fit.SURE:
            found.append(piece.on(target))
    if own and own[0].target.by_moves and own[0].slips <= min(a.slips for a in found):
        return own[:1]
    best = [a for a in found if a.rank == max(other.rank for other in found)]
    return [a for a in best if a in own][:1] or best


def _outdoes(attempt: Attempt, piece: Piece, target: Target) -> bool:
    """Whether a sure fit makes it needless to try an exercise, which is slow if it does not fit."""
    promise = _promise(piece, target)
    if attempt.target.by_moves and attempt.steps and not promise[0]:
        return True
    return (attempt.exact or bool(attempt.steps)) and promise < _promise(piece, attempt.target)


def _promise(piece: Piece, target: Target) -> tuple[bool, float]:
    if target.by_moves:
        return piece.has_rows and piece.likeness(target) >= 0.5, piece.likeness(target)
    return piece.fields_of(target) > 0, piece.fields_of(target)
