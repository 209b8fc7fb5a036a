"""Spreads a function over processes: as `map` does, or so that one job cannot stop the rest."""

from __future__ import annotations

import gc
import math
import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import Enum, auto
from multiprocessing.connection import Connection
from multiprocessing.connection import wait as wait_for
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")
Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]


@contextmanager
def spread(workers: int) -> Iterator[Mapper]:
    if workers < 2:
        yield map
        return
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()


class Lost(Enum):
    """In place of the result of a job that its process did not survive."""

    CRASHED = auto()
    HUNG = auto()


@dataclass(slots=True)
class _Worker:
    process: BaseProcess
    job: int | None = None  # None while it starts
    deadline: float = math.inf


def isolated(
    function: Callable[[Job], Outcome], jobs: Sequence[Job], workers: int, patience: float
) -> Iterator[tuple[int, Outcome | Lost]]:
    """Each job's place and result, as they finish. A crash or a hang costs only its own job.

    `function` is sent to each process once, so it may carry much. A job has `patience` seconds.
    What it raises is raised here.
    """
    waiting, busy, sent = deque(range(len(jobs))), {}, pickle.dumps(function)
    try:
        while waiting or busy:
            starting = sum(worker.job is None for worker in busy.values())
            for _ in range(min(workers - len(busy), len(waiting) - starting)):
                busy.update([_started()])
            soonest = min(worker.deadline for worker in busy.values()) - time.monotonic()
            ready = wait_for(list(busy), min(max(soonest, 0), patience))
            for pipe, worker in list(busy.items()):
                if pipe not in ready and time.monotonic() < worker.deadline:
                    continue
                done = worker.job
                outcome = _received(pipe, worker, sent) if pipe in ready else Lost.HUNG
                if isinstance(outcome, Lost) or not waiting:
                    _stop(pipe, busy.pop(pipe))
                else:
                    worker.job = waiting.popleft()
                    with suppress(OSError):  # a dead process is noticed when it is read from
                        pipe.send(jobs[worker.job])
                    worker.deadline = time.monotonic() + patience
                if done is not None:
                    yield done, outcome
    finally:
        for pipe, worker in busy.items():
            _stop(pipe, worker)


def _started() -> tuple[Any, _Worker]:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    process.start()
    theirs.close()
    return ours, _Worker(process)


def _received(pipe: Connection, worker: _Worker, function: bytes) -> Any:
    try:
        failed, outcome = pipe.recv()
        if worker.job is None:
            pipe.send_bytes(function)
    except (EOFError, OSError):
        if worker.job is None:
            raise RuntimeError(
                "a worker could not start; a script needs a __main__ guard"
            ) from None
        return Lost.CRASHED
    if failed:
        raise outcome
    return outcome


def _stop(pipe: Connection, worker: _Worker) -> None:
    worker.process.kill()
    worker.process.join()
    pipe.close()


def _serve(pipe: Connection) -> None:
    _follow_parent()
    pipe.send((False, None))
    with suppress(EOFError):
        function = pickle.loads(pipe.recv_bytes())
        gc.freeze()  # or every full collection would walk through all that the function carries
        while True:
            job = pipe.recv()
            try:
                outcome = False, function(job)
            except Exception as error:
                outcome = True, error
            pipe.send(outcome)
