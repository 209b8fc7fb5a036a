"""A form and its solution as HTML that needs no style sheet, since an LMS loads none."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from markupsafe import Markup

from ..document import Block, Figure
from ..environments import draw, fill
from .form import Blanks, Gap

# An LMS reads these as a gap, a formula or a file's address, even in an instructor's own words.
_ACTIVE = re.compile(r"[{}\[\]$@\\]")
_HELD = re.compile("<held ([0-9]+)>")  # No escaped text can hold one.


class Target(NamedTuple):
    """How one LMS writes a gap, and the address of a picture, which it is given as SVG."""

    gap: Callable[[Gap, Blanks], str]
    picture: Callable[[str], str]
    lists_options: bool = False  # a choice is typed, so its options are told under the table


def to_fragment(blocks: Iterable[Block | Blanks], target: Target) -> str:
    held: list[str] = []

    def hold(text: str) -> Markup:
        held.append(text)
        return Markup(f"<held {len(held) - 1}>")

    def picture(figure: Figure) -> Markup:
        return hold(target.picture(draw(figure)))

    html = fill(
        "quiz.html.j2",
        items=list(blocks),
        gap=lambda gap, table: hold(target.gap(gap, table)),
        address=picture,
        is_gap=lambda cell: isinstance(cell, Gap),
        options_of=_options if target.lists_options else lambda _: [],
    )
    html = _ACTIVE.sub(lambda match: f"&#{ord(match[0])};", html)
    return _HELD.sub(lambda match: held[int(match[1])], html).strip()


def _options(table: Blanks) -> list[tuple[str, ...]]:
    return list(dict.fromkeys(gap.options for gap in table.gaps if gap.options))
