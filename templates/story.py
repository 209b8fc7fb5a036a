"""Fills a story's template, and cuts the text into paragraphs and tables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..formats.errors import ExerciseError
from ..formats.stories import Story
from .document import Block, Listing, Paragraph, Prose
from .maths import variable

Extra = tuple[str, Sequence[Any] | None]  # the title and the entries of a further row or column


def told(story: Story) -> list[Block]:
    text = _filled(story)
    parts = re.split(r"((?:^\|.*\n?)+)|\n\s*\n", text, flags=re.MULTILINE)
    return [_block(part.strip()) for part in parts if part and part.strip()]


def _filled(story: Story) -> str:
    from jinja2 import StrictUndefined
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(
        undefined=StrictUndefined, finalize=_amount, trim_blocks=True
    )
    try:
        template = environment.from_string(story.text or story.path.read_text(encoding="utf-8"))
        return template.render(story.numbers, table=_table)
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
        return Paragraph(_prose(text))
    lines = [[_prose(cell) for cell in line.strip()[1:].split("|")] for line in text.split("\n")]
    width = max(map(len, lines))
    header, *rows = [(*line, *[()] * (width - len(line))) for line in lines]
    return Listing(header, tuple(rows))


def _prose(text: str) -> Prose:
    """`$x1$` and `$x_ij$` are variables."""
    parts = re.split(r"\$([^\W\d]\w*)\$", " ".join(text.split()))
    return tuple(variable(part) if k % 2 else part for k, part in enumerate(parts) if part)
