"""Fills a story's template, and cuts the text into paragraphs and tables."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ..formats.errors import ExerciseError
from ..formats.stories import Story
from .document import Block, Listing, Paragraph, Prose
from .maths import variable

Extra = tuple[str, Sequence[Any] | None]  # the title and the entries of a further row or column
# For each family, the numbers whose rows and columns its conditions are counted by.
_BODIES = {
    "diet": ("contents",),
    "production": ("uses",),
    "transport": ("costs",),
    "assignment": ("costs",),
    "power": ("gains", "ratios"),
}


class Labels(NamedTuple):
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()


def labels(story: Story) -> Labels:
    """What the story's table calls its rows and columns, if it lays them out in the usual way."""
    usual = [story.numbers[key] for key in _BODIES.get(story.family, ())]
    usual = list(map(tuple, usual[0] if len(usual) == 1 else usual))
    found: list[Labels] = []

    def table(corner: str, columns: Any, rows: Any, body: Any, *more: Any, **named: Any) -> str:
        if list(map(tuple, body)) == usual:
            found.append(Labels(_unnumbered(rows), _unnumbered(columns)))
        return _table(corner, columns, rows, body, *more, **named)

    _filled(story, table)
    return found[0] if found else Labels()


def _unnumbered(names: Sequence[str]) -> list[str]:
    return [re.sub(r"^\d+\.\s+", "", str(name)) for name in names]


def told(story: Story) -> list[Block]:
    text = _filled(story, _table)
    parts = re.split(r"((?:^\|.*\n?)+)|\n\s*\n", text, flags=re.MULTILINE)
    return [_block(part.strip()) for part in parts if part and part.strip()]


def _filled(story: Story, table: Callable[..., str]) -> str:
    from jinja2 import StrictUndefined
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(
        undefined=StrictUndefined, finalize=_amount, trim_blocks=True
    )
    try:
        template = environment.from_string(story.text or story.path.read_text(encoding="utf-8"))
        return template.render(story.numbers, table=table)
    except Exception as error:
        raise ExerciseError(
            f"the story cannot be filled ({error})",
            "Compare it with a built-in story of its family.",
            source=None if story.text else str(story.path),
            key="data.text" if story.text else None,
        ) from error


def _amount(value: Any) -> str:
    """A decimal where that is exact."""
    if isinstance(value, Fraction) and 10**6 % value.denominator == 0:
        return format(Decimal(value.numerator) / value.denominator, "f")
    return "none" if value is None else str(value)


def _table(
    corner: str,
    columns: Sequence[str],
    rows: Sequence[str],
    body: Sequence[Sequence[Any]],
    right: Sequence[Extra] = (),
    below: Sequence[Extra] = (),
) -> str:
    """A row or column with no number in it is left out, and so are names to spare."""
    if len(columns) < len(body[0]) or len(rows) < len(body):
        raise ValueError(f"it has names for only {len(rows)} rows and {len(columns)} columns")
    beside, under = (
        [(title, values) for title, values in extras if values and set(values) != {None}]
        for extras in (right, below)
    )
    lines = [[corner, *columns[: len(body[0])], *[title for title, _ in beside]]]
    lines += [[rows[i], *row, *[values[i] for _, values in beside]] for i, row in enumerate(body)]
    lines += [[title, *values] for title, values in under]
    return "".join(f"\n| {' | '.join(map(_amount, line))}" for line in lines) + "\n\n"


def _block(text: str) -> Block:
    if not text.startswith("|"):
        return Paragraph(prose(text))
    lines = [[prose(cell) for cell in line.strip()[1:].split("|")] for line in text.split("\n")]
    width = max(map(len, lines))
    header, *rows = [(*line, *[()] * (width - len(line))) for line in lines]
    return Listing(header, tuple(rows))


def prose(text: str) -> Prose:
    """`$x1$` and `$x_ij$` are variables."""
    parts = re.split(r"\$([^\W\d]\w*)\$", " ".join(text.split()))
    return tuple(variable(part) if k % 2 else part for k, part in enumerate(parts) if part)
