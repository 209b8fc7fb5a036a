"""The frame of a worksheet and of its key, whatever the kinds of exercise."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .document import (
    Answer,
    Block,
    Document,
    Grid,
    Heading,
    Listing,
    Paragraph,
    Section,
    opened,
    paragraphs,
    together,
)
from .i18n import _, ngettext

_MOST_ROWS = 16  # more rows of fractions, and an answer, may not fit on one page


class Cover(NamedTuple):
    title: str
    course: str = ""
    instructions: str = ""
    paper: str = "a4"


class Item(NamedTuple):
    """One exercise's blocks, with the instructor's own words about it."""

    blocks: Sequence[Block]
    title: str = ""
    instructions: str = ""


def worksheet(
    cover: Cover,
    items: Sequence[Item],
    guide: Sequence[Block],
    student: str = "",
    marks: Sequence[str] = (),
) -> Document:
    sections = [_section(number, item) for number, item in enumerate(items, 1)]
    if marks:
        told = tuple(Paragraph((text,)) for text in marks)
        sections.append(Section(_("How marks are given"), told))
    if len(items) > 1:
        several = _(
            "Hand in a file for each exercise, named by its number (1.txt, 2.txt), "
            "or one file with a line such as “Exercise 2” above each."
        )
        guide = (Paragraph((several,)), *guide)
    sections.append(Section(guide_heading(), tuple(guide)))
    opening = tuple(paragraphs(cover.instructions))
    return Document(
        cover.title,
        tuple(sections),
        cover.course,
        "",
        opening,
        asks_name=True,
        paper=cover.paper,
        student=student,
    )


def guide_heading() -> str:
    return _("How to type your work")


def key(cover: Cover, items: Sequence[Item], student: str = "") -> Document:
    sections = tuple(_section(number, item) for number, item in enumerate(items, 1))
    return Document(
        cover.title,
        sections,
        cover.course,
        _("Worked solutions"),
        paper=cover.paper,
        student=student,
    )


def solved_alone(blocks: Sequence[Block], exercise_id: str = "") -> Document:
    """One worked exercise, as a page of its own."""
    heading = _("Exercise {id}").format(id=exercise_id) if exercise_id else _("The problem")
    return Document(_("Worked solution"), (Section(heading, tuple(_anchored(blocks))),))


def headed(numbers: Sequence[int], blocks: Sequence[Block]) -> list[Block]:
    """Blocks under a heading that names the exercises which they are for."""
    text = ngettext("For exercise {numbers}", "For exercises {numbers}", len(numbers))
    heading = Heading(text.format(numbers=", ".join(map(str, numbers))))
    return [together(heading, blocks[0]), *blocks[1:]]


def _section(number: int, item: Item) -> Section:
    heading = _("Exercise {number}").format(number=number)
    return Section(heading, (*paragraphs(item.instructions), *_anchored(item.blocks)), item.title)


def _anchored(blocks: Sequence[Block]) -> list[Block]:
    """Each answer is joined to what comes before it, so that no page begins with one."""
    placed: list[Block] = []
    for block in blocks:
        parts = opened(block)
        if placed and parts and isinstance(parts[0], Answer) and _rows(placed[-1]) <= _MOST_ROWS:
            placed[-1:] = [together(placed[-1], parts[0]), *parts[1:]]
        else:
            placed.append(block)
    return placed


def _rows(block: Block) -> int:
    return sum(len(part.rows) for part in opened(block) if isinstance(part, Grid | Listing))
