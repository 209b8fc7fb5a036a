"""Writes problems and worked solutions in the plain text form, which the readers read back."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..solver import Method, Problem, Solution
from ..solver.forms import EqualityForm
from ..solver.m_number import MNumber
from ..solver.problem import NON_NEGATIVE
from .layout import Dictionary, Part, Table, Value, lay_out, objective_name
from .notation import STANDARD, Notation


def write_sum(terms: Iterable[tuple[Value | int, str]], constant: Value | None = None) -> str:
    """`3 - 2 x1 + x2`. Zero terms are left out; a constant, if given, always comes first."""
    text = "" if constant is None else str(constant)
    for coefficient, name in terms:
        if isinstance(coefficient, MNumber):
            text += f"{' + ' * bool(text)}({coefficient}) {name}"
        elif coefficient:
            size = abs(coefficient)
            term = name if size == 1 and name else f"{size} {name}".rstrip()
            if text:
                text += f" - {term}" if coefficient < 0 else f" + {term}"
            else:
                text = f"-{term}" if coefficient < 0 else term
    return text or "0"


def write_problem(problem: Problem) -> str:
    names = problem.variables
    objective = write_sum([*zip(problem.objective, names), (problem.constant, "")])
    lines = [f"{problem.sense} {objective}", "subject to"]
    for constraint in problem.constraints:
        left = write_sum(zip(constraint.coefficients, names))
        left = left if any(constraint.coefficients) else f"0 {names[0]}"
        lines.append(f"{left} {constraint.relation} {constraint.rhs}")
    if plain := [name for name, bound in zip(names, problem.bounds) if bound is NON_NEGATIVE]:
        lines.append(f"{', '.join(plain)} >= 0")
    if len(plain) < len(names):
        lines.append("bounds")
    for name, (lower, upper) in zip(names, problem.bounds):
        if lower is None and upper is None:
            lines.append(f"{name} free")
        elif upper is not None:
            lines.append(f"{'-inf' if lower is None else lower} <= {name} <= {upper}")
        elif lower:
            lines.append(f"{name} >= {lower}")
    return "\n".join(lines) + "\n"


def write_work(solution: Solution, notation: Notation = STANDARD) -> str:
    """Every tableau, each pivot and the answer: work that earns full marks."""
    if solution.method is Method.REVISED:
        from .revised import write_revised

        return write_revised(solution)
    blocks = write_steps(solution, notation)
    if solution.search:
        from .first_phase import about_system, answer_line

        return "\n\n".join([*blocks, answer_line(solution), *about_system(solution)]) + "\n"
    return "\n\n".join([*blocks, write_verdict(solution)]) + "\n"


def write_steps(solution: Solution, notation: Notation) -> list[str]:
    """The blocks of text that come before the answer."""
    blocks = []
    if changes := write_substitutions(solution.form):
        blocks.append("\n".join(f"let {change}" for change in changes))
    phase = 2
    if solution.search:
        from .first_phase import search_blocks

        blocks += search_blocks(solution, solution.search)
        phase = 1
    for step in solution.steps:
        if step.phase != phase:
            phase = step.phase
            blocks.append(f"phase {phase}")
        laid_out = lay_out(solution, step, notation)
        blocks.append(_table(laid_out) if isinstance(laid_out, Table) else _dictionary(laid_out))
        if step.repeats is not None:
            blocks.append("this basis has come back: going on under Bland's rule")
        if step.entering:
            blocks.append(f"enter {step.entering}, leave {step.leaving}")
    return blocks


def write_verdict(solution: Solution) -> str:
    answer = [str(solution.status)]
    if solution.x is not None:
        answer += [f"{name} = {value}" for name, value in solution.x.items()]
        answer.append(f"{objective_name(solution.problem)} = {solution.objective}")
    return f"answer: {', '.join(answer)}"


def write_substitutions(form: EqualityForm) -> list[str]:
    """`x1 = x1' - x1''`, for each variable that is not a column itself."""
    return [
        f"{name} = {write_sum([(sign, form.columns[j]) for j, sign in terms], offset or None)}"
        for name, (offset, terms) in zip(form.problem.variables, form.substitutions)
        if form.columns[terms[0][0]] != name
    ]


def write_grid(rows: Sequence[Sequence[str]], bars: Iterable[int]) -> list[str]:
    """Left-aligned columns, with a bar before each column in `bars`."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    gaps = ["", *["  "] * (len(widths) - 1)]
    for j in bars:
        gaps[j] = " | "
    return [
        "".join(gap + cell.ljust(width) for gap, cell, width in zip(gaps, row, widths)).rstrip()
        for row in rows
    ]


def _table(table: Table) -> str:
    rows = [
        [line.label, *["" if cell is None else str(cell) for cell in line.cells]]
        for line in table.lines
    ]
    header = ["basis", *[column.label for column in table.columns]]
    rows.insert(int(table.lines[0].part is Part.COSTS), header)
    parts = [None, *[Part.BODY if c.part is Part.OBJECTIVE else c.part for c in table.columns]]
    return "\n".join(
        write_grid(rows, [j for j in range(1, len(parts)) if parts[j] != parts[j - 1]])
    )


def _dictionary(dictionary: Dictionary) -> str:
    width = max(len(equation.label) for equation in dictionary.equations)
    return "\n".join(
        f"{label.ljust(width)} = {write_sum(zip(coefficients, dictionary.variables), constant)}"
        for label, constant, coefficients in dictionary.equations
    )
