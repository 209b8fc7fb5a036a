"""The revised simplex method: its numbers, its text, and the marking of that text."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.formats import Exercise, UnreadableWork, write_work
from pivotlab.formats.grading import Feedback, Grading
from pivotlab.formats.json_out import solution_to_json
from pivotlab.formats.revised import write_move, write_pricing
from pivotlab.grader.simplex import grade, hint
from pivotlab.solver import Method, Problem, Rule, Status
from pivotlab.solver.revised import iterations
from pivotlab.templates import report_to_json, report_to_text, simplex
from pivotlab.templates.feedback.hints import hint_texts


def revised(sense, objective, rows, **settings):
    return Exercise(Problem.of(sense, objective, rows), method=Method.REVISED, **settings)


PLAIN = revised("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
TWO_PHASE = revised("min", [2, 3], [([1, 1], ">=", 4), ([1, 3], ">=", 6), ([1, 0], "<=", 5)])
UNBOUNDED = revised("max", [2, 1], [([1, -1], "<=", 2), ([-2, 1], "<=", 3)])
INFEASIBLE = revised("max", [1, 1], [([1, 2], "<=", 2), ([1, 1], ">=", 5)])
REDUNDANT = revised("max", [1, 3], [([1, 2], "=", 4), ([2, 4], "=", 8), ([0, 1], "<=", 1)])
NAMED = replace(PLAIN, basis=("x2", "s1"))
CASES = [PLAIN, TWO_PHASE, UNBOUNDED, INFEASIBLE, REDUNDANT, NAMED]
CASES.append(replace(REDUNDANT, basis=("x1", "s3")))

# The other path, other names and spellings, and the opposite sign for the prices, Δ and s.
BY_HAND = """\
Iteration 1
B = {x3, x4}
B⁻¹ = I
x_B = B^-1 b = (3, 4)
π = [0 0]
reduced costs: 7 6
x2 enters the basis
d = (1, 4)
θ = min(3/1, 4/4) = 1, so x4 leaves

Iteration 2
Basic variables: x2, x3
Binv = [[0, 1/4], [1, -1/4]]
xB: 1 2
y = (0, -3/2)
Δ = (11/2, 0, 0, -3/2)
d: 1/4 7/4
step: 8/7

