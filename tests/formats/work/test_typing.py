"""Tableaux, dictionaries and answers in the many ways that they are typed."""

# ruff: noqa: E501  (a tableau to a line)

import re

import pytest

from pivotlab.formats import UnreadableWork, read_exercise
from pivotlab.grader import grade

from students.trials import found_errors

MAX = "max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4"
HEAD = "basis x1 x2 s1 s2 rhs\n"
T0 = HEAD + "s1 2 1 1 0 3\ns2 1 4 0 1 4\nz -7 -6 0 0 0\n\n"
T1 = HEAD + "x1 1 1/2 1/2 0 3/2\ns2 0 7/2 -1/2 1 5/2\nz 0 -5/2 7/2 0 21/2\n\n"
T2 = HEAD + "x1 1 0 4/7 -1/7 8/7\nx2 0 1 -1/7 2/7 5/7\nz 0 0 22/7 5/7 86/7\n\n"
WORK = T0 + T1 + T2
ANSWER = "answer: optimal, x1 = 8/7, x2 = 5/7, z = 86/7"
BARE = re.sub(r"(?m)^\w+ ", "", WORK.replace(HEAD, ""))
D0 = "s1 = 3 - 2x1 - x2\ns2 = 4 - x1 - 4x2\nz = 7x1 + 6x2\n\n"
D1 = "x1 = 3/2 - 1/2 x2 - 1/2 s1\ns2 = 5/2 - 7/2 x2 + 1/2 s1\nz = 21/2 + 5/2 x2 - 7/2 s1\n\n"
D2 = "x1 = 8/7 - 4/7 s1 + 1/7 s2\nx2 = 5/7 + 1/7 s1 - 2/7 s2\nz = 86/7 - 22/7 s1 - 5/7 s2\n\n"
DICTIONARIES = D0 + D1 + D2


def rows(pattern, replacement, work=WORK):
    return re.sub(pattern, replacement, work, flags=re.MULTILINE)


def between(remark):
    return f"{T0}{remark}\n\n{T1}{T2}"


def close(remark):
    return f"{T0[:-1]}{remark}\n{T1}{T2}"


