"""The lines of a file at which, by the look of the text, work on another exercise may begin."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from ..formats.work.numerals import numerals, signatures
from ..formats.work.sections import Text
from ..formats.work.words import ANSWER
from .targets import Target, label

VERDICT = re.compile(r"\banswer\b|optim(?:al|um)|unbounded|infeasible|solvable", re.IGNORECASE)
OBJECTIVE = re.compile(
    r"\W{0,4}(?:\w{1,9}: ?)?(?:max|min)(?:imi[sz]e)?\b(?! ?(?:ratio|[({])).*\d", re.IGNORECASE
)
_SENSE = re.compile(
    r"\b(?:max|min)(?:imi[sz]\w{1,5})?\b.{0,80}?\d ?[^\W\d]\w? ?[-+]", re.IGNORECASE
)
_NOT_YET = re.compile(r"\bnot\b|n't|\bphase\b|\byet\b|\?", re.IGNORECASE)
_PROSE = re.compile(r"[<>]=|->|[^\W\d_]{6}|\b(?:enter|leave|ratio)")
_EQUATION = re.compile(r"\s*[^\W\d]\w{0,5}'*\s*=[^=]+$")

Fields = dict[Target, set[str]]  # the fields that were named, for each exercise that has them all


def is_verdict(line: str) -> bool:
    return bool(VERDICT.search(line)) and not _NOT_YET.search(line)


def runs_on(lines: Sequence[str]) -> bool:
    """Whether more tableaux or dictionaries come after a line that gives the answer."""
    at = next((i for i, line in enumerate(lines) if ANSWER.match(line)), len(lines))
    return len(list(_runs(lines[at + 1 :]))) > 1


def states_afterwards(lines: Sequence[str]) -> bool:
    """Whether a sentence after the answer seems to state a problem."""
    at = max((i for i, line in enumerate(lines) if is_verdict(line)), default=0)
    return any(map(_SENSE.search, lines[at + 1 :]))


@dataclass
class _Seen:
    """What the piece that is being read has shown so far."""

    fields: Fields = field(default_factory=dict)
    rows: bool = False  # under no name of a field
    stated: bool = False  # it has an objective
    closed: bool = False  # a verdict came after the last row
    last: int | None = None  # the last line that is surely part of it


def seams(text: Text, firm: Collection[int], targets: Sequence[Target]) -> Iterator[int]:
    """`firm` are the places of the headings that are known to begin an exercise."""
    headings, seen = text.headings, _Seen()
    lines = [headings[i].rest if i in headings else line for i, line in enumerate(text.lines)]
    runs = dict(_runs(lines))
    rows = {i for start, run in runs.items() for i in range(start, start + len(run))}
    labelled = [target for target in targets if target.labels]
    for i, line in enumerate(lines):
        if i in firm:
            seen = _Seen()
        elif i in headings and seen.last is not None:
            yield i
        if not line.strip():
            continue
        word, stated = label(line) if labelled else "", bool(OBJECTIVE.match(line))
        takers = _takers(word, lines[i : i + 2], labelled)
        if seen.rows and not (seen.fields or seen.closed):
            takers = [target for target in takers if _begins(lines[i : i + 3], target)]
        if seen.last is not None:
            if takers:
                new = not any(_follows(word, t, seen.fields.get(t)) for t in takers)
            elif stated:
                new = seen.stated or not any(target.takes_problem for target in seen.fields)
            else:
                constraints = seen.stated and "=" in line and not _EQUATION.match(line)
                opens = i in runs and not constraints
                new = opens and _may_open(seen, lines[seen.last], runs[i], targets)
            if new:
                # What stands between two exercises leads into the second.
                begun = [k for k in range(seen.last + 1, i + 1) if k in headings]
                yield begun[-1] if begun else i if seen.fields and takers else seen.last + 1
                seen = _Seen()
        closes = i not in rows and is_verdict(line)
        seen.fields = _with(word, takers, seen.fields) or seen.fields
        seen.closed = closes or (seen.closed and i not in rows)
        seen.stated |= stated
        seen.rows |= i in runs and not takers and not (seen.stated and "=" in line)
        if takers or i in rows or closes or stated or (seen.last is not None and "=" in line):
            seen.last = i


def _takers(word: str, lines: Sequence[str], targets: Sequence[Target]) -> list[Target]:
    """The exercises with a field of this name. `dual:` may begin a problem, or multipliers."""
    found = [target for target in targets if word in target.labels]
    stating = [target for target in found if target.takes_problem]
    return stating if stating and any(map(OBJECTIVE.match, lines)) else found


def _begins(lines: Sequence[str], target: Target) -> bool:
    """Whether a name amid tableaux is surely a field's. Their `prices:` or `enter:` is not."""
    words = [label(line) for line in lines]
    first = words[0] == label(f"{target.fields[0].name}:")
    return first or any(word in target.labels for word in words[1:])


def _follows(word: str, target: Target, named: set[str] | None) -> bool:
    """Whether a field comes after those that were named, in the order in which they are asked."""
    order = [one.name for one in target.fields]
    return bool(named) and order.index(target.labels[word]) > max(map(order.index, named))


def _with(word: str, takers: Sequence[Target], fields: Fields) -> Fields:
    known = fields or {target: set() for target in takers}
    return {
        target: names | {target.labels[word]}
        for target, names in known.items()
        if target in takers and target.labels[word] not in names
    }


def _runs(lines: Sequence[str]) -> Iterator[tuple[int, list[list[float]]]]:
    """Two or more rows, equations or vectors in succession: where they begin, and their numbers."""
    run: list[list[float]] = []
    for i, line in enumerate((*lines, "")):
        sizes = numerals(line)
        row = (len(sizes) > 1 and line.count("=") < 3) or (sizes and _EQUATION.match(line))
        if row and not _PROSE.search(line) and not OBJECTIVE.match(line):
            run.append(sizes)
        elif run:
            if len(run) > 1:
                yield i - len(run), run
            run = []


def _may_open(
    seen: _Seen, last: str, run: Sequence[list[float]], targets: Sequence[Target]
) -> bool:
    if seen.fields and not seen.rows:
        return not last.rstrip().endswith(":")  # or else the rows are that field's value
    return seen.closed or _opens(run, targets)


def _opens(run: Sequence[list[float]], targets: Sequence[Target]) -> bool:
    """Whether these rows are an exercise's first tableau, give or take a row or two."""
    found = {one for sizes in run[:12] for one in signatures(sizes)}
    return any(
        sum(line in found for line in target.opening) >= max(2, len(target.opening) - 2)
        for target in targets
        if target.by_moves
    )
