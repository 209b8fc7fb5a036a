"""Replaces what a database cannot hold: NUL for PostgreSQL, and half a surrogate pair for both.

It is done to every query's values, since such text also comes from files, YAML escapes and LTI
claims, and so that both databases store the same.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from django.db.backends.signals import connection_created
from django.dispatch import receiver

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def _storable(value: Any) -> Any:
    if isinstance(value, str):
        return _UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", value)
    if type(value) in (list, tuple):
        return type(value)(map(_storable, value))
    if isinstance(value, dict):
        return {_storable(key): _storable(item) for key, item in value.items()}
    if type(value).__name__ == "Jsonb":  # psycopg's wrapper, which SQLite need not import
        return type(value)(_storable(value.obj), dumps=value.dumps)
    return value


def _execute(execute: Callable[..., Any], sql: str, values: Any, many: bool, context: Any) -> Any:
    return execute(sql, _storable(values), many, context)


@receiver(connection_created)
def _watch(connection: Any, **signal: Any) -> None:
    if _execute not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _execute)
