"""The working of `coordinate-descent`, `newton` and `interior-point`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...formats.layout import objective_name
from ...solver import Method, Solution
from ...solver.first_phase.search import Estimate, Safeguard, Search
from ...solver.start import has_objective
from ..document import Block, Grid, Paragraph, Prose, Together, spaced
from ..i18n import N_, _
from ..maths import Math, variable
from .symbols import tell
from .tables import Line, headings, rounded, scientific, table

_MOST_COLUMNS = 10  # of x in one table
_MOST_ROWS = 25
_WORDS = {
    "residual": N_("residual"),
    "dual": N_("dual"),
    "step": N_("step"),
    "dual-residual": N_("dual residual"),
}
_SYMBOLS = {"epsilon": variable("ε"), "mu": variable("μ")}
_VALUES = ("objective", "dual")  # the others fall towards 0, so their size is what matters
_KEYS = {
    Method.COORDINATE_DESCENT: N_(
        "One iteration is a sweep over all the variables. The residual is the length of {left}."
    ),
    Method.NEWTON: N_(
        "The residual is the length of {left}. The dual is the value that is being maximised, and "
        "the step is the share of the full Newton step that was taken."
    ),
    Method.INTERIOR_POINT: N_(
        "The residual is the length of {left}. The dual residual, which is what the dual "
        "equations miss by, and {mu} are those of a scaled copy of the problem."
    ),
}


def blocks(solution: Solution, search: Search) -> Iterator[Block]:
    opening: list[Block] = [Paragraph(_about(solution, search), _("Floating point."))]
    for first in range(0, len(search.estimates), _MOST_ROWS):
        yield Together((*opening, _table(solution, search.estimates[first : first + _MOST_ROWS])))
        opening = []
    yield from opening
    yield Paragraph(_confirmation(solution, search), _("Exact check."))


def _about(solution: Solution, search: Search) -> Prose:
    told = [(_("These iterates are in floating point, and are shown rounded."),)]
    told += [tell(_(_KEYS[solution.method]), mu=_SYMBOLS["mu"])]
    if len(search.estimates) <= search.moves:
        sentence = _("Only some of the {count} iterations are shown.")
        told.append(tell(sentence, count=search.moves))
    if len(solution.form.columns) > _MOST_COLUMNS:
        sentence = _("The table has room for the first {count} variables.")
        told.append(tell(sentence, count=_MOST_COLUMNS))
    return spaced(told)


def _table(solution: Solution, estimates: Sequence[Estimate]) -> Grid:
    names = [name for name, _value in estimates[0].measures]
    lines = [
        Line(
            str(estimate.number),
            [
                *[(rounded(value),) for value in estimate.x[:_MOST_COLUMNS]],
                *[(_measure(name, value),) for name, value in estimate.measures],
            ],
        )
        for estimate in estimates
    ]
    variables = headings(solution.form.columns[:_MOST_COLUMNS])
    return table("", [[_("iteration")], variables, [_title(solution, n) for n in names]], [lines])


def _measure(name: str, value: float) -> str:
    return rounded(value) if name in _VALUES else scientific(value)


def _title(solution: Solution, name: str) -> str | Math:
    if name == "objective":
        return variable(objective_name(solution.problem))
    return _SYMBOLS.get(name) or _(_WORDS[name])


def _confirmation(solution: Solution, search: Search) -> Prose:
    if Safeguard.EXACT_FINISH in search.safeguards:
        sentence = _(
            "The iterates led to no verdict that could be confirmed, so an exact method, the "
            "simplex method, had to finish the job. All that follows is exact."
        )
    elif search.point is None:
        sentence = _(
            "Floating point proves nothing by itself. The last iterate only says which columns "
            "matter; linear equations on those were solved in fractions for the Farkas vector "
            "below, and its signs confirm the verdict exactly."
        )
    elif solution.method is Method.INTERIOR_POINT and has_objective(solution.form):
        sentence = _(
            "Floating point proves nothing by itself. The end of the path only says which "
            "variables are positive; a basis for those was worked out in fractions, and its "
            "tableau below confirms the verdict exactly."
        )
    else:
        sentence = _(
            "Floating point proves nothing by itself. The last iterate only says which variables "
            "are positive; {system} was solved for those in fractions, and no value is negative. "
            "That confirms exactly that the system has a solution."
        )
    return tell(sentence)
