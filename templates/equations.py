"""Problems as aligned equations, and the conversion to equality form."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..formats.layout import objective_name
from ..solver import Bound, Constraint, Problem, Relation, Sense
from ..solver.forms import EqualityForm, Origin
from ..solver.row import Row
from .document import Block, Cell, Grid, Paragraph, Prose, Together, listed, say, spaced
from .i18n import _, ngettext
from .maths import Math, equals, joined, linear, number, op, term, variable


def term_cells(coefficients: Sequence[Fraction], names: Sequence[str]) -> list[Cell]:
    """A cell for the first term, then one for each further sign and one for its term."""
    cells: list[Cell] = []
    begun = False
    for size, name in zip(coefficients, names):
        sign = (op("-" if size < 0 else "+"),) if size and begun else ()
        content = (term(abs(size) if begun else size, variable(name)),) if size else ()
        cells += [Cell(sign, "center"), Cell(content)]
        begun = begun or bool(size)
    if not begun:
        cells[-1] = Cell((number(0),))
    return cells[1:]


def problem_grid(problem: Problem, objective: str = "", numbered: bool = False) -> Grid:
    """The problem with each variable in a column of its own."""
    rows = [_objective_row(problem, objective or objective_name(problem))]
    rows += [[Cell(), Cell(), *cells] for cells in _system_rows(problem, numbered)]
    rows[1][0] = Cell((_("subject to"),), "left")
    return Grid("equations", tuple(map(tuple, rows)))


def system_grid(problem: Problem, numbered: bool = False) -> Grid:
    """The constraints and bounds alone."""
    return Grid("equations", tuple((Cell(), *row) for row in _system_rows(problem, numbered)))


def _system_rows(problem: Problem, numbered: bool) -> list[list[Cell]]:
    rows = []
    for i, constraint in enumerate(problem.constraints, 1):
        cells = term_cells(constraint.coefficients, problem.variables)
        cells += [Cell((op(constraint.relation),), "center"), Cell((number(constraint.rhs),))]
        rows.append([*cells, Cell((f"({i})",) if numbered else (), "left")])
    return [*rows, [Cell(_bounds(problem), "left", span=2 * len(problem.variables) + 2)]]


def _objective_row(problem: Problem, name: str) -> list[Cell]:
    sense = _("maximise") if problem.sense is Sense.MAX else _("minimise")
    constant = [Cell(), Cell()]
    if problem.constant:
        sign = op("-" if problem.constant < 0 else "+")
        constant = [Cell((sign,), "center"), Cell((number(abs(problem.constant)),))]
    terms = term_cells(problem.objective, problem.variables)
    return [Cell((sense,), "left"), Cell((variable(name) + op("="),)), *terms, *constant, Cell()]


def _bounds(problem: Problem) -> Prose:
    groups: dict[Bound, list[Math]] = {}
    for name, bound in zip(problem.variables, problem.bounds):
        groups.setdefault(bound, []).append(variable(name))
    parts: list[Prose] = []
    for (lower, upper), names in groups.items():
        if lower is not None and upper is not None:
            parts += [(joined([number(lower), name, number(upper)], "<="),) for name in names]
        elif lower is not None:
            parts.append((joined(names) + op(">=") + number(lower),))
        elif upper is not None:
            parts.append((joined(names) + op("<=") + number(upper),))
        else:
            parts.append(say(_("{names} free"), names=joined(names)))
    return spaced(parts, ",\u2003")


def weighted(coefficients: Iterable[Fraction], names: Iterable[str]) -> Math:
    return linear(zip(coefficients, map(variable, names)))


def substitutions(form: EqualityForm) -> dict[str, Math]:
    """Each variable that is not a column itself, in terms of the columns."""
    return {
        name: linear([(offset, Math()), *[(sign, variable(form.columns[j])) for j, sign in terms]])
        for name, (offset, terms) in zip(form.problem.variables, form.substitutions)
        if form.columns[terms[0][0]] != name
    }


def conversion(form: EqualityForm, objective: bool = True) -> list[Block]:
    """What is done to reach equality form, and the result, with or without its objective."""
    told = spaced([replacements(form), _bound_rows(form), _negated(form), *_slacks(form)])
    lead = _("Equality form.")
    if not told and objective:
        return [Paragraph((_("The problem is in equality form already."),), lead)]
    if not told:
        return [Paragraph((_("The system is in equality form already."),), lead)]
    result = _converted(form)
    grid = problem_grid(result, objective_name(form.problem)) if objective else system_grid(result)
    return [Together((Paragraph(told, lead), grid))]


def _converted(form: EqualityForm) -> Problem:
    costs = form.costs.negated() if form.problem.sense is Sense.MAX else form.costs
    return as_problem(form.problem.sense, form.columns, costs, form.rows)


def as_problem(sense: Sense, columns: tuple[str, ...], costs: Row, rows: Iterable[Row]) -> Problem:
    """Rows of numbers as equations. The last entry of `costs` is minus the constant."""
    equations = tuple(Constraint(row.values()[:-1], Relation.EQ, row.at(-1)) for row in rows)
    return Problem(sense, columns, costs.values()[:-1], equations, -costs.at(-1))


def replacements(form: EqualityForm) -> Prose:
    changes = [equals(name, value) for name, value in substitutions(form).items()]
    sentence = _("Substitute {changes}, so that every variable is non-negative.")
    return say(sentence, changes=listed(changes)) if changes else ()


def _bound_rows(form: EqualityForm) -> Prose:
    names = [form.problem.variables[o.variable] for o in form.origins if o.variable is not None]
    sentence = ngettext(
        "The upper bound on {names} becomes a row.",
        "The upper bounds on {names} become rows.",
        len(names),
    )
    return say(sentence, names=listed(map(variable, names))) if names else ()


def _negated(form: EqualityForm) -> Prose:
    rows = [(str(i),) for i, origin in enumerate(form.origins, 1) if origin.sign < 0]
    sentence = ngettext(
        "Multiply row {rows} by {one}.", "Multiply rows {rows} by {one}.", len(rows)
    )
    return say(sentence, rows=listed(rows), one=number(-1)) if rows else ()


def _slacks(form: EqualityForm) -> Iterable[Prose]:
    def added(origins: Iterable[Origin], relation: Relation) -> list[Math]:
        columns = [origin.slack for origin in origins if origin.relation is relation]
        return [variable(form.columns[j]) for j in columns if j is not None]

    if names := added(form.origins, Relation.LE):
        sentence = ngettext(
            "Add the slack variable {names}.", "Add the slack variables {names}.", len(names)
        )
        yield say(sentence, names=listed(names))
    if names := added(form.origins, Relation.GE):
        sentence = ngettext(
            "Subtract the surplus variable {names}.",
            "Subtract the surplus variables {names}.",
            len(names),
        )
        yield say(sentence, names=listed(names))
