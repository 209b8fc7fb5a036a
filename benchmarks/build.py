"""Builds a set for a class and for a tenth of it, each in a process of its own.

python benchmarks/build.py [STUDENTS]
"""

from __future__ import annotations

import resource
import sys
import tempfile
import time
from pathlib import Path

from timing import Targets, cpu_time, print_heading, print_row, process

CONFIG = """\
seed: benchmark
exercises:
  - {outcome: optimal, variables: 2, constraints: 3, pivots: 2}
  - {outcome: optimal, variables: 3, constraints: 3, pivots: 3}
  - {outcome: unbounded, variables: 3, constraints: 3, pivots: 2}
  - {outcome: optimal, variables: 3, constraints: 3, method: two-phase}
"""
MOST_SECONDS = 75 / 500  # on the clock for each student, in a class of 500 or more
MOST_MEGABYTES = 1000
MOST_GROWTH = 12  # of the time, for ten times the class


def measure(students: int) -> list[float]:
    """CPU seconds, seconds on the clock, the largest process's megabytes, and megabytes written."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "config.yaml").write_text(CONFIG)
        rows = [f"Student {i:04},student{i:04}@example.org\n" for i in range(1, students + 1)]
        (folder / "roster.csv").write_text("".join(["name,email\n", *rows]))
        command = [sys.executable, "-m", "pivotlab.cli", "build", f"{name}/config.yaml"]
        cpu, clock = cpu_time(), time.perf_counter()
        process(*command, "-o", f"{name}/out", "--roster", f"{name}/roster.csv")()
        cpu, clock = cpu_time() - cpu, time.perf_counter() - clock
        written = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
    # This is the largest over all children so far, so the smaller class is built first.
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    return [cpu, clock, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, written / 1e6]


def main(students: str = "500") -> None:
    large = int(students)
    columns = ["students", "CPU", "clock", "peak memory", "written"]
    print_heading("Four exercises for each student, PDFs included", columns)
    results = []
    for size in (max(large // 10, 1), large):
        results.append(measure(size))
        cells = [f"{value:.1f} {unit}" for value, unit in zip(results[-1], ("s", "s", "MB", "MB"))]
        print_row([str(size), *cells])
    targets, (cpu, clock, peak, _written) = Targets(), results[1]
    growth = cpu / results[0][0]
    print(f"\nTen times the class takes {growth:.1f} times the CPU time. Room under the limits:")
    print("growth", targets.at_least(MOST_GROWTH / growth, 1))
    print("time  ", targets.at_least(MOST_SECONDS * large / clock, 1 if large >= 500 else None))
    print("memory", targets.at_least(MOST_MEGABYTES / peak, 1))
    targets.finish()


if __name__ == "__main__":
    main(*sys.argv[1:])
