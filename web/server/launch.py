"""What `pivotlab serve` does."""

from __future__ import annotations

import errno
import os
import socket
from collections.abc import Callable
from functools import partial

from django.db import connections

from ...formats.errors import InputError, quoted
from . import environment, jobs
from .database import migrate
from .processes import Job, supervise

Say = Callable[[str], None]


def prepare() -> None:
    """Every process that is started from here on has the same folder and secret."""
    environment.adopt_settings()
    for check in (environment.public_url, environment.proxies, environment.time_zone):
        check()
    environment.database_url()
    os.environ["PIVOTLAB_DATA"] = str(environment.data_folder())
    os.environ["PIVOTLAB_SECRET"] = environment.secret()
    migrate()


def serve(host: str, port: int, workers: int | None, only: str | None, say: Say) -> None:
    if only and environment.database_url() and not os.environ.get("PIVOTLAB_SECRET"):
        raise InputError(
            "processes that share a PostgreSQL database must share a secret",
            "Set it to the same long random text for each of them.",
            key="PIVOTLAB_SECRET",
        )
    running: dict[str, Job] = {}
    if only in (None, "web"):
        listener = _listen(host, port)
        if not os.environ.get("PIVOTLAB_URL"):
            os.environ["PIVOTLAB_URL"] = _own_url(listener)
        processes = workers or min(os.cpu_count() or 1, 4)
        running["web server"] = partial(jobs.answer, listener, processes)
    if only in (None, "worker"):
        running["worker"] = jobs.work
    prepare()
    greeting = _greeting(only)
    connections.close_all()
    if running:
        supervise(running, partial(say, greeting))
    else:
        say(greeting)


def reset_password(name: str) -> str:
    folder = environment.data_folder()
    if not environment.database_url() and not (folder / "pivotlab.sqlite3").exists():
        raise InputError(
            "there is no database here", "Name the server's folder with --data.", source=str(folder)
        )
    prepare()
    from .recovery import new_password

    return f"The new password is {new_password(name)}\nSign in with it, and then change it."


def _listen(host: str, port: int) -> socket.socket:
    """Bound here, so that requests wait for a web process that is starting."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be encoded
        number = getattr(error, "errno", None)
    if number == errno.EADDRINUSE:
        raise InputError(
            f"port {port} is in use", "Stop what is using it, or choose another with --port."
        )
    if number == errno.EACCES:
        raise InputError(f"you may not use port {port}", "Choose one above 1023 with --port.")
    raise InputError(
        f"{quoted(host)} is not an address of this machine", "Use 127.0.0.1.", key="--host"
    )


def _own_url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        raise InputError(
            f"{host} does not tell which address visitors will use",
            "Add it, such as --url https://lp.example.edu.",
            key="--host",
        )
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _greeting(only: str | None) -> str:
    from ..instructor.accounts import setup_url

    if only == "worker":
        return "Pivotlab's worker is running. Ctrl-C stops it."
    url = environment.public_url()
    if only == "migrations":
        lines = ["The database is up to date."]
    else:
        place = "PostgreSQL" if environment.database_url() else environment.data_folder()
        lines = [f"Pivotlab is at {url}/", f"Its data is in {place}. Ctrl-C stops it."]
        if url.startswith("https:") and not environment.proxies():
            lines.append("Without --proxies, all visitors count as one address in the limits.")
    if link := setup_url():
        lines += ["Make the first instructor's account at", f"  {url}{link}"]
    return "\n".join(lines)
