"""A problem as a person types it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from ...solver import Relation
from .. import limits
from ..errors import ExerciseError, located, quoted
from ..json_in import check_problem_size
from .clauses import Clause, Comparison, Range, clause_tokens, read_clauses
from .draft import CONSTANT, Draft, Terms
from .lines import statements
from .markup import without_markup
from .objective import Objective, separate
from .signs import fill
from .sums import read_sum
from .tokens import NAME, NUMBER, Token, check_decimal_mark, exponent_doubt, has_exponent, tokenize
from .variables import check_not_product, in_order, meant_by, one_spelling

_BOUNDS = re.compile(r"bounds?(?: ?: ?|$)|bounds (?![-+<>=])", re.IGNORECASE)
_FILLER = re.compile(r"and|end|solve|[^\d<>=:]{1,80}:", re.IGNORECASE)
_TASK = re.compile(
    r"(?:solve|use|apply|find|determine|show|what|how|sketch|write|give) \w+ [^<>=+]+",
    re.IGNORECASE,
)


class _Source(NamedTuple):
    line: int
    tokens: list[Token]
    in_bounds: bool = False


def read_typed(text: str, notify: Callable[[str], None]) -> Draft:
    stated, others = separate(statements(without_markup(text, notify)))
    with located(line=stated.line):
        sources = [_Source(stated.line, tokenize(stated.text))]
    in_bounds = False
    for line, statement in others:
        if heading := _BOUNDS.match(statement):
            in_bounds, statement = True, statement[heading.end() :]
        with located(line=line):
            if _is_task(statement):
                notify(f"line {line}: leaving out {quoted(statement)}")
                continue
            tokens = clause_tokens(statement)
        if not _FILLER.fullmatch(statement):
            sources.append(_Source(line, tokens, in_bounds))
    first, *rest = _respelt(sources, notify)
    with located(line=stated.line):
        objective = read_sum(first.tokens)
    objective, clauses = _defined_below(objective, _clauses(rest))
    _check_objective(stated, objective, clauses)
    rows = [clause for clause in clauses if isinstance(clause.says, Comparison)]
    clauses = _written_out(clauses, _first_lines(objective, stated.line, rows))
    variables = _variables(objective, stated.line, clauses)
    draft = Draft(stated.sense, in_order(variables, objective), objective)
    fill(draft, clauses)
    return draft


def _is_task(statement: str) -> bool:
    """A sentence for the student, unless it may restrict the variables."""
    restricts = r"(?i)integ|binary|whole|free|unrestricted|negative|positive|at (?:most|least)"
    return bool(_TASK.fullmatch(statement)) and not re.search(restricts, statement)


def _respelt(sources: list[_Source], notify: Callable[[str], None]) -> list[_Source]:
    used = one_spelling((t.text for s in sources for t in s.tokens if t.kind == NAME), notify)
    _check_numbers(sources, used)
    changed = {Token(NAME, name): Token(NAME, one) for name, one in used.items() if name != one}
    return [s._replace(tokens=[changed.get(t, t) for t in s.tokens]) for s in sources]


def _check_numbers(sources: list[_Source], names: Collection[str]) -> None:
    """Refuse numbers that the rest of the problem makes doubtful."""
    numbers = {t: line for line, tokens, _ in sources[::-1] for t in tokens if t.kind == NUMBER}
    has_comma = any("," in token.text for token in numbers)
    has_e = any(re.fullmatch(r"[def]|e\d+", name.lower()) for name in names)
    for token, line in numbers.items() if has_comma or has_e else ():
        with located(line=line):
            if has_comma:
                check_decimal_mark(token)
            if has_e and has_exponent(token):
                raise exponent_doubt(token)


def _check_objective(stated: Objective, objective: Terms, clauses: list[Clause]) -> None:
    """Refuse to take the objective's name for a variable."""
    used = {name.lower() for clause in clauses for name in _names(clause.says)} - {CONSTANT}
    own = {name.lower() for name in objective}
    if stated.name.lower() in used - own:
        cause = f"{quoted(stated.name)} names the objective, and is also used as a variable"
        raise ExerciseError(cause, "Write the sum out in the constraints.", line=stated.line)
    if stated.text.isalpha() and used and not own & used:
        cause = f"the objective {quoted(stated.text)} is mentioned nowhere else"
        raise ExerciseError(cause, "Write it like 'max z = 7x1 + 6x2'.", line=stated.line)


def _clauses(sources: list[_Source]) -> list[Clause]:
    clauses = []
    for line, tokens, in_bounds in sources:
        with located(line=line):
            for says in read_clauses(tokens):
                clauses.append(Clause(line, says, in_bounds))
                _check_count(clauses)
    return clauses


def _check_count(clauses: list[Clause]) -> None:
    if len(clauses) > limits.STATEMENTS:
        cause = f"there are more than the limit of {limits.STATEMENTS} constraints and bounds"
        raise ExerciseError(cause, "Is it the right file?")


def _names(says: Comparison | Range) -> list[str]:
    return [says.name] if isinstance(says, Range) else [*says.left, *says.right]


def _defined_below(objective: Terms, clauses: list[Clause]) -> tuple[Terms, list[Clause]]:
    """In `max z` with `z = 7x + 6y` and no other z, z is the objective's name and no variable."""
    if list(objective.values()) == [1] and CONSTANT not in objective:
        (name,) = objective
        uses = [clause for clause in clauses if name in _names(clause.says)]
        if len(uses) == 1 and isinstance(says := uses[0].says, Comparison):
            left, relation, right = says
            if relation is Relation.EQ and left == objective and name not in right:
                return right, [clause for clause in clauses if clause is not uses[0]]
    return objective, clauses


def _first_lines(objective: Terms, line: int, clauses: list[Clause]) -> dict[str, int]:
    """Where each name first appears, in that order."""
    lines = dict.fromkeys(objective, line)
    for clause in clauses:
        for name in _names(clause.says):
            lines.setdefault(name, clause.line)
    lines.pop(CONSTANT, None)
    check_problem_size(len(lines), 0)
    return lines


def _variables(objective: Terms, line: int, clauses: list[Clause]) -> list[str]:
    lines = _first_lines(objective, line, clauses)
    sure = set(objective)
    for _, says, _ in clauses:
        if isinstance(says, Range):
            sure.add(says.name)
        else:
            sure.update(says.left if says.left.keys() - {CONSTANT} else says.right)
    for name, line in lines.items():
        with located(line=line):
            check_not_product(name, lines)
            if name not in sure:
                cause = f"{quoted(name)} stands only on the right, so it may be a unit or a remark"
                raise ExerciseError(cause, f"Remove it, or declare it, as in '{name} >= 0'.")
    return list(lines)


def _written_out(clauses: list[Clause], variables: Collection[str]) -> list[Clause]:
    """Bounds on a whole family, such as `xj >= 0`, become one for each variable."""
    written = []
    for clause in clauses:
        if isinstance(says := clause.says, Range):
            names = meant_by(says.name, variables)
            alone = says.alone and names == [says.name]
            written += [clause._replace(says=Range(name, says.ends, alone)) for name in names]
            _check_count(written)
        else:
            written.append(clause)
    return written
