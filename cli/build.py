"""`pivotlab build`."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from ..templates.i18n import _, ngettext

if TYPE_CHECKING:
    from ..course import BuiltSet

_MOST_WORKERS = 4
_QUIET = 5.0  # seconds between lines of progress, where there is no terminal to draw a bar in


@click.command("build")
@click.argument("config")
@click.option("-o", "--out", default="out", metavar="DIR", help="The set's folder. Default: out.")
@click.option("--roster", metavar="FILE", help="A class list, CSV or xlsx: each gets a variant.")
@click.option("--replace", is_flag=True, help="Allow changes to the exercises stored in DIR.")
@click.option(
    "--solutions",
    metavar="STUDENT",
    multiple=True,
    help="Only add to DIR the worked solutions of this student (email, id or name).",
)
def command(
    config: str, out: str, roster: str | None, replace: bool, solutions: tuple[str, ...]
) -> None:
    """Build worksheets and their worked solutions.

    CONFIG is a YAML file that lists the exercises. What students may see goes to DIR/students,
    and the key to DIR/key. With a roster, DIR/print has all the sheets in one PDF.
    """
    from ..course import build, write_solutions

    if solutions and (roster or replace):
        raise click.UsageError("--solutions reads a built set: leave out --roster and --replace.")
    if solutions:
        for student in solutions:
            print(
                _("Wrote {path}, .html and .tex").format(path=write_solutions(config, out, student))
            )
        return
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    with _display() as (notify, progress):
        built = build(
            config, out, notify, roster=roster, replace=replace, progress=progress, workers=workers
        )
    print("\n".join(_for_class(built) if built.students else _for_all(built)))


def _for_all(built: BuiltSet) -> Iterator[str]:
    from ..course.writing import SOLUTIONS, WORKSHEET

    count = len(built.exercises)
    yield ngettext("Built {count} exercise.", "Built {count} exercises.", count).format(count=count)
    yield _("To hand out: {path}.pdf and .html").format(path=built.folder / WORKSHEET)
    yield _("To keep:     {path}.pdf and .html").format(path=built.folder / SOLUTIONS)


def _for_class(built: BuiltSet) -> Iterator[str]:
    from ..course.class_files import ANSWERS, PRINT, REPORT

    count, root = len(built.students), built.folder
    sentence = ngettext("Built {count} student's sheet.", "Built {count} students' sheets.", count)
    yield sentence.format(count=count)
    yield _("To print:    {path}.pdf (on both sides)").format(path=root / PRINT)
    yield _("To send:     each student's own folder in {path}").format(path=root / "students")
    yield _("Short key:   {path}.pdf, .html and .csv").format(path=root / ANSWERS)
    yield _("Fairness:    {path}.pdf and .html").format(path=root / REPORT)
    yield _("For a student's worked solutions, run this with --solutions STUDENT and no roster.")


@contextmanager
def _display() -> Iterator[tuple[Callable[[str], None], Callable[[str, int, int], None]]]:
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
