"""Shows the notes and the progress of a long command."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

_MOST_WORKERS = 4
_QUIET = 5.0  # seconds between lines of progress, where there is no terminal to draw a bar in


def workers() -> int:
    return min(os.cpu_count() or 1, _MOST_WORKERS)


@contextmanager
def display() -> Iterator[tuple[Callable[[str], None], Callable[[str, int, int], None]]]:
    """Where notes and progress go: both to stderr, as a bar in a terminal or else as lines."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    if not console.is_terminal:
        yield (lambda note: click.echo(note, err=True)), _lines()
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True, refresh_per_second=4) as bar:
        tasks = {}

        def show(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bar.add_task(stage)
            bar.update(tasks[stage], completed=done, total=total)

        yield (lambda note: console.out(note, highlight=False)), show


def _lines() -> Callable[[str, int, int], None]:
    last = time.monotonic()

    def show(stage: str, done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last >= _QUIET:
            last = time.monotonic()
            click.echo(f"{stage}: {done}/{total}", err=True)

    return show
