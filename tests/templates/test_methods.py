"""Keys for Big-M and the dual simplex method, read back and checked by separate arithmetic."""

import io
import random
import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from pivotlab.formats import NOTATIONS, Exercise, read_problem, solution_to_json
from pivotlab.solver import Method, Problem, Rule, Ties
from pivotlab.templates import sheets, simplex, to_html, to_latex, to_pdf
from pivotlab.templates.text import to_text

LARGE = 10**6  # stands for M
NUMBER = r"-?\d+(?:/\d+)?"
BIG_M = "min -3x1 + 2x2 - x3 - 4x4; x1 + x2 + x3 + x4 = 2; 2x1 - x2 + x3 - x4 = 1"
COVER = "min 2x1 + 3x2; x1 + x2 >= 4; -x1 - 3x2 <= -6"


def posed(problem, method="auto", notation="standard", **settings):
    problem = read_problem(problem) if isinstance(problem, str) else problem
    return Exercise(problem, method=Method(method), notation=NOTATIONS[notation], **settings)


def key(exercise):
    return sheets.key(
        sheets.Cover("Set"), [sheets.Item(simplex.worked(exercise, exercise.solve()))]
    )


def flat(blocks):
    return " ".join(to_text(blocks).split())


def told(*args, **settings):
    return flat(key(posed(*args, **settings)).sections[0].blocks)


def text(element):
    if element.tag == "mfrac":
        return "/".join(map(text, element))
    inner = "".join(text(child) + (child.tail or "") for child in element)
    return ((element.text or "") + inner).replace("−", "-")


def value(written):
    """A number as printed, with M made large."""
    terms = re.findall(r"([+-]?)([\d/]*)(M?)", written.replace(" ", ""))
    return sum(
        Fraction(sign + (size or "1")) * (LARGE if m else 1) for sign, size, m in terms if size or m
    )


def steps(exercise):
    """Each printed tableau as {row: {column: number}}, with the words under it."""
    html = to_html(key(exercise))
    body = ElementTree.fromstring(html[html.index("<body>") : html.index("</html>")])
    elements = [e for e in body.iter() if e.tag == "p" or e.get("class") == "tableau"]
    for table, words in pairwise(elements):
        if table.tag == "table":
            header, *rows = [[text(cell).strip() for cell in row] for row in table.iter("tr")]
            cells = {
                row[0]: {h: value(c) for h, c in zip(header[1:], row[1:]) if c and h != "ratio"}
                for row in rows
            }
            yield cells, text(words)


def priced(exercise, rows):
    """The `standard` objective row of printed rows, from the problem's own costs."""
    problem = exercise.problem
    sign = -1 if problem.sense == "max" else 1
    own = {x: sign * c for x, c in zip(problem.variables, problem.objective)}

    def cost(name):
        return LARGE if name.startswith("a") else own.get(name, 0)

    columns = next(iter(rows.values()))
    return {x: cost(x) - sum(cost(s) * row[x] for s, row in rows.items()) for x in columns}


def drawn(seed, method):
    rng = random.Random(seed)
    dual, n = method == "dual", rng.randint(3, 4)
    relations = [">=", ">=", "<="] if dual else [">=", "=", "<="]
    rows = [
        ([rng.randint(-2, 2) for _ in range(n)], rng.choice(relations), rng.randint(-1, 3))
        for _ in range(3)
    ]
    rows[0] = ([2 * a for a in rows[0][0]], ">=", 2)
    sense = rng.choice(["min", "max"])
    costs = [rng.randint(0 if dual else -3, 3) * (-1 if sense == "max" else 1) for _ in range(n)]
    rule = rng.choice([Rule.ANY, Rule.BLAND, Rule.GREATEST_IMPROVEMENT])
    return posed(Problem.of(sense, costs, rows), method, rule=rule)


