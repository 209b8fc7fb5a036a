"""What a student is told, on the reports of simulated students."""

import ast
import json
import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

from pivotlab.course import report_document
from pivotlab.formats.grading import Feedback
from pivotlab.grader import Code, Finding, Report
from pivotlab.grader.findings import Cell, Charge
from pivotlab.grader.mistakes import MISTAKES
from pivotlab.solver import Sense, Status, Ties
from pivotlab.templates import report_to_json, report_to_text, to_html, to_latex, to_pdf
from pivotlab.templates.feedback.sentences import FOR_DICTIONARIES, SENTENCES
from pivotlab.templates.feedback.tally import items
from pivotlab.templates.feedback.wording import remarks

from students.mistakes import CODES
from students.trials import planted_trial
from support import ROOT

CELL = Cell("s2", "x1", 3, 0, "5", Fraction(4))
NUMBERS = ("cost", "best", "ratio", "least", "old", "pivot", "multiple", "entry", "value")
FACTS = {
    **dict.fromkeys(NUMBERS, Fraction(2)),
    **dict.fromkeys(("entering", "leaving", "label", "name"), "x1"),
    **{"right": ["s1"], "values": [("x1", 1, 2)], "number": 1, "count": 2, "sign": 1},
    **{"sense": Sense.MAX, "claimed": Status.OPTIMAL, "status": Status.UNBOUNDED},
    "method": "big-m",
}


@cache
def marked(code):
    trials = (trial for seed in range(14) if (trial := planted_trial(seed, code)))
    return [(t.exercise, report) for t in trials if isinstance(report := t.report(), Report)]


def views(exercise, report, level):
    """A PDF is set from the document and from nothing else."""
    document = report_document(exercise, report, level)
    text = report_to_text(report, level)
    return text, json.dumps(report_to_json(report, level)), document, to_html(document)


def with_findings(report, change):
    return replace(
        report,
        steps=tuple(replace(s, findings=tuple(map(change, s.findings))) for s in report.steps),
        answer=tuple(map(change, report.answer)),
    )


def written_out_in_the_grader():
    """Each `Finding(Code.X, …)` whose variant is a literal or is left out."""
    for path in (ROOT / "grader").glob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and ast.unparse(call).startswith("Finding(Code."):
                named = [k.value for k in call.keywords if k.arg == "variant"]
                variant = [*call.args[3:4], *named, ast.Constant("")][0]
                if isinstance(variant, ast.Constant) and isinstance(call.args[0], ast.Attribute):
                    yield Code[call.args[0].attr], variant.value


def test_every_finding_has_a_sentence():
    needed = {*written_out_in_the_grader(), *((m.code, m.variant) for m in MISTAKES)}
    needed |= {(Code.LEAVING_AGAINST_RULE, str(v)) for v in (*Ties, "bland", "lexicographic")}
    assert len(needed) > 30
    assert needed | set(FOR_DICTIONARIES) <= set(SENTENCES)
    assert {code for code, _ in SENTENCES} >= set(Code) - {Code.DUAL_RATIO_WRONG}


@pytest.mark.parametrize("equations", [False, True])
def test_every_sentence_formats(equations):
    for code, variant in SENTENCES:
        finding = Finding(code, Charge.SLIP, (CELL,), variant, FACTS)
        (remark,) = remarks([finding], Feedback.VALUES, equations)
        assert remark.message.endswith(".") and "None" not in remark.message


@pytest.mark.parametrize("code", CODES)
def test_messages_are_true_and_in_the_words_of_the_notation(code):
    for _, report in marked(code):
        data = report_to_json(report)
        text = " ".join(
            f["message"] for s in (*data["steps"], data["answer"]) for f in s["findings"]
        )
        assert "None" not in text
        if report.steps[0].grid.equations:
            assert not re.search(r"\b(row|column|tableau|entry)\b", text, re.I), text
        for sum_ in re.findall(r"It should be (.+? = [-\d/]+)\.", text):
            a, *rest, result = map(Fraction, re.findall(r"-?\d+(?:/\d+)?", sum_))
            assert result == (a / rest[0] if "÷" in sum_ else a - rest[0] * rest[1])
        for least, ratio in re.findall(r"\((\S+) against (\S+)\)", text):
            assert Fraction(least) < Fraction(ratio)


