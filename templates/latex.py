"""Formulas as LaTeX, and text made safe for it."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from markupsafe import Markup

from .maths import Atom, Magnitude, Math, Operator, Symbol

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega"
)
_IN_MATHS = {
    **{chr(0x3B1 + i): f"\\{name} " for i, name in enumerate(_GREEK.split()) if name != "-"},
    **{"Δ": r"\Delta ", "Σ": r"\Sigma ", "≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "−": "-"},
    **{"÷": r"\div ", "×": r"\times ", "·": r"\cdot ", "∞": r"\infty ", "→": r"\to ", "′": "'"},
    **{"≈": r"\approx ", "±": r"\pm ", "√": r"\surd ", "…": r"\ldots ", "∈": r"\in "},
}
_IN_TEXT = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", '"': r"\textquotedbl{}"},
    **{"[": "{[}", "]": "{]}", "\u00a0": "~", "\u2002": r"\enspace{}", "\u2009": r"\,"},
    **{sign: sign for sign in "‘’“”–—€"},
}
# Latin letters that the T1 encoding has no place for.
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
_SPECIAL = re.compile(r"[^A-Za-z0-9 .;:()/=+!?*@|<>,-]|([-,<>])(?=\1)")


def latex_text(text: str) -> str:
    """Text in which nothing is markup, or a ligature that it was not typed as."""
    return _SPECIAL.sub(_character, unicodedata.normalize("NFC", text))


def _character(match: re.Match[str]) -> str:
    character = match[0]
    if match[1]:
        return character + "{}"
    if character in _IN_TEXT:
        return _IN_TEXT[character]
    if character in _IN_MATHS:
        return f"${_IN_MATHS[character].strip()}$"
    if character.isspace() or not character.isprintable():
        return " "
    if "¡" <= character <= "ž" and character not in _NOT_IN_T1:
        return character
    return f"\\foreign{{{character}}}{{{ord(character):04X}}}"


@lru_cache(maxsize=4096)
def latex_math(formula: Math | Symbol, large: bool = False) -> Markup:
    """`large` sets fractions at full size, as in a display."""
    atoms = formula.atoms if isinstance(formula, Math) else (formula,)
    return Markup(f"${''.join(_atom(atom, large) for atom in atoms).strip() or '{}'}$")


def _atom(atom: Atom, large: bool) -> str:
    if isinstance(atom, Magnitude):
        top, bottom = atom.value.as_integer_ratio()
        command = r"\tall" if large else r"\frac"
        return str(top) if bottom == 1 else f"{command}{{{top}}}{{{bottom}}}"
    if isinstance(atom, Operator):
        sign = _IN_MATHS.get(atom.sign) or atom.sign
        if not re.fullmatch(r"[-+=<>(),;:/|\[\]']|\\[a-zA-Z]+ ", sign):
            sign = f"\\text{{{latex_text(sign)}}}"
        return f"{{{sign}}}" if atom.prefix else sign
    below = f"_{{{_word(atom.subscript)}}}" if atom.subscript else ""
    above = r"\prime" * atom.primes + ("" if atom.power == 1 else f" {atom.power}")
    return _word(atom.base) + below + (f"^{{{above}}}" if above else "")


def _word(text: str) -> str:
    if text.isascii() and (text.isdecimal() or (len(text) == 1 and text.isalpha())):
        return text
    return (
        _IN_MATHS[text]
        if text.isalpha() and text in _IN_MATHS
        else f"\\textit{{{latex_text(text)}}}"
    )
