"""A fragment of `markup.py` in few characters, for an LMS that limits a question's length."""

from __future__ import annotations

import re

_MATH = re.compile(r"<math[^>]*>(.*?)</math>")
_FRACTION = r"<mfrac><mn>(\d+)</mn><mn>(\d+)</mn></mfrac>"
_AS_TEXT = [
    (re.compile(pattern), text)
    for pattern, text in (
        (_FRACTION + r"(?=<mi|<msu|<mrow|<mo[^>]*>\()", r"(\1/\2)"),
        (r"(?<=÷</mo>)" + _FRACTION, r"(\1/\2)"),
        (r"(?<=÷</mo>)<mo [^>]*>−</mo>" + _FRACTION, r"(−\1/\2)"),
        (_FRACTION, r"\1/\2"),
        (r"<(m[ni])[^>]*>([^<]*)</\1></msub>", r"<sub>\2</sub>"),
        (r"<mn>([^<]*)</mn></msup>", r"<sup>\1</sup>"),
        (r"<mi[^>]*>([^<]*)</mi>", r"<i>\1</i>"),
        (r"<mo>,</mo>", ", "),
        (r"<mo>([^<]*)</mo>", r" \1 "),
        (r"</?m[^>]*>", ""),
    )
]
_TIED = re.compile(r'<span class="tied">(.*?)</span>')
_TABLE = re.compile(r'<table style="([^"]*)"(.*?</table>)', re.DOTALL)
_CELL = re.compile(r'<(t[dh]|caption)([^<>]*?) style="([^"]*)"')
_ROW = re.compile(r"<tr>(.*?</tr>)", re.DOTALL)
_KEPT = ("border", "background")


def lean(html: str) -> str:
    """Formulas become text, and the cells' common styles move to their table."""
    return _TABLE.sub(_table, _MATH.sub(_formula, _TIED.sub(r"\1", html)))


def _formula(match: re.Match[str]) -> str:
    formula = match[1]
    for pattern, text in _AS_TEXT:
        formula = pattern.sub(text, formula)
    return formula.strip()


def _table(match: re.Match[str]) -> str:
    style, rest = match.groups()
    usual = max(("left", "center", "right"), key=lambda side: rest.count(f"text-align:{side}"))
    shared = "border-collapse:collapse;" + "white-space:nowrap;" * ("nowrap" in style)
    rest = _ROW.sub(_row, rest)
    rest = _CELL.sub(lambda cell: _cell(cell, usual), rest).replace(">\n<", "><")
    return f'<table cellpadding="7" style="{shared}text-align:{usual}"{rest}'


def _row(match: re.Match[str]) -> str:
    """A line or a shade that every cell has is given to the row."""
    cells, styles = match[1], [cell[3].split(";") for cell in _CELL.finditer(match[1])]
    common = [rule for rule in next(iter(styles), ()) if all(rule in style for style in styles)]
    moved = [rule for rule in common if rule.startswith(("border-top", "border-bottom", "back"))]
    for rule in moved:
        cells = _CELL.sub(lambda cell, rule=rule: cell[0].replace(rule, ""), cells)
    return f'<tr style="{";".join(moved)}">{cells}' if moved else match[0]


def _cell(match: re.Match[str], usual: str) -> str:
    tag, attributes, style = match.groups()
    if tag == "caption":
        return '<caption style="text-align:left"'
    kept = ";".join(r.replace(" #555", "") for r in style.split(";") if r.startswith(_KEPT))
    side = found[1] if (found := re.search(r"text-align:(\w+)", style)) else "left"
    return (
        f"<{tag}{attributes}"
        + f' align="{side}"' * (side != usual)
        + f' style="{kept}"' * bool(kept)
    )
