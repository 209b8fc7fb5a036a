import pytest

from pivotlab.formats import ExerciseError, read_problem
from pivotlab.solver import Problem

SMALL = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
PASTED = [
    (
        "**Maximize** z = 7x1 + 6x2\n"
        "\n"
        "**Subject to:**\n"
        "\n"
        "- 2x1 + x2 <= 3\n"
        "- x1 + 4x2 <= 4\n"
        "- x1, x2 >= 0"
    ),
    "```text\nmax 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n```",
    "> max 7x1 + 6x2\n> 2x1 + x2 <= 3\n> x1 + 4x2 <= 4",
    "Maximize `7x1 + 6x2`\n* `2x1 + x2 <= 3`\n* `x1 + 4x2 <= 4`",
    "| max | 7x1 + 6x2 |\n|---|---|\n| s.t. | 2x1 + x2 <= 3 |\n| | x1 + 4x2 <= 4 |",
    "max 7x1 + 6x2\n2x1 + x2 &le; 3\nx1 + 4x2 &lt;= 4\nx1,&nbsp;x2 &#8805; 0",
    (
        "<p>Maximize 7x<sub>1</sub> + 6x<sub>2</sub></p><p>2<i>x</i><sub>1</sub"
        "> + x<sub>2</sub> &le; 3<br>x1 + 4x2 <= 4</p>"
    ),
    "Maximizar Z = 7x1 + 6x2\nsujeto a:\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "Maximiere z = 7x1 + 6x2\nu.d.N.\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    (
        "Maximiser z = 7x1 + 6x2\n"
        "sous les contraintes\n"
        "2x1 + x2 <= 3\n"
        "x1 + 4x2 <= 4\n"
        "avec x1 ≥ 0 et x2 ≥ 0"
    ),
    "Máx z = 7x1 + 6x2\ns.a. 2x1 + x2 <= 3\nx1 + 4x2 <= 4",
    "massimizzare 7x1 + 6x2\nsoggetto a\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "F = 7x1 + 6x2 → макс\nпри ограничениях\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "max 7х1 + 6х2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "max 7x1 + 6x2\n(i) 2x1 + x2 <= 3\n(ii) x1 + 4x2 <= 4",
    "max 7x1 + 6x2\n2x1 + x2 <= 3 ...(1)\nx1 + 4x2 <= 4 ---- (2)",
    "max 7x1 + 6x2\n2x1 + x2 <= 3 (2.1)\nx1 + 4x2 <= 4 (C2)",
    "max 7x1 + 6x2\n2x1 + x2 <= 3 (wood, in m2)\nx1 + 4x2 <= 4 % labour",
    "max 7x1 + 6x2 (profit in $)\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\nSolve this by the simplex method.",
    "Maximize 𝑧 = 7𝑥₁ + 6𝑥₂\n\uf0b7\t2𝑥₁ + 𝑥₂ \uf0a3 3\no\t𝑥₁ + 4𝑥₂ \uf0a3 4",
    (
        "\\[\\begin{array}{r@{\\;}rcrcl} \\max & 7x_1 &+& 6x_2 \\\\ \\mbox{subject to}"
        " & 2x_1 &+& x_2 &\\le& 3 \\\\ & x_1 &+& 4x_2 &\\le& 4 \\\\ \\multicolumn{4}{r"
        "}{x_1, x_2} &\\ge& 0\\end{array}\\]"
    ),
    (
        "\\underset{x}{\\text{maximize}} \\quad 7x_1+6x_2 \\\\ 2x_1+x_2 \\le 3 && \\te"
        "xt{(wood)} \\\\ x_1+4x_2\\le 4 \\\\ x_1,x_2 \\in \\mathbb{R}_+"
    ),
    ("\\[ \\max 7x_1+6x_2 \\quad \\text{s.t.} \\quad 2x_1+x_2\\le3, \\quad x_1+4x_2\\le4 \\]"),
    "\\max 7x_1+6x_2 \\\\ 2x_1+x_2\\le3 \\qquad x_1+4x_2\\le4",
    "[P] max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "(P) max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "(LP) Max. Z = 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "Objective function: Max Z = $7x1 + $6x2\nConstraints\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\n",
    "MAX 7 X1 + 6 X2\nST\n2) 2 X1 + X2 <= 3\n3) X1 + 4 X2 <= 4\nEND",
    "/* a */ max: +7 x1 +6 x2;\nc1: 2 x1 + x2 <= 3;\nc2: x1 + 4 x2 <= 4;",
    (
        "var x1 >= 0;\n"
        "var x2 >= 0;\n"
        "maximize z: 7*x1 + 6*x2;\n"
        "s.t. a: 2*x1 + x2 <= 3;\n"
        "subject to b: x1 + 4*x2 <= 4;\n"
        "solve;\n"
        "end;"
    ),
    "max 7x1 + 6x2\n⎧ 2x1 + x2 ≤ 3\n⎨ x1 + 4x2 ≤ 4\n⎩ x1, x2 ≥ 0",
    "max 7x1 + 6x2\n①2x1 + x2 <= 3\n② x1 + 4x2 <= 4",
    "max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\nx1, x2 >= 0 (non-negativity)",
    "max\n7x1 + 6x2\nst\n2x1 + x2 <= 3\nx1 + 4x2 <= 4\nx1,x2>=0\nend",
]


@pytest.mark.parametrize("text", PASTED)
def test_ways_to_paste_a_problem(text):
    problem = read_problem(text)
    assert [name.lower() for name in problem.variables] == ["x1", "x2"]
    assert (problem.sense, problem.objective) == (SMALL.sense, SMALL.objective)
    assert (problem.constraints, problem.bounds) == (SMALL.constraints, SMALL.bounds)


def test_dashes_that_may_be_bullets_are_minus_signs_and_announced():
    notes = []
    problem = read_problem("max x + y\n- 2x + y <= 3\n- x + 4y <= 4", notes.append)
    assert [row.coefficients for row in problem.constraints] == [(-2, 1), (-1, 4)]
    assert "as a minus" in notes[0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x, y enteros", "integer"),
        ("x, y >= 0 (integer)", "integer"),
        ("Find the best integer solution", "integer"),
        ("x<sup>2</sup> <= 4", "non-linear"),
        ("x**2 + y**2 <= 4", "non-linear"),
        ("Use at most 4 of x", "has no"),
    ],
)
def test_remarks_and_markup_hide_nothing(line, cause):
    with pytest.raises(ExerciseError, match=f"line 2: .*{cause}"):
        read_problem(f"max x + y\n{line}")
