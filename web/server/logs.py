"""Warnings and errors go to standard error, with no private link or token in them."""

from __future__ import annotations

import logging
import re
from typing import Any

# Keys, signatures and tokens are long runs of these characters. An id opens nothing by itself.
_TOKEN = re.compile(r"[A-Za-z0-9_-]{32,}")
_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


class Discreet(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        return _TOKEN.sub(lambda run: run[0] if _ID.fullmatch(run[0]) else "[hidden]", text)


LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "discreet": {"()": Discreet, "format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},  # A 404 may be of a link that is nearly right.
        "gunicorn.error": {"handlers": [], "level": "WARNING", "propagate": True},
        "gunicorn.access": {"handlers": [], "level": "WARNING", "propagate": False},
        "waitress.queue": {"level": "ERROR"},
    },
}
