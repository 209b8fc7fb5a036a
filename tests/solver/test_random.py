"""Seeded random problems of every shape."""

from collections import Counter
from dataclasses import fields, replace
from itertools import product

import pytest

from pivotlab.solver import solve

from oracles import RULES, TIES, check_solution, has_crossed_bounds, highs, proves, random_problem

OPTIONS = list(product(RULES, TIES))


@pytest.mark.parametrize("first", range(0, 2400, 600))
def test_agrees_with_highs_and_with_plain_fractions(first):
    met = Counter()
    for seed in range(first, first + 600):
        problem, (rule, ties) = random_problem(seed), OPTIONS[seed % len(OPTIONS)]
        solution = solve(problem, rule=rule, ties=ties)
        status, value = highs(problem)
        assert solution.status == status, seed
        if status == "optimal":
            assert float(solution.objective) == pytest.approx(value, abs=1e-7), seed
        check_solution(solution, rule, ties)
        met.update({step.move.value for step in solution.steps})
        met["dropped"] += len(solution.steps[-1].tableau.rows) < len(solution.form.rows)
        met["no rows"] += not solution.form.rows
    for event in ("optimal", "unbounded", "infeasible", "drive-out", "dropped", "no rows"):
        assert met[event] >= 15, event


def tampered(proof):
    for field in fields(proof):
        vector = getattr(proof, field.name)
        for k, change in product(range(len(vector)), (1, -1)):
            yield replace(
                proof, **{field.name: (*vector[:k], vector[k] + change, *vector[k + 1 :])}
            )


def test_a_changed_certificate_passes_only_if_it_still_is_a_proof():
    verdicts = Counter()
    for problem in map(random_problem, range(300)):
        if not has_crossed_bounds(problem):
            for proof in tampered(solve(problem).certificate):
                assert proof.proves(problem) == proves(problem, proof)
                verdicts[type(proof), proof.proves(problem)] += 1
    assert len(verdicts) == 6 and min(verdicts.values()) > 20


def test_a_certificate_of_the_wrong_length_is_rejected():
    for problem in map(random_problem, range(50)):
        proof = solve(problem).certificate
        for field in fields(proof):
            longer = (*getattr(proof, field.name), 0)
            assert not replace(proof, **{field.name: longer}).proves(problem)


def test_starting_from_the_last_basis_takes_no_pivot():
    for problem in map(random_problem, range(300)):
        solution = solve(problem)
        if solution.status == "optimal" and (basis := solution.steps[-1].tableau.basic_names):
            again = solve(problem, basis=basis[::-1])
            assert (again.pivots, again.x) == (0, solution.x)
            assert again.steps[0].tableau.basic_names == basis[::-1]
            assert proves(problem, again.certificate)
