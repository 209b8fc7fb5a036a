"""The tables of a `simplex` exercise under the revised method: three iterations for any path."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from ...formats import Exercise
from ...solver import Solution
from ...solver.revised import Iteration, iterations
from ..document import Block, Paragraph, Prose, say, spaced
from ..i18n import N_, _
from ..maths import number, variable
from .conventions import is_named, may_need_artificials, rules, set_up
from .form import Blanks, Line, Unsound, Wrong, choice_gap, nothing, number_gap, questions
from .simplex import pivots_table, result_table
from .vectors import endless_gap, named_row, vector_gaps

_QUANTITIES = N_(
    "B holds the basic columns in the order of the basis, where a variable enters in the place of "
    "the one that leaves. The prices y are the basic variables’ costs times B⁻¹. Δ is c − yA for "
    "a minimum and yA − c for a maximum, so it is 0 for a basic variable. s is the change in each "
    "basic variable for one unit of the variable that the rule chooses in that iteration, and λ "
    "is the step. Type {none} for s and λ where none is chosen, and for λ where nothing limits it."
)
_PHASE_ONE = N_(
    "Phase one minimises the sum of the artificials, until no variable improves it; an artificial "
    "that has left may enter again. If the sum is then 0 and an artificial is still basic, replace "
    "it, highest row first, by the first other variable whose s is not 0 there. If there is none, "
    "it stays basic, at no cost in phase two. Use the costs of the phase that the iteration "
    "belongs to. The iteration just after a pivot belongs to the phase of that pivot."
)
_SIGNS = N_(
    "Multiply by {one} each row whose right-hand side is negative, and each row ≥ whose "
    "right-hand side is 0."
)


def working(
    exercise: Exercise, solution: Solution, artificials: tuple[str, ...]
) -> Iterator[Block | Blanks]:
    form, rubric, named = solution.form, exercise.grading.rubric, is_named(exercise, solution)
    if named and len(solution.steps[0].tableau.rows) < len(form.rows):
        raise Unsound(_("an equation follows from the others, so its basis has no one inverse"))
    added = artificials if may_need_artificials(exercise, form) else ()
    names, path, third = (*form.columns, *added), iterations(solution), rubric.pivots / 3
    second = next((after for now, after in pairwise(path) if now.step.entering), path[-1])
    told: list[Prose] = [
        say(_(_SIGNS), one=number(-1)) if named else (),
        say(_(_QUANTITIES), none=nothing()),
        (_(_PHASE_ONE),) if added else (),
    ]
    yield set_up(exercise, solution, added)
    yield rules(exercise, names, False)
    yield Paragraph(spaced(told), _("Iterations."))
    yield from _tables(_("The first iteration"), path[0], names, rubric.setup, named)
    yield pivots_table(solution, names, third * 3 / 4)
    caption = _("The iteration just after the first pivot; if there is none, the last iteration")
    yield from _tables(caption, second, names, third)
    yield from _tables(_("The last iteration"), path[-1], names, third)
    count = (_("How many pivots are made in all?"),), number_gap(solution.pivots)
    yield questions(_("The path"), [count], third / 4)
    yield result_table(solution, rubric.answer)


def _tables(
    caption: str, now: Iteration, names: tuple[str, ...], points: Fraction, named: bool = False
) -> Iterator[Blanks]:
    system, size = now.system, len(now.basis)
    edge = now.direction and [now.direction[j] for j in now.basis]
    changes = vector_gaps(edge, size, _("s is minus B⁻¹ times the column."))
    lines = [
        Line(
            (_("Row {number}").format(number=i + 1),),
            (
                (variable(system.names[j]),) if named else choice_gap(system.names[j], names),
                *map(number_gap, now.inverse[i]),
                number_gap(now.x[j]),
                changes[i],
            ),
        )
        for i, j in enumerate(now.basis)
    ]
    lines.append(Line((_("Prices y"),), ((), *map(number_gap, now.prices), (), ())))
    length = endless_gap() if now.direction and now.length is None else number_gap(now.length)
    lines.append(Line((_("Step λ"),), (*[()] * (size + 2), length)))
    columns = [(_("B⁻¹, column {number}").format(number=k + 1),) for k in range(size)]
    header = ((_("Row"),), (_("Basic variable"),), *columns, (variable("x"),), (variable("s"),))
    yield Blanks(caption, header, tuple(lines), points * 2 / 3)
    sign = _("Check the sign: a negative Δ improves the objective.")
    deltas = [number_gap(d, [Wrong(-d, sign)]) for d in now.deltas[: system.real]]
    yield named_row(_("Its reduced costs"), system.form.columns, "Δ", deltas, points / 3)
