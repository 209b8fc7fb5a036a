"""`pivotlab hint`."""

from __future__ import annotations

import click

from ..course.kinds import hint
from ..formats.text import read_bytes
from ..templates.feedback.hints import hint_texts, mistake_warning
from .options import blaming, json_flag, open_exercise, print_json


@click.command("hint")
@click.argument("exercise")
@click.argument("work")
@click.option("--level", type=click.IntRange(1, 4), default=4, help="Stop after this many hints.")
@json_flag
def command(exercise: str, work: str, level: int, as_json: bool) -> None:
    """Give hints for the next move in WORK, from a nudge to the numbers.

    WORK may be empty. The exercise's feedback level limits how far the hints go.
    """
    with blaming(exercise, work):
        posed = open_exercise(exercise)
        found = hint(posed, read_bytes(work))
    texts, warning = hint_texts(found, posed.method)[:level], mistake_warning(found, posed.method)
    if as_json:
        print_json({"warning": warning or None, "hints": texts})
        return
    for line in filter(None, (warning, *[f"{i}. {text}" for i, text in enumerate(texts, 1)])):
        click.echo("".join(c if c.isprintable() or c == "\n" else "?" for c in line))
