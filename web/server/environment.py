"""Reads and checks the variables that configure the server. It does not load Django."""

from __future__ import annotations

import os
import re
import secrets
import sqlite3
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from zoneinfo import ZoneInfo

from ...formats.errors import InputError, quoted

SHORTEST_SECRET = 32
_URL = re.compile(r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?/?")


def adopt_settings() -> None:
    """Call it before Django is set up."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "pivotlab.web.settings"
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # The readers limit digits; exact results may be longer.


def data_folder() -> Path:
    return Path(os.environ.get("PIVOTLAB_DATA") or "pivotlab-data").resolve()


def public_url() -> str:
    """As a browser writes an origin: in lower case, with no default port and no slash."""
    text = os.environ.get("PIVOTLAB_URL") or "http://127.0.0.1:8000"
    if not (found := _URL.fullmatch(text.lower())):
        raise InputError(
            f"{quoted(text, 80)} is not the address of a whole site",
            "Give a scheme and a host with no path, such as https://lp.example.edu.",
            key="--url (PIVOTLAB_URL)",
        )
    scheme, host, port = found.groups("")
    return f"{scheme}://{host}{'' if port == {'http': ':80', 'https': ':443'}[scheme] else port}"


def database_url() -> str:
    """Empty for SQLite."""
    url = os.environ.get("DATABASE_URL", "")
    if url and not _names_postgresql(url):
        raise InputError(
            "it is not the address of a PostgreSQL database",
            "Write postgresql://USER:PASSWORD@HOST:PORT/NAME with the password's signs "
            "percent-encoded, or unset it to use SQLite.",
            key="DATABASE_URL",
        )
    return url


def _names_postgresql(url: str) -> bool:
    """Django and the queue each read it. Their own messages may quote the password."""
    import dj_database_url
    from psycopg import Error, conninfo

    try:
        conninfo.conninfo_to_dict(url)
        plain = url.startswith(("postgres://", "postgresql://")) and url.count("@") <= 1
        return plain and bool(dj_database_url.parse(url).get("NAME"))
    except (Error, ValueError):
        return False


def proxies() -> int:
    text = os.environ.get("PIVOTLAB_PROXIES") or "0"
    if not re.fullmatch("[0-9]", text):
        raise InputError(
            f"{quoted(text)} is not a count",
            "Give the number of proxies in front of the server, such as 1.",
            key="PIVOTLAB_PROXIES",
        )
    return int(text)


def time_zone() -> str:
    name = os.environ.get("PIVOTLAB_TIME_ZONE") or "UTC"
    try:
        return ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        raise InputError(
            f"{quoted(name)} is not a time zone",
            "Use a name such as Europe/Paris.",
            key="PIVOTLAB_TIME_ZONE",
        ) from None


@contextmanager
def holding_folder() -> Iterator[Path]:
    """The data folder, made if need be, for one process at a time.

    SQLite's lock works on every system, and ends with the process that holds it.
    """
    folder = data_folder()
    with _blaming(folder):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        lock = sqlite3.connect(folder / "start.lock", timeout=600, isolation_level=None)
    with closing(lock):
        with _blaming(folder):
            lock.execute("BEGIN EXCLUSIVE")
        yield folder


@contextmanager
def _blaming(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise InputError(
            f"the data folder cannot be used ({getattr(error, 'strerror', None) or error})",
            "Name a folder that you may write to with --data.",
            source=str(folder),
        ) from None


def secret() -> str:
    """PIVOTLAB_SECRET, or else the data folder's own, which is made the first time."""
    text, place = os.environ.get("PIVOTLAB_SECRET"), "PIVOTLAB_SECRET"
    if not text:
        with holding_folder() as folder, _blaming(folder):
            text, place = _kept(folder / "secret"), str(folder / "secret")
    if len(text) < SHORTEST_SECRET:
        raise InputError(
            f"the secret has fewer than {SHORTEST_SECRET} characters",
            "Make one with: python3 -c 'import secrets; print(secrets.token_urlsafe(48))'",
            source=place,
        )
    return text


def _kept(path: Path) -> str:
    if not path.exists():
        handle, draft = tempfile.mkstemp(dir=path.parent)  # Only its owner can read it.
        with open(handle, "w", encoding="ascii") as file:
            file.write(secrets.token_urlsafe(48) + "\n")
            file.flush()
            os.fsync(handle)
        os.replace(draft, path)
    return path.read_text(encoding="utf-8", errors="replace").strip()
