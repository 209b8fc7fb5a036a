"""What several commands share."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import click

from ..formats import Exercise, ExerciseError, InputError, load_exercise
from ..formats.errors import located
from ..formats.numbers import read_number

json_flag = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
page_option = click.option(
    "--report", "-o", "page", metavar="PAGE", help="Also write PAGE.html or PAGE.pdf."
)
target_option = click.option(
    "--target", metavar="Z0", help="The value that the method target aims at, such as -3/2."
)


def one_of(words: Iterable[object]) -> click.Choice[str]:
    return click.Choice([str(word) for word in words])


def open_exercise(path: str) -> Exercise:
    """Load a file, and say on standard error what was assumed in reading it."""
    return load_exercise(path, lambda note: click.echo(f"{path}: {note}", err=True))


@contextmanager
def blaming(exercise: str, work: str) -> Iterator[None]:
    """Name the file at fault in an error that does not name one."""
    try:
        yield
    except InputError as error:
        error.source = error.source or (exercise if isinstance(error, ExerciseError) else work)
        raise


def refuse_to_overwrite(page: str, *inputs: str) -> None:
    """Work from a text box is HTML too, so its name is easily given twice."""
    for name in inputs:
        if os.path.exists(page) and _is_read_from(page, name):
            raise InputError("the report would replace its own input", "Name another.", source=page)


def _is_read_from(page: str, name: str) -> bool:
    try:
        read = os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(name)
    except (OSError, ValueError):  # There is no such file, or standard input is not one.
        return False
    return os.path.samestat(os.stat(page), read)


def read_target(text: str, place: str = "--target") -> Fraction:
    with located(key=place):
        return read_number(text)


def print_json(data: Any) -> None:
    print(json.dumps(data, check_circular=False))
