from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import gcd

import pytest
from kinds.systems import highs_solves, is_proof, random_system

from pivotlab.solver import MethodError, Problem
from pivotlab.solver.errors import CertificateError
from pivotlab.solver.first_phase import alternatives
from pivotlab.solver.first_phase.alternatives import (
    Alternative,
    Positive,
    Semipositive,
    decide,
    is_homogeneous,
    stiemke,
)


def system(*rows, relation="=", rhs=0, **more):
    return Problem.of("min", [0] * len(rows[0]), [(row, relation, rhs) for row in rows], **more)


@pytest.mark.parametrize("alternative", Alternative)
def test_the_side_is_that_of_highs_and_its_vector_proves_it(alternative):
    sides = Counter()
    for seed in range(400):
        problem = random_system(seed, alternative)
        found = decide(alternative, problem)
        assert found.solvable == highs_solves(problem, alternative), seed
        assert is_proof(problem, alternative, found.solvable, found.vector), seed
        assert found.proves(problem)
        if alternative == "stiemke" or not found.solvable:
            assert {value.denominator for value in found.vector} == {1}
            assert gcd(*map(int, found.vector)) == 1
        sides[found.solvable] += 1
    assert min(sides[True], sides[False]) > 100


def test_what_is_no_proof():
    problem = system([1, -1, 0], [-1, 1, 1], [0, 0, 1])
    assert Semipositive((1, 1, 0)).proves(problem)
    for weights in [(1, 0, 0), (1, 1, -1), (-1, -1, 0), (0, 0, 0), (1, 1)]:
        assert not Semipositive(weights).proves(problem)
    problem = system([1, -2, 0])
    assert Positive((1, Fraction(1, 2), 5)).proves(problem)
    for point in [(2, 1, 0), (-2, -1, 1), (1, 1, 1), (0, 0, 0), (2, 1)]:
        assert not Positive(point).proves(problem)


@pytest.mark.parametrize(
    "problem",
    [
        Problem.of("min", [0, 0]),
        system([1, -1], relation="<="),
        system([1, -1], bounds={"x1": (None, None)}),
        system([1, -1], bounds={"x1": (0, 4)}),
    ],
)
def test_other_forms_are_refused(problem):
    assert not is_homogeneous(problem) and not Positive((1, 1)).proves(problem)
    for alternative in Alternative:
        with pytest.raises(MethodError):
            decide(alternative, problem)


def test_the_right_hand_side_matters_and_the_objective_does_not():
    with pytest.raises(MethodError):
        stiemke(system([1, -1], rhs=1))
    assert stiemke(replace(system([2, -3]), objective=(-1, -1))) == Positive((3, 2))


def test_a_faulty_vector_is_never_returned(monkeypatch):
    monkeypatch.setattr(alternatives, "whole", lambda vector: vector[::-1])
    with pytest.raises(CertificateError):
        stiemke(system([2, -3]))