TYPED = {
    "a name, number and date on top": "Name: A. Student\nID 2024 1234 5678\nMATH 340 101 2025\n12/03/2025\nHW 3, Q 1 (a)\n\n" + WORK,
    "a date straight above bare numbers": "12 March 2025\n" + BARE,
    "numbered titles straight above": "".join(f"Tableau {k}\n{t[:-1]}" for k, t in enumerate((T0, T1, T2), 1)),
    "titles in the corner": "".join(t.replace("basis", f"T{k}") for k, t in enumerate((T0, T1, T2))),
    "titles of two words in the corner": "".join(t.replace("basis", f"Iteration {k}") for k, t in enumerate((T0, T1, T2))).replace(" x1 ", " | x1 "),
    "a title between header and rows": WORK.replace("rhs\n", "rhs\n=====+=====\n"),
    "a space after each minus, in cells": WORK.replace(" ", " | ").replace("-", "- "),
    "a space after each minus, in columns": WORK.replace(" ", "    ").replace("-", "- "),
    "spaces round the slashes": WORK.replace(" ", "    ").replace("/", " / "),
    "spaces round the slashes, in cells": WORK.replace(" ", "\t").replace("/", " / "),
    "plus signs": rows(r" (?=[1-9])", " +"),
    "full-width digits and spaces": WORK.translate({**{48 + d: 0xFF10 + d for d in range(10)}, 32: 0x3000, 45: 0xFF0D, 47: 0xFF0F}),
    "vulgar fractions and capitals": WORK.replace("21/2", "10½").replace("1/2", "½").replace("7/2", "3½").replace("x1", "X₁").replace("-", "—"),
    "fractions in brackets": rows(r"(-?\d+/\d+)", r"(\1)"),
    "the sign under the bar": WORK.replace("-1/2", "1/-2"),
    "minus zero and trailing zeros": WORK.replace(" 0 ", " -0 ").replace(" 1 ", " 1.00 "),
    "labels with colons": rows(r"^(\w\d?) ", r"\1: "),
    "labels with an equals sign": rows(r"^(\w\d?) ", r"\1 = "),
    "labels in brackets": rows(r"^(\w\d?) ", r"(\1) "),
    "an equals sign before the right-hand side": rows(r" (\S+)$", r" = \1"),
    "a colon before the right-hand side": rows(r" (\S+)$", r" : \1"),
    "rows in square brackets": rows(r"^(.+) (\S+)$", r"[\1 | \2]", BARE),
    "labelled rows in square brackets": rows(r"^(\w\d?) (.+)$", r"\1 [\2]"),
    "MATLAB matrices": "".join("A = [" + t.strip().replace("\n", "; ") + "];\n" for t in BARE.split("\n\n")[:3]),
    "a nested list on one line": "".join("[[" + t.replace(" ", ", ").replace("\n", "], [") + "]]\n" for t in BARE.split("\n\n")[:3]),
    "printed arrays": "".join("array([[" + t.replace(" ", ", ").replace("\n", "],\n       [") + "]])\n" for t in BARE.split("\n\n")[:3]),
    "rows R1, R2, R3": "".join(HEAD[6:] + "".join(f"R{i}: {r}\n" for i, r in enumerate(t.split("\n"), 1)) + "\n" for t in BARE.split("\n\n")[:3]),
    "slacks with long names": WORK.replace("s1", "labour").replace("s2", "wood"),
    "slacks in two words": WORK.replace(" ", ",").replace("s1", "Slack 1").replace("s2", "Slack 2"),
    "names with a space": WORK.replace(" ", " | ").replace("x1", "x 1").replace("x2", "x 2"),
    "names with brackets": rows(r"([xs])(\d)", r"\1[\2]"),
    "an objective row in words": rows("^z", "Objective row"),
    "an objective row called max z": rows("^z", "max z"),
    "minus z": rows("^z", "-z"),
    "a heading in several words": WORK.replace(" ", "\t").replace("basis", "Variables in the basis").replace("rhs", "Current values"),
    "a heading in another language": WORK.replace(" ", ";").replace("rhs", "Côté droit"),
    "arrows in the header and margin": WORK.replace("x1 x2", "x1↓ x2", 1).replace("s1 2", "← s1 2*").replace("s2 0", "->s2 0"),
    "remarks in the header": WORK.replace("rhs", "rhs   (x1 enters)", 1),
    "pivots in stars and angles": WORK.replace("s1 2", "s1 *2*").replace("0 7/2 -", "0 <7/2> -"),
    "a pivot between bars of underscores": WORK.replace("s1 2", "s1 _2_").replace("0 7/2 -", "0 {7/2} -"),
    "ratios in brackets": WORK.replace("0 3\n", "0 3   (3/2)\n").replace("1 4\n", "1 4   (4/1)\n"),
    "ratios with theta": WORK.replace("0 3\n", "0 3   θ = 3/2\n").replace("1 4\n", "1 4   θ = 4\n"),
    "ratios after an arrow": WORK.replace("0 3\n", "0 3 => 3/2 = 1.5 (min)\n").replace("1 4\n", "1 4 => 4/1 = 4\n"),
    "a ratio heading with a formula": WORK.replace("rhs", "rhs rhs/x1", 1).replace("0 3\n", "0 3 1.5\n").replace("1 4\n", "1 4 4\n"),
    "row operations before the rows": T0 + HEAD[6:] + "R1/2 -> 1 1/2 1/2 0 3/2\nR2 - R1 -> 0 7/2 -1/2 1 5/2\nR3 + 7R1 -> 0 -5/2 7/2 0 21/2\n\n" + T2,
    "row operations as labels": T0 + HEAD[6:] + "R1 = R1/2 | 1 1/2 1/2 0 3/2\nR2 = R2 - R1 | 0 7/2 -1/2 1 5/2\nR3 = R3 + 7 R1 | 0 -5/2 7/2 0 21/2\n\n" + T2,
    "row operations after the rows": WORK.replace("0 3/2\n", "0 3/2   (1/2)R1 → R1\n").replace("1 5/2\n", "1 5/2   -R1 + R2\n").replace("21/2\n", "21/2   7 R1 + R3\n"),
    "row operations between": between("1/2 R1 -> R1\n-1 R1 + R2 -> R2\n7 R1 + R3 -> R3"),
    "ratios by row, close under": close("s1: 3/2 = 1.5\ns2: 4/1 = 4"),
    "a pivot by place": close("Pivot: row 1, column 1 (element 2)"),
    "the point after each tableau": close("BFS: (0, 0, 3, 4), z = 0"),
    "the point alone": between("x = (0, 0, 3, 4)\n(x1, x2, s1, s2) = (0, 0, 3, 4)"),
    "a pivot that is rejected in words": between("x2 could enter, but I choose x1. s2 does not leave."),
    "a pivot that replaces": between("x1 replaces s1 in the basis"),
    "a pivot with a verb for a number": between("-7 is most negative in column x1, so s1 is out"),
    "a caret under the column": close("  ^"),
    "a row worked on the side": between("  1 4 0 1 4\n- 1 1/2 1/2 0 3/2\n= 0 7/2 -1/2 1 5/2").replace("\n  1 4", "\nold R2: 1 4").replace("\n- 1 1/2", "\n- R1: 1 1/2"),
    "the corner as z = a value": rows(r"^(z .*) (\S+)$", r"\1 z = \2"),
    "quoted cells": rows(r"(\S+)", r'"\1"').replace(" ", ","),
    "cells kept as text": rows(r"(-?\d+/\d+)", r"'\1").replace(" ", ","),
    "cells as formulas": rows(r"(-?\d+/\d+)", r'="\1"').replace(" ", ","),
    "commas at the ends": rows(r"(.)$", r"\1,").replace(" ", ", "),
    "a separator line": "sep=;\n" + WORK.replace(" ", ";"),
    "row-zero": rows(r"^(\S+) (.*) (\S+)$", r"\1 | \3 | \2", rows(r"^([xs].*\n.*\n)(z.*\n)", r"\2\1")),
    "delta": "B x1 x2 s1 s2 b θ\ns1 (2) 1 1 0 3 3/2\ns2 1 4 0 1 4 4\nΔj -7 -6 0 0\n\nB x1 x2 s1 s2 b θ\nx1 1 1/2 1/2 0 3/2 3\ns2 0 7/2 -1/2 1 5/2 5/7\nΔj 0 -5/2 7/2 0\n\nB x1 x2 s1 s2 b θ\nx1 1 0 4/7 -1/7 8/7 -\nx2 0 1 -1/7 2/7 5/7 -\nΔj 0 0 22/7 5/7\n",
    "z-row": "Row z x1 x2 s1 s2 rhs BV\n0 1 -7 -6 0 0 0 z=0\n1 0 2 1 1 0 3 s1=3\n2 0 1 4 0 1 4 s2=4\n\nRow z x1 x2 s1 s2 rhs BV\n0 1 0 -5/2 7/2 0 21/2 z=21/2\n1 0 1 1/2 1/2 0 3/2 x1=3/2\n2 0 0 7/2 -1/2 1 5/2 s2=5/2\n\nRow z x1 x2 s1 s2 rhs BV\n0 1 0 0 22/7 5/7 86/7 z=86/7\n1 0 1 0 4/7 -1/7 8/7 x1=8/7\n2 0 0 1 -1/7 2/7 5/7 x2=5/7\n",
    "cj-zj": ",Cj →,7,6,0,0,\nCB,Basis,x1,x2,s1,s2,Qty\n0,s1,2,1,1,0,3\n0,s2,1,4,0,1,4\n,Zj,0,0,0,0,0\n,Cj – Zj,7,6,0,0,\n\n,Cj →,7,6,0,0,\nCB,Basis,x1,x2,s1,s2,Qty\n7,x1,1,1/2,1/2,0,3/2\n0,s2,0,7/2,-1/2,1,5/2\n,Zj,7,7/2,7/2,0,21/2\n,Cj – Zj,0,5/2,-7/2,0,\n\n,Cj →,7,6,0,0,\nCB,Basis,x1,x2,s1,s2,Qty\n7,x1,1,0,4/7,-1/7,8/7\n6,x2,0,1,-1/7,2/7,5/7\n,Zj,7,6,22/7,5/7,86/7\n,Cj – Zj,0,0,-22/7,-5/7,\n",
    "condensed": "x1 x2 b\ns1 2 1 3\ns2 1 4 4\nz -7 -6 0\n\ns1 x2 b\nx1 1/2 1/2 3/2\ns2 -1/2 7/2 5/2\nz 7/2 -5/2 21/2\n\ns1 s2 b\nx1 4/7 -1/7 8/7\nx2 -1/7 2/7 5/7\nz 22/7 5/7 86/7\n",
    "dictionaries with zeta on top, and rules": rows(r"^(.*\n.*\n)z(.*\n)", r"ζ\2-------\n\1", DICTIONARIES),
    "dictionaries with products": rows(r"(\d+/\d+) (?=[xs])", r"(\1)·", DICTIONARIES),
    "dictionaries over one denominator": D0 + "x1 = (3 - x2 - s1)/2\ns2 = (5 - 7x2 + s1)/2\nz = 21/2 + 5x2/2 - 7s1/2\n\nx1 = 1/7 (8 - 4s1 + s2)\nx2 = (1/7)*(5 + s1 - 2s2)\nz = 86/7 - (22s1 + 5s2)/7\n",
    "dictionaries with the substitution shown": D0 + D1.replace("s2 = ", "s2 = 4 - (3/2 - x2/2 - s1/2) - 4x2 = ").replace("z = ", "z = 7(3/2 - x2/2 - s1/2) + 6x2\n  = ") + D2,
    "a dictionary to a line": "\n".join(d.strip().replace("\n", ", ") for d in (D0, D1, D2)) + "\n",
    "dictionaries with numbered equations": rows(r"^(s1|x1)(.*)\n(.*)\n(.*)", r"\1\2   (1)\n\3   (2)\n\4   (3)", DICTIONARIES),
    "dictionaries with ratios beside": DICTIONARIES.replace("- x2\n", "- x2   => x1 <= 3/2\n").replace("4x2\n", "4x2   (x1 ≤ 4)\n"),
    "dictionaries after the problem": "Maximize z = 7x1 + 6x2\nsubject to 2x1 + x2 <= 3\nx1 + 4x2 <= 4\n\n" + DICTIONARIES,
    "dictionaries with the point between": D0 + "x1 = 0, x2 = 0, s1 = 3, s2 = 4, z = 0\n" + D1 + "x1 = 3/2\nx2 = 0\nz = 21/2\n\n" + D2,
    "dictionaries with the pivot row solved first": D0 + "Solve for x1:\n2x1 = 3 - x2 - s1\nx1 = 3/2 - x2/2 - s1/2\nSubstituting,\n" + D1 + D2,
    "dictionaries in align": "".join("\\begin{align*}\n" + rows(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", d.strip()).replace("=", "&=").replace("\n", " \\\\\n") + "\n\\end{align*}\n" for d in (D0, D1, D2)),
    "dictionaries in an array": "".join("\\[\\begin{array}{rcrcrcr}" + rows(" ([-+=]) ", r" & \1 & ", d.strip()).replace("\n", r" \\ ") + "\\end{array}\\]\n" for d in (D0, D1, D2)),
    "dictionaries as a list": rows(r"^(?=\w)", "- ", DICTIONARIES),
    "equations with every term on the left": "z - 7x1 - 6x2 = 0\n2x1 + x2 + s1 = 3\nx1 + 4x2 + s2 = 4\n\nz - 5/2 x2 + 7/2 s1 = 21/2\nx1 + 1/2 x2 + 1/2 s1 = 3/2\n7/2 x2 - 1/2 s1 + s2 = 5/2\n\nz + 22/7 s1 + 5/7 s2 = 86/7\nx1 + 4/7 s1 - 1/7 s2 = 8/7\nx2 - 1/7 s1 + 2/7 s2 = 5/7\n",
}  # fmt: skip


def marked(problem, work):
    report = grade(read_exercise(problem), work)
    return [(step, str(finding.code)) for step, finding in found_errors(report)], report.score


@pytest.mark.parametrize("name", TYPED)
def test_right_work_earns_full_marks(name):
    assert marked(MAX, TYPED[name] + ANSWER) == ([], 1)


@pytest.mark.parametrize("name", TYPED)
def test_one_slip_is_found_in_its_tableau(name):
    slipped = TYPED[name].replace("22", "23").replace("２２", "２３")
    found, score = marked(MAX, slipped + ANSWER)
    assert [step for step, _ in found] == [2]
    assert 0.5 < score < 1


@pytest.mark.parametrize(
    "answer",
    [
        "No negative entries remain, so we are done. x1=8/7 x2=5/7 z=86/7",
        "Therefore the maximum value of z is 86/7, attained when x1 is 8/7 and x2 is 5/7.",
        "The problem is neither unbounded nor infeasible: z* = 86/7 at x* = (8/7, 5/7)^T",
        "It is not infeasible or unbounded. Max 86/7 at (8/7, 5/7)",
        "The solution is feasible and bounded, x = [8/7 5/7], objective = 86/7",
        "x1 = 8/7 ≈ 1.14, x2 = 5/7 ≈ 0.71, z = 86/7 ≈ 12.29",
        "x1 = 1 1/7; x2 = 5/7; Zmax = 12 2/7",
        "z = 7(8/7) + 6(5/7) = 86/7 with x1 = 8/7 and x2 = 5/7",
        "max z = 7x1 + 6x2 = 86/7 for x1 = 8/7, x2 = 5/7",
        "z(8/7, 5/7) = 86/7 is the maximum",
        "x1, x2 = 8/7, 5/7 and z = 86/7",
        "x1 and x2 are 8/7 and 5/7 respectively, and the profit is $86/7.",
        "(x1, x2, z) = (8/7, 5/7, 86/7)",
        "(x1, x2, s1, s2) = (8/7, 5/7, 0, 0) gives 86/7",
        "Make 8/7 units of x1 and 5/7 of x2 for a total profit of 86/7.",
        "x1 -> 8/7, x2 -> 5/7, z -> 86/7",
        "x1 x2 z\n8/7 5/7 86/7",
        "Solution:\nx1: 8/7\nx2: 5/7\nOptimal objective function value: 86/7",
        "x1 = 8/7, x2 = 5/7, z = 86/7. There is no other optimal solution.",
        "No feasible point is better than x1 = 8/7, x2 = 5/7, z = 86/7.",
        "z cannot be increased without bound; the optimum is 86/7 at (8/7, 5/7)",
        "x1 = 8/7, x2 = 5/7, z = 86/7\nCheck: 2x1 + x2 = 3 and x1 + 4x2 = 4",
        "x1 = 8/7, x2 = 5/7, z = 86/7\nShadow prices: y1 = 22/7, y2 = 5/7",
        "x1 = 8/7, x2 = 5/7, z = 86/7\nThe dual solution is (22/7, 5/7).",
        "x = (8/7, 5/7), z = 86/7\nThe dual solution is y = (22/7, 5/7).",
        "x1 = 1,14 x2 = 0,71 z = 12,29",
        "Checking the last row, by duality x1 = 8/7, x2 = 5/7, z = 86/7 is optimal.",
        "x1, 8/7, , ,\nx2, 5/7, , ,\nz, 86/7, , ,",
        "x1,8/7,,,tables\nx2,5/7,,,chairs\nz,86/7,,,euros",
        ",,8/7,x1\n,,5/7,x2\n,,86/7,z",
        "x1=8/7,x2=5/7,z=86/7",
        "x1 = (8/7), x2 = (5/7), z = [86/7]",
        "The largest value z can take is 86/7, at the point (8/7, 5/7).",
        "x = (8, 5)/7, z = 86/7",
        "(x1, x2) = 1/7 (8, 5), z = 86/7",
        "z = 86/7 (8/7, 5/7)",
        "Lösung: x1 = 8/7, x2 = 5/7, Zielwert 86/7",
        "Solución óptima: x1 = 8/7, x2 = 5/7, valor 86/7",
        "La región es no acotada, y el valor óptimo es 86/7 en (8/7, 5/7)",
        "Réponse : x1 = 8/7, x2 = 5/7, la valeur optimale est 86/7",
        "These non negative values satisfy the constraints: x1 = 8/7, x2 = 5/7, z = 86/7",
    ],
)
def test_an_optimum_in_a_sentence(answer):
    assert marked(MAX, WORK + answer) == ([], 1)
    found, score = marked(MAX, WORK + answer.replace("86", "96").replace("12", "13"))
    assert [step for step, _ in found] == ["answer"]
    assert score < 1


UNBOUNDED = ("max 5x1 + x2\nx1 - x2 <= 2", "x1 x2 s1 rhs\ns1 1 -1 1 2\nz -5 -1 0 0\n\n")
INFEASIBLE = ("max x1\nx1 + x2 = -1", "x1 x2 a1 rhs\na1 -1 -1 1 1\nw 1 1 0 -1\n\n")
MULTIPLE = (
    "max x1 + x2\nx1 + x2 <= 2",
    "x1 x2 s1 rhs\ns1 1 1 1 2\nz -1 -1 0 0\n\nx1 x2 s1 rhs\nx1 1 1 1 2\nz 0 0 1 2\n\n",
)


@pytest.mark.parametrize(
    ("case", "answer"),
    [
        (UNBOUNDED, "UNBOUNDED!"),
        (UNBOUNDED, "The LP is feasible but has no finite optimum."),
        (UNBOUNDED, "z → ∞ as x2 grows"),
        (UNBOUNDED, "z -> +inf"),
        (UNBOUNDED, "We can make z as large as we like."),
        (UNBOUNDED, "x2 can increase indefinitely, so there is no maximum."),
        (UNBOUNDED, "z increases forever"),
        (UNBOUNDED, "It isn't infeasible, it's unbounded."),
        (UNBOUNDED, "The problem is unbounded, rather than infeasible."),
        (UNBOUNDED, "No ratio is feasible, so the problem is unbounded."),
        (UNBOUNDED, "There is no solution because the objective has no upper limit."),
        (UNBOUNDED, "The primal is unbounded, so the dual is infeasible."),
        (INFEASIBLE, "w = 1 > 0, so no feasible solution exists."),
        (INFEASIBLE, "Phase 1 is optimal with a1 = 1, hence the LP is not feasible."),
        (INFEASIBLE, "The feasible region is the empty set."),
        (INFEASIBLE, "The constraints cannot all be satisfied."),
        (INFEASIBLE, "The constraints contradict each other."),
        (INFEASIBLE, "No point satisfies the constraints."),
        (INFEASIBLE, "A feasible solution does not exist."),
        (INFEASIBLE, "It doesn't have any feasible points"),
        (INFEASIBLE, "S = ∅"),
        (INFEASIBLE, "Das Problem ist unzulässig."),
        (INFEASIBLE, "El problema no tiene solución."),
        (INFEASIBLE, "Ответ: система несовместна"),
        (UNBOUNDED, "No tiene solución óptima: es no acotado."),
        (UNBOUNDED, "Le problème est non borné."),
        (UNBOUNDED, "Il problema è illimitato."),
        (MULTIPLE, "Infinitely many optimal solutions, such as (2, 0) and (0, 2), with z = 2."),
        (MULTIPLE, "There is an infinity of optima: x1 = 2, x2 = 0 or x1 = 0, x2 = 2; z = 2"),
        (MULTIPLE, "The optimum is not unique. One is x1 = 2, x2 = 0, z = 2"),
        (MULTIPLE, "No unique optimal solution: z = 2 on the segment from (2, 0) to (0, 2)"),
        (MULTIPLE, "x1 = 2, x2 = 0, z = 2. In general x1 = 2 - t, x2 = t for 0 <= t <= 2."),
        (MULTIPLE, "Chosen arbitrarily among the optima: x1 = 2, x2 = 0, z = 2"),
    ],
)
def test_a_verdict_in_a_sentence(case, answer):
    assert marked(case[0], case[1] + answer) == ([], 1)


@pytest.mark.parametrize(
    ("case", "answer"),
    [
        (UNBOUNDED, "The problem is not unbounded."),
        (UNBOUNDED, "I do not think that it is unbounded."),
        (UNBOUNDED, "z does not go to infinity"),
        (INFEASIBLE, "It can't be infeasible."),
        (INFEASIBLE, "Das Problem ist nicht unzulässig."),
        (INFEASIBLE, "There is no contradiction."),
        (INFEASIBLE, "The feasible region is not empty."),
    ],
)
def test_a_denied_verdict_is_not_the_verdict(case, answer):
    assert marked(case[0], case[1] + answer)[1] < 1


@pytest.mark.parametrize(
    ("work", "line"),
    [
        (D0 + D1.replace("- 7/2 x2", "- 7//2 x2") + D2 + ANSWER, 6),
        (D0 + D1.replace("+ 5/2 x2", "5/2 x2 +") + D2 + ANSWER, 7),
        (D0 + D1 + D2.replace("22/7", "22/?") + ANSWER, 11),
        (D0 + D1.replace("- 7/2 x2", "- x2/00") + D2 + ANSWER, 6),
        (WORK + "It is either infeasible or unbounded.", 16),
        (WORK + "x1 = 8/7, x2 = 5/7, z = 86//7", 16),
        (
            "\n".join(
                f"{a}\t\t{b}"
                for a, b in zip(
                    T0.replace(" ", "\t").split("\n"), T1.replace(" ", "\t").split("\n")
                )
            )
            + T2
            + ANSWER,
            2,
        ),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_line(work, line):
    with pytest.raises(UnreadableWork) as caught:
        marked(MAX, work)
    assert caught.value.line == line
