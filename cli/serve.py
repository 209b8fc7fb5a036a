"""`pivotlab serve`."""

from __future__ import annotations

import os
from importlib.util import find_spec

import click

from ..formats.errors import InputError

_EXTRA = ("django", "dj_database_url", "huey", "psycopg", "pylti1p3", "whitenoise")


def _require_extra() -> None:
    for name in (*_EXTRA, "gunicorn" if hasattr(os, "fork") else "waitress"):
        if find_spec(name) is None:
            raise InputError(
                f"the web tutor needs the `web` extra, and {name} is not installed",
                "In Pivotlab's folder, run: python -m pip install '.[web]'",
            )


@click.command("serve")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, metavar="P", show_default=True)
@click.option("--data", metavar="DIR", help="Where the data is kept.  [default: pivotlab-data]")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--url", metavar="URL", help="The address that visitors use, if it is another.")
@click.option(
    "--proxies",
    type=click.IntRange(0, 9),
    metavar="N",
    help="Believe the X-Forwarded headers of this many proxies.  [default: 0]",
)
@click.option(
    "--workers",
    type=click.IntRange(1, 64),
    metavar="N",
    help="Web processes.  [default: one a core, 4 at most]",
)
@click.option(
    "--only", type=click.Choice(["web", "worker", "migrations"]), help="Run only this part."
)
@click.option("--reset-password", metavar="NAME", help="Let an instructor back in, and exit.")
def command(
    port: int,
    data: str | None,
    host: str,
    url: str | None,
    proxies: int | None,
    workers: int | None,
    only: str | None,
    reset_password: str | None,
) -> None:
    """Run the web tutor and its background worker.

    It needs no set-up. With DATABASE_URL set, the data is in PostgreSQL.
    """
    _require_extra()
    given = {"PIVOTLAB_DATA": data, "PIVOTLAB_URL": url, "PIVOTLAB_PROXIES": proxies}
    os.environ.update({name: str(value) for name, value in given.items() if value is not None})
    from ..web.server import launch

    if reset_password is None:
        launch.serve(host, port, workers, only, click.echo)
    else:
        click.echo(launch.reset_password(reset_password))
