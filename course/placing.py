"""Decides which exercise each piece of work is for. Where that cannot be told, it says so."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from .attempts import Attempt, Fit, Piece, sure_of
from .lookalikes import Variants
from .seams import runs_on, states_afterwards
from .targets import Target


class Ground(Enum):
    CONTENT = auto()
    NAME = auto()  # of the file, or a heading
    ELIMINATION = auto()  # no other exercise is left for it, or only a loose clue speaks for it


@dataclass(frozen=True, slots=True)
class Placed:
    piece: Piece
    attempt: Attempt
    ground: Ground
    owner: str = ""  # the student whose variant it solves
    rival: Target | None = None  # an exercise that it may rather be for
    torn: bool = False  # no heading says where the work ends, and it seems to be cut wrongly
    alone: bool = False  # no other exercise of the sheet is of the kind that it plainly is


@dataclass(frozen=True, slots=True)
class Stray:
    """A piece that was not placed, and the exercises that it may be for."""

    piece: Piece
    options: tuple[Target, ...]


def place(
    pieces: Sequence[Piece], targets: Sequence[Target], variants: Variants | None
) -> tuple[list[Placed], list[Stray]]:
    found = [_place(piece, targets, variants) for piece in pieces]
    placed = [one for one in found if isinstance(one, Placed)]
    strays = _eliminate([one for one in found if isinstance(one, Stray)], placed, len(targets))
    placed = [replace(one, torn=len(targets) > 1 and _is_torn(one, strays)) for one in placed]
    return [_doubted(one, placed, targets) for one in placed], strays


def _place(piece: Piece, targets: Sequence[Target], variants: Variants | None) -> Placed | Stray:
    named = [(t, c.firm) for c in piece.clues for t in targets if t.item.number == c.number]
    if piece.error:
        if named and named[0][1]:
            return Placed(piece, piece.on(named[0][0]), Ground.NAME)
        return Stray(piece, tuple(targets))
    sure = sure_of(piece, targets)
    if variants and (solved := variants.solved_by(piece, targets)):
        target, variant = solved
        kind = target.item.exercise.kind
        target = next((t for t, firm in named if firm and t.item.exercise.kind == kind), target)
        return Placed(piece, piece.on(target), Ground.CONTENT, variant.owner)
    # The tableau in an answer that has fields may happen to look like the start of other work.
    fielded = any(piece.fields_of(t) > 2 and piece.on(t).report for t in targets)
    sure = [one for one in sure if one.exact or not (fielded and one.target.by_moves)]
    if len(sure) == 1:
        return Placed(piece, sure[0], Ground.CONTENT)
    options = [attempt.target for attempt in sure] or _options(piece, targets)
    alike = [t for t in targets if t.by_moves and piece.likeness(t) >= 0.6]
    if len(alike) == 1 and not (sure or fielded) and piece.on(alike[0]).fit is not Fit.VOID:
        return Placed(piece, piece.on(alike[0]), Ground.CONTENT)
    if any(clue.firm for clue in piece.clues[:1]) and not named and len(targets) > 1:
        return Stray(piece, ())  # it is for an exercise that this sheet does not have
    firm = [(t, True) for t, firm in named if firm]
    fitting = {t: firm for t, firm in firm or named if _may_be(piece, t, options)}
    if len(fitting) == 1:
        target, firm = fitting.popitem()
        return Placed(piece, piece.on(target), Ground.NAME if firm else Ground.ELIMINATION)
    return Stray(piece, tuple(fitting or options))


def _options(piece: Piece, targets: Sequence[Target]) -> list[Target]:
    """The exercises of the kind that the piece looks like."""
    read = [target for target in targets if piece.on(target).report]
    stepwise = [t for t in read if t.by_moves and piece.on(t).steps]
    most = max(map(piece.fields_of, targets))
    if most > 1 or (most and not stepwise):
        labelled = [target for target in targets if piece.fields_of(target) == most]
        if most > 1 or set(labelled) & set(read):
            return labelled
    if stepwise:
        return [target for target in targets if target.by_moves]
    return read or list(targets)


def _may_be(piece: Piece, target: Target, options: Sequence[Target]) -> bool:
    """A name holds unless the work is plainly of another kind."""
    if target in options:
        return True
    attempt = piece.on(target)
    if attempt.report is None:
        return not any(piece.on(other).report and piece.fields_of(other) for other in options)
    return attempt.steps > 0 or attempt.score >= max(piece.on(t).score for t in options) > 0


def _eliminate(strays: list[Stray], placed: list[Placed], exercises: int) -> list[Stray]:
    """Place each piece for which one exercise is left, unless another piece wants it as much."""
    taken = {one.attempt.target for one in placed}
    free = [[t for t in stray.options if t not in taken] for stray in strays]
    wanted = [own for stray, own in zip(strays, free) if not stray.piece.error]
    left = []
    for stray, own in zip(strays, free):
        piece = stray.piece
        # With one exercise of its kind on the sheet, it is a version of the work for that.
        only = len(stray.options) == 1 and (not piece.error or (exercises == 1 and not wanted))
        last = len(own) == 1 and not piece.error and sum(own[0] in o for o in wanted) == 1
        if last or (only and (own or piece.on(stray.options[0]).fit >= Fit.OPEN)):
            target = (own or stray.options)[0]
            named = piece.fields_of(target) > (0 if target.takes_problem else 1)
            earns = exercises == 1 and piece.on(target).score > 0
            alone = earns or (named and len(stray.options) == 1)
            placed.append(Placed(piece, piece.on(target), Ground.ELIMINATION, alone=alone))
        else:
            left.append(stray)
    return _eliminate(left, placed, exercises) if 0 < len(left) < len(strays) else left


def _is_torn(one: Placed, strays: Sequence[Stray]) -> bool:
    piece, attempt = one.piece, one.attempt
    if not attempt.report:
        return False
    unheaded = attempt.steps and attempt.target.by_moves and not piece.clues
    if unheaded and attempt.report.errors and runs_on(piece.lines):
        return True
    if unheaded and piece.part and (attempt.fit is not Fit.SURE or attempt.starts_late):
        return True
    after = piece.file, piece.order, piece.start + len(piece.lines)
    rest = [s.piece for s in strays if (s.piece.file, s.piece.order, s.piece.start) == after]
    return not attempt.finished and any(not other.clues for other in rest)


def _doubted(one: Placed, placed: Sequence[Placed], targets: Sequence[Target]) -> Placed:
    """A short answer that fails here may be right for an exercise that has no better one."""
    if one.ground is Ground.CONTENT or not one.attempt.report or one.attempt.steps:
        return one
    for target in targets:
        others = [other.attempt for other in placed if other.attempt.target is target]
        lacking = target is not one.attempt.target and all(map(_fails, others))
        if lacking and _fails(one.attempt) and _is_right(one.piece.on(target)):
            if not others and any(_ousts(other, one) for other in placed):
                return Placed(one.piece, one.piece.on(target), Ground.ELIMINATION)
            return replace(one, rival=target)
    return one


def _ousts(other: Placed, one: Placed) -> bool:
    """Whether work that came with it is surely for the exercise that it is named after."""
    together = other.attempt.target is one.attempt.target and other.piece.order == one.piece.order
    return together and other.ground is Ground.CONTENT


def may_hold(one: Placed, target: Target) -> bool:
    """Whether a piece seems to have work for a second exercise in it, that was not cut from it."""
    piece, own = one.piece, one.attempt.target
    if piece.has_picture:
        return True
    if target.takes_problem and not own.takes_problem and states_afterwards(piece.lines):
        return True
    if target.by_moves:
        return piece.has_rows and target.opening != own.opening and piece.likeness(target) > 0.75
    foreign = {target.labels[w] for w in piece.labels & target.labels.keys() - own.labels.keys()}
    return len(foreign) >= min(2, len(target.fields)) > 0 and not one.owner


def _worth(attempt: Attempt) -> float:
    """The share that it earns of what it could. A bare answer can earn only the answer's points."""
    if attempt.report and attempt.target.by_moves and not attempt.steps:
        most = attempt.report.grading.rubric.answer
        return float(attempt.report.points / most) if most else 0.0
    return attempt.score


def _fails(attempt: Attempt) -> bool:
    return attempt.fit is not Fit.SURE and _worth(attempt) < 1


def _is_right(attempt: Attempt) -> bool:
    return _worth(attempt) >= 1
