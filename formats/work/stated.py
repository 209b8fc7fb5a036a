"""Puts the values that lines of least-squares work state together into iterates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .records import Entry

Values = dict[int, Entry]  # by column


class Stated(NamedTuple):
    """An iterate. It has `named` values by column, or else a `vector` with no names."""

    line: int
    named: Values
    vector: tuple[Entry, ...] = ()
    entering: int | None = None
    dropped: frozenset[int] = frozenset()
    at: tuple[int, int] = (0, 0)  # which of the text's lines, and how far along it

    @property
    def values(self) -> Values:
        return self.named or dict(enumerate(self.vector))

    @property
    def positive(self) -> set[int]:
        return {j for j, entry in self.values.items() if entry.value > 0}


class Part(NamedTuple):
    """What one line states."""

    point: Stated
    near: bool  # no move, F, G or r stands between it and the part before
    adjacent: bool  # nothing does


def gathered(parts: Sequence[Part]) -> list[Stated]:
    found: list[Stated] = []
    before = Stated(0, {})  # the iterate before the last one found
    for k, part in enumerate(parts):
        later = parts[k + 1 : k + 1 + len(found[-1].positive)] if found else ()
        if found and _continues(before, found[-1], part, later):
            found[-1] = found[-1]._replace(named={**found[-1].named, **part.point.named})
            continue
        if found and not _only_quotes(found[-1], before):
            before = found[-1]
        found.append(part.point)
    return found


def _continues(before: Stated, last: Stated, part: Part, later: Sequence[Part]) -> bool:
    """Whether one iterate is being written a variable to a line, or with its zeros apart.

    Calculations may stand between its values, as in back substitution, while it lacks some.
    """
    named = part.point.named
    if not (part.near and last.named and named) or last.named.keys() & named:
        return False
    given, new = _nonzero(named).keys(), _nonzero(last.named).keys() - before.positive
    lacking = before.positive - last.dropped - last.named.keys()
    supplies = given and len(given - lacking) <= (not new)
    if supplies and not _only_quotes(last, before):
        return True
    if given and not lacking and _is_fitted_again(last, later):
        return False
    return part.adjacent and (len(named) == 1 or not given)


def _is_fitted_again(last: Stated, later: Sequence[Part]) -> bool:
    """Whether the next lines give its variables new values, one to a line."""
    singles = [part for part in later if part.near]
    again = {j: e for part in singles for j, e in part.point.named.items()}
    whole = all(len(part.point.named) == 1 for part in singles) and again.keys() == last.positive
    return whole and not _only_quotes(Stated(0, again), last)


def _only_quotes(point: Stated, known: Stated) -> bool:
    values = known.values
    return all(j in values and _is_same(entry, values[j]) for j, entry in point.values.items())


def without_repeats(stated: Sequence[Stated]) -> Iterator[Stated]:
    """The start, a second copy, `x4 = -4/5 is negative` and `set x4 = 0` are no steps."""
    last = carried = Stated(0, {})
    for point in stated:
        point = point._replace(
            entering=carried.entering if point.entering is None else point.entering,
            dropped=carried.dropped | point.dropped,
        )
        named, known = point.named, last.values
        gone = all(j in known and (known[j].value < 0 or j in point.dropped) for j in named)
        cleared = not any(entry.value for entry in named.values())
        # All the values that stay may be the new fit, if the dropped columns are at right angles.
        refit = named.keys() == last.positive != _nonzero(known).keys()
        quoted_only = _only_quotes(point, last) and not refit and (gone or not point.dropped)
        again = _nonzero(point.values) == _nonzero(known) and not point.dropped
        if again or (named and len(named) < len(known) and (quoted_only or (gone and cleared))):
            carried = point
        else:
            yield point
            last, carried = point, Stated(0, {})


def follows(last: Stated, point: Stated) -> bool:
    """Whether the point has a value for just the columns that its stated move leaves in use."""
    kept = {*_nonzero(last.values), point.entering} - {None, *point.dropped}
    moved = kept != _nonzero(last.values).keys()
    return moved and _nonzero(point.values).keys() == kept


def _nonzero(values: Values) -> dict[int, object]:
    return {j: entry.value for j, entry in values.items() if entry.value}


def _is_same(one: Entry, other: Entry) -> bool:
    places = max(one.places or 0, other.places or 0)
    return one.value == other.value or (
        1 < places < 99 and abs(one.value - other.value) * 10**places <= 1
    )
