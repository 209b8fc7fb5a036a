"""What a sentence may mention: a finding's facts, in the words of the student's notation."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ...grader.findings import Cell, Finding
from ...solver import Sense
from ..i18n import N_, _

_MOST_CORRECTIONS = 8

# Each is for a tableau, and then for a dictionary.
_NOUNS = {
    "tableau": (N_("tableau"), N_("dictionary")),
    "objective": (N_("objective row"), N_("objective equation")),
    "row_word": (N_("row"), N_("equation")),
    "entry_word": (N_("entry"), N_("coefficient")),
    "rhs_word": (N_("right-hand side"), N_("constant")),
}
_LINES = {
    "z": (N_("the objective row"), N_("the objective equation")),
    "w": (N_("the phase-one row"), N_("the phase-one objective")),
    "": (N_("row {row}"), N_("the equation for {row}")),
}
_CELLS = {
    "rhs": (N_("the right-hand side of {line}"), N_("the constant in {line}")),
    "label": (N_("the label of {line}"), N_("the left side of {line}")),
    "": (N_("the {column} entry of {line}"), N_("the coefficient of {column} in {line}")),
}
_COLUMNS = {
    "rhs": (N_("the right-hand side"), N_("the constant")),
    "": (N_("column {column}"), N_("the {column} term")),
}
_VALUES = {
    "rhs": (N_("{expected} on the right-hand side"), N_("the constant {expected}")),
    "": (N_("{expected} under {column}"), N_("the coefficient {expected} for {column}")),
}


def listed(items: Iterable[object], word: str) -> str:
    """`a, b and c`."""
    *most, last = list(dict.fromkeys(map(str, items))) or [""]
    return f"{', '.join(most)} {word} {last}" if most else last


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def fields(finding: Finding, equations: bool = False) -> dict[str, Any]:
    """A capital begins the name of a phrase that opens a sentence: `{Cell}`, but `{cell}`."""
    cells = finding.cells
    nouns = {name: _(pair[equations]) for name, pair in _NOUNS.items()}
    if finding.kind == "revised":
        nouns["tableau"] = _("iteration")
    facts: dict[str, Any] = {
        **nouns,
        **(_of_cells(cells, equations) if cells else {}),
        **finding.facts,
    }
    if "right" in facts:
        names = finding.facts["right"]
        facts.update(right=listed(names, _("or")), all_right=listed(names, _("and")))
        facts["first_right"] = listed(names[:1], "")
        facts["Right_line"] = capital(_(_LINES[""][equations]).format(row=facts["right"]))
    if "values" in facts:
        pairs = (f"{name} = {true}" for name, _written, true in finding.facts["values"])
        facts["values"] = listed(pairs, _("and"))
    if "sense" in facts:
        goals = [_("maximise"), _("minimise")]
        facts["goal"], facts["other_goal"] = goals if facts["sense"] is Sense.MAX else goals[::-1]
    if cells and "old" in facts:
        facts["working"] = _working(finding.facts, cells[0].expected)
    if cells and "multiple" in facts:
        facts["operation"] = _operation(finding.facts["multiple"], facts["line"])
    facts["good"] = _("negative") if finding.facts.get("sign", 1) > 0 else _("positive")
    facts["warning"] = _warning(finding.facts.get("warning"), facts["tableau"])
    return facts


def _phrase(table: Mapping[str, tuple[str, str]], key: object, equations: bool) -> str:
    return _(table.get(str(key), table[""])[equations])


def _line(row: str, equations: bool) -> str:
    return _phrase(_LINES, row, equations).format(row=row)


def _of_cells(cells: Sequence[Cell], equations: bool) -> dict[str, Any]:
    first, both = cells[0], _("and")
    line = _line(first.row, equations)
    cell = _phrase(_CELLS, first.place, equations).format(line=line, column=first.column)
    columns = (_phrase(_COLUMNS, c.place, equations).format(column=c.column) for c in cells)
    return {
        **first._asdict(),
        "written": first.written or "0",
        "line": line,
        "Line": capital(line),
        "cell": cell,
        "Cell": capital(cell),
        "lines": listed((_line(c.row, equations) for c in cells), both),
        "columns": listed(columns, both),
        "names": listed((c.column for c in cells), both),
        "corrections": _corrections(cells, equations),
    }


def _corrections(cells: Sequence[Cell], equations: bool) -> str:
    if len(cells) == 1:
        return _("That number should be {expected}").format(expected=cells[0].expected)
    shown, parts = cells[:_MOST_CORRECTIONS], []
    for row in dict.fromkeys(cell.row for cell in shown):
        entries = [
            _phrase(_VALUES, cell.place, equations).format(**cell._asdict())
            for cell in shown
            if cell.row == row
        ]
        text = _("{line} should have {entries}")
        parts.append(text.format(line=_line(row, equations), entries=listed(entries, _("and"))))
    return ". ".join(map(capital, parts)) + (_(", and so on") if len(cells) > len(shown) else "")


def _factor(value: Fraction) -> str:
    return f"({value})" if value < 0 or not str(value).isdecimal() else str(value)


def _working(facts: Mapping[str, Any], expected: Fraction | None) -> str:
    """The sum that gives a cell. It is left out where an earlier slip makes it give another."""
    old = facts["old"]
    if facts.get("pivot") and old / facts["pivot"] == expected:
        return f"{_factor(old)} ÷ {_factor(facts['pivot'])} = {expected}"
    if "entry" in facts and old - facts["multiple"] * facts["entry"] == expected:
        return f"{old} - {_factor(facts['multiple'])} × {_factor(facts['entry'])} = {expected}"
    return str(expected)


def _operation(multiple: Fraction, line: str) -> str:
    if multiple < 0:
        text = _("Add {size} × the new pivot row to {line}.")
    else:
        text = _("Subtract {size} × the new pivot row from {line}.")
    return text.format(size=abs(multiple), line=line)


def _warning(cell: Cell | None, tableau: str) -> str:
    if cell is None:
        return ""
    text = _("Your new {tableau} shows the sign of this: {row} has gone negative ({written}).")
    return " " + text.format(tableau=tableau, row=cell.row, written=cell.written)