def test_what_is_said_of_each_big_m_tableau_is_true():
    seen = Counter()
    for seed in range(120):
        exercise = drawn(seed, "big-m")
        for rows, words in steps(exercise):
            printed = rows.pop("z")
            costs = priced(exercise, rows)
            assert printed == costs
            del costs["rhs"]
            above = {a: row["rhs"] for a, row in rows.items() if a[0] == "a" and row["rhs"]}
            improving = [x for x in costs if costs[x] < 0]
            lowering = [x for x in costs if costs[x] < -LARGE / 1000]

            def said(pattern):
                found = re.search(pattern, words)  # noqa: B023
                seen[pattern] += bool(found)
                return found

            def ratios(x):
                return [row["rhs"] / row[x] for row in rows.values() if row[x] > 0]  # noqa: B023

            if found := said(r"(\w+) has the most negative coefficient in row z, (\S+),"):
                assert costs[found[1]] == value(found[2]) == min(costs.values())
            if found := said(r"Bland’s rule (\w+) enters"):
                assert found[1] == improving[0]
            if found := said(r"Only (\w+) among"):
                assert [found[1]] == improving
            if found := said(r"A full step improves z by (.*?);"):
                gains = {x: value(gain) for gain, x in re.findall(r"(\S+) for (\w+)", found[1])}
                assert gains == {x: -costs[x] * min(ratios(x)) for x in improving}
            if found := said(r"The variable (\w+) improves z .* while (.*?), since"):
                assert found[1] in improving and not ratios(found[1])
                assert {a: value(v) for a, v in re.findall(r"(a\d)=([\d/]+)", found[2])} == above
            if found := said(r"(?:Only|Keep to) ([^.]*?)(?: has|, which have) a negative multiple"):
                assert above and re.findall(r"[xsa]\d", found[1]) == lowering
            if found := said(rf"cannot fall below ({NUMBER})"):
                assert value(found[1]) == sum(above.values()) > 0 and not lowering
            if said("optimal for every large M"):
                assert above and not improving
            if said("solves the problem itself"):
                assert not above and not improving
            if said("all along this ray"):
                assert not above
    assert all(seen.values()), seen


def test_what_is_said_of_each_dual_tableau_is_true():
    seen = Counter()
    for seed in range(80):
        exercise = drawn(seed, "dual")
        for rows, words in steps(exercise):
            costs, line = rows.pop("z"), rows.pop("ratio", None)
            assert costs == priced(exercise, rows)
            del costs["rhs"]
            assert min(costs.values()) >= 0
            negative = {s: row["rhs"] for s, row in rows.items() if row["rhs"] < 0}
            if found := re.search(
                rf"row of (\w+) has the negative right-hand side ({NUMBER})", words
            ):
                assert negative[found[1]] == value(found[2])
                assert all(rows[found[1]][x] >= 0 for x in costs)
                seen["blocked"] += 1
                continue
            if not negative:
                assert "this basis is optimal" in words
                continue
            leaving, entering = [
                re.findall(r"[xs]\d", re.search(rf"[^.]* {verb}", words)[0])[-1]
                for verb in ("leaves", "enters")
            ]
            first = [x for x in costs if x in negative]
            assert leaving == (
                first[0] if exercise.rule is Rule.BLAND else min(first, key=negative.get)
            )
            row = rows[leaving]
            assert line == {x: costs[x] / -row[x] for x in costs if row[x] < 0}
            assert entering == min(line, key=line.get)
            divisions = re.findall(r"([\d/]+)÷([\d/]+)=([\d/]+) for (\w+)", words)
            assert len(divisions) == len(line) * (len(line) > 1)
            for top, bottom, ratio, x in divisions:
                assert [value(top), value(bottom), value(ratio)] == [costs[x], -row[x], line[x]]
            tie = list(line.values()).count(line[entering]) > 1
            assert ("tie for the least ratio" in words) == tie
            seen["tie" if tie else "plain"] += 1
    assert len(seen) == 3


@pytest.mark.parametrize(
    ("notation", "choice"),
    [
        ("standard", "most negative coefficient in row z, -3 M - 3"),
        ("row-zero", "most negative coefficient in row z, -3 M - 3"),
        ("delta", "most negative coefficient in row Δ, -3 M - 3"),
        ("z-row", "largest positive coefficient in row z, 3 M + 3"),
        ("cj-zj", "most negative coefficient in row c_j - z_j, -3 M - 3"),
        ("condensed", "most negative coefficient in row c_j - z_j, -3 M - 3"),
        ("dictionary", "most negative coefficient in the equation for z, -3 M - 3"),
    ],
)
def test_each_notation_words_both_methods_in_its_own_signs(notation, choice):
    words = told(BIG_M, "big-m", notation)
    assert "minimise z = -3 x1 + 2 x2 - x3 - 4 x4 + M a1 + M a2." in words
    assert f"x1 has the {choice}" in words
    words = told(COVER, "dual", notation)
    assert "2 ÷ 1 = 2 for x1 and 3 ÷ 3 = 1 for x2. The least ratio is 1, so x2 enters." in words
    assert re.search(r"(ratio|θ)[ |]+2 1 ", words)
    assert ("each positive coefficient" in words) == (notation == "dictionary")


def test_a_dictionary_brackets_a_coefficient_with_m():
    assert "z = 3 M - (3 M + 3) x1 + 2 x2 - (2 M + 1) x3 - 4 x4" in told(
        BIG_M, "big-m", "dictionary"
    )


