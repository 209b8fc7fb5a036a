"""The HTML of a text box as lines. Mathematics comes out as LaTeX, whatever held it."""

from __future__ import annotations

import re
from collections import Counter
from html.parser import HTMLParser
from typing import NamedTuple

from ..errors import UnreadableWork
from .markup import FRACTION, PICTURE, PRIVATE, STRESS, UNSTRESS, Lines, check_line_count

_BLOCKS = frozenset(
    ("p", "div", "pre", "li", "ul", "ol", "blockquote", "caption", "h1", "h2", "h3", "h4", "h5")
)
_EMPTY = frozenset(("br", "hr", "img", "col", "meta", "link", "input", "wbr"))
_UNSEEN = frozenset(("title", "style", "script", "s", "del", "strike", "annotation", "svg"))
_COPIES = re.compile("hidden-readable|MathJax|katex-html|line-through|display: ?none")
_STRESSING = frozenset(("b", "strong", "mark", "u", "font", "menclose"))
_STRESSING_STYLE = re.compile(r"bold|underline|(?<![-\w])(?:background(?:-color)?|color) ?:")
_SUPER = "\ue006"
_AROUND = {
    "sup": (_SUPER, ""),
    "math": ("\\(", "\\)"),
    "mfrac": ("\\frac", ""),
    "mtable": ("\\begin{matrix}", "\\end{matrix}"),
    "mtr": ("", "\\\\"),
}
_DEPTH = 200
_NO_TAG = re.compile(r"<(?![^<>]*>)")


class _Element(NamedTuple):
    tag: str
    closing: str  # what to write at its end
    hidden: bool
    start: int  # how many lines were complete when it began


def html_lines(text: str) -> Lines:
    """Lines are numbered as in the file, or as they are shown if the file is all one line."""
    parser = _Parser()
    try:
        parser.feed(_NO_TAG.sub("&lt;", re.sub(r"(?s)<!--.*?(?:-->|\Z)", _line_ends, text)))
        parser.close()
    except (AssertionError, ValueError) as error:
        if isinstance(error, UnreadableWork):
            raise
        cause = "the HTML is damaged"
        raise UnreadableWork(cause, "Paste the work as plain text.", line=parser.line) from None
    parser.end_line()
    lines = [(number, _raised(line)) for number, line in parser.lines]
    if "\n" in text.strip():
        return lines
    shown, numbered = 0, []
    for _, line in lines:
        shown += bool(line)
        numbered.append((max(1, shown), line))
    return numbered


