"""LaTeX mathematics as plain text. A command that is not known is left for the reader to refuse."""

from __future__ import annotations

import re

_WORDS = {
    **dict.fromkeys(("le", "leq", "leqslant", "leqq"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant", "geqq"), ">="),
    **dict.fromkeys(("to", "rightarrow", "longrightarrow", "Rightarrow"), "->"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    **dict.fromkeys(("cdot", "times"), "*"),
    **dict.fromkeys(("vert", "lvert", "rvert"), "|"),
    **dict.fromkeys(("ne", "neq"), "≠"),
    **dict.fromkeys(("quad", "qquad", "displaystyle", "left", "right", "nonumber", "notag"), ""),
    **dict.fromkeys(("text", "textrm", "textbf", "textit", "mbox", "operatorname"), ""),
    **dict.fromkeys(("mathrm", "mathbf", "mathit", "mathbb"), ""),
    **{word: word for word in ("max", "min", "in")},
    "forall": "for all",
    "infty": "inf",
    "lt": "<",
    "gt": ">",
}
_LAYOUT = (
    r"\\begin\{(?:array|tabular|alignat\*?|alignedat)\}\{(?:[^{}]|\{[^{}]{0,20}\}){0,80}\}"
    r"|\\multicolumn\{\d+\}\{[^{}]{0,9}\}|\\underset\{[^{}]{0,80}\}|\\hline\b"
    r"|\\(?:begin|end|label|tag|[hv]?phantom"
    r"|hspace)\{[^{}]{0,80}\}|\\left ?\\\{|\\right ?\.|\\[][(),;:! ]|[&~$]"
)
_ARGUMENT = r" ?(\{(?:[^{}]|\{[^{}]{0,80}\}){0,450}\}|\w)"


def without_latex(line: str) -> str:
    """One folded line. LaTeX's own line ends become semicolons."""
    is_latex = "\\" in line or "$" in line or "&" in line
    line = re.sub(r"(\\\\|\$) ?%.*", r"\1", line)
    line = re.sub(r"\\\\(?:\[[\d.]{1,5}[a-z]{2}\])?", ";", line).replace("{,}", ",")
    line = re.sub(r"(max|min)(?:\\limits)?_(?:\{[\w, ]{0,80}\}|\w)", r"\1 ", line)
    line = re.sub(r"_\{([\w, ]{1,40})\}", lambda m: "_" + re.sub(", ?", "_", m[1].strip()), line)
    line = re.sub(r"\\in ?(?:\\mathbb ?)?\{?R\}?(?:\^\w)?[_^]\{?(?:\+|\\geq? ?0)\}?", ">= 0", line)
    line = re.sub(r"(\\[lg]eq? ?\d{1,20}) ?\\q?quad(?= ?\w[^\\,]{0,200}\\[lg]e)", r"\1;", line)
    line = re.sub(_LAYOUT, " ", line)
    line = re.sub(rf"(?:(\d) ?)?\\[dt]?frac{_ARGUMENT}{_ARGUMENT}", _fraction, line)
    line = re.sub(r"\\([A-Za-z]+)", lambda m: f" {_WORDS.get(m[1], m[0])} ", line)
    # In plain text, 2{x + y} is not 2x + y: only a brace around the whole system may go.
    return re.sub(r"(?<!\\)[{}]" if is_latex else r"^\{|\}$", " ", line)


def _fraction(match: re.Match[str]) -> str:
    whole, top, bottom = match[1] or "", match[2].strip("{ }"), match[3].strip("{ }")
    if top.isdecimal() and bottom.isdecimal():
        return f"{whole} {top}/{bottom} "  # after a digit, a mixed number
    return f"{whole} (({top})/({bottom})) "
