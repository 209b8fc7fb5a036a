"""`pivotlab build`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from ..templates.i18n import _, ngettext
from .progress import display, workers

if TYPE_CHECKING:
    from ..course import BuiltSet


@click.command("build")
@click.argument("config")
@click.option("-o", "--out", default="out", metavar="DIR", help="The set's folder. Default: out.")
@click.option("--roster", metavar="FILE", help="A class list, CSV or xlsx: each gets a variant.")
@click.option("--variants", type=int, metavar="N", help="With no roster: N variants, for a quiz.")
@click.option("--replace", is_flag=True, help="Allow changes to the exercises stored in DIR.")
@click.option(
    "--solutions",
    metavar="STUDENT",
    multiple=True,
    help="Only add to DIR the worked solutions of this student (email, id or name).",
)
def command(
    config: str,
    out: str,
    roster: str | None,
    variants: int | None,
    replace: bool,
    solutions: tuple[str, ...],
) -> None:
    """Build worksheets and their worked solutions.

    CONFIG is a YAML file that lists the exercises. What students may see goes to DIR/students,
    and the key to DIR/key. With a roster, DIR/print has all the sheets in one PDF.
    """
    from ..course import build, write_solutions

    if solutions and (roster or variants or replace):
        raise click.UsageError("--solutions reads a built set: leave out --roster and --replace.")
    if solutions:
        for student in solutions:
            print(
                _("Wrote {path}, .html and .tex").format(path=write_solutions(config, out, student))
            )
        return
    with display() as (notify, progress):
        built = build(
            config,
            out,
            notify,
            roster=roster,
            replace=replace,
            progress=progress,
            workers=workers(),
            variants=variants,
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
