"""Groups equations into dictionaries."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..errors import UnreadableWork, located
from . import words
from .equations import is_broken_equation, read_equation
from .records import Block, EquationLine, Line, TextLine


def dictionaries(lines: list[Line], keys: frozenset[str], body_rows: int) -> Iterator[Block]:
    runs: list[list[EquationLine]] = [[]]
    lines = _continued(lines)
    broken = {n.line for n in lines if isinstance(n, TextLine) and is_broken_equation(n.text)}
    for line in lines:
        run = runs[-1]
        if not isinstance(line, EquationLine) or re.fullmatch(r"R\d+'?", line.label):
            blank = isinstance(line, TextLine) and not line.text
            if run and not (blank and len(run) <= body_rows):
                runs.append([])
            continue
        if len(run) > 2 * body_rows + 9:
            runs.append(run := [])
        labels = [words.key(equation.label) for equation in run]
        full = len(run) > body_rows and any(words.is_objective(e.label, keys) for e in run)
        second = words.is_objective(line.label, keys) and bool(line.terms)
        again = words.key(line.label) in labels and (full or not line.terms)
        # After a redundant row is dropped, a dictionary is whole before it is full.
        ended = (
            len(run) > 1
            and words.is_objective(run[-1].label, keys)
            and line.line > run[-1].line + 1
        )
        ended = ended and not words.is_objective(run[0].label, keys) and labels[-1] in ("z", "w")
        again = again or (second and labels[:1] == [words.key(line.label)] and len(run) > 1)
        if again or ((full or ended) and not second):
            runs.append([])
        runs[-1].append(line)
    last: list[EquationLine] = []
    for run in runs:
        used = {words.key(name) for equation in run for name, _ in equation.terms}
        objectives = sum(words.is_objective(e.label, keys | used) for e in run)
        if len(run) - objectives > body_rows and run[0].label in [e.label for e in run[1:]]:
            run = run[1:]  # The pivot's equation was solved first, on its own.
        if used and len(run) <= body_rows and (near := broken & _beside(run)):
            raise UnreadableWork(
                "this equation cannot be read",
                "Write it like s1 = 3 - 2 x1 - 1/2 x2.",
                line=min(near),
            )
        # With no non-basic variable, pricing out leaves only numbers, and yet it is no answer.
        bare = len(run) == len(last) > 1 and not any(e.terms for e in last[:-1])
        if bare or (used and (len(run) > body_rows or (objectives and len(run) > objectives))):
            last = run if used else []
            yield Block(equations=run)


def _beside(run: list[EquationLine]) -> set[int]:
    return {run[0].line - 1, run[-1].line + 1}


def _continued(lines: list[Line]) -> list[Line]:
    """A line that begins with = carries on the equation above, and takes its place."""
    joined: list[Line] = []
    for line in lines:
        above = joined[-1] if joined else None
        if isinstance(line, TextLine) and line.text[:1] == "=" and (label := _label(above)):
            with located(UnreadableWork, line=line.line):
                equation = read_equation(line.line, f"{label} {line.text}")
            if equation and equation.terms:
                joined[-1] = equation
                continue
        joined.append(line)
    return joined


def _label(line: Line | None) -> str | None:
    if isinstance(line, TextLine) and is_broken_equation(line.text):
        return line.text.partition("=")[0]
    return line.label if isinstance(line, EquationLine) else None
