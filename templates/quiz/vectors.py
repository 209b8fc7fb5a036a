"""Small tables and gaps that the forms of several kinds share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..document import Prose
from ..i18n import _
from ..maths import variable
from .form import Blanks, Gap, Line, Wrong, choice_gap, nothing, number_gap


def named_row(
    caption: str, names: Iterable[str], head: str, gaps: Iterable[Gap], points: Fraction | int
) -> Blanks:
    """One line, with a gap under each name."""
    return named_rows(caption, names, [Line((head,), tuple(gaps))], points)


def named_rows(
    caption: str, names: Iterable[str], lines: Iterable[Line], points: Fraction | int
) -> Blanks:
    header: list[Prose] = [(_("For"),), *[(variable(name),) for name in names]]
    return Blanks(caption, tuple(header), tuple(lines), Fraction(points))


def vector_gaps(values: Sequence[Fraction] | None, size: int, negated: str = "") -> tuple[Gap, ...]:
    """With no vector, each box takes `nothing()`. `negated` is said of a wrong sign."""
    if values is None:
        return (number_gap(None),) * size
    return tuple(number_gap(v, [Wrong(-v, negated)] * bool(negated)) for v in values)


def yes_or_no(truth: bool, if_denied: str, if_claimed: str) -> Gap:
    yes, no = _("yes"), _("no")
    return choice_gap(
        yes if truth else no, (yes, no), [Wrong(no, if_denied), Wrong(yes, if_claimed)]
    )


def endless_gap(word: str = "", sign: str = "", wrong: Iterable[Wrong] = ()) -> Gap:
    """A limit that does not exist: the form's own word for that, or infinity."""
    signs = (sign,) if sign else ("", "+")
    infinite = [f"{mark}{text}" for mark in signs for text in ("inf", "∞")]
    return Gap((word or nothing(), *infinite), (), number_gap(None, wrong).wrong)
