"""`pivotlab solve`."""

from __future__ import annotations

from dataclasses import replace

import click

from ..course.solving import answer_text, for_method, solution_json
from ..formats import NOTATIONS, Exercise, InputError
from ..formats.errors import located
from ..solver import Method, Rule, Ties
from ..solver.names import Naming
from .options import (
    json_flag,
    one_of,
    open_exercise,
    page_option,
    print_json,
    read_target,
    refuse_to_overwrite,
    target_option,
)


@click.command("solve")
@click.argument("file")
@click.option("--method", type=one_of(Method), help="Default: the exercise's, or auto.")
@click.option("--rule", type=one_of(Rule), help="Default: the exercise's, or dantzig.")
@click.option("--ties", type=one_of(Ties), help="Which tied row leaves. Default: lowest-index.")
@click.option("--notation", type=one_of(NOTATIONS), help="Default: the exercise's, or standard.")
@click.option("--naming", type=one_of(Naming), help="Added variables as s1, a1 or as x3, x4.")
@target_option
@page_option
@json_flag
def command(
    file: str,
    method: str | None,
    rule: str | None,
    ties: str | None,
    notation: str | None,
    naming: str | None,
    target: str | None,
    page: str | None,
    as_json: bool,
) -> None:
    """Solve a problem exactly and print every tableau, or an exercise's model answer.

    FILE is an exercise in JSON or a bare problem; - is standard input.
    """
    if page is not None:
        refuse_to_overwrite(page, file)
    exercise = open_exercise(file)
    if method:
        with located(source=file):
            exercise = for_method(exercise, Method(method))
    exercise = replace(
        exercise,
        rule=Rule(rule or exercise.rule),
        ties=Ties(ties) if ties else exercise.ties,
        notation=NOTATIONS[notation] if notation else exercise.notation,
        naming=Naming(naming or exercise.naming),
    )
    exercise = _aimed(exercise, target)
    with located(source=file):
        solution = exercise.solve() if as_json or page is not None else None
        if page is not None:
            from ..course.reports import worked_document, write_page

            write_page(page, worked_document(exercise, solution))
        if as_json and solution:
            print_json(solution_json(exercise, solution))
        else:
            print(answer_text(exercise, solution), end="")


def _aimed(exercise: Exercise, target: str | None) -> Exercise:
    if target is None:
        return exercise
    if exercise.method is not Method.TARGET:
        cause = f"only the method target aims at a value, and the method is {exercise.method}"
        raise InputError(cause, "Add --method target, or leave this out.", key="--target")
    return replace(exercise, data={**exercise.data, "target": str(read_target(target))})
