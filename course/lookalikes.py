"""Tells whose variant a piece of work solves, through an index of how right work begins."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from math import log10
from typing import NamedTuple

from ..formats.work.numerals import Signature, signature
from .attempts import FEW, Attempt, Fit, Piece
from .manifest import StoredExercise, StoredSet, StoredStudent
from .targets import Target

_SHORT_LIST = 3  # variants of one exercise that a piece is graded against
_COMMON = 40  # a key that more variants share tells nothing, and is not counted
_LONG = 3  # numbers that make one line a key by itself
_DIGITS = 3  # that must be the other variant's alone, and one more for each tenfold class

Key = tuple[Signature, ...]


class Variant(NamedTuple):
    owner: str  # as the instructor knows them
    item: StoredExercise


def _known_as(student: StoredStudent) -> str:
    other = student.email or next(iter(student.ids), "")
    return f"{student.name} ({other})" if student.name and other else student.name or other


class Variants:
    """Every student's generated exercises. Each exercise is indexed when it is first asked for."""

    def __init__(self, stored: StoredSet) -> None:
        self._variants: dict[str, list[Variant]] = defaultdict(list)
        self._indexes: dict[str, dict[Key, list[int]]] = {}
        for student in stored.students:
            for item in student.exercises:
                if item.origin:
                    self._variants[item.origin].append(Variant(_known_as(student), item))
        # Of the files that were handed out, for one may be handed back.
        self.worksheets = frozenset(
            digest for name, digest in stored.files.items() if "/worksheet." in name
        )

    def solved_by(self, piece: Piece, targets: Sequence[Target]) -> tuple[Target, Variant] | None:
        """The variant of another student that a piece solves, and the exercise that it is of."""
        tried = list(piece.tried.values())
        if any(attempt.exact or (attempt.steps and _near(attempt)) for attempt in tried):
            return None
        own = {target.item.exercise.id for target in targets}
        for target in targets:
            if not _could_be(piece, target):
                continue
            for variant in self._likeliest(piece, target.item.origin):
                if variant.item.exercise.id not in own:
                    theirs = piece.on(Target(variant.item))
                    size = len(self._variants[target.item.origin])
                    if all(_is_theirs(piece, theirs, piece.on(mine), size) for mine in targets):
                        return target, variant
        return None

    def _likeliest(self, piece: Piece, origin: str) -> list[Variant]:
        variants = self._variants.get(origin, ())
        if origin not in self._indexes:
            self._indexes[origin] = index = defaultdict(list)
            for place, variant in enumerate(variants):
                for key in _keys(set(Target(variant.item).opening)):
                    index[key].append(place)
        lists = [self._indexes[origin].get(key, ()) for key in _keys(piece.signatures)]
        votes = Counter(place for places in lists if len(places) <= _COMMON for place in places)
        ranked = sorted(votes, key=lambda place: (-votes[place], place))
        return [variants[place] for place in ranked[:_SHORT_LIST]]


def _keys(lines: Collection[Signature]) -> Iterator[Key]:
    """Pairs of lines are rare enough to tell variants apart, and outlast a slip in a third."""
    yield from combinations(sorted(lines), 2)
    yield from ((line,) for line in lines if len(line) >= _LONG)


def _near(attempt: Attempt) -> bool:
    return attempt.target.by_moves and attempt.fit is Fit.SURE


def _could_be(piece: Piece, target: Target) -> bool:
    if target.by_moves:
        return piece.has_rows
    return piece.bag.total() > FEW and bool(piece.fields_of(target) or piece.on(target).report)


def _is_theirs(piece: Piece, theirs: Attempt, mine: Attempt, variants: int) -> bool:
    """Whether the work is nearer to the other variant than a few slips could bring it."""
    if theirs.fit is not Fit.SURE or (theirs.target.by_moves and not theirs.steps):
        return False
    if mine.target.by_moves and theirs.target.by_moves and mine.steps:
        if mine.slips - 2 * theirs.slips <= FEW:
            return False
        if mine.report and any(finding.cells for finding in mine.report.steps[0].findings):
            return True
    if theirs.target.by_moves and not (mine.target.by_moves and mine.steps):
        return piece.likeness(theirs.target) > piece.likeness(mine.target) and not mine.exact
    if mine.score > theirs.score - 0.25 or theirs.score < 0.5:
        return False
    return _beyond_chance(piece, theirs.target, mine.target, variants)


def _beyond_chance(piece: Piece, theirs: Target, mine: Target, variants: int) -> bool:
    """A short wrong answer is somebody's right one, in a large class. So the digits are counted."""
    lines = {signature(sizes) for sizes in piece.sizes} & {*theirs.model} - {*mine.model}
    digits = sum(1 if size < 10 and size.is_integer() else 2 for line in lines for size in line)
    numbers = (piece.bag & theirs.numbers) - mine.numbers
    return digits >= _DIGITS + log10(variants) and max(numbers.total(), len(lines)) > FEW
