"""Keeps the server's processes running, and lets none outlive the command."""

from __future__ import annotations

import logging
import multiprocessing
import os
import signal
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from threading import Thread

GRACE = 10  # seconds in which a request or a task that is under way may end
_LONGEST_PAUSE = 30  # seconds before a process that keeps dying is started again
_STOPS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]

Job = Callable[[], None]


def _kill_group(leader: int) -> None:
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def _die_with_parent() -> None:
    """What was acknowledged is already in the database, so there is nothing to save."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _kill_group(os.getpid())
        os._exit(1)


def _run(job: Job) -> None:
    if hasattr(os, "setsid"):
        os.setsid()  # Ctrl-C reaches only the parent, and one signal reaches all that we start.
    Thread(target=_die_with_parent, daemon=True).start()
    job()


class _Child:
    def __init__(self, name: str, job: Job) -> None:
        self.name, self.job, self.pause = name, job, 0.5
        self._start()

    def _start(self) -> None:
        self.process = multiprocessing.get_context("spawn").Process(target=_run, args=(self.job,))
        self.process.start()
        self.started, self.restart = time.monotonic(), None

    def tend(self) -> None:
        now = time.monotonic()
        if self.restart is not None:
            if now >= self.restart:
                self._start()
        elif not self.process.is_alive():
            self.kill()
            lasted = now - self.started > _LONGEST_PAUSE
            self.pause = 1 if lasted else min(2 * self.pause, _LONGEST_PAUSE)
            self.restart = now + self.pause
            logging.getLogger(__name__).error(
                "the %s ended with status %s, and starts again in %g s",
                self.name,
                self.process.exitcode,
                self.pause,
            )

    def kill(self) -> None:
        if self.restart is None and self.process.pid:
            self.process.kill()
            _kill_group(self.process.pid)
            self.process.join()


def supervise(jobs: Mapping[str, Job], started: Job) -> None:
    """Run each job in a process until a signal comes. A second signal cuts the grace short."""
    signals: list[int] = []
    for number in _STOPS:
        if number == signal.SIGINT or signal.getsignal(number) != signal.SIG_IGN:  # as by nohup
            signal.signal(number, lambda received, frame: signals.append(received))
    children = [_Child(name, job) for name, job in jobs.items()]
    try:
        started()
        while not signals:
            for child in children:
                child.tend()
            time.sleep(0.2)
        for child in children:
            child.process.terminate()
        end = time.monotonic() + GRACE + 1
        while any(child.process.is_alive() for child in children):
            if len(signals) > 1 or time.monotonic() > end:
                break
            time.sleep(0.05)
    finally:
        for child in children:
            child.kill()
