"""Timing shared by the benchmarks: CPU time, contestants interleaved, best of several rounds."""

from __future__ import annotations

import platform
import resource
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence

Job = Callable[[], object]
_SHORTEST = 0.05  # seconds; a quicker job is repeated until it lasts this long


def cpu_time() -> float:
    """Seconds of CPU used by this process and its finished children."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def best_times(jobs: Mapping[str, Job], rounds: int) -> dict[str, float]:
    """The least seconds for one call of each job. Load on the machine falls on all alike."""
    best = {name: _timed(job, 1) for name, job in jobs.items()}
    calls = {name: 1 + int(_SHORTEST / max(seconds, 1e-6)) for name, seconds in best.items()}
    for _ in range(rounds - 1):
        for name, job in jobs.items():
            best[name] = min(best[name], _timed(job, calls[name]))
    return best


def _timed(job: Job, calls: int) -> float:
    start = cpu_time()
    for _ in range(calls):
        job()
    return (cpu_time() - start) / calls


def process(*command: str) -> Callable[[], bytes]:
    """A job that runs a whole process and returns what it printed."""
    return lambda: subprocess.run(command, check=True, capture_output=True).stdout


def print_heading(title: str, columns: Sequence[str]) -> None:
    python = f"{platform.python_implementation()} {platform.python_version()}"
    print(f"\n{title} ({python}, {platform.machine()}, CPU time)\n")
    print_row(columns)
    print_row(["---"] * len(columns))


def print_row(cells: Sequence[str]) -> None:
    print(f"| {' | '.join(cell.rjust(18) for cell in cells)} |", flush=True)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.3f} ms" if seconds < 0.01 else f"{seconds * 1000:.1f} ms"


class Targets:
    """Writes ratios beside their targets, and remembers whether all were met."""

    def __init__(self) -> None:
        self.missed = 0

    def at_least(self, ratio: float, target: float | None) -> str:
        if target is None:
            return f"{ratio:.1f}x"
        self.missed += ratio < target
        return f"{ratio:.1f}x ({'MISSED ' if ratio < target else '>= '}{target:g})"

    def finish(self) -> None:
        if self.missed:
            raise SystemExit(f"\nTargets missed: {self.missed}")
