"""Tells MPS and CPLEX LP from a typed problem, by content."""

from __future__ import annotations

import re

LP_SENSE = r"(?:max|min)(?:imi[sz]e|imum)?"


def is_mps(text: str) -> bool:
    if "ROWS" not in text.upper():
        return False
    words = (line.split(None, 2)[:2] for line in text.upper().split("\n"))
    headings = {pair[0] for pair in words if len(pair) == 1 or (pair[1:] and pair[1][0] in "$*")}
    return "ROWS" in headings and ("COLUMNS" in headings or ("<" not in text and ">" not in text))


def without_lp_comments(text: str) -> list[str]:
    """The lines, stripped. A comment runs from a backslash, or between `\\*` and `*\\`."""
    if "\\*" in text:
        text = re.sub(r"\\\*[^\\]*\*\\", lambda m: " " + "\n" * m[0].count("\n"), text)
    return [line.partition("\\")[0].strip() for line in text.split("\n")]


def is_lp(text: str) -> bool:
    """It opens with the sense, and has an `End`, a comment or a labelled objective below it."""
    lines = [line.lower() for line in without_lp_comments(text) if line]
    if not lines or not re.match(rf"{LP_SENSE}(?:\s|$)", lines[0]):
        return False
    if "end" in lines or lines[-1] == "end.":
        return True
    if re.search(r"\\(?:[lg]eq?\b|text|frac|quad|begin|cdot|\\)", text):
        return False
    labelled = len(lines) > 1 and lines[0].isalpha() and re.match(r"[^\s:]+ ?:", lines[1])
    return bool(labelled) or text.lstrip().startswith("\\")
