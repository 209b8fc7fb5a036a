"""What several commands share."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from ..formats import Exercise, ExerciseError, InputError, load_exercise

json_flag = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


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


def print_json(data: Any) -> None:
    print(json.dumps(data, check_circular=False))