basis: x1 x2
inverse:
x1 | 4/7 -1/7
x2 | -1/7 2/7
x = (8/7, 5/7, 0, 0)
prices: -22/7 -5/7
delta: x3 = -22/7, x4 = -5/7
The optimum is x1 = 8/7, x2 = 5/7, z = 86/7.
"""

# The 1/2 at the top of the second B⁻¹ is written as 1, and all else follows from that.
CARRIED = """\
basis: s1 s2
x: 3 4
prices: 0 0
Delta: -7 -6
s: -2 -1
lambda: 3/2
basis: x1 s2
B^-1: 1 0; -1/2 1
x: 3 5/2
prices: 7 0
Delta: 1 7
answer: optimal, x1 = 3, x2 = 0, z = 21
"""


def text_of(exercise):
    return write_work(exercise.solve())


def drawn(count):
    rng = random.Random(5)
    for _ in range(count):
        size = rng.randint(1, 3)
        rows = [
            (
                [rng.randint(-2, 4) for _ in range(size)],
                rng.choice(["<=", "<=", ">=", "="]),
                rng.randint(-2, 6),
            )
            for _ in range(rng.randint(1, 3))
        ]
        objective = [rng.randint(-3, 5) for _ in range(size)]
        yield revised(rng.choice(["max", "min"]), objective, rows, rule=rng.choice(list(Rule)))


def codes(report):
    return [str(finding.code) for finding in report.errors]


def test_the_numbers_of_a_known_iteration():
    assert solution_to_json(PLAIN.solve())["steps"][1]["revised"] == {
        "basis": ["x1", "s2"],
        "inverse": [["1/2", "0"], ["-1/2", "1"]],
        "x": {"x1": "3/2", "x2": "0", "s1": "0", "s2": "5/2"},
        "prices": ["7/2", "0"],
        "delta": {"x2": "-5/2", "s1": "7/2"},
        "s": {"x1": "-1/2", "x2": "1", "s1": "0", "s2": "-7/2"},
        "lambda": "5/7",
    }


def test_the_numbers_meet_their_definitions_and_the_tableaux():
    for exercise in [*CASES, *drawn(50)]:
        path = iterations(exercise.solve())
        for now, after in zip(path, [*path[1:], None]):
            columns, tableau = now.system.columns, now.step.tableau
            for i, row in enumerate(now.inverse):
                products = [sum(a * b for a, b in zip(row, columns[j])) for j in now.basis]
                assert products == [int(i == k) for k in range(len(row))]
            width = len(tableau.columns)
            assert list(now.x[:width]) == tableau.point()
            assert now.deltas[:width] == tableau.costs.values()[:-1]
            if now.length is not None:
                assert after.x == tuple(x + now.length * s for x, s in zip(now.x, now.direction))


def test_its_own_text_earns_full_marks():
    seen = set()
    for exercise in [*CASES, *drawn(50)]:
        report = grade(exercise, text_of(exercise))
        assert report.score == 1, text_of(exercise)
        assert not any(step.findings for step in report.steps)
        seen.add(exercise.solve().status)
    assert seen == set(Status)


@pytest.mark.parametrize("exercise", [PLAIN, TWO_PHASE, UNBOUNDED, INFEASIBLE, NAMED])
def test_any_one_number_changed_is_found_there_and_charged_once(exercise):
    text = text_of(exercise)
    numbers = re.finditer(r"(?<![\w^/-])(?<!phase )-?\d+(?:/\d+)?", text[: text.index("answer")])
    for count, number in enumerate(numbers):
        wrong = str(Fraction(number[0]) + (-13, 13)[count % 2])
        before = text[: number.start()]
        report = grade(exercise, before + wrong + text[number.end() :])
        (fault,) = report.errors
        assert [cell.written for cell in fault.cells] == [wrong]
        assert fault.cells[0].expected == Fraction(number[0])
        assert [item.finding for item in report.deductions] == [fault]
        moved = before.rpartition("\n")[2].startswith(("s:", "lambda:"))
        index = min(before.count("basis:") - 1 + moved, len(report.steps) - 1)
        assert fault in report.steps[index].findings
        assert f"!{wrong}!" in report_to_text(report)


def test_another_path_with_other_spellings_and_signs_earns_full_marks():
    assert grade(PLAIN, BY_HAND).score == 1


def test_a_sign_convention_must_be_kept_to():
    work = text_of(PLAIN).replace("prices: 7/2", "prices: -7/2")
    assert codes(grade(PLAIN, work)) == ["sign-slip"]


def test_a_slip_carried_on_is_charged_once_and_its_short_cut_earns_nothing():
    report = grade(PLAIN, CARRIED)
    assert codes(report) == ["cell-wrong"]
    assert [str(finding.code) for finding in report.answer] == ["follow-through"]
    assert report.points == 100 - Fraction(13, 2) - Fraction(65, 2) - 10


def test_a_wrong_row_is_named_and_its_step_is_not_charged_again():
    start = text_of(PLAIN).partition("lambda")[0]
    rest = "lambda: 4\nbasis: s1 x1\nB^-1: 1 -2; 0 1\nx: -5 4\nprices: 0 7\nDelta: 22 7\n"
    report = grade(PLAIN, f"{start}{rest}answer: optimal, x1 = 4, x2 = 0, z = 28")
    assert codes(report) == ["ratio-not-minimum"]
    for level in Feedback:
        assert report_to_json(report, level)["score"] < 0.6


def test_a_named_rule_is_enforced():
    assert codes(grade(replace(PLAIN, rule=Rule.DANTZIG), BY_HAND)) == ["entering-against-rule"]


def test_short_cuts_earn_only_the_answer():
    blocks = text_of(PLAIN).split("\n\n")
    assert grade(PLAIN, blocks[-1]).score == 0.2
    assert grade(PLAIN, "\n".join(blocks[-2:])).score == 0.2
    assert grade(PLAIN, f"basis: s1 s2\nbasis: x1 s2\nbasis: x1 x2\n{blocks[-1]}").score == 0.2


def test_rounded_decimals_are_accepted_unless_exact_numbers_are_asked_for():
    work = re.sub(r"\d+/\d+", lambda m: f"{float(Fraction(m[0])):.2f}", text_of(PLAIN))
    assert grade(PLAIN, work).score == 1
    assert len(grade(replace(PLAIN, grading=Grading(exact=True)), work).errors) == 1


def test_phase_headings_are_optional():
    for exercise in (TWO_PHASE, REDUNDANT, INFEASIBLE):
        assert grade(exercise, re.sub("phase .", "", text_of(exercise))).score == 1


@pytest.mark.parametrize(
    "answer", ["unbounded", "infeasible", "optimal, x1 = 1, x2 = 5/7, z = 86/7"]
)
def test_a_wrong_answer_is_one_mistake(answer):
    report = grade(PLAIN, re.sub("answer.*", f"answer: {answer}", text_of(PLAIN)))
    assert len(report.errors) == 1
    assert report.score == (0.95 if "x1" in answer else 0.8)
    assert "✗" in report_to_text(report)


def test_full_tableaux_are_unreadable_and_get_no_mark():
    from pivotlab.formats import NOTATIONS

    for notation in NOTATIONS.values():
        work = write_work(replace(PLAIN, method=Method.AUTO).solve(), notation)
        with pytest.raises(UnreadableWork, match="asks for the revised"):
            grade(PLAIN, work)


@pytest.mark.parametrize("typed", ["prices: 7/2, oops", "prices: 7/2", "costs of rows: 7/2, 0"])
def test_what_cannot_be_read_is_refused_with_its_line(typed):
    work = text_of(PLAIN).replace("prices: 7/2, 0", typed)
    with pytest.raises(UnreadableWork) as caught:
        grade(PLAIN, work)
    assert caught.value.line == work.split("\n").index(typed) + 1


def test_hints_go_on_from_unfinished_work():
    assert "B^-1" in hint_texts(hint(PLAIN, ""))[3]
    found = hint(PLAIN, text_of(PLAIN).partition("prices: 7/2")[0])
    assert found.first_mistake is None
    assert (found.facts["entering"], found.facts["leaving"]) == ("x2", "s2")
    assert hint(PLAIN, CARRIED).first_mistake == 1


def test_the_key_and_the_guide_show_the_revised_form():
    for exercise in CASES:
        solution = exercise.solve()
        shown = repr(simplex.worked(exercise, solution))
        assert shown.count("caption='Iteration") == len(solution.steps)
    assert "B^-1:" in repr(simplex.guide([PLAIN]))


def slipping_student(exercise, rng):
    """Works by updating B⁻¹ and x, makes one slip, and carries it on. Returns text and slips."""
    problem, slips = exercise.problem, []
    rows, count = problem.constraints, len(problem.variables)
    names = [*problem.variables, *[f"s{i + 1}" for i in range(len(rows))]]
    inverse = [[Fraction(i == k) for k in range(len(rows))] for i in range(len(rows))]
    columns = [*zip(*[row.coefficients for row in rows]), *inverse]
    costs = [*problem.objective, *[0] * len(rows)]
    basis, x, lines = list(range(count, len(names))), [row.rhs for row in rows], []

    def dot(left, right):
        return sum(a * b for a, b in zip(left, right))

    def write(label, values):
        values = list(values)
        if not slips and rng.random() < 0.12:
            values[rng.randrange(len(values))] += rng.choice([1, 2, Fraction(1, 2)])
            slips.append(label)
        lines.append(f"{label} {' '.join(map(str, values))}")
        return values

    for _ in range(8):
        lines += [f"basis: {' '.join(names[j] for j in basis)}", "B^-1:"]
        inverse, x = [write("", row) for row in inverse], write("x:", x)
        y = write("y:", [dot([costs[j] for j in basis], column) for column in zip(*inverse)])
        outside = [j for j in range(len(names)) if j not in basis]
        deltas = write("Delta:", [dot(y, columns[j]) - costs[j] for j in outside])
        if min(x) < 0:
            return None
        if min(deltas) >= 0:
            point = [dict(zip(basis, x)).get(j, 0) for j in range(count)]
            values = ", ".join(f"{name} = {value}" for name, value in zip(names, point))
            return "\n".join([*lines, f"answer: {values}, z = {dot(costs, point)}"]), slips
        entering = rng.choice([j for j, delta in zip(outside, deltas) if delta < 0])
        d = write("d:", [dot(row, columns[entering]) for row in inverse])
        if max(d) <= 0:
            return "\n".join([*lines, f"enter {names[entering]}", "answer: unbounded"]), slips
        step, r = min((x[i] / d[i], i) for i in range(len(d)) if d[i] > 0)
        (step,) = write("t:", [step])
        new = [entry / d[r] for entry in inverse[r]]
        inverse = [[a - d[i] * b for a, b in zip(row, new)] for i, row in enumerate(inverse)]
        x = [value - step * change for value, change in zip(x, d)]
        basis[r], inverse[r], x[r] = entering, new, step
    return None


def slip_trials(count):
    rng = random.Random(11)
    for _ in range(count):
        size = rng.randint(2, 3)
        rows = [
            ([rng.randint(-1, 4) for _ in range(size)], "<=", rng.randint(1, 9))
            for _ in range(rng.randint(2, 3))
        ]
        exercise = revised("max", [rng.randint(1, 6) for _ in range(size)], rows)
        if worked := slipping_student(exercise, rng):
            yield exercise, *worked


def test_a_slip_that_is_carried_through_the_work_is_charged_once():
    for exercise, work, slips in slip_trials(30):
        report = grade(exercise, work)
        assert len(report.errors) == len(slips), work
        assert (report.score == 1) == (not slips)


def iteration(basis, entering=None, leaving=None):
    """The text of PLAIN at a basis of two columns, with a move."""
    at = iterations(PLAIN.solve())[0].system.at(basis, 2)
    return write_pricing(at) + (
        "" if entering is None else "\n" + write_move(at, entering, leaving)
    )


@pytest.mark.parametrize("start", [0, 1])
def test_an_iteration_that_is_given_up_needs_no_direction(start):
    astray = [iteration((2, 3), 0, 3), iteration((2, 0)), "wrong, s1 < 0. Again:"]
    work = "\n\n".join([*astray, *text_of(PLAIN).split("\n\n")[start:]])
    assert [f.code for f in grade(PLAIN, work).errors] == ["ratio-not-minimum"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Delta: x2 = -5/2, s1 = 7/2", "Δ2 = 7/2 - 6 = -5/2\nΔ3 = 7/2"),
        ("Delta: x2 = -5/2, s1 = 7/2", "Δ_s1 = 7/2\nΔ_x2 = -5/2"),
        ("Delta: x2 = -5/2, s1 = 7/2", "Δ3 = 7/2\nΔ2 = -5/2"),
        ("Delta: x2 = -5/2, s1 = 7/2", "Δ2 = 7/2 - 6 = -5/2\nDelta: x2 = -5/2, s1 = 7/2"),
        ("Delta: x2 = -5/2, s1 = 7/2", "Delta: x2 = -5/2, s1 = 7/2\nΔ2 = 7/2 - 6 = -5/2"),
        ("enter x2, leave s2", "new basis: x1, x2\nenter x2, leave s2"),
    ],
)
def test_a_delta_to_a_line_and_a_basis_named_ahead(old, new):
    assert old in text_of(PLAIN)
    assert grade(PLAIN, text_of(PLAIN).replace(old, new)).score == 1
