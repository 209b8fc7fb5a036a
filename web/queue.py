"""The Huey queue. A task only hastens what the database records as due, so none can be lost."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from django.conf import settings
from django.db import close_old_connections, transaction
from huey import Huey, MemoryHuey, PostgresHuey, SqliteHuey, crontab


def _queue() -> Huey:
    if getattr(settings, "QUEUE_IN_MEMORY", False):
        return MemoryHuey("pivotlab", results=False)
    if settings.DATABASE_URL:
        return PostgresHuey("pivotlab", results=False, dsn=settings.DATABASE_URL)
    return SqliteHuey("pivotlab", results=False, filename=str(settings.DATA / "queue.sqlite3"))


huey = _queue()


def _connected(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def run(*arguments: Any) -> Any:
        if not transaction.get_connection().in_atomic_block:
            close_old_connections()
        return function(*arguments)

    return run


def task(function: Callable[..., Any]) -> Any:
    return huey.task()(_connected(function))


def every_minute(function: Callable[..., Any]) -> Any:
    return huey.periodic_task(crontab())(_connected(function))


def after_commit(queued: Any, *arguments: Any) -> None:
    transaction.on_commit(partial(queued, *arguments), robust=True)
