"""`pivotlab grade`."""

from __future__ import annotations

import os
import sys

import click

from ..course.kinds import grade
from ..formats.grading import Feedback
from ..formats.text import read_bytes
from .options import blaming, json_flag, one_of, open_exercise, print_json, refuse_to_overwrite


@click.command("grade")
@click.argument("exercise")
@click.argument("work")
@click.option(
    "--feedback", type=one_of(Feedback), help="How much to tell, in place of the exercise's level."
)
@click.option("--report", "page", metavar="FILE", help="Also write FILE.html or FILE.pdf.")
@json_flag
def command(
    exercise: str, work: str, feedback: str | None, page: str | None, as_json: bool
) -> None:
    """Mark a student's WORK on an EXERCISE, step by step.

    EXERCISE is an exercise in JSON or a bare problem; - is standard input.
    """
    with blaming(exercise, work):
        posed = open_exercise(exercise)
        report = grade(posed, read_bytes(work))
    if page is not None:
        from ..course.reports import write_report

        refuse_to_overwrite(page, exercise, work)
        write_report(page, posed, report, feedback)
    if as_json:
        from ..templates.feedback.data import report_to_json

        print_json(report_to_json(report, feedback))
    else:
        from ..templates.feedback.terminal import report_to_text

        colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        click.echo(report_to_text(report, feedback, colour), nl=False)
