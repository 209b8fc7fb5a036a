"""The pages are read back as a reader would read them, and checked against the problem."""

import io
import random
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from scipy.optimize import linprog

from pivotlab.formats import NOTATIONS, Exercise, exercise_from_json
from pivotlab.solver import Problem, Rule, Ties
from pivotlab.solver.plane import bound_constraints
from pivotlab.templates import sheets, simplex, to_html, to_pdf
from pivotlab.templates.environments import draw
from pivotlab.templates.plot import plot
from pivotlab.templates.region import clip, window_for

from support import shared_cases

TWO = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
CYCLING = Problem.of(
    "max",
    [10, -57, -9, -24],
    [
        (["1/2", "-11/2", "-5/2", 9], "<=", 0),
        (["1/2", "-3/2", "-1/2", 1], "<=", 0),
        ([1, 0, 0, 0], "<=", 1),
    ],
)


def key(exercise, title="Set"):
    item = sheets.Item(simplex.worked(exercise, exercise.solve()), title, title)
    return sheets.key(sheets.Cover(title, title), [item])


def page(exercise, title="Set"):
    html = to_html(key(exercise, title))
    return ElementTree.fromstring(html[html.index("<body>") : html.index("</html>")])


def text(element):
    if element.tag == "mfrac":
        return "/".join(map(text, element))
    inner = "".join(text(child) + (child.tail or "") for child in element)
    return ((element.text or "") + inner).replace("−", "-").replace("′", "'")


def grid(table):
    return [[text(cell).strip() for cell in row] for row in table.iter("tr")]


def random_problem(rng, variables):
    def numbers():
        return [rng.randint(-3, 4) for _ in range(variables)]

    relations = ["<=", "<=", "<=", ">=", "="]
    rows = [
        (numbers(), rng.choice(relations), rng.randint(-1, 5)) for _ in range(rng.randint(0, 4))
    ]
    ends = [(0, None)] * 4 + [(None, None), (-2, 3), (None, 1), (1, None)]
    bounds = {f"x{j + 1}": rng.choice(ends) for j in range(variables)}
    return Problem.of(rng.choice(["min", "max"]), numbers(), rows, bounds=bounds, constant=2)


def highs(problem, costs):
    rows = [
        (c, s)
        for c in problem.constraints
        for s in {"<=": [1], ">=": [-1], "=": [1, -1]}[c.relation]
    ]
    return linprog(
        [float(c) for c in costs],
        [[float(s * a) for a in c.coefficients] for c, s in rows] or None,
        [float(s * c.rhs) for c, s in rows] or None,
        bounds=[[None if end is None else float(end) for end in b] for b in problem.bounds],
    )


def test_a_key_worked_on_paper():
    body = page(Exercise(TWO))
    first, _, last = body.findall(".//table[@class='tableau']")
    assert grid(first) == [
        ["basis", "x1", "x2", "s1", "s2", "rhs", "ratio"],
        ["s1", "2", "1", "1", "0", "3", "3÷2=3/2"],
        ["s2", "1", "4", "0", "1", "4", "4÷1=4"],
        ["z", "-7", "-6", "0", "0", "0", ""],
    ]
    assert grid(last)[-1] == ["z", "0", "0", "22/7", "5/7", "86/7"]
    assert [text(mark) for mark in body.iter("mark")] == ["2", "7/2"]
    assert "The maximum is z=86/7, at x1=8/7, x2=5/7." in text(body)


def test_the_conversion_is_shown():
    problem = Problem.of(
        "min", [1, 2], [([1, -1], "<=", -3)], bounds={"x1": (None, None), "x2": (1, 4)}
    )
    body = page(Exercise(problem))
    converted = grid(body.findall(".//table[@class='equations']")[1])
    assert ["".join(row[1:]) for row in converted] == [
        "z=x'1-x''1+2x'2+2",
        "-x'1+x''1+x'2-s1=2",
        "x'2+s2=3",
        "x'1,x''1,x'2,s1,s2≥0",
    ]
    assert "Multiply row 1 by -1." in text(body)


@pytest.mark.parametrize("case", shared_cases("textbook.json"))
def test_textbook_answers(case):
    answer = text(page(exercise_from_json(case["problem"])).find(".//p[@class='answer']"))
    assert (
        f"={case['objective']}, at" if case["status"] == "optimal" else case["status"]
    ) in answer


