"""`pivotlab generate`."""

from __future__ import annotations

from typing import Any

import click

from ..formats import exercise_to_json, write_problem
from ..generator import OrderError, Outcome, Spec, generate
from ..generator.spec import DEFAULT_DENOMINATOR
from ..solver import Method, Rule, Sense
from .options import json_flag, one_of, print_json


@click.command("generate")
@click.option("--outcome", type=one_of(Outcome), required=True, help="How the method ends.")
@click.option("--variables", type=int, metavar="N", help="From 2 to 8. Default: 2.")
@click.option("--constraints", type=int, metavar="M", help="From 2 to 8. Default: 2.")
@click.option("--pivots", type=int, metavar="K", help="Over all phases. Default: a few.")
@click.option(
    "--max-denominator",
    type=int,
    metavar="D",
    help=f"In any tableau; 1 is all integers. Default: {DEFAULT_DENOMINATOR}.",
)
@click.option("--sense", type=one_of(Sense), help="Default: max.")
@click.option("--method", type=one_of(Method), help="Default: auto.")
@click.option("--rule", type=one_of(Rule), help="Default: any, with pivots counted by dantzig.")
@click.option("--kind", type=one_of(["simplex"]), expose_value=False, help="Default: simplex.")
@click.option("--count", type=click.IntRange(min=1), default=1, metavar="C", help="Default: 1.")
@click.option("--seed", default="0", metavar="S", help="Any number or text. Default: 0.")
@json_flag
def command(count: int, seed: str, as_json: bool, **controls: Any) -> None:
    """Make exercises to order. One seed gives the same exercises on every machine.

    With --json, each is one line that `solve` and `grade` read.
    """
    given = {key: value for key, value in controls.items() if value is not None}
    try:
        exercises = generate(Spec(**given), seed, count)
    except OrderError as error:
        flag = f"--{error.key}".replace("_", "-")
        raise OrderError(error.cause, error.remedy, key=flag) from None
    if as_json:
        for exercise in exercises:
            print_json(exercise_to_json(exercise))
    else:
        print("\n".join(write_problem(exercise.problem) for exercise in exercises), end="")
