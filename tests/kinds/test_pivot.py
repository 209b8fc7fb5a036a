from dataclasses import replace

import pytest
from kinds.tableau_support import OUTCOMES, check_junk, check_whole, graded, made, pivoted

from pivotlab.formats import Exercise, ExerciseError, UnreadableWork
from pivotlab.formats.given_tableau import given_tableau
from pivotlab.formats.grading import Grading
from pivotlab.formats.notation import NOTATIONS
from pivotlab.generator import OrderError, Spec
from pivotlab.generator.pivot import variants
from pivotlab.grader.pivot import answer
from pivotlab.solver import Method, Problem, Rule

PROBLEM = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
FIRST = Exercise(PROBLEM, kind="pivot", data={"tableau": 1})
WORK = """point: s1 = 3, s2 = 4
value: 0
state: not optimal
enter: x1
leave: s1
tableau:
basis | x1 x2 s1 s2 | rhs
x1 | 1 1/2 1/2 0 | 3/2
s2 | 0 7/2 -1/2 1 | 5/2
z | 0 -5/2 7/2 0 | 21/2
new state: continue
"""


def typed(tableau, i, j, change=None):
    """The parts from `enter` to `tableau`, by arithmetic of the test's own."""
    rows = pivoted([row.values() for row in (*tableau.rows, tableau.costs)], i, j)
    if change:
        rows[change[0]][change[1]] += 1
    labels = [*tableau.basic_names, "w" if tableau.columns[-1][0] == "a" else "z"]
    labels[i] = tableau.columns[j]
    lines = [" ".join(map(str, [label, *row])) for label, row in zip(labels, rows)]
    head = f"enter: {labels[i]}\nleave: {tableau.basic_names[i]}\ntableau:\n"
    return head + "\n".join([f"basis {' '.join(tableau.columns)} rhs", *lines]) + "\n"


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_variants_are_whole_in_every_notation(outcome):
    for exercise in made("pivot", outcome, 2):
        check_whole(exercise)
        for notation in NOTATIONS.values():
            other = replace(exercise, notation=notation)
            assert graded(other, answer(other)) == (1, [])
        if outcome in ("unbounded", "infeasible"):
            assert answer(exercise).endswith(f"new state: {outcome}\n")


@pytest.mark.parametrize("outcome", OUTCOMES)
def test_every_legal_pivot_is_right_and_any_other_is_charged_once(outcome):
    for generated in made("pivot", outcome, 2):
        for exercise in (generated, replace(generated, data={"tableau": 1})):
            tableau, opening = given_tableau(exercise).tableau, answer(exercise).split("enter")[0]
            for j in set(range(len(tableau.columns))) - set(tableau.basis):
                ratios = [r.at(-1) / r.at(j) for r in tableau.rows if r.at(j) > 0]
                for i in (i for i, row in enumerate(tableau.rows) if row.at(j)):
                    row = tableau.rows[i]
                    faults = (tableau.costs.at(j) >= 0) + (
                        row.at(j) < 0 or row.at(-1) / row.at(j) > min(ratios)
                    )
                    _, codes = graded(exercise, opening + typed(tableau, i, j))
                    assert len(codes) == faults + 1 and codes[-1] == "answer-missing"


def test_any_altered_cell_costs_marks():
    for exercise in (FIRST, *made("pivot", "infeasible", 2)):
        given, model = given_tableau(exercise), answer(exercise)
        opening, closing = model.split("enter")[0], model[model.index("new state") :]
        for i in range(len(given.tableau.rows) + 1):
            for j in range(len(given.tableau.columns) + 1):
                work = opening + typed(given.tableau, *given.model_pivot(), (i, j)) + closing
                assert 0.5 < graded(exercise, work)[0] < 1


@pytest.mark.parametrize(
    "old, new",
    [
        ("s1 = 3, s2 = 4", "(0, 0, 3, 4)"),
        ("s1 = 3, s2 = 4", "x1 = x2 = 0, S_2 = 4, s1 = 3"),
        ("s1 = 3, s2 = 4", "(s2, s1) = (4, 3)"),
        ("enter: x1\nleave: s1", "enter x1, leave s1"),
        ("enter: x1\nleave: s1\n", ""),
        ("0 7/2 -1/2 1 | 5/2", "0 3.5 -0.5 1 | 2.5"),
        ("0 7/2 -1/2 1 | 5/2", "0 7 -1 2 | 5"),
        (
            WORK[WORK.index("basis") : WORK.index("new")],
            "x1 = 3/2 - 1/2 x2 - 1/2 s1\ns2 = 5/2 - 7/2 x2 + 1/2 s1\nz = 21/2 + 5/2 x2 - 7/2 s1\n",
        ),
    ],
)
def test_equivalent_answers(old, new):
    assert graded(FIRST, WORK.replace(old, new)) == (1, [])


