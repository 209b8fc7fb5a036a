"""`pivotlab solve`."""

from __future__ import annotations

from dataclasses import replace

import click

from ..course.solving import answer_text, solution_json
from ..formats import NOTATIONS
from ..formats.errors import located
from ..solver import Method, Rule, Ties
from ..solver.names import Naming
from .options import json_flag, one_of, open_exercise, print_json


@click.command("solve")
@click.argument("file")
@click.option("--method", type=one_of(Method), help="Default: the exercise's, or auto.")
@click.option("--rule", type=one_of(Rule), help="Default: the exercise's, or dantzig.")
@click.option("--ties", type=one_of(Ties), help="Which tied row leaves. Default: lowest-index.")
@click.option("--notation", type=one_of(NOTATIONS), help="Default: the exercise's, or standard.")
@click.option("--naming", type=one_of(Naming), help="Added variables as s1, a1 or as x3, x4.")
@json_flag
def command(
    file: str,
    method: str | None,
    rule: str | None,
    ties: str | None,
    notation: str | None,
    naming: str | None,
    as_json: bool,
) -> None:
    """Solve a problem exactly and print every tableau, or an exercise's model answer.

    FILE is an exercise in JSON or a bare problem; - is standard input.
    """
    exercise = open_exercise(file)
    exercise = replace(
        exercise,
        method=Method(method or exercise.method),
        rule=Rule(rule or exercise.rule),
        ties=Ties(ties) if ties else exercise.ties,
        notation=NOTATIONS[notation] if notation else exercise.notation,
        naming=Naming(naming or exercise.naming),
    )
    with located(source=file):
        if as_json:
            print_json(solution_json(exercise, exercise.solve()))
        else:
            print(answer_text(exercise), end="")
