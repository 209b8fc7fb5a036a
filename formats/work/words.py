"""The words that people put on a tableau's rows and columns."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import lru_cache

from . import abroad

NAME = r"[^\W\d_][\w']*"
ANSWER = re.compile(rf"\W{{0,9}}(?:(?:final )?answer|{abroad.ANSWER})\b", re.IGNORECASE)

_BASIS = (
    "basis basic bv base basics basicvar basicvars basicvariable basicvariables basisvariable "
    "basisvariables bas vb var vars variable variables bvar bvars b.v. b.v xb inbasis tableau"
)
_RHS = (
    "rhs r.h.s. r.h.s b bi b' bbar rs value values val solution sol soln const constant constants "
    "quantity qty righthandside rightside ans answer xb p0 a0 β beta = bfs solutionvalue"
)
_RATIO = "ratio ratios θ theta q quotient quotients minratio ratiotest mrt test b/a bi/aij θi"
_OBJECTIVE = (
    "z obj objective δ δj delta cj-zj zj-cj c-z z-c ζ zeta row0 r0 (0) eq0 cost costs profit max "
    "min reducedcost reducedcosts rc cbar netevaluation zmax zmin z0 z-row zrow indicator"
)
BASIS = frozenset(_BASIS.split())
RHS = frozenset(_RHS.split())
BASIS_ONLY = BASIS - RHS
RATIO = frozenset(_RATIO.split())
BASIC_COST = frozenset(("cb", "cbi", "ci", "cj", "cbv"))
INDEX = frozenset(
    ("row", "rows", "eq", "eq.", "equation", "no", "no.", "#", "i", "iteration", "iter")
)
COSTS = frozenset(("cj", "c", "cj->", "cj→"))
PRICED = frozenset(("zj",))
OBJECTIVE = frozenset(_OBJECTIVE.split())
# These name the objective unless a variable has the name.
MAYBE_OBJECTIVE = frozenset(("w", "p", "f", "r", "c", "g", "m", "d", "dj", "ξ", "xi", "w0", "f(x)"))
PHASE_ONE = frozenset(("w", "r", "g", "ξ", "xi", "w0", "phase1", "phasei"))

_ANY_OBJECTIVE = OBJECTIVE | MAYBE_OBJECTIVE | PRICED | PHASE_ONE

_PHRASES = re.compile(
    r"\b(?:basi[cs] var(?:iable)?s?\b\.?|right[- ]?(?:hand[- ]?)?side|min\.? ratio|ratio test"
    r"|reduced costs?|net evaluation|solution value|in basis|[cz]_?j ?- ?[cz]_?j\b"
    r"|(?:row|eq\.?) \d{1,3}\b(?![/.,]\d)(?= *[:|;\t]| {2}))",
    re.IGNORECASE,
)
_ROW_NUMBER = re.compile(r"(?:r|row|eq\.?|l|c|constraint)?\(?\d+\)?\.?|[ivx]{2,4}|i")
_INDEXED = re.compile(r"[^\W\d_]{1,8}\d+(?:'*|[pmn+-])|[^\W\d_](?:'*|[+-])")


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    """What all spellings of a name share: `X_{1}`, `x_1` and `x1` have one key."""
    text = re.sub(r"[\s_{}^$*:↓↑→←]|(?<=\w)[\[(](?=\d+[\])]$)", "", name.lower())
    if text[:1] in "[(" and text[1:2].isalpha():
        text = text[1:]
    return text[:-1] if text[-1:] in "])" and "(" not in text else text


def join_phrases(text: str) -> str:
    """Close up headings of several words, so that each counts as one cell."""
    return _PHRASES.sub(lambda m: re.sub(r" |(?<=[td])-|\.", "", m[0]), text)


@lru_cache(maxsize=1024)
def objective_key(label: str | None) -> str:
    """The key of an objective's label, without its sign, primes or remarks: `-z'` is `z`."""
    text = key(label or "")
    return text if text in OBJECTIVE else re.sub(r"\(.*|'", "", text).lstrip("-") or text


def is_objective(label: str | None, variables: Collection[str]) -> bool:
    """Whether a row's label names an objective. `variables` holds the keys of known variables."""
    if label is None or key(label) in variables:
        return False
    return objective_key(label) in _ANY_OBJECTIVE


@lru_cache(maxsize=1024)
def is_row_number(label: str) -> bool:
    return _ROW_NUMBER.fullmatch(key(label)) is not None


def looks_like_variable(name: str, variables: Collection[str]) -> bool:
    text = key(name)
    return text in variables or text.rstrip("'+-") in variables or bool(_INDEXED.fullmatch(text))


def is_heading(name: str) -> bool:
    """Whether this heads a column that is not a variable's."""
    text = key(name)
    return any(text in words for words in (BASIS, RHS, RATIO, BASIC_COST, INDEX, OBJECTIVE))
