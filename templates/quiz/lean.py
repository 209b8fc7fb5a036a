"""A fragment of `markup.py` in few characters, for an LMS that limits a question's length."""

from __future__ import annotations

import re

_MATH = re.compile(r"<math[^>]*>(.*?)</math>")
_MINUS = r"(?:<mo[^>]*>(−)</mo>)?"
_SHORT = (
    (re.compile(_MINUS + r"<mn>(\d+)</mn>"), r"\1\2"),
    (re.compile(_MINUS + r"<mfrac><mn>(\d+)</mn><mn>(\d+)</mn></mfrac>"), r"\1\2/\3"),
    (re.compile(r"<msub><mi>(\w)</mi><mn>(\d+)</mn></msub>"), r"<i>\1</i><sub>\2</sub>"),
    (re.compile(r"<mi>(\w)</mi>"), r"<i>\1</i>"),
    (re.compile(r"<mo>([^<]+)</mo>"), r"\1"),
)
_CELL = re.compile(r'<(t[dh])([^<>]*?) style="([^"]*)"')
_TABLE = re.compile(r'<table style="[^"]*"')
_KEPT = ("border", "background")
_CAPTION = re.compile(r"<caption[^>]*>")


def lean(html: str) -> str:
    """A lone number or name becomes text, and the cells' common styles move to their table."""
    html = _CELL.sub(_cell, _MATH.sub(_formula, html))
    shared = "border-collapse:collapse;white-space:nowrap;text-align:right"
    html = _TABLE.sub(f'<table cellpadding="5" style="{shared}"', html)
    return _CAPTION.sub('<caption style="text-align:left">', html)


def _formula(match: re.Match[str]) -> str:
    found = (short.expand(text) for rule, text in _SHORT if (short := rule.fullmatch(match[1])))
    return next(found, match[0])


def _cell(match: re.Match[str]) -> str:
    tag, attributes, style = match.groups()
    rules = [rule for rule in style.split(";") if rule.startswith(_KEPT)]
    kept = ";".join(rule.replace(" #555", "") for rule in rules)
    align = re.search("text-align:(left|center)", style)
    aligned = f' align="{align[1]}"' if align and (tag == "th" or align[1] == "left") else ""
    return f"<{tag}{attributes}{aligned}" + f' style="{kept}"' * bool(kept)
