"""Brings the database up to date, one process at a time."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.management import call_command
from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader

from ...formats.errors import InputError
from .environment import data_folder, database_url, holding_folder

_LOCK = int.from_bytes(b"pivotlab", "big")  # the number of our advisory lock


def migrate() -> None:
    """Set Django up and apply the migrations. The queue makes its tables under the same lock."""
    with _postgresql_alone() if database_url() else _sqlite_alone():
        django.setup()
        loader = MigrationLoader(connection)
        if set(loader.applied_migrations or ()) - set(loader.disk_migrations or ()):
            raise InputError(
                "a later version of Pivotlab has used this database",
                "Install that version again, or restore the backup from before the upgrade.",
                source="DATABASE_URL" if database_url() else str(data_folder()),
            )
        call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def _sqlite_alone() -> Iterator[None]:
    with holding_folder() as folder:
        try:
            for name in ("pivotlab.sqlite3", "queue.sqlite3"):
                if not (folder / name).exists():
                    (folder / name).touch(0o600)  # The folder may be one that others can read.
            yield
        except (Error, sqlite3.Error, OSError) as error:
            raise InputError(
                f"the database cannot be used ({error})",
                "Check the files' owner and the free space, restore a backup, "
                "or name another folder with --data.",
                source=str(folder),
            ) from None


@contextmanager
def _postgresql_alone() -> Iterator[None]:
    import psycopg

    try:
        with psycopg.connect(database_url(), autocommit=True, connect_timeout=10) as lock:
            if lock.info.parameter_status("server_encoding") != "UTF8":
                remedy = "Make one with: createdb --encoding UTF8 --template template0 NAME"
                raise InputError("the database is not in UTF-8", remedy, key="DATABASE_URL")
            lock.execute("SELECT pg_advisory_lock(%s)", [_LOCK])
            yield
    except (Error, psycopg.Error) as error:
        raise InputError(
            f"the database cannot be used ({str(error).splitlines()[0]})",
            "Check that PostgreSQL is running, and that the user owns the database.",
            key="DATABASE_URL",
        ) from None