def _line_ends(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _raised(text: str) -> str:
    """A superscript is a numerator before a slash, and a power anywhere else."""
    return re.sub(rf"{_SUPER}(?=-?\d{{1,30}}[/⁄])", FRACTION, text).replace(_SUPER, "^")


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: Lines = []
        self.parts: list[str] = []
        self.open: list[_Element] = []
        self.counts: Counter[str] = Counter()  # of the open elements, by tag
        self.first = 0  # the source line on which the current line's text began
        self.cells = self.columns = 0  # begun in the current row of HTML, and of MathML

    @property
    def line(self) -> int:
        return self.getpos()[0]

    @property
    def hidden(self) -> bool:
        return bool(self.open) and self.open[-1].hidden

    def inside(self, *tags: str) -> bool:
        return any(map(self.counts.get, tags))

    def write(self, text: str, below: int = 0) -> None:
        self.parts.append(text)
        if not self.first and text.strip():
            self.first = self.line + below

    def end_line(self, even_blank: bool = False) -> None:
        text = "".join(self.parts)
        if text.strip(f" {STRESS}{UNSTRESS}") or even_blank:
            self.lines.append((self.first or self.line, text.replace("\xa0", " ")))
        self.parts, self.first = [], 0
        check_line_count(len(self.lines))

    def separate(self, even_blank: bool = False) -> None:
        if self.inside("td", "th"):
            self.write(" ")
        else:
            self.end_line(even_blank)

    def gap(self) -> None:
        self.end_line()
        self.end_line(True)

    def handle_data(self, data: str) -> None:
        if self.hidden or (self.open and self.open[-1].tag in ("table", "tbody", "thead", "tr")):
            return
        data = PRIVATE.sub("?", re.sub("[\r\x0c]", "", data))
        skipped = data[: len(data) - len(data.lstrip())].count("\n")
        if self.inside("math"):
            data = data.strip().replace("{", "\\{").replace("}", "\\}")
        elif self.inside("td", "th"):
            data = re.sub(r"\s+", " ", data)
        elif self.inside(*_BLOCKS) and not self.inside("pre"):
            data = re.sub(r"\n[ \t]*", " ", data)
        for below, part in enumerate(data.split("\n")):
            if below:
                self.end_line(bool(self.inside("pre")) or below > 1)
            self.write(part, max(below, skipped))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        self.close_implied(tag)
        if tag in _EMPTY:
            if not self.hidden:
                self.empty_element(tag, attributes)
            return
        if len(self.open) > _DEPTH:
            cause = "the HTML is nested too deeply"
            raise UnreadableWork(cause, "Paste the work as plain text.", line=self.line)
        looks = f"{attributes.get('class', '')} {attributes.get('style', '')}"
        formula = tag == "script" and "math/tex" in attributes.get("type", "")
        copy = _COPIES.search(looks) and tag != "mjx-container"
        hidden = self.hidden or bool(copy) or (tag in _UNSEEN and not formula)
        closing = "" if hidden else self.begin(tag, attributes, looks)
        self.open.append(_Element(tag, closing, hidden, len(self.lines)))
        self.counts[tag] += 1

    def close_implied(self, tag: str) -> None:
        """End tags that HTML lets a writer leave out."""
        if tag in ("td", "th", "tr"):
            self.handle_endtag("td")
            self.handle_endtag("th")
        if tag == "tr" or (tag in ("p", "li") and self.open and self.open[-1].tag == tag):
            self.handle_endtag(tag)

    def begin(self, tag: str, attributes: dict[str, str], looks: str) -> str:
        opening, closing = _AROUND.get(tag, ("", ""))
        if tag == "table":
            self.gap()
        elif tag == "tr":
            self.end_line()
            self.cells = 0
        elif tag in _BLOCKS:
            self.separate()
        elif tag in ("td", "th"):
            span = attributes.get("colspan", "")
            opening = "\t" * bool(self.cells)
            closing = "\t" * (int(span) - 1 if re.fullmatch(r"\d\d?", span) else 0)
            self.cells += 1
        elif tag in ("mtr", "mtd"):
            opening = "&" * (tag == "mtd" and self.columns > 0)
            self.columns = self.columns + 1 if tag == "mtd" else 0
        if tag in _STRESSING or (tag not in _BLOCKS and _STRESSING_STYLE.search(looks)):
            opening, closing = opening + STRESS, UNSTRESS + closing
        if self.open and self.open[-1].tag == "mfrac":
            opening, closing = "{" + opening, closing + "}"
        self.write(opening)
        return closing

    def empty_element(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("br", "hr"):
            self.separate(even_blank=tag == "br")
        elif tag == "img":
            formula = attributes.get("data-equation-content") or attributes.get("data-latex")
            if not formula and re.search("equation|tex", attributes.get("class", "")):
                formula = attributes.get("title") or attributes.get("alt", "")
            formula = " ".join((formula or "").removeprefix("LaTeX:").split())
            self.write(f"\\({PRIVATE.sub('?', formula)}\\)" if formula else PICTURE)

    def handle_endtag(self, tag: str) -> None:
        while self.inside(tag):
            element = self.open.pop()
            self.counts[element.tag] -= 1
            if not element.hidden:
                self.end(element)
            if element.tag == tag:
                break

    def end(self, element: _Element) -> None:
        self.write(element.closing)
        if element.tag == "tr":
            self.end_line()
        elif element.tag in _BLOCKS:
            self.separate()
        several = len(self.lines) > element.start + 1
        if element.tag == "table" or (several and element.tag in ("p", "pre")):
            self.gap()
