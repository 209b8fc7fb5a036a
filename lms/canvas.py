"""A bank as a QTI 1.2 package for Canvas: one quiz, with a question group for each exercise."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from hashlib import sha256
from html import unescape
from itertools import count
from typing import NamedTuple

from ..templates.environments import fill
from ..templates.i18n import _
from ..templates.quiz.form import Gap, Quiz, Unsound
from ..templates.quiz.lean import lean
from ..templates.quiz.markup import Target, to_fragment
from .bank import Bank, Group
from .spellings import spellings
from .xml_text import xml_bytes
from .zipping import zipped

# Canvas replaces a question of more than 16,384 characters with an apology. It counts after
# writing the HTML out again, so some room is left.
LONGEST = 16_000


class _Item(NamedTuple):
    ident: str
    name: str
    text: str
    blanks: dict[str, list[tuple[int, str]]]  # by name: every right spelling, with a number
    solution: str


def check(quiz: Quiz) -> None:
    """Raises Unsound for a form that Canvas would cut off, or would mark too kindly."""
    if len(_question(quiz, _file)[0]) > LONGEST:
        raise Unsound(_("its question is longer than the 16,384 characters that Canvas keeps"))
    for gap in quiz.gaps:
        right = {text.lower() for text in _right(gap)}
        if any(option.lower() in right for option in gap.options if option not in gap.right):
            raise Unsound(_("Canvas ignores case, and cannot tell two of its names apart"))


def canvas_zip(bank: Bank) -> bytes:
    """The same bank gives the same bytes and identifiers, so a second import updates the first."""
    ident = _ident(bank.title, *[q.id for group in bank.groups for q in group.questions])
    plots: dict[str, str] = {}

    def picture(svg: str) -> str:
        plots[_file(svg)] = svg
        return _file(svg)

    groups = [
        (_ident(ident, g.number), g.name, _points(g.points), list(_items(ident, g, picture)))
        for g in bank.groups
    ]
    values = {
        "ident": ident,
        "title": " ".join(bank.title.split())[:250] or _("Problem set"),
        "points": _points(sum(group.points for group in bank.groups)),
        "groups": groups,
        "plots": sorted(plots),
    }
    templates = {
        "imsmanifest.xml": "canvas_manifest.xml.j2",
        f"{ident}/{ident}.xml": "canvas_assessment.xml.j2",
        f"{ident}/assessment_meta.xml": "canvas_meta.xml.j2",
    }
    return _zipped({**{path: fill(name, **values) for path, name in templates.items()}, **plots})


def _ident(*parts: object) -> str:
    return "p" + sha256(repr(parts).encode()).hexdigest()[:32]


def _file(svg: str) -> str:
    """The name tells nothing of the variant, and equal plots are stored once."""
    return f"plots/{_ident(svg)}.svg"


def _points(points: Fraction | int) -> str:
    return str(round(float(points), 6))


def _items(quiz: str, group: Group, picture: Callable[[str], str]) -> Iterator[_Item]:
    for question in group.questions:
        text, gaps = _question(question.quiz, picture)
        numbers = count(1)
        blanks = {name: [(next(numbers), t) for t in _right(gap)] for name, gap in gaps.items()}
        solution = lean(to_fragment(question.quiz.solution, Target(lambda *_: "", picture)))
        ident = _ident(quiz, group.number, question.id)
        yield _Item(ident, question.name[:250], text, blanks, solution)


def _question(quiz: Quiz, picture: Callable[[str], str]) -> tuple[str, dict[str, Gap]]:
    """The HTML and its gaps. An instructor's own `[b1]` must not become the first box."""
    letters = "b"
    while True:
        gaps: dict[str, Gap] = {}

        def blank(gap: Gap, _table: object, gaps: dict[str, Gap] = gaps, at: str = letters) -> str:
            gaps[f"{at}{len(gaps) + 1}"] = gap
            return f"[{at}{len(gaps)}]"

        html = lean(to_fragment(quiz.blocks, Target(blank, picture, lists_options=True)))
        if len(re.findall(rf"\[{letters}[0-9]+\]", unescape(html))) == len(gaps):
            return html, gaps
        letters += "b"


def _right(gap: Gap) -> list[str]:
    """Canvas counts every listed entry as right, so no wrong one can carry its feedback."""
    return list(dict.fromkeys(text for value in gap.right for text in spellings(value)))


def _zipped(files: Mapping[str, str]) -> bytes:
    return zipped({path: xml_bytes(text) for path, text in files.items()})