def test_a_sum_that_does_not_give_the_value_is_left_out():
    finding = Finding(Code.CELL_WRONG, Charge.SLIP, (CELL,), "eliminate", FACTS)
    assert remarks([finding], Feedback.VALUES)[0].message.endswith("It should be 4.")


def test_a_negative_ratio_is_not_called_the_larger():
    facts = {**FACTS, "ratio": Fraction(-1)}
    finding = Finding(Code.RATIO_NOT_MINIMUM, Charge.CHOICE, (CELL,), "", facts)
    message = remarks([finding], Feedback.VALUES)[0].message
    assert "is negative" in message and "small" not in message


@pytest.mark.parametrize("code", CODES)
def test_the_score_adds_up(code):
    for _exercise, report in marked(code):
        *amounts, total = [Fraction(i.amount) for i in items(report, Feedback.WHY)]
        assert sum(amounts) == total == report.points


def other_truth(finding):
    """The same mistake, had the correct values, pivot and verdict been others."""
    secrets = {"right": ["q9"], "least": 977, "best": 977, "expected": 977, "status": "q9"}
    secrets |= {"values": [("q9", 977, 977)], "warning": Cell("q9", "rhs")}
    if finding.variant == "no-phase-one":
        del secrets["right"]  # the student's own artificials
    cells = tuple(cell._replace(expected=Fraction(977)) for cell in finding.cells)
    return replace(finding, cells=cells, facts={**finding.facts, **secrets})


def other_cause(finding):
    if finding.code is Code.ARTIFICIAL_MISSING or finding.variant in ("row-extra", "unrelated"):
        return other_truth(finding)  # the place is a whole row or tableau
    return replace(other_truth(finding), code=Code.CELL_WRONG, variant="", facts={})


@pytest.mark.parametrize("code", CODES)
def test_a_level_does_not_depend_on_what_a_higher_one_tells(code):
    for exercise, report in marked(code)[-5:]:
        why = views(exercise, report, "why")
        assert why == views(exercise, with_findings(report, other_truth), "why")
        assert not re.search("unbounded.missed|after.optimum|already optimal", why[0] + why[1])

        where = views(exercise, report, "where")
        assert where == views(exercise, with_findings(report, other_cause), "where")
        assert not re.search(code.replace("-", "."), where[0] + where[1] + where[3])

        blank = with_findings(report, lambda f: Finding(Code.CELL_WRONG, f.charge))
        result = views(exercise, report, "result")
        assert result == views(exercise, blank, "result")
        assert result[0].count("\n") == 1 and "Your work" not in result[3]
        assert '"message"' not in result[1] and '"reason"' not in result[1] + where[1]


def test_below_values_a_wrong_verdict_reads_the_same_whatever_is_true():
    truths = [(Code.UNBOUNDED_MISSED, ""), (Code.VERDICT_WRONG, "optimal")]
    truths += [(Code.VERDICT_WRONG, "infeasible")]
    found = [Finding(code, Charge.WHOLE, (), variant, FACTS) for code, variant in truths]
    assert len(set(remarks(found, Feedback.WHY))) == 1
    assert len(set(remarks(found, Feedback.VALUES))) == 3


def test_the_page_marks_cells_in_words_and_keeps_the_students_text_as_text():
    exercise, report = marked("cell-wrong")[0]
    label = '<b>"#panic()$'
    steps = tuple(replace(step, labels=(label, *step.labels[1:])) for step in report.steps)
    document = report_document(exercise, replace(report, steps=steps), student=label)
    html = to_html(document)
    assert html.count("(wrong)") == 1
    assert html.count("(pivot)") == sum(step.pivot is not None for step in steps)
    assert "<b>" not in html and "&lt;b&gt;" in html
    assert to_pdf(document).startswith(b"%PDF")
    assert "Total, out of 100" in to_latex(document)
