"""`pivotlab export`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from ..lms.gradescope.settings import SHOWN
from ..templates.i18n import _, ngettext
from .progress import display

if TYPE_CHECKING:
    from ..lms.bank import Bank

_out = click.option("-o", "--out", required=True, metavar="FILE", help="The file to write.")


def _quiz_options(function: Callable[..., Any]) -> Any:
    text = "The most variants of each exercise. Default: 30."
    variants = click.option("--variants", type=click.IntRange(min=1), metavar="N", help=text)
    return click.argument("folder", metavar="DIR")(_out(variants(function)))


@click.group("export")
def command() -> None:
    """Write a built set in the form that an LMS imports. Each file holds the key: keep it."""


@command.command("moodle")
@_quiz_options
def moodle(folder: str, out: str, variants: int | None) -> None:
    """A question bank in Moodle XML, with a category of variants for each exercise."""
    from ..lms import export_moodle

    with display() as (_notify, progress):
        bank = export_moodle(folder, out, variants, progress)
    _tell(bank, out)


@command.command("canvas")
@_quiz_options
def canvas(folder: str, out: str, variants: int | None) -> None:
    """A quiz as a QTI 1.2 zip, with a question group of variants for each exercise."""
    from ..lms import export_canvas

    with display() as (_notify, progress):
        bank = export_canvas(folder, out, variants, progress)
    _tell(bank, out)


@command.command("gradescope")
@click.argument("folder", metavar="DIR")
@_out
@click.option("--points", type=float, metavar="N", help="Full marks. Default: the assignment's.")
@click.option(
    "--show", type=click.Choice(SHOWN), default=SHOWN[0], help="When students see their marks."
)
def gradescope(folder: str, out: str, points: float | None, show: str) -> None:
    """An autograder's zip, which marks typed work of every kind, step by step."""
    from ..lms import export_gradescope

    made = export_gradescope(folder, out, points, show)
    for line in made.notes:
        click.echo(line, err=True)
    sentence = ngettext(
        "Wrote {out}, an autograder for {count} sheet worth {total} points.",
        "Wrote {out}, an autograder for {count} sheets worth {total} points each.",
        made.sheets,
    )
    print(sentence.format(out=out, count=made.sheets, total=f"{float(made.total):g}"))


def _tell(bank: Bank, out: str) -> None:
    for line in (*bank.left_out, *bank.notes):
        click.echo(line, err=True)
    count = sum(len(group.questions) for group in bank.groups)
    sentence = ngettext(
        "Wrote {count} question to {out}:", "Wrote {count} questions to {out}:", count
    )
    print(sentence.format(count=count, out=out))
    for group in bank.groups:
        size = len(group.questions)
        sentence = ngettext("  {name} ({count} variant)", "  {name} ({count} variants)", size)
        print(sentence.format(name=group.name, count=size))
    if bank.left_out:
        print(_("Not everything is in it: see above. Gradescope and grade-class mark every kind."))
    if count == len(bank.groups):
        print(_("Everyone gets the same questions. For more, build with --variants 30."))
