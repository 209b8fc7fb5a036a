"""Formulas as MathML and as Typst, and text made safe for Typst."""

from __future__ import annotations

import re
from functools import lru_cache

from markupsafe import Markup, escape

from .maths import Atom, Magnitude, Math, Operator, Symbol

_UNSAFE = re.compile(r'["\\\x00-\x1f\x7f]')


@lru_cache(maxsize=4096)
def mathml(formula: Math, large: bool = False) -> Markup:
    """`large` sets fractions at full size, as in a display."""
    style = ' displaystyle="true"' if large else ""
    return Markup(f"<math{style}>{''.join(map(_mathml_atom, formula.atoms))}</math>")


def _mathml_atom(atom: Atom) -> str:
    if isinstance(atom, Magnitude):
        top, bottom = atom.value.as_integer_ratio()
        whole = f"<mn>{top}</mn>"
        return whole if bottom == 1 else f"<mfrac>{whole}<mn>{bottom}</mn></mfrac>"
    if isinstance(atom, Operator):
        form = ' form="prefix" lspace="0" rspace="0"' if atom.prefix else ""
        fixed = ' stretchy="false"' if atom.sign in "()" else ""
        return f"<mo{form}{fixed}>{escape(atom.sign)}</mo>"
    word = ' class="word"' if len(atom.base) > 1 else ""
    base = f"<mi{word}>{escape(atom.base)}</mi>"
    tag = "mn" if atom.subscript.isdecimal() else "mi"
    below = f"<{tag}>{escape(atom.subscript)}</{tag}>" if atom.subscript else ""
    if atom.primes:
        base = f'<mrow>{base}<mtext class="prime">{"′" * atom.primes}</mtext></mrow>'
    if below:
        base = f"<msub>{base}{below}</msub>"
    return base if atom.power == 1 else f"<msup>{base}<mn>{atom.power}</mn></msup>"


def typst_string(text: str) -> str:
    """A string literal, in which nothing is markup."""
    return '"' + _UNSAFE.sub(lambda match: f"\\u{{{ord(match[0]):x}}}", text) + '"'


@lru_cache(maxsize=4096)
def typst_math(formula: Math, large: bool = False) -> Markup:
    """`large` sets fractions at full size, as in a display."""
    return Markup("$" + " ".join(_typst_atom(atom, large) for atom in formula.atoms) + "$")


def _typst_atom(atom: Atom, large: bool) -> str:
    if isinstance(atom, Magnitude):
        top, bottom = atom.value.as_integer_ratio()
        if bottom == 1:
            return str(top)
        return f"display(frac({top}, {bottom}))" if large else f"frac({top}, {bottom})"
    if isinstance(atom, Operator):
        return atom.sign
    return _typst_symbol(atom)


def _typst_symbol(symbol: Symbol) -> str:
    def word(text: str) -> str:
        bare = (len(text) == 1 and text.isalpha()) or (text.isascii() and text.isdecimal())
        return text if bare else f"italic({typst_string(text)})"

    below = f"_({word(symbol.subscript)})" if symbol.subscript else ""
    above = "" if symbol.power == 1 else f"^({symbol.power})"
    return word(symbol.base) + "'" * symbol.primes + below + above
