"""What the server's processes do: answer requests, or work through the queue."""

from __future__ import annotations

import gc
import logging.config
import os
import socket
from typing import Any

import django

from .environment import adopt_settings
from .logs import LOGGING
from .processes import GRACE

THREADS = 8  # in each web process; each has a connection to the database
WORKER_THREADS = 4  # so that a long build holds up no mark


def _application() -> Any:
    from ..wsgi import application

    gc.freeze()  # Collecting as often as usual takes a tenth of a step's time, in long pauses.
    gc.set_threshold(20_000, 20, 50)
    return application


def answer(listener: socket.socket, processes: int) -> None:
    logging.config.dictConfig(LOGGING)
    (_with_gunicorn if hasattr(os, "fork") else _with_waitress)(listener, processes)


def _with_gunicorn(listener: socket.socket, processes: int) -> None:
    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": processes,
        "worker_class": "gthread",
        "threads": THREADS,
        "timeout": 120,
        "keepalive": 5,
        "graceful_timeout": GRACE,
        "limit_request_line": 8190,  # An LMS's login hints are long.
        "forwarded_allow_ips": "",  # The settings alone say whether a proxy is believed.
        "control_socket_disable": True,
        "loglevel": "warning",
        "logconfig_dict": LOGGING,
    }

    class Server(BaseApplication):
        def load_config(self) -> None:
            config: Any = self.cfg
            for name in options.keys() & config.settings.keys():  # Older versions lack some.
                config.set(name, options[name])

        def load(self) -> Any:
            return _application()

    Server().run()


def _with_waitress(listener: socket.socket, processes: int) -> None:
    """One process, where there is no fork."""
    from waitress import serve

    serve(
        _application(),
        sockets=[listener],
        threads=THREADS,
        connection_limit=500,
        clear_untrusted_proxy_headers=False,
    )


def work() -> None:
    adopt_settings()
    django.setup()
    from ..queue import huey

    huey.create_consumer(
        workers=WORKER_THREADS, max_delay=1, graceful_signal="TERM", shutdown_timeout=GRACE
    ).run()
