"""`pivotlab grade-class`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from ..templates.i18n import _, ngettext
from .progress import display, workers

if TYPE_CHECKING:
    from ..lms import GradedClass


def _pairs(_context: click.Context, _option: click.Parameter, texts: tuple[str, ...]) -> Any:
    pairs: dict[str, str] = {}
    for text in texts:
        file, _sign, student = text.rpartition("=")
        if not file or not student:
            raise click.BadParameter("write it as FILE=STUDENT.")
        if pairs.setdefault(file, student) != student:
            raise click.BadParameter(f"{file!r} is given to two students.")
    return pairs


@click.command("grade-class")
@click.argument("folder", metavar="DIR")
@click.argument("submissions")
@click.option(
    "-o",
    "--out",
    default="gradebook.csv",
    metavar="FILE",
    help="The gradebook; the rest is written beside it. Default: gradebook.csv.",
)
@click.option(
    "--lms-file",
    metavar="FILE",
    help="Moodle's grading worksheet or Canvas's gradebook, to be filled in for upload.",
)
@click.option("--column", metavar="NAME", help="The assignment in Canvas's gradebook: title or id.")
@click.option(
    "--assign",
    metavar="FILE=STUDENT",
    multiple=True,
    callback=_pairs,
    help="Whose a file or folder is (email, id or name). May be repeated.",
)
@click.option("--ignore", metavar="FILE", multiple=True, help="Leave out a file or folder.")
@click.option("--marks", metavar="FILE", help="Marks given by hand: student, exercise, points.")
@click.option("--missing-as-zero", is_flag=True, help="Give 0 for work that was not handed in.")
@click.option("--replace", is_flag=True, help="Write over results that were edited, or not ours.")
def command(folder: str, submissions: str, out: str, **options: Any) -> None:
    """Mark a whole class: a gradebook, a feedback page for each student, and a class report.

    DIR is a set that 'pivotlab build' made. SUBMISSIONS is the zip that Moodle or Canvas
    downloads, or a folder with a file or a folder for each student. What cannot be marked with
    certainty is listed, and gets no mark.
    """
    from ..lms import grade_class

    with display() as (notify, progress):
        graded = grade_class(
            folder,
            submissions,
            out,
            notify=notify,
            progress=progress,
            workers=max(2, workers()),
            **options,
        )
    print("\n".join(_told(graded)))


def _told(graded: GradedClass) -> Iterator[str]:
    from ..templates.class_notes import summary

    students = graded.students.values()
    count, whole = len(students), sum(student.points is not None for student in students)
    sentence = ngettext(
        "A total for {whole} of {count} student.", "A total for {whole} of {count} students.", count
    )
    yield sentence.format(whole=whole, count=count)
    if late := sum(student.late for student in students):
        yield _("Late, and not marked down for it: {count}.").format(count=late)
    yield _("Gradebook:     {path}").format(path=graded.gradebook)
    yield _("Feedback:      {path}").format(path=graded.pages)
    yield _("Class report:  {path}").format(path=graded.report)
    for path in filter(None, (graded.upload, graded.pages_zip)):
        yield _("To upload:     {path}").format(path=path)
    if not graded.notes:
        yield _("Nothing needs a look.")
        return
    yield _("To look at:    {path}").format(path=graded.review)
    yield from summary(graded.notes, {folder: s.name for folder, s in graded.students.items()})
    if whole < count or any(note.place and not note.student for note in graded.notes):
        yield _("To finish, run this again with --assign, --ignore, --marks or --missing-as-zero.")
