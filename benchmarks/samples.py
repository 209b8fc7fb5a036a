"""The problems that the benchmarks solve."""

from __future__ import annotations

from random import Random

from pivotlab.solver import Problem

Data = tuple[list[int], list[list[int]], list[int]]  # max c·x over Ax ≤ b, x ≥ 0, as (c, A, b)


def dense(size: int, seed: int) -> Data:
    """A bounded size × size problem with one-digit coefficients and a feasible slack basis."""
    stream = Random(1000 * size + seed)

    def numbers(low: int, high: int) -> list[int]:
        return [low + int(stream.random() * (high - low + 1)) for _ in range(size)]

    return numbers(1, 9), [numbers(1, 9) for _ in range(size)], numbers(5 * size, 10 * size)


def as_problem(data: Data) -> Problem:
    costs, matrix, limits = data
    return Problem.of("max", costs, [(row, "<=", rhs) for row, rhs in zip(matrix, limits)])
