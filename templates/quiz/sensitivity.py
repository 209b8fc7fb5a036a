"""The quiz form of the `sensitivity` kind. Its re-optimisation is asked as a `simplex` exercise."""

from __future__ import annotations

from fractions import Fraction

from ...formats import Exercise
from ...formats.sensitivity import Study, read_study
from ...grader.sensitivity import price_names
from ...solver.ranging import Range, cost_range, rhs_range, shifted
from .. import sensitivity as pages
from ..document import Prose, say
from ..i18n import _
from ..maths import variable
from .conventions import with_one_path
from .form import Blanks, Gap, Line, Quiz, Unsound, Wrong, nothing, number_gap
from .simplex import working
from .vectors import endless_gap, named_row, vector_gaps


def quiz(exercise: Exercise) -> Quiz:
    exercise = with_one_path(exercise)
    study = read_study(exercise)
    solution = study.solution
    if len(solution.steps[-1].tableau.rows) < len(solution.form.rows):
        raise Unsound(_("an equation follows from the others, so the shadow prices are not unique"))
    # The steps are worth the rubric's total, and so are the prices and ranges together.
    share = Fraction(exercise.grading.rubric.total, 1 + len(study.rows) + len(study.costs))
    sign = _("A shadow price is the change in the optimum per unit of right-hand side.")
    prices = vector_gaps(study.optimum.duals, len(study.optimum.duals), sign)
    caption = _("The shadow prices at this basis, for the constraints in turn")
    *given, added = pages.question(exercise)
    blocks = (
        *given,
        named_row(caption, price_names(study), _("Price"), prices, share),
        *([_ranges(study, share)] if study.rows or study.costs else ()),
        added,
        *working(study.sequel, study.sequel.solve()),
    )
    return Quiz(blocks, tuple(pages.worked(exercise, solution)))


def _ranges(study: Study, share: Fraction) -> Blanks:
    solution, names = study.solution, study.solution.problem.variables
    found: list[tuple[Prose, Range]] = [
        (say(_("Right-hand side of ({row})"), row=i + 1), rhs_range(solution, i))
        for i in study.rows
    ]
    found += [
        (say(_("Objective coefficient of {x}"), x=variable(names[j])), cost_range(solution, j))
        for j in study.costs
    ]
    lines = tuple(Line(head, (_end(span, 0), _end(span, 1))) for head, span in found)
    header = ((_("For"),), (_("Least value"),), (_("Greatest value"),))
    caption = _("The ranges. Where there is no limit, type {none}").format(none=nothing())
    return Blanks(caption, header, lines, share * len(lines))


def _end(span: Range, side: int) -> Gap:
    mirrored = shifted([None if c is None else -c for c in reversed(span.changes)], span.present)
    slips = (
        (span.changes[side], _("This is the change. Add the present value to it.")),
        (mirrored[side], _("The room to rise and the room to fall have changed places.")),
    )
    wrong = [Wrong(value, why) for value, why in slips if value is not None]
    if (end := span.ends[side]) is None:
        return endless_gap(sign="" if side else "-", wrong=wrong)
    return number_gap(end, [*wrong, Wrong(nothing(), _("There is a limit on this side."))])
