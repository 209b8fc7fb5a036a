import random
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import pytest
from kinds.restating import OUTCOMES, check_junk, codes, general

from pivotlab.formats import Exercise, ExerciseError, UnreadableWork
from pivotlab.formats.fields import write_vector
from pivotlab.generator import Spec
from pivotlab.generator.certificate import pose, variants
from pivotlab.grader.certificate import answer, fields, grade, proof_of
from pivotlab.solver import Infeasibility, Problem, Unboundedness
from pivotlab.templates import certificate as pages

from oracles import highs, proves


def posed(*problem):
    return Exercise(Problem.of(*problem), kind="certificate")


FARKAS = posed("min", [0, 0, 0], [([1, 1, 1], "=", 4), ([1, 1, -1], "=", 5)])
OPTIMAL = posed("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
UNBOUNDED = posed("max", [1, 1], [([1, -1], "<=", 1), ([1, 0], ">=", 1)])
PROOF = "verdict: optimal\npoint: (8/7, 5/7)\nmultipliers: (22/7, 5/7)\n"


@pytest.mark.parametrize(
    ("exercise", "work", "expected"),
    [
        (FARKAS, "verdict: infeasible\nmultipliers: (1, -1)", []),
        (FARKAS, "infeasible\ny = (-3, 3)", []),
        (FARKAS, "multipliers: y1 = 9, y2 = -8\npoint: none", []),
        (FARKAS, "verdict: infeasible\nmultipliers: (1, 1)", ["no-contradiction"]),
        (FARKAS, "verdict: infeasible\nmultipliers: (0, 0)", ["no-contradiction"]),
        (FARKAS, "verdict: infeasible", ["answer-missing"]),
        (FARKAS, "unbounded\ny = (1, -1)", ["proof-invalid", "verdict-wrong"]),
        (OPTIMAL, PROOF + "z = 86/7", []),
        (OPTIMAL, "optimal\nx1 = 8/7, x2 = 5/7\ny1 = 22/7, y2 = 5/7", []),
        (OPTIMAL, PROOF + "z = 12", ["value-misread"]),
        (OPTIMAL, PROOF.replace("8/7, 5/7", "1.14, 0.71"), []),
        (OPTIMAL, PROOF.replace("8/7", "1"), ["point-not-optimal"]),
        (OPTIMAL, PROOF.replace("8/7", "2"), ["point-infeasible"]),
        (OPTIMAL, PROOF.replace("8/7", "-2"), ["point-infeasible"]),
        (OPTIMAL, PROOF.replace("22/7", "-22/7"), ["dual-sign-wrong"]),
        (OPTIMAL, PROOF.replace("22/7", "1"), ["dual-infeasible"]),
        (OPTIMAL, PROOF.replace("22/7", "4"), ["duality-gap"]),
        (UNBOUNDED, "verdict: unbounded\npoint: (5, 9)\ndirection: (1/2, 7)", []),
        (UNBOUNDED, "verdict: unbounded\npoint: (1, 0)\ndirection: (2, 1)", ["direction-leaves"]),
        (UNBOUNDED, "verdict: unbounded\npoint: (1, 0)\nray: (-1, 1)", ["direction-leaves"]),
        (UNBOUNDED, "verdict: unbounded\nx: (1, 0)\nd: (0, 0)", ["direction-not-improving"]),
    ],
)
def test_proofs(exercise, work, expected):
    assert codes(grade(exercise, work)) == expected


def test_partial_credit():
    assert grade(OPTIMAL, "verdict: optimal").score == 0.2
    assert grade(OPTIMAL, PROOF.replace("22/7", "4")).score == 0.6
    assert grade(OPTIMAL, PROOF.replace("optimal", "infeasible")).score == 0


@pytest.mark.parametrize("seed", range(60))
def test_marks_agree_with_an_independent_check(seed):
    rng, exercise = random.Random(seed), Exercise(general(seed), kind="certificate")
    problem = exercise.problem
    status, proof = proof_of(problem)
    assert status == highs(problem)[0] and proves(problem, proof)
    assert grade(exercise, answer(exercise)).score == 1
    assert pages.worked(exercise, exercise.solve())

    def changed(vector, scale=1):
        return tuple(scale * value + rng.choice([0, 0, 0, 1]) for value in vector)

    scale = Fraction(rng.randint(1, 9), 7)
    if isinstance(proof, Infeasibility):
        proof = Infeasibility(changed(proof.farkas, scale))
        parts = {"multipliers": proof.farkas}
    elif isinstance(proof, Unboundedness):
        proof = Unboundedness(changed(proof.point), changed(proof.ray, scale))
        parts = {"point": proof.point, "direction": proof.ray}
    else:
        proof = replace(proof, point=changed(proof.point))
        parts = {"point": proof.point, "multipliers": proof.duals}
    report = grade(exercise, "".join(f"{n}: {write_vector(v)}\n" for n, v in parts.items()))
    readings = [proof]
    if isinstance(proof, Infeasibility):  # in the sign conventions of other books too
        for signs in ((-1, -1, -1), (1, -1, 1), (1, -1, -1)):
            turns = [signs[["<=", ">=", "="].index(row.relation)] for row in problem.constraints]
            readings.append(Infeasibility(tuple(k * y for k, y in zip(turns, proof.farkas))))
    assert (not codes(report)) == any(proves(problem, reading) for reading in readings)


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_variants_do_not_betray_the_outcome(outcome):
    first, second = islice(variants(Spec(outcome=outcome), 1), 2)
    assert first == pose(first) and first.kind == "certificate" and first.id != second.id
    assert highs(first.problem)[0] == (outcome if outcome in OUTCOMES[2:4] else "optimal")
    assert sorted(row.relation for row in first.problem.constraints) == ["<=", "<=", ">="]
    assert [field.name for field in fields(first)] == [field.name for field in fields(FARKAS)]
    assert grade(first, answer(first)).score == 1


def test_faulty_input():
    check_junk(grade, OPTIMAL, PROOF)
    for work in ("verdict: not optimal", "verdict: optimal, (1, 2)", "(1, 2)\nverdict: optimal"):
        with pytest.raises(UnreadableWork):
            grade(OPTIMAL, work)
    with pytest.raises(ExerciseError):
        answer(replace(OPTIMAL, data={"scale": 2}))