def read_table(table, notation):
    """The objective's coefficients by non-basic variable, and the boxed cell's row and column."""
    rows = grid(table)
    marked = [
        (i, j)
        for i, r in enumerate(table.iter("tr"))
        for j, c in enumerate(r)
        if c.find("mark") is not None
    ]
    if notation.equations:
        terms = re.findall(r"([-+])([\d/]*)([a-z]'*\d)", "".join(rows[-1][3:]))
        costs = {name: Fraction(sign + (size or "1")) for sign, size, name in terms}
        return costs, [(rows[i][0], rows[i][j].lstrip("0123456789/")) for i, j in marked]
    header = next(row for row in rows if row[0] == "basis")
    objective = next(row for row in rows if row[0] in ("z", "w", "Δ", "cj-zj"))
    names = {name for name in header if name[-1].isdigit()} - {row[0] for row in rows}
    costs = {name: Fraction(cell) for name, cell in zip(header, objective) if name in names}
    return costs, [(rows[i][0], header[j]) for i, j in marked]


@pytest.mark.parametrize("notation", NOTATIONS.values(), ids=NOTATIONS)
def test_each_sentence_is_true_of_the_tableau_above_it(notation):
    rng, seen = random.Random(notation.name), set()
    for _ in range(40):
        exercise = Exercise(random_problem(rng, 3), rule=rng.choice(list(Rule)), notation=notation)
        for block in page(exercise).findall(".//div[@class='together']"):
            if block.find(".//caption") is None:
                continue
            costs, pivots = read_table(block.find(".//table"), notation)
            told = text(block[-1])
            sign = -1 if "negative coefficient" in told else 1
            better = {name: sign * cost for name, cost in costs.items() if sign * cost > 0}
            if "No non-basic" in told:
                seen.add("none")
                assert not better
            if match := re.search(r"Only (\S+) among", told):
                seen.add("only")
                assert list(better) == [match[1]] == [pivots[0][1]]
            if match := re.search(r"variables, (\S+) has the .*, (\S+), so it enters", told):
                seen.add("most")
                assert costs[match[1]] == Fraction(match[2]) and match[1] == pivots[0][1]
                assert all(v < better[match[1]] for k, v in better.items() if k != match[1])
            if match := re.search(r"Bland’s rule (\S+) enters", told):
                seen.add("first")
                assert next(iter(better)) == match[1] == pivots[0][1]
            if match := re.search(r"least ratio is (\S+), so (\S+) leaves", told):
                seen.add("ratio")
                rows = [row for row in grid(block.find(".//table")) if "÷" in row[-1]]
                ratios = {row[0]: Fraction(row[-1].split("=")[1]) for row in rows}
                assert min(ratios.values()) == ratios[match[2]] == Fraction(match[1])
                assert match[2] == pivots[0][0]
    assert seen == {"none", "only", "most", "first", "ratio"}


TIED = Problem.of("max", [1, 0], [([1, 1], "<=", 2), ([2, 0], "<=", 4)])


@pytest.mark.parametrize(
    ("exercise", "sentence"),
    [
        (Exercise(CYCLING), "This is the basis of Tableau 1 again"),
        (Exercise(CYCLING), "With a ratio of 0 the pivot is degenerate"),
        (Exercise(CYCLING, rule=Rule.LEXICOGRAPHIC), "become 2ε for s1 and 2ε2 for s2"),
        (
            Exercise(TWO, rule=Rule.GREATEST_IMPROVEMENT),
            "by 21/2 for x1 and 6 for x2; x1 gains most",
        ),
        (Exercise(TIED), "s1 comes first in the order"),
        (Exercise(TIED, ties=Ties.TOP_ROW), "The row of s1 is the highest"),
        (Exercise(TIED, ties=Ties.LARGEST_PIVOT), "The row of s2 has the pivot of largest size"),
        (Exercise(TWO, basis=("x2", "s1")), "for the given basis x2,s1"),
        (
            Exercise(Problem.of("max", [1, 1], [([1, 1], "=", 2), ([2, 2], "=", 4)])),
            "row of a2 holds only",
        ),
        (Exercise(Problem.of("max", [1, 1], [([-1, -1], "=", 0)])), "a1 is still basic, at 0"),
        (
            Exercise(Problem.of("max", [1, 1], [([1, -1], "<=", 2)])),
            "(2+λ,λ) is feasible for every λ≥0, and there z=2+2λ",
        ),
        (
            Exercise(Problem.of("max", [1, 1], [([1, 2], "<=", 2), ([1, 1], ">=", 3)])),
            "1 times (1) and -1 times (2) gives x2≤-1",
        ),
        (Exercise(Problem.of("max", [1, 1], bounds={"x1": (3, 2)})), "bounds on x1 contradict"),
    ],
)
def test_special_moves_are_explained(exercise, sentence):
    assert sentence in text(page(exercise))


