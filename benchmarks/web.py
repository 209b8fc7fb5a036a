"""A class checks steps on the real `pivotlab serve`, on loopback. docs/server.md has the method.

python benchmarks/web.py [--students N] [--typed] [--database sqlite|postgresql]
"""

from __future__ import annotations

import argparse
import os
import platform
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median, quantiles
from time import monotonic

from timing import Targets, print_row
from web_class import enrol, in_database
from web_load import Failed, Student, crashed, paced, saturated, together
from web_servers import Server, postgresql, postgresql_programs

PERIOD = 10  # seconds between one student's checks
MOST_SECONDS = 0.2  # at the 95th percentile
MOST_PRESSED = 200  # students in the run at saturation
DATABASES = ("sqlite", "postgresql")


def _times(seconds: list[float]) -> tuple[float, str]:
    if len(seconds) < 2:
        return 0, "none"
    high = quantiles(seconds, n=20, method="inclusive")[-1]
    return high, f"{median(seconds) * 1000:.0f} ms, {high * 1000:.0f} ms"


def measure(count: int, typed: bool, targets: Targets, **variables: str) -> dict[str, str]:
    with tempfile.TemporaryDirectory(prefix="pivotlab-benchmark-") as folder:
        variables["PIVOTLAB_DATA"] = folder
        plans = in_database(variables, enrol, count, 3, typed)
        with Server(Path(folder), **variables) as server:
            students = [Student(plan, server.port) for plan in plans]
            students[0].ask("/health/", 200)
            start = monotonic()
            together(Student.arrive, students)
            arrival = monotonic() - start
            timings = paced(students, PERIOD, Student.act)
            together(lambda student: student.begin(2), students[:MOST_PRESSED])
            checks, empties = saturated(students[:MOST_PRESSED])
            together(lambda student: student.begin(3), students)
            crash = crashed(students, PERIOD, server, variables)
    (check, check_times), (click, click_times) = _times(timings.checks), _times(timings.clicks)
    errors = Counter(timings.errors + crash.errors)
    missed = [errors, max(check, click) >= MOST_SECONDS, crash.lost, crash.wrong]
    targets.missed += sum(map(bool, missed))
    return {
        "All arrive in": f"{arrival:.0f} s",
        "Errors": ", ".join(f"{number} × {cause}" for cause, number in errors.items()) or "0",
        "Check: median, 95th": check_times,
        "Click: median, 95th": click_times,
        "Checks a second": f"{checks:.0f}",
        "Empty views a second": f"{empties:.0f}",
        "Ratio": f"{checks / empties:.2f}",
        "Lost in the kill": f"{crash.lost} of {crash.before}",
        "Wrong after restart": f"{crash.wrong} of {count}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, choices=range(2, 1001), default=500, metavar="N")
    parser.add_argument("--database", choices=DATABASES)
    parser.add_argument("--typed", action="store_true", help="steps as text, with no clicks")
    options, targets, columns = parser.parse_args(), Targets(), {}
    machine = f"Python {platform.python_version()}, {os.cpu_count()} cores"
    print(f"\n{options.students} students, a check every {PERIOD} s each ({machine})\n", flush=True)
    if options.database != "postgresql":
        columns["SQLite"] = measure(options.students, options.typed, targets)
    if options.database != "sqlite" and (programs := postgresql_programs()):
        with postgresql(programs) as url:
            columns["PostgreSQL"] = measure(
                options.students, options.typed, targets, DATABASE_URL=url
            )
    elif options.database != "sqlite":
        print("PostgreSQL is not installed, so it was not measured.\n")
        targets.missed += 1
    print_row(["", *columns])
    print_row(["---"] * (len(columns) + 1))
    for name in next(iter(columns.values()), ()):
        print_row([name, *[column[name] for column in columns.values()]])
    targets.finish()


if __name__ == "__main__":
    try:
        main()
    except Failed as error:
        raise SystemExit(f"A request failed outside the timed run: {error}") from None
