"""Iterations of the revised method that the page works out, for a student who only chooses."""

from __future__ import annotations

from ...formats import Exercise
from ...formats.layout import Column, Part
from ...formats.revised import write_direction, write_move, write_opening, write_pricing
from ...solver.revised import Pricing, System, iterations
from ...templates.i18n import _
from .grid import Grid, Line, Style
from .revised import rounds_in
from .state import Aim, Move, Refusal, Session


def first_text(exercise: Exercise) -> str:
    solution = exercise.solve()
    return "\n\n".join([*write_opening(solution), write_pricing(iterations(solution)[0])])


def _last(exercise: Exercise, session: Session) -> Pricing:
    """The page wrote every iteration, so the names are the solver's and the basis is one."""
    solution, names = exercise.solve(), rounds_in(exercise, session)[-1].basis
    system = System.of(solution.form)
    phase = 2 if session.has_begun_phase_two else solution.steps[0].phase
    return system.at(tuple(map(system.names.index, names)), phase)


def directions(exercise: Exercise, session: Session) -> Grid:
    """A column s for each variable that could enter. A click on one of its entries is a move."""
    return _directions(_last(exercise, session))


def _directions(last: Pricing) -> Grid:
    names, columns = last.system.names, [last.direction_of(j) for j in last.nonbasic]
    return Grid(
        Style.DIRECTIONS,
        tuple(Column(names[j], Part.BODY) for j in last.nonbasic),
        tuple(Line(names[j], Part.BODY, tuple(str(s[j]) for s in columns)) for j in last.basis),
    )


def clicked(exercise: Exercise, session: Session, line: object, column: object) -> Move:
    """Raises Refusal."""
    last = _last(exercise, session)
    i, k = _directions(last).spot(line, column)
    entering, leaving = last.nonbasic[k], last.basis[i]
    if not last.direction_of(entering)[leaving]:
        raise Refusal(_("That entry is 0, so that variable does not change. Choose another."))
    text, names = write_move(last, entering, leaving), last.system.names
    return Move(Aim.PIVOT, text, session.count - 1, i, k, names[entering], names[leaving])


def next_text(exercise: Exercise, session: Session, move: Move) -> str:
    """Raises Refusal."""
    last = _last(exercise, session)
    if move.aim is Aim.PIVOT:
        basis = list(last.basis)
        basis[move.line] = last.nonbasic[move.column]
        return write_pricing(last.system.at(tuple(basis), last.phase))
    if last.phase != 1:
        raise Refusal(_("This iteration is not one of phase one."))
    return write_pricing(last.system.at(last.basis, 2))


def ray_text(exercise: Exercise, session: Session, entering: str) -> str:
    """The direction that goes with the verdict `unbounded`."""
    last = _last(exercise, session)
    return write_direction(last, last.system.names.index(entering))