def test_the_region_drawn_is_the_feasible_region():
    rng, shapes = random.Random(5), set()
    for _ in range(50):
        problem = random_problem(rng, 2)
        solution = Exercise(problem).solve()
        svg = ElementTree.fromstring(draw(plot(solution, NOTATIONS["standard"])))
        drawn = {element.get("class") for element in svg}
        assert bool(drawn & {"region", "segment"}) == (highs(problem, [0, 0]).status == 0)
        shapes |= drawn
        corners = clip(
            window_for(problem, []).corners, (*problem.constraints, *bound_constraints(problem))
        )
        for costs in ([1, 2], [-3, 1], [1, -5]):
            if (best := highs(problem, costs)).status == 0 and corners:
                assert min(costs[0] * x + costs[1] * y for x, y in corners) == pytest.approx(
                    best.fun
                )
        for element in svg:
            for x, y in re.findall(r"([-\d.]+),([-\d.]+)", element.get("points", "")):
                assert 0 <= float(x) <= 372 and 0 <= float(y) <= 384
    assert shapes >= {"region", "segment", "level", "path", "search", "optimum"}


def test_the_optimum_stands_at_its_values_on_the_axes():
    problem = Problem.of("max", [5, 4], [([3, 2], "<=", 24), ([1, 2], "<=", 16)])
    svg = ElementTree.fromstring(draw(plot(Exercise(problem).solve(), NOTATIONS["standard"])))
    dot = svg.find("*[@class='optimum']")
    across = next(e for e in svg if e.text == "4" and not e.get("text-anchor"))
    up = next(e for e in svg if e.text == "6" and e.get("text-anchor"))
    assert dot.get("cx") == across.get("x")
    assert float(dot.get("cy")) == pytest.approx(float(up.get("y")) - 4)


def test_a_users_text_stays_text():
    words = '<b>#panic("x") $a_1$ *b* \\ ] // {{ 7 }} {z} &amp;'
    problem = Problem.of("max", [1, 2], [([1, 1], "<=", 2)], variables=['<i>"$#', "cost_a'"])
    body = page(Exercise(problem), words)
    assert text(body.find(".//h1")) == words
    assert not [element for element in body.iter() if element.tag.split("}")[-1] in ("b", "i")]
    reader = PdfReader(io.BytesIO(to_pdf(key(Exercise(problem), words))))
    assert reader.metadata.title == words
    assert words.replace(" ", "") in reader.pages[0].extract_text().replace(" ", "")


def test_wide_tableaux_stay_whole_and_on_the_page():
    rows = [([3 if i == j else int(j == i + 1) for j in range(8)], ">=", 9 + i) for i in range(8)]
    exercise = Exercise(Problem.of("min", range(1, 9), rows))
    captions = 0
    for sheet in PdfReader(io.BytesIO(to_pdf(key(exercise)))).pages[:3]:
        places = []

        def note(_operator, _arguments, cm, tm, places=places):
            if _operator in (b"Tj", b"TJ"):
                places.append(tm[4] * cm[0] + cm[4])

        content = sheet.extract_text(visitor_operand_before=note)
        assert min(places) > 55 and max(places) < float(sheet.mediabox.width) - 55
        found = len(re.findall(r"Tableau\s+\d", content))
        assert found == len(re.findall(r"leaves\.|is\s+over\.|is\s+optimal\.", content))
        captions += found
    assert captions >= 4
