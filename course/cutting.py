"""Cuts a file into the pieces that are for one exercise each.

A wrong cut would lose marks, so the text only proposes cuts. The grader then says which stand.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..formats.work.numerals import numerals
from ..formats.work.sections import Clue, Text, work_after
from .attempts import Attempt, Fit, Piece, sure_of
from .seams import OBJECTIVE, VERDICT, is_verdict, seams
from .targets import Target, label

_MOST_DOUBTFUL = 12  # cuts for each exercise of the sheet that the grader is asked about


def has_work(piece: Piece, targets: Sequence[Target]) -> bool:
    """Whether there is more to it than a name, a date and a greeting."""
    if sum(len(sizes) > 2 for sizes in piece.sizes) > 1 or any(map(piece.fields_of, targets)):
        return True
    return any(VERDICT.search(line) or OBJECTIVE.match(line) for line in piece.lines)


@dataclass(frozen=True)
class Cutter:
    whole: Piece
    text: Text
    targets: Sequence[Target]
    _made: dict[tuple[int, int], Piece] = field(default_factory=dict)

    def pieces(self) -> list[Piece]:
        firm = self._firm_cuts()
        proposed = seams(self.text, firm, self.targets) if len(self.targets) > 1 else ()
        doubtful = sorted({*proposed} - {*firm})
        if len(doubtful) > (most := _MOST_DOUBTFUL * len(self.targets)):
            doubtful = [i for i in doubtful if i not in self.text.headings][:most]
        closed = [i for i in doubtful if _is_closed(self.text.lines[:i])]
        bounds, cuts = sorted({0, *firm, *closed, len(self.text.lines)}), []
        for start, stop in pairwise(bounds):
            inside = [i for i in doubtful if start < i < stop]
            cuts += [start] if not inside or self._is_one(start, inside, stop) else [start, *inside]
        found: list[Piece] = []
        for start, stop in pairwise([*cuts, bounds[-1]]):
            piece = self._piece(start, stop)
            if found and self._goes_on(found[-1], piece, start in firm):
                piece = self._piece(found.pop().start, stop)
            found.append(piece)
        return self._named([piece for piece in found if piece is self.whole or self._counts(piece)])

    def _is_one(self, start: int, cuts: Sequence[int], stop: int) -> bool:
        """A short cut: whether the tableaux follow one from another, past all of the cuts."""
        piece = self._piece(start, stop)
        if not any(target.by_moves and piece.likeness(target) >= 0.5 for target in self.targets):
            return False
        attempt = self._best(piece)
        if attempt.fit is not Fit.SURE or attempt.strays or not attempt.report:
            return False
        lines = [step.grid.line for step in attempt.report.steps]
        if piece is self.whole and self.text.numbers:
            cuts = [self.text.numbers[cut] for cut in cuts]
        return (
            attempt.target.by_moves and bool(lines) and lines[0] <= cuts[0] <= cuts[-1] < lines[-1]
        )

    def _counts(self, piece: Piece) -> bool:
        if not any(line.strip() for line in piece.lines):
            return False
        return any(clue.firm for clue in piece.clues) or has_work(piece, self.targets)

    def _named(self, pieces: list[Piece]) -> list[Piece]:
        """The file's name speaks only for its one piece, or for a first that has no heading."""
        for piece in pieces:
            piece.part = len(pieces) > 1
            if not piece.part and piece is not self.whole:
                piece.clues += self.whole.clues
            elif piece is pieces[0] and not piece.clues:
                piece.clues = tuple(clue._replace(firm=False) for clue in self.whole.clues)
        return pieces

    def _piece(self, start: int, stop: int) -> Piece:
        """Each is made once, for it remembers how it was graded."""
        if not self.text.headings and (start, stop) == (0, len(self.whole.lines)):
            return self.whole
        if (start, stop) not in self._made:
            self._made[start, stop] = self._excerpt(start, stop)
        return self._made[start, stop]

    def _excerpt(self, start: int, stop: int) -> Piece:
        """Blank lines stand in for those before it, so that lines keep their numbers."""
        lines, clues = list(self.text.lines[start:stop]), []
        inside = [i for i in range(start, stop) if i in self.text.headings]
        for i in inside:
            heading = self.text.headings[i]
            leads = not any(len(numerals(line)) > 1 or label(line) for line in lines[: i - start])
            if heading.firm or (leads and not clues):
                alone = not any(line.strip() for line in lines[i - start + 1 :])
                lines[i - start] = work_after(heading, alone and leads)
            if heading.number is not None and leads and (heading.firm or not clues):
                clues.insert(0, Clue(heading.number, heading.firm))
        work, file = "\n" * start + "\n".join(lines), self.whole
        return Piece(file.file, file.order, work, lines, tuple(clues), start, self.text.numbers)

    def _firm_cuts(self) -> list[int]:
        """Headings, but for one that repeats the last, as on a second page."""
        cuts, last = [], None
        for i, heading in sorted(self.text.headings.items()):
            if heading.firm and heading.number != last:
                cuts.append(i)
                last = heading.number
        return cuts

    def _goes_on(self, last: Piece, piece: Piece, firm: bool) -> bool:
        """Whether a piece is only the rest of the one before it."""
        if not has_work(last, self.targets):
            return not firm and not (piece.clues and last.clues)
        if not firm and not has_work(piece, self.targets):
            return not (piece.clues and self._best(last).finished and any(piece.sizes))
        joined = self._piece(last.start, piece.start + len(piece.lines))
        if not firm and self._share_fields(last, piece, joined):
            return True
        before, alone = self._best(last), self._best(piece)
        if alone.fit is Fit.SURE and alone.target is not before.target:
            if (
                not firm
                and before.fit is not Fit.SURE
                and joined.on(alone.target).score > alone.score
            ):
                return True
            # A problem that is only restated belongs to the tableaux under it.
            restated = before.fit is not Fit.SURE and not last.fields_of(before.target)
            named = any(clue.number != alone.target.item.number for clue in last.clues)
            return restated and not (firm or named or before.steps) and _states(last)
        if firm and (before.finished or not before.steps):
            return False
        if (
            before.fit is not Fit.SURE
            and _is_closed(last.lines)
            and (piece.has_rows or _states(piece))
        ):
            return False
        together = joined.on(before.target) if before.report else self._best(joined)
        grows = together.steps > before.steps and together.strays <= before.strays
        if firm or grows:
            return grows and not (before.finished and alone.exact and not together.exact)
        if together.report and together.score > before.score:
            return True
        return not self._stands_alone(last, piece, alone, before)

    def _share_fields(self, last: Piece, piece: Piece, joined: Piece) -> bool:
        """Whether the two only give the fields of one exercise, in an order of their own."""
        words = {word for target in self.targets for word in target.labels} & joined.labels
        if piece.clues or not (words & last.labels and words & piece.labels):
            return False
        takers = [t for t in self.targets if t.takes_problem or not _states(joined)]
        return any(words <= t.labels.keys() and joined.on(t).report for t in takers)

    def _stands_alone(self, last: Piece, piece: Piece, alone: Attempt, before: Attempt) -> bool:
        amid_tableaux = before.report is None and last.has_rows and not _is_closed(last.lines)
        if max(map(piece.fields_of, self.targets)) > 1:
            return not amid_tableaux or max(map(last.fields_of, self.targets)) > 1
        if _states(piece) and (alone.report or any(map(piece.fields_of, self.targets))):
            return not amid_tableaux
        if any(piece.likeness(t) >= 0.6 for t in self.targets if t is not before.target):
            return True
        if before.report is None:
            return bool(piece.clues and alone.report and not piece.has_rows)
        return (before.finished or not before.steps) and bool(piece.has_rows or piece.clues)

    def _best(self, piece: Piece) -> Attempt:
        if sure := sure_of(piece, self.targets):
            return sure[0]
        named = {clue.number for clue in piece.clues}

        def merit(target: Target) -> tuple[object, ...]:
            attempt = piece.on(target)
            read = attempt.report is not None
            return read, piece.fields_of(target), target.item.number in named, attempt.rank

        return piece.on(max(self.targets, key=merit))


def _states(piece: Piece) -> bool:
    return any(OBJECTIVE.match(line) for line in piece.lines)


def _is_closed(lines: Sequence[str]) -> bool:
    """Whether the last line gives the answer."""
    line = next((line for line in reversed(lines) if line.strip()), "")
    return is_verdict(line)
