"""Every optimal point of a solved problem, as vertices and rays."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from .certificates import Vector
from .forms import EqualityForm
from .row import Row, whole
from .simplex import solve
from .solution import Solution, Status
from .tableau import Tableau

WORK = 400_000  # tableau entries that the search over bases may visit


@dataclass(frozen=True, slots=True)
class OptimalSet:
    """The mixtures of `vertices`, plus non-negative multiples of `rays`.

    The last tableau's vertex comes first. A set that holds a line has no true vertex: the line is
    two opposite rays, and `vertices` has one point of each of the set's smallest faces. Where
    `complete` is false some are missing, but `unique` is still right.
    """

    unique: bool
    vertices: tuple[Vector, ...]
    rays: tuple[Vector, ...] = ()  # whole numbers with no common factor
    complete: bool = True


@dataclass(frozen=True, slots=True)
class _Face:
    """The optimal tableaux. Free variables stay basic, so their rows limit no step."""

    start: Tableau
    columns: tuple[int, ...]  # those with a sign that may be above zero at an optimum
    rows: tuple[int, ...]  # those whose basic variable has a sign
    lines: tuple[int, ...]  # the free columns that no such row holds

    def leaving(self, tableau: Tableau, column: int) -> int | None:
        """The lexicographic choice, which reaches every vertex and ray and never cycles."""
        order = (-1, *[self.start.basis[i] for i in self.rows])

        def ratios(i: int) -> list[Fraction]:
            entries = tableau.rows[i].numerators
            return [Fraction(entries[j], entries[column]) for j in order]

        limiting = [i for i in self.rows if tableau.rows[i].numerators[column] > 0]
        return min(limiting, key=ratios, default=None)


def optimal_set(solution: Solution, work: int = WORK) -> OptimalSet:
    """The whole optimal set, in the problem's own variables. It is empty if there is no optimum.

    >>> from pivotlab.solver import Problem
    >>> found = optimal_set(solve(Problem.of("max", [1, 1], [([1, 1], "<=", 2)])))
    >>> found.unique, [tuple(map(int, vertex)) for vertex in found.vertices]
    (False, [(2, 0), (0, 2)])
    """
    if solution.status is not Status.OPTIMAL:
        return OptimalSet(False, ())
    last = solution.steps[-1] if solution.steps else None
    if not last or last.phase == 1 or len(last.tableau.columns) > len(solution.form.columns):
        solution = solve(solution.problem)
    form = solution.form
    face = _face(form, solution.steps[-1].tableau)
    most = max(1, work // ((len(form.rows) + 1) * len(form.columns) * (len(face.columns) + 1)))
    search = _tableaux(face)
    found = list(islice(search, most))
    complete = next(search, None) is None
    if not complete:
        found.append(_farthest(face))
    vertices = tuple(dict.fromkeys(form.point(tableau.point()) for tableau in found))
    edges = [
        tableau.edge(j)
        for tableau in found
        for j in face.columns
        if j not in tableau.basis and all(tableau.rows[i].numerators[j] <= 0 for i in face.rows)
    ]
    edges += [[sign * x for x in face.start.edge(j)] for j in face.lines for sign in (1, -1)]
    rays = tuple(dict.fromkeys(whole(form.direction(edge)) for edge in edges))
    return OptimalSet(len(vertices) == 1 and not rays, vertices, rays, complete)


def _face(form: EqualityForm, tableau: Tableau) -> _Face:
    """Keep one column of each split variable, and make it basic where a row allows."""
    twins = [[j for j, _ in terms] for _, terms in form.substitutions if len(terms) > 1]
    split = {j for pair in twins for j in pair}
    lines = []
    for first, second in twins:
        if first in tableau.basis or second in tableau.basis:
            continue
        for column in (first, second):
            ratios = tableau.ratios(column)
            if rows := [i for i in ratios if tableau.basis[i] not in split]:
                tableau = tableau.pivot(min(rows, key=ratios.__getitem__), column)
                break
        else:
            lines.append(first)
    idle = [j for j, cost in enumerate(tableau.costs.numerators[:-1]) if not cost]
    signed = [i for i, j in enumerate(tableau.basis) if j not in split]
    return _Face(tableau, tuple(j for j in idle if j not in split), tuple(signed), tuple(lines))


def _tableaux(face: _Face) -> Iterator[Tableau]:
    """Breadth first, from the solution's own."""
    yield face.start
    seen, queue = {frozenset(face.start.basis)}, deque([face.start])
    while queue:
        tableau = queue.popleft()
        for column in face.columns:
            row = None if column in tableau.basis else face.leaving(tableau, column)
            if row is None:
                continue
            basis = frozenset(tableau.basis) ^ {column, tableau.basis[row]}
            if basis not in seen:
                seen.add(basis)
                queue.append(tableau.pivot(row, column))
                yield queue[-1]


def _farthest(face: _Face) -> Tableau:
    """Maximise the sum of the variables that began non-basic: a second point or a ray, if any."""
    tableau = face.start
    away = [-(j in face.columns and j not in tableau.basis) for j in range(len(tableau.columns))]
    tableau = tableau.with_costs(Row((*away, 0)))
    while improving := [j for j in tableau.improving() if j in face.columns]:
        row = face.leaving(tableau, improving[0])
        if row is None:
            break
        tableau = tableau.pivot(row, improving[0])
    return tableau
