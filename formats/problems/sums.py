"""Linear expressions, by recursive descent."""

from __future__ import annotations

from fractions import Fraction

from .. import limits
from ..errors import ExerciseError, quoted
from ..json_in import check_problem_size
from .draft import CONSTANT, Terms
from .tokens import NAME, NUMBER, Token, exponent_doubt, has_exponent, shown, value_of

_MOST_BITS = 4 * (2 * limits.DIGITS + limits.EXPONENT)  # what any one typed fraction fits in
_CLOSING = {"(": ")", "[": "]"}
_END = Token("end", "")
_ONE = Fraction(1)
_REMEDY = "Write a sum like 2 x1 - 3/2 x2 + 4."


def read_sum(tokens: list[Token]) -> Terms:
    """The coefficient of each name, and the constant."""
    reader = _Reader(tokens)
    terms = reader.sum(0)
    if reader.next is not _END:
        raise reader.unexpected()
    return terms


def add(terms: Terms, others: Terms, sign: int) -> Terms:
    """Add the others, or with -1 subtract them, in place."""
    for name, value in others.items():
        value = value if sign > 0 else -value
        terms[name] = _checked(terms[name] + value) if name in terms else value
    return terms


def _checked(value: Fraction) -> Fraction:
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MOST_BITS:
        raise ExerciseError("a coefficient works out to too many digits", "Use shorter numbers.")
    return value


def _times(left: Fraction, right: Fraction) -> Fraction:
    return right if left is _ONE else _checked(left * right)


def _is_constant(terms: Terms) -> bool:
    return len(terms) == 1 and CONSTANT in terms


class _Reader:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.rest = iter(tokens)
        self.last = _END
        self.next = next(self.rest, _END)

    def take(self) -> Token:
        self.last, self.next = self.next, next(self.rest, _END)
        return self.last

    def sum(self, depth: int) -> Terms:
        if depth > limits.BRACKET_DEPTH:
            raise ExerciseError(
                f"brackets are nested more than {limits.BRACKET_DEPTH} deep", _REMEDY
            )
        terms: Terms = {}
        while not terms or self.next.kind in ("+", "-"):
            sign = self.sign()
            term = self.product(depth)
            if has_exponent(self.last) and (terms or self.next.kind in ("+", "-")):
                raise exponent_doubt(self.last)
            check_problem_size(len(add(terms, term, sign)) - 1, 0)
        return terms

    def sign(self) -> int:
        sign = 1
        while self.next.kind in ("+", "-"):
            sign = -sign if self.take().kind == "-" else sign
        return sign

    def product(self, depth: int) -> Terms:
        terms, scale = self.factor(depth), _ONE
        while self.next.kind in ("*", "/", "(", NAME):
            divides = self.next.kind in ("*", "/") and self.take().kind == "/"
            if self.last.kind == NAME and self.next.kind == "(":
                cause = f"{quoted(self.last.text + '(…)')} is a function or a non-linear product"
                raise ExerciseError(cause, _REMEDY)
            sign, other = self.sign(), self.factor(depth)
            if not divides and _is_constant(terms):
                terms, other = other, terms
            scale = _times(scale, self.multiplier(other, sign, divides))
        return terms if scale is _ONE else {k: _times(v, scale) for k, v in terms.items()}

    def multiplier(self, terms: Terms, sign: int, divides: bool) -> Fraction:
        if not _is_constant(terms):
            cause = f"{shown(self.tokens)} is non-linear: it multiplies or divides by a variable"
            raise ExerciseError(cause, "Look for a missing + or -, or put a # before a remark.")
        value = terms[CONSTANT] if sign > 0 else -terms[CONSTANT]
        if divides and not value:
            raise ExerciseError(f"{shown(self.tokens)} divides by zero", "Correct it.")
        return 1 / value if divides else value

    def factor(self, depth: int) -> Terms:
        if self.next.kind == NUMBER:
            return {CONSTANT: value_of(self.take())}
        if self.next.kind == NAME:
            return {self.take().text: _ONE}
        if self.next.kind not in _CLOSING:
            raise self.unexpected()
        closing = _CLOSING[self.take().kind]
        terms = self.sum(depth + 1)
        if self.next.kind != closing:
            raise self.unexpected()
        self.take()
        return terms

    def unexpected(self) -> ExerciseError:
        if not self.tokens:
            return ExerciseError("a sum or a number is missing", _REMEDY)
        if self.next is _END:
            return ExerciseError(f"{shown(self.tokens)} is not finished", _REMEDY)
        if self.next.kind == "|":
            remedy = "Only a bound like |x2| <= 2 is read; write others as two inequalities."
            return ExerciseError("an absolute value is non-linear", remedy)
        cause = f"{quoted(self.next.text)} is not expected in {shown(self.tokens)}"
        return ExerciseError(cause, _REMEDY)
