import pytest

from pivotlab.formats import read_problem
from pivotlab.solver import Method, solve
from pivotlab.solver.comparison import RULES, compare

from oracles import highs, random_problem

BEALE = read_problem(
    "min -3/4 x1 + 20 x2 - 1/2 x3 + 6 x4; 1/4 x1 - 8 x2 - x3 + 9 x4 <= 0;"
    "1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0; x3 <= 1; x1, x2, x3, x4 >= 0"
)


@pytest.mark.parametrize("seed", range(12))
def test_each_method_is_run_or_named_and_agrees_with_highs(seed):
    problem = random_problem(seed)
    found, (status, optimum) = compare(problem, target=1), highs(problem)
    ran, named = {run.method for run in found.runs}, {misfit.method for misfit in found.misfits}
    assert ran | named == set(Method) - {Method.AUTO} and not ran & named
    for run in found.runs:
        assert run.solution.status == status
        assert optimum is None or float(run.solution.objective) == pytest.approx(optimum)


@pytest.mark.parametrize("method", ["primal", "homogeneous", "min-angle", "davis-dantzig"])
def test_a_row_stands_for_what_solve_does_under_its_rule(method):
    runs = [run for run in compare(BEALE).runs if run.method == method]
    covered = [(rule, run) for run in runs for rule in RULES if run.rule in (None, rule)]
    assert [rule for rule, _run in covered] == list(RULES)
    for rule, run in covered:
        moves = [(step.entering, step.leaving) for step in solve(BEALE, method, rule).steps]
        assert moves == [(step.entering, step.leaving) for step in run.solution.steps]


def test_only_the_rule_that_cycles_has_a_safeguard():
    runs = {str(run.rule): run for run in compare(BEALE).runs if run.method is Method.PRIMAL}
    assert {rule for rule, run in runs.items() if run.safeguards} == {"dantzig"}
    assert runs["dantzig"].first_phase == 0
    assert runs["dantzig"].phase_two == 6 + runs["bland"].phase_two
