"""The generator against plain rejection, and its rate for each outcome."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray
from timing import Targets, best_times, cpu_time, print_heading, print_row

from pivotlab.generator import Outcome, Spec, generate
from pivotlab.solver import Problem, Status, solve

INTEGER = Spec(outcome="optimal", variables=4, constraints=4, pivots=4, max_denominator=1)
BATCH, BATCHES, SOLVED = 50_000, 60, 2_000

Ints = NDArray[np.int64]


def draws(rng: np.random.Generator, count: int) -> Ints:
    """First tableaux without slacks: coefficients and costs from 1 to 9, and b from 1 to 30."""
    tableaux = rng.integers(1, 10, (count, 5, 5))
    tableaux[:, :4, 4] = rng.integers(1, 31, (count, 4))
    tableaux[:, 4] *= [-1, -1, -1, -1, 0]
    return tableaux


def is_hit(first: Ints) -> bool:
    """Four pivots to an optimum, with denominators up to 4. It asks less than the generator."""
    *rows, costs = first.tolist()
    solution = solve(Problem.of("min", costs[:4], [(row[:4], "<=", row[4]) for row in rows]))
    if solution.pivots != 4 or solution.status is not Status.OPTIMAL:
        return False
    lines = (row for step in solution.steps for row in (*step.tableau.rows, step.tableau.costs))
    return all(value.denominator <= 4 for row in lines for value in row.values())


def survivors(first: Ints) -> Iterator[Ints]:
    """Those that stay tidy for two pivots. This only speeds up the counting of hits."""
    now, below = first, np.ones(len(first), np.int64)
    for _ in range(2):
        each, column = np.arange(len(now)), now[:, 4, :4].argmin(axis=1)
        entries = now[each, :, column]
        ratios = np.where(entries[:, :4] > 0, now[:, :4, 4] / np.maximum(entries[:, :4], 1), np.inf)
        row = ratios.argmin(axis=1)
        pivot, line = entries[each, row], now[each, row]
        now = now * pivot[:, None, None] - entries[:, :, None] * line[:, None]
        now //= below[:, None, None]
        now[each, row], now[each, :, column] = line, -entries
        now[each, row, column] = below
        tidy = (pivot[:, None, None] <= 4 * np.gcd(now, pivot[:, None, None])).all(axis=(1, 2))
        kept = tidy & (pivot > 0) & (now[:, 4, :4].min(axis=1) < 0)
        first, now, below = first[kept], now[kept], pivot[kept]
    return iter(first)


def against_rejection(targets: Targets) -> None:
    rng, start = np.random.default_rng(0), cpu_time()
    hits = sum(is_hit(first) for _ in range(BATCHES) for first in survivors(draws(rng, BATCH)))
    batched = hits / (cpu_time() - start)
    sample = draws(rng, SOLVED)
    jobs = {"plain": lambda: list(map(is_hit, sample)), "ours": partial(generate, INTEGER, 0, 300)}
    times = best_times(jobs, 3)
    plain, ours = hits / (BATCH * BATCHES) * SOLVED / times["plain"], 300 / times["ours"]
    print_heading("4x4 in four pivots", ["method", "a second", "generator's lead"])
    print_row(["generator, integers", f"{ours:.0f}", ""])
    print_row(["plain rejection", f"{plain:.3f}", targets.at_least(ours / plain, 1000)])
    print_row(["rejection in numpy", f"{batched:.1f}", targets.at_least(ours / batched, None)])
    print(f"\nRejection, for denominators up to 4: {hits} hits in {BATCH * BATCHES:,} draws.")


def rates(size: int, outcome: Outcome) -> str:
    """Exercises a second from one seed, and with a new seed for each, as for a class."""
    if outcome is Outcome.CYCLING and size < 4:
        return ""
    spec = Spec(outcome=outcome, variables=size, constraints=size)
    many, few = (5, 5) if outcome is Outcome.CYCLING else (40, 12)
    generate(spec)
    jobs = {
        "one": partial(generate, spec, 0, many),
        "new": lambda: [generate(spec, seed) for seed in range(few)],
    }
    times = best_times(jobs, 1)
    return f"{many / times['one']:.0f} / {few / times['new']:.0f}"


def main() -> None:
    targets = Targets()
    against_rejection(targets)
    print_heading("Exercises a second: one seed / new seeds", ["size", *map(str, Outcome)])
    for size in range(2, 7):
        print_row([f"{size}x{size}", *(rates(size, outcome) for outcome in Outcome)])
    targets.finish()


if __name__ == "__main__":
    main()
