"""`pivotlab build`."""

from __future__ import annotations

import click

from ..templates.i18n import _, ngettext


@click.command("build")
@click.argument("config")
@click.option("-o", "--out", default="out", metavar="DIR", help="The set's folder. Default: out.")
def command(config: str, out: str) -> None:
    """Build a worksheet and its worked solutions.

    CONFIG is a YAML file that lists the exercises. What students may see goes to DIR/students,
    and the key to DIR/key.
    """
    from ..course.assemble import SOLUTIONS, WORKSHEET, build

    built = build(config, out, lambda note: click.echo(note, err=True))
    count = len(built.exercises)
    print(
        ngettext("Built {count} exercise.", "Built {count} exercises.", count).format(count=count)
    )
    print(_("To hand out: {path}.pdf and .html").format(path=built.folder / WORKSHEET))
    print(_("To keep:     {path}.pdf and .html").format(path=built.folder / SOLUTIONS))
