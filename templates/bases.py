"""The pages and sentences of the `bases` kind."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.basis_tasks import Change, Tasks, basis_tasks
from ..grader.bases import verdict
from ..solver import Solution
from ..solver.basic_solutions import Sort, System
from .document import (
    Answer,
    Block,
    Cell,
    Grid,
    Listing,
    Paragraph,
    Prose,
    Together,
    Typed,
    listed,
    say,
    spaced,
)
from .equations import term_cells
from .i18n import N_, _
from .maths import Math, equals, joined, number, number_vector, op, variable, vector

_POINT = N_("The basic solution is {right}.")
_COLUMN = N_("The coordinates are {right}.")
_REPLACES = N_("It can replace: {right}.")
_VECTOR = N_("The answer is '{right}'.")
_SORT = N_(
    "'{said}' does not fit. A basic solution is infeasible if a value is negative, and else "
    "degenerate if a basic variable is 0."
)
_EXAMPLE = """bases:
x1, x2: singular
x1, s1: (4, 0, -5, 0) infeasible
x1, s2: (3/2, 0, 0, 5/2) feasible
coordinates: (2, 0)
replaces: x1
vector 1: feasible only"""

SENTENCES = {
    **{("verdict-wrong", str(sort)): (_SORT, N_("This one is {right}.")) for sort in Sort},
    ("verdict-wrong", "missing"): (N_("The line has no verdict."), N_("This one is {right}.")),
    ("singular-missed", ""): (
        N_("Check whether the equations have exactly one solution in these variables."),
        N_("The columns are dependent, so the choice is singular."),
    ),
    ("not-singular", ""): (N_("Check again whether these columns are dependent."), _POINT),
    ("solution-wrong", ""): (
        N_("{name} is not {written}. Put your values into the equations to check them."),
        _POINT,
    ),
    ("solution-wrong", "sign"): (N_("{name} = {written} has the wrong sign."), _POINT),
    ("solution-wrong", "missing"): (N_("The line has no values."), _POINT),
    ("non-basic-not-zero", ""): (
        N_("{name} is {written}, but a variable outside the basis is set to zero."),
        _POINT,
    ),
    ("coordinates-wrong", ""): (
        N_("The basis's columns, weighted by {written}, do not add up to the new column."),
        _COLUMN,
    ),
    ("coordinates-wrong", "sign"): (
        N_("The weights {written} give the negative of the new column."),
        _COLUMN,
    ),
    ("exchange-wrong", ""): (
        N_("A column can replace only a column of the basis on which its coordinate is not 0."),
        _REPLACES,
    ),
    ("exchange-wrong", "too-few"): (
        N_("Any coordinate but 0 allows the exchange: the new basis need not be feasible."),
        _REPLACES,
    ),
    ("vector-wrong", "basic"): (
        N_("A vector is basic if it solves the equations and the columns it uses are independent."),
        _VECTOR,
    ),
    ("vector-wrong", "feasible"): (
        N_("A vector is feasible if it solves the equations and has no negative entry."),
        _VECTOR,
    ),
}


def question(exercise: Exercise) -> list[Block]:
    tasks = basis_tasks(exercise)
    system = tasks.system
    opening = say(
        _("In this system every variable is to be non-negative, and their order is {names}."),
        names=vector(map(variable, system.columns)),
    )
    equations = _equations(system, range(len(system.columns)), system.columns, -1)
    blocks: list[Block] = [Together((Paragraph(opening), equations))]
    blocks.append(Paragraph(_listing_task(tasks, exercise.grading.exact), _("Bases.")))
    if tasks.change:
        blocks.append(Paragraph(_change_task(tasks, tasks.change), _("Change of basis.")))
    if tasks.vectors:
        named = [
            say(_("vector {n} is {v}"), n=n, v=number_vector(v))
            for n, v in enumerate(tasks.vectors, 1)
        ]
        sentence = _(
            "Say whether each is both basic and feasible, basic only, feasible only or "
            "neither: {vectors}."
        )
        blocks.append(Paragraph(say(sentence, vectors=listed(named)), _("Vectors.")))
    return blocks


def _equations(system: System, choice: Sequence[int], names: Sequence[str], right: int) -> Grid:
    """The chosen columns, weighted by `names`, add up to the column `right`."""
    rows = [
        (
            *term_cells([row.at(j) for j in choice], names),
            Cell((op("="),), "center"),
            Cell((number(row.at(right)),)),
        )
        for row in system.rows
    ]
    return Grid("equations", tuple((Cell(), Cell(), *row, Cell()) for row in rows))


def _basis(tasks: Tasks, choice: Sequence[int]) -> Math:
    return vector(map(variable, tasks.names(choice)))


def _listing_task(tasks: Tasks, exact: bool) -> Prose:
    if tasks.lists_all:
        which = say(_("Take every choice of {rank} of the columns."), rank=tasks.system.rank)
    else:
        choices = listed(_basis(tasks, choice) for choice in tasks.choices)
        which = say(_("Take these choices of columns: {choices}."), choices=choices)
    what = _(
        "If a choice is no basis, call it singular. Otherwise give its basic solution, and call "
        "that infeasible, feasible, or degenerate (feasible with a basic variable at 0)."
    )
    exactly = _("Exact numbers are required: a rounded decimal is a mistake.")
    return spaced([which, (what,), (exactly,) * exact])


def _change_task(tasks: Tasks, change: Change) -> Prose:
    sentence = _(
        "Give the coordinates of the column of {x} in the basis {basis}. Name every variable that "
        "{x} can replace there to leave a basis, feasible or not."
    )
    x = variable(tasks.system.columns[change.column])
    return say(sentence, x=x, basis=_basis(tasks, change.basis))


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    told = _(
        "For bases, give each choice of columns a line, in any order, with the value of every "
        "variable. Then answer the other parts that are asked:"
    )
    return [Together((Paragraph((told,)), Typed(_EXAMPLE)))]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    tasks = basis_tasks(exercise)
    system = tasks.system
    header = (_("Columns"),), (_("Basic solution"),), (_("Verdict"),)
    rows = tuple(
        (
            (_basis(tasks, choice),),
            (number_vector(point) if (point := system.point(choice)) else _("none"),),
            (str(system.sort(choice)),),
        )
        for choice in tasks.choices
    )
    method = _("Set the other variables to 0, and solve the equations for the chosen ones.")
    blocks = [
        *question(exercise),
        Together((Paragraph((method,), _("Basic solutions.")), Listing(header, rows))),
    ]
    results = [_counts([system.sort(choice) for choice in tasks.choices])]
    if tasks.change:
        blocks.append(_coordinates(tasks, tasks.change))
        results.append(_changed(tasks, tasks.change))
    for n, point in enumerate(tasks.vectors, 1):
        blocks.append(Paragraph((_tested(system, point),), _("Vector {n}.").format(n=n)))
        results.append(say(_("Vector {n}: {verdict}."), n=n, verdict=verdict(system, point)))
    return [*blocks, Answer(spaced(results))]


def _counts(sorts: Sequence[Sort]) -> Prose:
    return say(
        _("Choices: {choices}. Bases: {bases}. Feasible: {feasible}, of which degenerate: {zero}."),
        choices=len(sorts),
        bases=len(sorts) - sorts.count(Sort.SINGULAR),
        feasible=sorts.count(Sort.FEASIBLE) + sorts.count(Sort.DEGENERATE),
        zero=sorts.count(Sort.DEGENERATE),
    )


def _coordinates(tasks: Tasks, change: Change) -> Block:
    letter = "μ" if any(name.startswith("λ") for name in tasks.system.columns) else "λ"
    weights = [f"{letter}{k}" for k in range(1, len(change.basis) + 1)]
    x = variable(tasks.system.columns[change.column])
    posed = say(
        _("Weighted by {weights}, the columns of {basis} must add up to the column of {x}:"),
        weights=vector(map(variable, weights)),
        basis=_basis(tasks, change.basis),
        x=x,
    )
    solved = say(
        _("So {values}. The column can replace just those whose weight is not 0."),
        values=listed(map(equals, weights, tasks.coordinates())),
    )
    equations = _equations(tasks.system, change.basis, weights, change.column)
    return Together((Paragraph(posed, _("Coordinates.")), equations, Paragraph(solved)))


def _changed(tasks: Tasks, change: Change) -> Prose:
    names = tasks.names(tasks.replaceable())
    return say(
        _("The column of {x} has the coordinates {coordinates}, and can replace: {names}."),
        x=variable(tasks.system.columns[change.column]),
        coordinates=number_vector(tasks.coordinates()),
        names=joined(map(variable, names)) or _("none"),
    )


def _tested(system: System, point: tuple[Fraction, ...]) -> str:
    if not system.solves(point):
        return _("It does not solve the equations.")
    why = [
        _("It solves the equations."),
        _("No entry is negative.") if min(point) >= 0 else _("An entry is negative."),
        _("The columns of its non-zero entries are independent.")
        if system.is_basic(point)
        else _("The columns of its non-zero entries are dependent."),
    ]
    return " ".join(why)
