"""A problem as a student restates it. No sign restriction is assumed, and every one is a row."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..formats.errors import InputError, UnreadableWork, located, quoted
from ..formats.plain import write_problem, write_sum
from ..formats.problems.clauses import Comparison, Range, clause_tokens, read_clauses
from ..formats.problems.lines import statements
from ..formats.problems.markup import without_markup
from ..formats.problems.objective import separate
from ..formats.problems.sums import read_sum
from ..formats.problems.tokens import NAME, Token, tokenize
from ..formats.problems.variables import check_not_product, meant_by
from ..formats.work.source import work_text
from ..solver import Problem, Relation, Sense
from ..solver.conversions import Condition, Sum, total
from ..solver.names import spelling

_MOST = 400  # rows, and variables
_ONE = Fraction(1)
_CHANGES = re.compile(r"(?i)^\W{0,4}(?:substitutions?\W{0,2}:(?: *(?:none|n/a|-)\.? *$)?)")
_LET = re.compile(r"(?i)\b(?:let|substitute|put|set) (?=[\w']{1,40} ?=)")
_HEADING = re.compile(r"(?i)^\W{0,4}(?:the )?(?:problem|dual|answer)(?: problem)?\**:\**")
_FILLER = re.compile(r"(?i)and|end|bounds?:?|[^\d<>=:]{1,80}:")
_RAISED = re.compile(r"(?<=\w)(?:\^\{([+-])\}|\^([+-])|([⁺⁻]))")
_TRAILING = re.compile(r"(?m)(?<=\w)([+-])(?= *(?:[,<>=≤≥)]|$)| +[-+])")

_Clause = tuple[int, Comparison | Range]


@dataclass(frozen=True, slots=True)
class Restated:
    """Names are in their `spelling`. `changes` gives original variables in the new ones."""

    sense: Sense
    variables: tuple[str, ...]
    objective: Sum
    rows: tuple[Condition, ...]
    changes: Mapping[str, Sum]


def read_restated(work: str | bytes, originals: Collection[str] = ()) -> Restated:
    """`originals` are the variables for which the text may state a substitution."""
    text = work_text(work)
    try:
        return _read(str(text), {spelling(name) for name in originals})
    except InputError as error:
        line, numbers = error.line or 1, getattr(text, "lines", None) or ()
        line = int(numbers[line - 1]) if line <= len(numbers) else line
        raise UnreadableWork(error.cause, error.remedy, line=line) from None


def _read(text: str, originals: set[str]) -> Restated:
    text, declared = _without_headings(_with_plain_names(without_markup(text, lambda _: None)))
    stated, others = separate(statements(text))
    with located(line=stated.line):
        objective = read_sum(_respelt(tokenize(stated.text)))
    clauses: list[_Clause] = []
    for line, statement in others:
        with located(line=line):
            if not _FILLER.fullmatch(statement):
                tokens = _respelt(clause_tokens(statement))
                clauses += [(line, says) for says in read_clauses(tokens)]
            if len(clauses) > _MOST:
                raise InputError(
                    f"there are more than {_MOST} constraints", "Is it the right file?"
                )
    changes: dict[str, Sum] = {}
    for clause in list(clauses) if originals else ():
        rest = [says for other in clauses if other is not clause for says in other[1:]]
        if change := _change(clause[1], originals, _used(objective, rest), clause[0] in declared):
            if changes.setdefault(*change) != change[1]:
                cause = f"{quoted(change[0])} has two substitutions"
                raise InputError(cause, "Keep one.", line=clause[0])
            clauses.remove(clause)
    return _assembled(stated.sense, objective, clauses, changes)


def _with_plain_names(text: str) -> str:
    """`x1^+` and `x1^-` become `x1p` and `x1m`, as do `x1+` and `x1-` where both occur."""

    def letter(match: re.Match[str]) -> str:
        return "p" if match[match.lastindex or 0] in "+⁺" else "m"

    text = _RAISED.sub(letter, re.sub(r'(?<=\w)["”″]', "''", text))
    return _TRAILING.sub(letter, text) if len(set(_TRAILING.findall(text))) == 2 else text


def _without_headings(text: str) -> tuple[str, set[int]]:
    """The text, and the lines that are declared to be substitutions."""
    lines, declared, within = [], set(), False
    for number, line in enumerate(text.split("\n"), 1):
        if _CHANGES.match(line):
            within = True
        elif _HEADING.match(line) or re.search(r"(?i)\b(?:max|min|subject)", line):
            within = False
        if within or _LET.search(line):
            declared.add(number)
        lines.append(_LET.sub("", _HEADING.sub("", _CHANGES.sub("", line))))
    return "\n".join(lines), declared


def _respelt(tokens: list[Token]) -> list[Token]:
    def name(text: str) -> str:
        return text if text == "every_variable" else spelling(text)

    return [Token(NAME, name(t.text)) if t.kind == NAME else t for t in tokens]


def _used(objective: Sum, clauses: list[Comparison | Range]) -> set[str]:
    names = set(objective)
    for says in clauses:
        if isinstance(says, Comparison):
            names.update(says.left, says.right)
        elif any(end is not None for _, end in says.ends):
            names.add(says.name)
    return names


def _change(
    says: Comparison | Range, originals: set[str], used: set[str], declared: bool
) -> tuple[str, Sum] | None:
    """`x = u - v` or `u = x + 2`, if it is declared, or x is gone from the rest of the problem."""
    if not isinstance(says, Comparison) or says.relation is not Relation.EQ:
        return None
    if list(says.left.values()) != [1] or "" in says.left:
        return None
    (left,), right = says.left, total([(1, says.right)])
    gone = [name for name in right if name in originals and name not in used]
    if left in originals and (left not in used or left in right or (declared and not gone)):
        return left, right
    if len(gone) == 1 and right.keys() <= {gone[0], ""}:
        size = right[gone[0]]
        return gone[0], total([(1 / size, {left: _ONE, "": -right.get("", Fraction(0))})])
    return None


def _assembled(
    sense: Sense, objective: Sum, clauses: list[_Clause], changes: dict[str, Sum]
) -> Restated:
    sums = [objective, *(s.terms for _, s in clauses if isinstance(s, Comparison))]
    names = dict.fromkeys(name for terms in (*sums, *changes.values()) for name in terms if name)
    if len(names) > _MOST:
        raise InputError(f"there are more than {_MOST} variables", "Is it the right file?")
    rows: list[Condition] = []
    for line, says in clauses:
        if isinstance(says, Comparison):
            with located(line=line):
                for name in says.terms:
                    check_not_product(name, names)
            rows.append(Condition(total([(1, says.terms)]), says.relation, line))
            continue
        for name in meant_by(says.name, list(names)):
            if name in names or name not in changes:
                names[name] = None
                ends = [(relation, end) for relation, end in says.ends if end is not None]
                rows += [Condition(total([(1, {name: _ONE, "": -e})]), r, line) for r, e in ends]
    return Restated(sense, tuple(names), total([(1, objective)]), tuple(rows), changes)


def sign_of(row: Condition) -> tuple[str, int] | None:
    """The variable and its sign, if the row is a sign restriction."""
    if len(row.terms) != 1 or "" in row.terms or row.relation is Relation.EQ:
        return None
    ((name, value),) = row.halves()[0].items()
    return name, 1 if value < 0 else -1


def write_terms(terms: Sum) -> str:
    return write_sum((terms[name], name) for name in sorted(terms, key=lambda name: not name))


def write_condition(row: Condition) -> str:
    return f"{write_sum((row.terms[name], name) for name in row.names)} {row.relation} {row.rhs}"


def write_restated(problem: Problem) -> str:
    """A problem with sign restrictions only, as a student would type it."""
    text = write_problem(problem).replace("\nbounds\n", "\n")
    return re.sub(r"(?m)^-inf <= ", "", text)
