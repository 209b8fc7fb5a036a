"""A bank as Moodle XML: a category for each exercise, and a cloze question for each variant."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from html import escape

from ..templates.document import Block
from ..templates.environments import fill
from ..templates.quiz.form import Blanks, Gap, Quiz
from ..templates.quiz.markup import Target, to_fragment
from .bank import Bank, Group
from .spellings import spellings
from .xml_text import xml_bytes

_MARKS = 400  # about what a question's whole weights add up to
_NARROWEST = 6  # characters
# Moodle's own boxes are so wide that a tableau would not fit. Without this it only scrolls.
_STYLE = (
    "<style>.que.multianswer .pivotlab input[type=text]"
    "{{width:{width}em !important;padding:2px 4px;margin:0;text-align:center}}</style>"
)
_STAR = r"\*"


@dataclass(slots=True)
class _Text:
    """HTML, and the pictures that it refers to, in base64 by name."""

    html: str = ""
    files: dict[str, str] = field(default_factory=dict)

    def add(self, svg: str) -> str:
        name = f"plot{len(self.files) + 1}.svg"
        self.files[name] = b64encode(svg.encode()).decode()
        return f"@@PLUGINFILE@@/{name}"


def moodle_xml(bank: Bank) -> bytes:
    categories = [(_path(bank.title, group.name), list(_questions(group))) for group in bank.groups]
    return xml_bytes(fill("moodle.xml.j2", categories=categories))


def _path(*names: str) -> str:
    """In a category's name, a slash is doubled."""
    parts = [" ".join(name.split())[:250].strip("/ ").replace("/", "//") or "-" for name in names]
    return "/".join(("$course$", "top", *parts))


def _questions(group: Group) -> Iterator[tuple[str, _Text, _Text]]:
    """Moodle makes a box as wide as its longest entry, so every box gets one of the same length."""
    gaps = [gap for question in group.questions for gap in question.quiz.gaps if not gap.options]
    entries = (text for gap in gaps for _, text, _ in _entries(gap))
    width = max(_NARROWEST, max(map(len, entries), default=0))
    for question in group.questions:
        quiz = question.quiz
        yield (
            question.name[:250],
            _text(quiz.blocks, quiz, width),
            _text(quiz.solution, quiz, width),
        )


def _text(blocks: Iterable[Block | Blanks], quiz: Quiz, width: int) -> _Text:
    total = sum(table.points for table in quiz.tables)

    def gap(gap: Gap, table: Blanks) -> str:
        weight = max(1, round(_MARKS * Fraction(table.points) / total / len(table.gaps)))
        return cloze(gap, weight, width)

    text = _Text()
    html = to_fragment(blocks, Target(gap, text.add))
    style = _STYLE.format(width=min(6, width / 2 + 0.6)) if "SHORTANSWER" in html else ""
    text.html = f'{style}<div class="pivotlab" style="color:#1d2125">{html}</div>'
    return text


def _entries(gap: Gap) -> list[tuple[bool, str, str]]:
    """Whether each listed entry is right, its text and its feedback."""
    causes = dict(gap.wrong)
    if gap.options:
        return [(option in gap.right, option, causes.get(option, "")) for option in gap.options]
    right = [(True, text, "") for value in gap.right for text in spellings(value)]
    wrong = [(False, text, why) for value, why in gap.wrong for text in spellings(value)[:2]]
    return right + wrong


def cloze(gap: Gap, weight: int, width: int) -> str:
    """A number is a short answer: Moodle's numerical type reads 7/2 as 7."""
    entries = _entries(gap) + [(False, "?" * width, "")] * (not gap.options)
    listed = "~".join(
        f"%{100 * right}%{_escaped(text if gap.options else text.replace('*', _STAR))}"
        + (f"#{_escaped(why)}" if why else "")
        for right, text, why in entries
    )
    return f"{{{weight}:{'MULTICHOICE' if gap.options else 'SHORTANSWER'}:{listed}}}"


def _escaped(text: str) -> str:
    text = re.sub("[}#]", r"\\\g<0>", escape(text, quote=False))
    return text.replace("~", "&#126;").replace("{", "&#123;")
