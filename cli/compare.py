"""`pivotlab compare`."""

from __future__ import annotations

from dataclasses import replace

import click

from ..course.solving import bare
from ..formats.errors import located
from ..solver import Method
from .options import (
    json_flag,
    open_exercise,
    page_option,
    print_json,
    read_target,
    refuse_to_overwrite,
    target_option,
)


@click.command("compare")
@click.argument("file")
@target_option
@page_option
@json_flag
def command(file: str, target: str | None, page: str | None, as_json: bool) -> None:
    """Solve a problem by every method and pivot rule that fits, and list their steps.

    FILE is an exercise in JSON or a bare problem; - is standard input. For two variables, the
    report plots the interior path beside the simplex path.
    """
    from ..solver.comparison import compare
    from ..templates.comparison import comparison_page, comparison_to_json, comparison_to_text

    if page is not None:
        refuse_to_overwrite(page, file)
    aim = None if target is None else read_target(target)
    with located(source=file):
        exercise = bare(open_exercise(file))
        aim = replace(exercise, method=Method.TARGET).target if aim is None else aim
    found = compare(
        exercise.problem,
        ties=exercise.ties,
        basis=exercise.basis,
        naming=exercise.naming,
        target=aim,
    )
    if page is not None:
        from ..course.reports import write_page

        write_page(page, comparison_page(found, exercise.notation))
    if as_json:
        print_json(comparison_to_json(found))
    else:
        print(comparison_to_text(found, page), end="")
