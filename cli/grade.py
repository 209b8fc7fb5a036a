"""`pivotlab grade`."""

from __future__ import annotations

import os
import sys

import click

from ..course.kinds import grade
from ..formats.errors import ExerciseError, InputError
from ..formats.text import read_bytes
from .options import json_flag, open_exercise, print_json


@click.command("grade")
@click.argument("exercise")
@click.argument("work")
@json_flag
def command(exercise: str, work: str, as_json: bool) -> None:
    """Mark a student's WORK on an EXERCISE, step by step.

    EXERCISE is an exercise in JSON or a bare problem; - is standard input.
    """
    try:
        report = grade(open_exercise(exercise), read_bytes(work))
    except InputError as error:
        error.source = error.source or (exercise if isinstance(error, ExerciseError) else work)
        raise
    if as_json:
        from ..templates.feedback.data import report_to_json

        print_json(report_to_json(report))
    else:
        from ..templates.feedback.terminal import report_to_text

        colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        click.echo(report_to_text(report, colour=colour), nl=False)
