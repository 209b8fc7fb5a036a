"""`pivotlab generate`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import click

from ..course.generating import generate, method_for, spec_for
from ..course.kinds import DEFAULT, KINDS, kind_of, usual_kind
from ..formats import Exercise, ExerciseError, exercise_to_json, write_problem
from ..formats.errors import quoted
from ..generator import OrderError, Outcome
from ..generator.values import Degeneracy, Difficulty, Trap, read_outcome
from ..solver import Method, Rule, Sense
from .options import json_flag, one_of, print_json


def _number(flag: str, metavar: str, text: str) -> Callable[[Any], Any]:
    return click.option(flag, type=int, metavar=metavar, help=text)


def _range(flag: str, text: str) -> Callable[[Any], Any]:
    return click.option(flag, metavar="RANGE", help=text)


@click.command("generate")
@click.option(
    "--outcome",
    "outcomes",
    multiple=True,
    metavar="OUTCOME",
    help=f"{', '.join(Outcome)}. Repeat it for a mix, or give quotas: optimal=3,unbounded=1. "
    f"Required for the kind {DEFAULT}; for the others the default is optimal. "
    "For a first-phase method, solvable is another name for optimal.",
)
@click.option("--degeneracy", type=one_of(Degeneracy), help="For the outcome degenerate.")
@click.option("--difficulty", type=one_of(Difficulty), help="Sets all that is not given.")
@_number("--variables", "N", "From 2 to 8. Default: 2, or as many as the rest needs.")
@_number("--constraints", "M", "Likewise.")
@click.option("--sense", type=one_of(Sense), help="Default: max.")
@click.option("--relations", metavar="ROWS", help="Kinds, as le,ge,eq; or counts, as le:2,ge:1.")
@_number("--free", "N", "How many variables are free.")
@_number("--bounded", "N", "How many have an upper bound.")
@click.option("--method", type=one_of(Method), help="Default: auto.")
@click.option("--named-basis", is_flag=True, help="Start from a basis that the exercise names.")
@click.option("--rule", type=one_of(Rule), help="Default: any, with pivots counted by dantzig.")
@_range("--pivots", "Over all phases. Default: a few.")
@_range("--phase-one-pivots", "In phase one.")
@_range("--phase-two-pivots", "In phase two.")
@_number("--max-denominator", "D", "In any tableau; 1 is all integers. Default: 6.")
@_number("--max-entry", "E", "The largest numerator in any tableau.")
@_range("--coefficients", "Of the constraints. Default: -9..9.")
@_range("--costs", "Default: -20..20.")
@_range("--rhs", "Default: 1..60.")
@click.option("--integer-answer/--no-integer-answer", default=None, help="A whole optimal point.")
@click.option("--common-factors", is_flag=True, help="Allow a row to have one.")
@click.option("--traps", "--trap", multiple=True, metavar="TRAP", help=f"{', '.join(Trap)}.")
@click.option(
    "--kind",
    type=one_of(KINDS),
    help=f"Default: {DEFAULT}, or for a first-phase method {usual_kind(Method.ARTIFICIAL)}.",
)
@click.option("--data", multiple=True, metavar="KEY=VALUE", help="An option of the kind.")
@click.option("--count", type=click.IntRange(min=1), metavar="C", help="Default: 1 an outcome.")
@click.option("--seed", default="0", metavar="S", help="Any number or text. Default: 0.")
@json_flag
def command(
    outcomes: Sequence[str],
    kind: str | None,
    data: Sequence[str],
    count: int | None,
    seed: str,
    as_json: bool,
    **controls: Any,
) -> None:
    """Make exercises to order. One seed gives the same exercises on every machine.

    A RANGE is a number, or two, as 2-4 or -5..5. With --json, each exercise is one line that
    `solve` and `grade` read.
    """
    method = Method(controls["method"] or Method.AUTO)
    kind = kind or usual_kind(method)
    if not outcomes and KINDS[kind].stepwise:
        raise click.UsageError("Missing option '--outcome'.")
    given = {key: value for key, value in controls.items() if value is not None}
    given["traps"] = _listed(given["traps"])
    try:
        quotas = _quotas(_listed(outcomes or ["optimal"]), count, method_for(KINDS[kind], method))
        spec = spec_for(KINDS[kind], next(iter(quotas)), given)
        exercises = generate(kind, spec, quotas, seed, _pairs(data))
    except ExerciseError as error:
        flag = error.key and f"--{error.key.split('.')[0]}".replace("_", "-")
        raise OrderError(error.cause, error.remedy, key=flag) from None
    if as_json:
        for exercise in exercises:
            print_json(exercise_to_json(exercise))
    else:
        print("\n".join(map(_text, exercises)), end="")


def _text(exercise: Exercise) -> str:
    """A bare problem where that is the whole exercise, and else the question."""
    kind = kind_of(exercise)
    if kind.stepwise:
        start = f"# Start from the basis {', '.join(exercise.basis)}.\n" if exercise.basis else ""
        return start + write_problem(exercise.problem)
    from ..templates.text import to_text

    return to_text(kind.pages.question(exercise))


def _pairs(items: Sequence[str]) -> dict[str, Any]:
    """A value with commas is a list."""
    pairs = {}
    for name, _, value in (item.partition("=") for item in items):
        if not value:
            raise OrderError(f"{quoted(name)} has no value", "Write it as KEY=VALUE.", key="data")
        pairs[name.strip()] = _listed([value]) if "," in value else value.strip()
    return pairs


def _listed(values: Sequence[str]) -> list[str]:
    return [item.strip() for value in values for item in value.split(",")]


def _quotas(items: Sequence[str], count: int | None, method: Method) -> dict[Outcome, int]:
    """`--count` is dealt out in turn among outcomes that have no quotas."""
    quotas: Counter[Outcome] = Counter()
    turns = []
    for name, sign, number in (item.partition("=") for item in items):
        turns.append(read_outcome("outcome", name.strip(), method))
        if sign and not (number.strip().isdecimal() and len(number) < 10 and int(number)):
            cause = f"{quoted(number)} is no quota"
            raise OrderError(cause, f"Give a whole number, as in {name}=3.", key="outcome")
        quotas[turns[-1]] += int(number) if sign else 1
    if count is None or count == quotas.total():
        return quotas
    if count < len(turns) or any("=" in item for item in items):
        cause = f"the outcomes named come to {quotas.total()} exercises, not {count}"
        raise OrderError(cause, "Leave it out, or make the two agree.", key="count")
    return Counter(turns[k % len(turns)] for k in range(count))