@pytest.mark.parametrize(
    "old, new, codes",
    [
        ("s1 = 3", "s1 = 2", ["value-misread"]),
        ("s1 = 3", "x1 = 2, s1 = 3", ["value-misread"]),
        ("not optimal", "optimal", ["verdict-wrong"]),
        ("new state: continue", "new state: unbounded", ["verdict-wrong"]),
        ("0 7/2 -1/2 1 | 5/2", "0 7/2 1/2 1 | 5/2", ["sign-slip"]),
        ("0 7/2 -1/2 1 | 5/2", "0 4 0 1 | 4", ["row-not-updated"]),
        ("0 7/2 -1/2 1 | 5/2", "0 9/2 1/2 1 | 11/2", ["row-added-not-subtracted"]),
        ("7/2 0 | 21/2", "7/2 0 | -21/2", ["sign-slip"]),
        ("leave: s1", "leave: s2", ["ratio-not-minimum", "other-pivot"]),
        (
            "-5/2 7/2 0 | 21/2\nnew state: continue",
            "5/2 7/2 0 | 21/2\nnew state: optimal",
            ["sign-slip"],
        ),
    ],
)
def test_causes_are_named(old, new, codes):
    assert graded(FIRST, WORK.replace(old, new))[1] == codes


def test_a_named_rule_and_exact_numbers_are_enforced():
    other = (
        WORK.split("enter")[0] + typed(given_tableau(FIRST).tableau, 1, 1) + "new state: continue"
    )
    assert graded(FIRST, other) == (1, [])
    assert graded(replace(FIRST, rule=Rule.DANTZIG), other)[1] == ["entering-against-rule"]
    second = Exercise(PROBLEM, kind="pivot")
    rounded = answer(second).replace("86/7", "12.29")
    assert graded(second, rounded) == (1, [])
    assert graded(replace(second, grading=Grading(exact=True)), rounded)[1] == ["cell-wrong"]


def test_stopping_early_or_copying_the_tableau_earns_nothing_for_the_pivot():
    assert graded(FIRST, "point: (0, 0, 3, 4)\nvalue: 0\nstate: optimal\nenter: none")[0] == 0.2
    given = given_tableau(FIRST)
    copied = WORK.split("basis")[0] + given.text(given.tableau)
    assert graded(FIRST, copied)[0] < 0.6


def test_a_final_tableau_has_no_pivot():
    final, work = replace(FIRST, data={"tableau": 3}), "point: (8/7, 5/7, 0, 0)\nstate: optimal\n"
    check_whole(final)
    assert graded(final, work + "value: z = 86/7") == (1, [])
    assert graded(final, work + "value: -86/7")[1] == ["objective-value-sign"]
    assert graded(final, work + "value: 86/7\nenter: s1\nleave: x1")[1] == ["no-pivot-to-make"]


def test_the_halves_of_a_free_variable_are_told_apart():
    problem = Problem.of(
        "min", [1, -1], [([-1, 1], "<=", 2), ([0, 1], "<=", 1)], bounds={"x1": (None, None)}
    )
    exercise = Exercise(problem, kind="pivot", data={"tableau": 2})
    check_whole(exercise)
    work = answer(exercise).replace("x1' = 0, x1'' = 2", "x1' = 2, x1'' = 0")
    assert graded(exercise, work)[1] == ["value-misread"] * 2


def test_the_next_tableau_may_be_in_another_layout():
    for given in NOTATIONS.values():
        for used in NOTATIONS.values():
            work = answer(replace(FIRST, notation=used))
            assert graded(replace(FIRST, notation=given), work) == (1, [])
    negated = WORK.replace("0 -5/2 7/2 0 | 21/2", "0 5/2 -7/2 0 | -21/2")
    assert graded(FIRST, negated)[1] == ["sign-slip"]


def test_a_dictionary_after_a_redundant_row_is_dropped():
    rows = [([1, 1, 1], "=", 4), ([2, 2, 2], "=", 8), ([1, 2, 0], "<=", 5)]
    problem = Problem.of("min", [1, -2, 1], rows)
    check_whole(Exercise(problem, kind="pivot", notation=NOTATIONS["dictionary"]))


def test_bad_input():
    check_junk(FIRST)
    with pytest.raises(UnreadableWork) as caught:
        graded(FIRST, WORK.replace("enter: x1", "enter: x9"))
    assert caught.value.line == 4
    for faulty in ({"tableau": 4}, {"tableau": [1]}, {"step": 1}):
        with pytest.raises(ExerciseError):
            answer(replace(FIRST, data=faulty))
    with pytest.raises(ExerciseError):
        answer(replace(FIRST, method=Method.BIG_M))
    with pytest.raises(OrderError):
        next(variants(Spec(outcome="cycling")))
