"""What one statement says: constraints, or ranges of variables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...solver import Relation
from ..errors import ExerciseError, quoted
from ..json_in import check_problem_size
from .draft import CONSTANT, ZERO, Terms
from .sums import add, read_sum
from .tokens import INFINITY, NAME, RELATION, Token, shown, split, tokenize

EVERY = "every_variable"
_IS = r"(?: (?:is|are))? "
_PHRASES = (
    (r"^(?:\d{1,3}|[^\W\d][\w .()'-]{0,80}): ?", ""),
    (r"\b(?:all|every)(?: the)?(?: decision)?(?: variables?| vars)?(?=$| ?>| are| is| non)", EVERY),
    (rf"{_IS}non-? ?negative\b", " >= 0"),
    (rf"{_IS}non-? ?positive\b", " <= 0"),
    (rf"{_IS}(?:free|urs|u\.r\.s\.?|unrestricted|unconstrained)(?: in sign)?(?![\w'])", " >= -inf"),
    (r"^free ([^<>=]+)$", r"\1 >= -inf"),
    (r" ?(?:∈|\bin\b) ?R(?=$|,)", " >= -inf"),
    (r"\b(\w{1,40}) ?(?:∈|\bin\b) ?\[([^][,]{1,40}),([^][,]{1,40})\]", r"\2 <= \1 <= \3"),
    (r"(?:^|,? )and ", ", "),
)
_WORDED = re.compile(r"[:∈]|[^\W\d]{2}|u\.r", re.IGNORECASE)
_INTEGER = re.compile(
    r"\b(?:integers?|integral|int|gin|binary|binaries|bin|generals?)(?:$|[,)]| (?![-+<>=*]))"
    r"|(?:∈|\bin\b) ?(?:[ZN]\b|\\?\{|0 ?, ?1)",
    re.IGNORECASE,
)
_INDEXED = re.compile(
    r"\b([^\W\d])_?([ijk]) ?([<>]= ?[-\w]{1,20}),? ?\(?(?:for |∀ ?)?(?:all |every )?\2"
    r"(?: ?= ?([\d, .]{1,200}?)(,? ?[nm])?)?\)?$"
)


class Comparison(NamedTuple):
    left: Terms
    relation: Relation
    right: Terms

    @property
    def terms(self) -> Terms:
        return add(dict(self.left), self.right, -1)


class Range(NamedTuple):
    """A variable compared with numbers. None is infinite. `alone` is one variable and one end."""

    name: str
    ends: tuple[tuple[Relation, Fraction | None], ...]
    alone: bool


class Clause(NamedTuple):
    line: int
    says: Comparison | Range
    in_bounds: bool  # below the heading `bounds`


def clause_tokens(text: str) -> list[Token]:
    """The tokens of a statement, with words such as `free` turned into comparisons."""
    if _WORDED.search(text):
        if _INTEGER.search(text.rpartition(":")[2] or text[:-1]):
            cause = "integer and binary variables are not part of a linear program"
            raise ExerciseError(cause, "Remove this to solve the relaxation.")
        for pattern, meaning in _PHRASES:
            text = re.sub(pattern, meaning, text, flags=re.IGNORECASE)
    if re.search(r"[ijk] ?[<>]", text):
        text = _INDEXED.sub(_spelt_out, text)
    return tokenize(text)


def _spelt_out(match: re.Match[str]) -> str:
    """`xj >= 0, j = 1, ..., 4` as `x1, ..., x4 >= 0`."""
    letter, index, comparison, numbers, open_end = match.groups()
    if not numbers or open_end:
        return f"{letter}{index} {comparison}"
    listed = [n if n[0] == "." else letter + n for n in re.findall(r"\d+|\.{2,}", numbers)]
    return f"{', '.join(listed)} {comparison}"


def read_clauses(tokens: list[Token]) -> Iterator[Comparison | Range]:
    """A comma parts two clauses, or the names in a list such as `x1, x2 >= 0`."""
    names: list[str] = []
    opened = False  # by `0 <= x1`, after which `x2 <= 5` may or may not close a shared range
    for part in filter(None, split(tokens, ",")):
        if relations := [token.text for token in part if token.kind == RELATION]:
            if opened and len(relations) == 1 and _is_name(split(part, RELATION)[0]):
                cause = f"{shown(tokens)} may be one range for all or a bound for each"
                raise ExerciseError(cause, "Give each variable a line of its own.")
            yield from _clause(part, names)
            first, *rest = split(part, RELATION)
            opened = len(rest) == 1 and _is_name(rest[0]) and all(t.kind != NAME for t in first)
            names = []
        elif len(part) == 1 and part[0].kind in (NAME, "..."):
            names.append(part[0].text)
        else:
            raise _no_relation(shown(part))
    if names:
        raise _no_relation(quoted(names[-1]))


def _no_relation(text: str) -> ExerciseError:
    remedy = "Complete the constraint, or put a # before a remark."
    return ExerciseError(f"{text} has no <=, = or >=", remedy)


def _clause(tokens: list[Token], listed: list[str]) -> Iterator[Comparison | Range]:
    sides = split(tokens, RELATION)
    relations = [Relation(token.text) for token in tokens if token.kind == RELATION]
    constant = [all(token.kind != NAME for token in side) for side in sides]
    if constant == [True, False] and _is_name(sides[1]) and not listed:
        sides, relations, constant = sides[::-1], [relations[0].flipped], [False, True]
    if constant == [False, True] and _is_name(sides[0]):
        ends = (_end(relations[0], sides[1]),)
        for name in _filled_in([*listed, sides[0][0].text]):
            yield Range(name, ends, alone=not listed)
    elif listed:
        raise _no_relation(quoted(listed[-1]))
    elif constant == [False, True] and [t.kind for t in sides[0]] == ["|", NAME, "|"]:
        yield _absolute(sides[0][1].text, relations[0], read_sum(sides[1])[CONSTANT])
    elif len(sides) == 2:
        yield Comparison(read_sum(sides[0]), relations[0], read_sum(sides[1]))
    elif constant != [True, False, True] or {*relations} not in ({Relation.LE}, {Relation.GE}):
        cause = f"{shown(tokens)} has several relations, and is not a range like -2 <= x1 <= 2"
        raise ExerciseError(cause, "Put each constraint on a line of its own.")
    elif _is_name(sides[1]):
        ends = _end(relations[0].flipped, sides[0]), _end(relations[1], sides[2])
        yield Range(sides[1][0].text, ends, alone=False)
    else:
        yield Comparison(read_sum(sides[1]), relations[0].flipped, read_sum(sides[0]))
        yield Comparison(read_sum(sides[1]), relations[1], read_sum(sides[2]))


def _is_name(side: list[Token]) -> bool:
    return len(side) == 1 and side[0].kind == NAME


def _end(relation: Relation, side: list[Token]) -> tuple[Relation, Fraction | None]:
    kinds = [token.kind for token in side]
    if relation is Relation.GE and kinds == ["-", INFINITY]:
        return relation, None
    if relation is Relation.LE and kinds in ([INFINITY], ["+", INFINITY]):
        return relation, None
    return relation, read_sum(side).get(CONSTANT, ZERO)


def _absolute(name: str, relation: Relation, size: Fraction) -> Range:
    if relation is not Relation.LE:
        cause = f"|{name}| {relation} {size} is non-linear"
        raise ExerciseError(cause, "An absolute value can only be bounded from above.")
    return Range(name, ((Relation.GE, -size), (Relation.LE, size)), alone=False)


def _filled_in(names: list[str]) -> list[str]:
    """`x1, ..., x4` written out."""
    filled: list[str] = []
    for before, name, after in zip(["", *names], names, [*names[1:], ""]):
        if name != "...":
            filled.append(name)
            continue
        match = re.fullmatch(r"(\D+)(\d+) \1(\d+)", f"{before} {after}")
        if not match:
            raise ExerciseError("it is not clear what '...' stands for", "List the variables.")
        check_problem_size(len(filled) + int(match[3]) - int(match[2]), 0)
        filled += [f"{match[1]}{k}" for k in range(int(match[2]) + 1, int(match[3]))]
    return filled
