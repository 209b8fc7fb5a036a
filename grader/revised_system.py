"""Works out the names, the artificials and the rows that revised work is written in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..formats import UnreadableWork
from ..formats.errors import quoted
from ..formats.revised_in import Round
from ..formats.work import words
from ..solver.forms import EqualityForm, equality_form
from ..solver.names import Naming
from ..solver.revised import System
from ..solver.start import basis_at_hand


def systems(form: EqualityForm, rounds: Sequence[Round]) -> list[System]:
    """The systems that the work may be about, the reference's own first."""
    used = {words.key(name): (name, item.line) for item in rounds[::-1] for name in item.basis}
    named = list(_namings(form, rounds[0].basis))
    system = next((s for s in named if used.keys() <= set(map(words.key, s.names))), None)
    if system is None:
        known = set(map(words.key, named[0].names))
        name, line = next(place for key, place in used.items() if key not in known)
        raise unknown(name, named[0], line)
    found = [system, _unnegated(system)]
    first = basis_of(system, rounds[0])
    rows = [unit_row(system, j) for j in first]
    if set(rows) == set(range(len(rows))):
        found += [_reordered(s, [i for i in rows if i is not None]) for s in found]
    return list(dict.fromkeys(found))


class UnknownName(UnreadableWork):
    """Its remedy lists the variables, artificials too."""


def unknown(name: str, system: System, line: int) -> UnknownName:
    remedy = f"Use the names {', '.join(system.names)}."
    return UnknownName(f"{quoted(name)} is not one of the variables", remedy, line=line)


def column_of(system: System, name: str) -> int | None:
    if name in system.names:
        return system.names.index(name)
    keys = list(map(words.key, system.names))
    return keys.index(words.key(name)) if words.key(name) in keys else None


def basis_of(system: System, item: Round) -> tuple[int, ...]:
    basis = tuple(j for name in item.basis if (j := column_of(system, name)) is not None)
    if not len(basis) == len(set(basis)) == len(system.rhs):
        raise UnreadableWork(
            f"the basis does not name {len(system.rhs)} different variables, one for each row",
            "List them all. The artificial of a redundant row stays in the basis, at 0.",
            line=item.line,
        )
    return basis


def unit_row(system: System, column: int) -> int | None:
    """The only row in which the column has an entry, if there is just one."""
    rows = [i for i, entry in enumerate(system.columns[column]) if entry]
    return rows[0] if len(rows) == 1 else None


def _namings(form: EqualityForm, first: Sequence[str]) -> Iterator[System]:
    """Added variables named after their rows, numbered on, or counted from 1."""
    forms = [form, *[equality_form(form.problem, n) for n in Naming if n is not form.naming]]
    yield from map(System.of, forms)
    by_row = next(f for f in forms if f.naming is Naming.BY_ROW)
    system = System.of(by_row)
    slacks = [f"s{k + 1}" for k in range(system.real - form.structural)]
    counted = [f"a{k + 1}" for k in range(basis_at_hand(form).count(None))]
    for real in (by_row.columns, (*form.columns[: form.structural], *slacks)):
        if len({*real, *counted}) == len(system.names):
            yield replace(system, names=(*real, *counted))
    rows = range(len(system.rhs))
    every = by_row.artificial_names(rows)
    chosen = [i for i in rows if words.key(every[i]) in map(words.key, first)]
    units = [tuple(Fraction(i == k) for k in rows) for i in chosen]
    names = (*by_row.columns, *[every[i] for i in chosen])
    yield System(by_row, names, (*system.columns[: system.real], *units), system.rhs)


def _unnegated(system: System) -> System:
    """Each row with the sign that it has in the problem."""
    signs = [origin.sign for origin in system.form.origins]
    *columns, rhs = [
        tuple(sign * entry for sign, entry in zip(signs, column))
        for column in (*system.columns, system.rhs)
    ]
    return replace(system, columns=tuple(columns), rhs=rhs)


def _reordered(system: System, rows: Sequence[int]) -> System:
    *columns, rhs = [tuple(column[i] for i in rows) for column in (*system.columns, system.rhs)]
    return replace(system, columns=tuple(columns), rhs=rhs)