def test_a_maximum_subtracts_the_penalties_and_keeps_its_constant():
    words = told("max x1 + 5; 2x1 + 2x2 = 2", "big-m")
    assert "maximise z = x1 + 5 - M a1." in words


def test_the_dual_method_turns_only_the_rows_that_need_it():
    words = told(COVER, "dual")
    assert "Multiply row 1 by -1. Add the slack variables s1 and s2." in words
    assert "-x1 - x2 + s1 = -4 -x1 - 3 x2 + s2 = -6" in words


def test_a_new_constraint_is_met_from_the_old_basis():
    problem = "max 7x1 + 6x2; 2x1 + x2 <= 3; x1 + 4x2 <= 4; 2x1 + 2x2 <= 3; x1 + x2 <= 9"
    words = told(problem, "dual", basis=("x1", "x2", "s3", "s4"))
    assert "Only s3 among the basic variables is negative, at -5/7" in words
    assert "The maximum is z = 21/2, at x1 = 3/2, x2 = 0." in words


@pytest.mark.parametrize(
    ("settings", "sentence"),
    [
        ({}, "Any basic variable with a negative value may leave."),
        ({"rule": Rule.LEXICOGRAPHIC}, "most negative value leaves."),
        ({"rule": Rule.BLAND}, "the first variable leaves or enters."),
        ({"ties": Ties.LARGEST_PIVOT}, "In any tie, take the first variable."),
    ],
)
def test_the_task_states_the_dual_rule(settings, sentence):
    assert sentence in flat(simplex.question(posed(COVER, "dual", **settings)))


def test_the_guide_covers_only_the_methods_that_are_set():
    plain = flat(simplex.guide([posed(COVER)]))
    both = flat(simplex.guide([posed(COVER, "dual"), posed(COVER, "big-m")]))
    for part in ("5M-3", "-M/3+2", "-3M+2", "dual simplex", "| -6"):
        assert part in both and part not in plain


@pytest.mark.parametrize(
    ("problem", "sentence"),
    [
        ("max 7x1 + 6x2; 2x1 + x2 <= 3; x1 + 4x2 <= 4", "22/7 for (1) and 5/7 for (2). Each is"),
        (COVER, "The optimum is unique. Dual values. By constraint, 3/2 for (1) and -1/2 for (2)."),
        ("max x1 + x2; x1 + x2 <= 2", "is the segment from (2, 0) to (0, 2)."),
        ("max x1 - x2; x1 - x2 <= 2", "(2, 0), plus any non-negative multiple of (1, 1)."),
        ("max x1 + x2 + x3; x1 + x2 + x3 <= 1", "hull of (1, 0, 0), (0, 1, 0) and (0, 0, 1)."),
        ("max x1; x1 <= 1; x2 + x3 <= 0", "is unique: the non-basic variables x2 and"),
        ("max x1; x1 + x2 <= 1; x1 - x2 <= 1", "degenerate, so other dual values may do"),
    ],
)
def test_an_optimum_comes_with_its_set_and_dual_values(problem, sentence):
    assert sentence in told(problem)


def test_an_optimal_set_that_is_cut_short_says_so():
    rows = [([int(i == j) for j in range(6)], "<=", 1) for i in range(6)]
    assert "too large to give in full" in told(Problem.of("max", [1, 0, 0, 0, 0, 0], rows))


def test_the_json_has_the_optimal_set():
    data = solution_to_json(posed("max x1 - x2; x1 - x2 <= 2").solve())
    assert data["unique"] is False
    assert data["optimal_set"] == {
        "vertices": [{"x1": "2", "x2": "0"}],
        "rays": [{"x1": "1", "x2": "1"}],
        "complete": True,
    }
    assert solution_to_json(posed(COVER).solve())["unique"] is True
    data = solution_to_json(posed("max x1 + x2; x1 - x2 <= 2").solve())
    assert data["unique"] is data["optimal_set"] is None


def test_both_methods_reach_print():
    exercises = [
        posed(problem, method, notation)
        for problem, method in ((BIG_M, "big-m"), (COVER, "dual"))
        for notation in ("cj-zj", "dictionary")
    ]
    items = [sheets.Item(simplex.worked(exercise, exercise.solve())) for exercise in exercises]
    document = sheets.key(sheets.Cover("Set"), items)
    printed = " ".join(
        page.extract_text() for page in PdfReader(io.BytesIO(to_pdf(document))).pages
    )
    assert printed.count("Dual values.") == to_latex(document).count("Dual values.") == 4
