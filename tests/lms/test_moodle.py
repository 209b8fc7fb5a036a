"""The Moodle export, marked as Moodle would, against a student who only follows its rules."""

import base64
import json
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course import build, stored_set
from pivotlab.course.manifest import StoredExercise, StoredSet, StoredStudent
from pivotlab.formats import NOTATIONS, Exercise, ExerciseError
from pivotlab.generator import Spec, generate
from pivotlab.lms.bank import bank_of
from pivotlab.lms.moodle import cloze, moodle_xml
from pivotlab.lms.spellings import spellings
from pivotlab.solver import Method, Problem, Rule
from pivotlab.templates.quiz.form import choice_gap

from lms.cloze import read_bank
from oracles import highs, pivoted, random_problem

SAMPLE = Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
SAMPLE_ANSWERS = (
    "s1 2 1 1 0 3  s2 1 4 0 1 4  -7 -6 0 0 0  x1 s1 x2 s2 no_pivot no_pivot "
    "x1 1 1/2 1/2 0 3/2  s2 0 7/2 -1/2 1 5/2  0 -5/2 7/2 0 21/2 "
    "x1 1 0 4/7 -1/7 8/7  x2 0 1 -1/7 2/7 5/7  0 0 22/7 5/7 86/7  2  optimal 8/7 5/7 86/7"
)
RIGHT = [word.replace("_", " ") for word in SAMPLE_ANSWERS.split()]


def exported(*exercises, **words):
    """As the variants of one exercise."""
    students = [
        StoredStudent("", "", "", (), "", "", exercises=(StoredExercise(1, e, **words),))
        for e in [replace(exercise, id=str(k)) for k, exercise in enumerate(exercises)]
    ]
    return read_bank(moodle_xml(bank_of(StoredSet("", "Set", (), tuple(students)), 1000)))


def by_the_rules(problem):
    """Every entry of the form, from the rules as it states them, for x ≥ 0 and Dantzig's rule."""
    count, width = len(problem.constraints), len(problem.variables)
    loose = [i for i, c in enumerate(problem.constraints) if c.relation != "="]
    names = [*problem.variables, *[f"s{i + 1}" for i in loose]]
    real, rows, basis = len(names), [], []
    names += [f"a{i + 1}" for i in range(count)]
    for i, c in enumerate(problem.constraints):
        slack = {"<=": 1, "=": 0, ">=": -1}[c.relation.value]
        sign = -1 if c.rhs < 0 or (c.rhs == 0 and slack < 0) else 1
        row = [*c.coefficients, *[slack * (i == k) for k in loose], *[0] * count, c.rhs]
        rows.append([Fraction(sign * a) for a in row])
    for i, row in enumerate(rows):
        units = [j for j in range(real) if [r[j] for r in rows] == [k == i for k in range(count)]]
        basis.append(units[-1] if units else real + i)
        row[basis[-1]] = Fraction(1)
    turn = -1 if problem.sense == "max" else 1
    goals = [[Fraction(j in basis and j >= real) for j in range(len(names) + 1)]]
    goals += [
        [
            *[turn * c for c in problem.objective],
            *[0] * (len(names) - width),
            -turn * problem.constant,
        ]
    ]
    cells, pivots, shown = [*rows, *goals], [], []
    for i, j in enumerate(basis):
        cells = pivoted(cells, i, j)
    goal = count if max(basis) >= real else count + 1

    def table():
        body = [[names[j], *row[:real], row[-1]] for j, row in zip(basis, cells)]
        return [*[entry for row in body for entry in row], *cells[goal][:real], cells[goal][-1]]

    shown.append(table())
    driving = False
    while True:
        usable = range(len(names) if goal == count else real)
        column = min(usable, key=cells[goal].__getitem__)
        ratios = [
            (r[-1] / r[column], j, i) for i, (j, r) in enumerate(zip(basis, cells)) if r[column] > 0
        ]
        status, row = "optimal", None
        if cells[goal][column] < 0 and not driving:
            status, row = "unbounded", min(ratios)[2] if ratios else None
        elif goal == count and cells[goal][-1]:
            status = "infeasible"
        elif goal == count:
            stuck = [
                (i, j)
                for i in range(count)
                for j in range(real)
                if basis[i] >= real and cells[i][j]
            ]
            driving = bool(stuck)
            if not stuck:
                goal += 1
                continue
            row, column = stuck[0]
        if row is None:
            break
        pivots += [names[column], names[basis[row]]]
        cells, basis[row] = pivoted(cells, row, column), column
        shown += [table()] * (len(pivots) == 2)
    values = dict(zip(basis, (row[-1] for row in cells)))
    x = [values.get(j, 0) for j in range(width)]
    result = [*x, problem.value(x)] if status == "optimal" else ["none"] * (width + 1)
    second = shown[1] if pivots else table()
    chosen = [*pivots, *["no pivot"] * 6][:6]
    return list(
        map(str, [*shown[0], *chosen, *second, *table(), len(pivots) // 2, status, *result])
    )


def test_right_answers_score_everything_and_each_wrong_one_less():
    [question] = exported(Exercise(SAMPLE))
    assert question.score(RIGHT) == 1
    for k in range(len(RIGHT)):
        assert 0.9 < question.score([*RIGHT[:k], "13/2", *RIGHT[k + 1 :]]) < 1


def test_the_stated_rules_lead_to_the_key_on_any_problem():
    problems = [random_problem(seed) for seed in range(400)]
    problems = [p for p in problems if p.constraints and set(p.bounds) == {(0, None)}]
    questions = exported(*map(Exercise, problems))
    assert len(questions) == len(problems) > 100
    for problem, question in zip(problems, questions):
        typed = by_the_rules(problem)
        assert question.score(typed) == 1, problem
        assert highs(problem)[0] in typed


@pytest.mark.parametrize(
    ("notation", "problem", "first"),
    [
        ("row-zero", SAMPLE, "0 -7 -6 0 0  s1 3 2 1 1 0"),
        ("z-row", Problem.of("min", [-1], [([1], "<=", 2)], constant=5), "1 0 5  s1 1 1 2"),
        ("condensed", SAMPLE, "s1 2 1 1 0 3  s2 1 4 0 1 4  7 6 0 0  x1"),
        ("dictionary", SAMPLE, "s1 3 -2 -1 0 0  s2 4 -1 -4 0 0  0 7 6 0 0  x1"),
    ],
)
def test_the_first_tableau_is_in_the_courses_notation(notation, problem, first):
    [question] = exported(Exercise(problem, notation=NOTATIONS[notation]))
    assert all(box.mark(text)[0] == 1 for box, text in zip(question.boxes, first.split()))


@pytest.mark.parametrize(
    ("method", "typed"),
    [
        (
            Method.BIG_M,
            "a1 3 2 -1 6  -3 -2 1 -6  2 3 0 0  x1 a1 no_pivot no_pivot no_pivot no_pivot "
            + "x1 1 2/3 -1/3 2  0 0 0 0  0 5/3 2/3 -4 " * 2,
        ),
        (
            Method.DUAL,
            "s1 -3 -2 1 -6  2 3 0 0  x1 s1 no_pivot no_pivot no_pivot no_pivot "
            + "x1 1 2/3 -1/3 2  0 5/3 2/3 -4 " * 2,
        ),
    ],
)
def test_other_methods(method, typed):
    [question] = exported(Exercise(Problem.of("min", [2, 3], [([3, 2], ">=", 6)]), method=method))
    words = [word.replace("_", " ") for word in f"{typed} 1 optimal 2 0 4".split()]
    assert question.score(words) == 1


@pytest.mark.parametrize("method", [Method.AUTO, Method.BIG_M])
def test_every_problem_has_a_form_in_every_notation_and_rule(method):
    notations, rules = list(NOTATIONS.values()), list(Rule)
    exercises = [
        Exercise(
            random_problem(seed), method=method, rule=rules[seed % 5], notation=notations[seed % 7]
        )
        for seed in range(70)
    ]
    for exercise, question in zip(exercises, exported(*exercises), strict=True):
        verdict = question.boxes[-len(exercise.problem.variables) - 2]
        assert verdict.mark(highs(exercise.problem)[0])[0] == 1


def test_the_form_tells_neither_the_outcome_nor_the_number_of_pivots():
    orders = ("optimal", 2), ("optimal", 4), ("unbounded", 3), ("infeasible", 1), ("degenerate", 3)
    shape = {"variables": 3, "constraints": 3, "relations": ["<=", ">=", "<="]}
    exercises = [generate(Spec(outcome=o, pivots=k, **shape), seed=1)[0] for o, k in orders]
    forms = {
        re.sub(r'<table[^>]*"presentation">.*?</table>', "", q.seen, flags=re.S)
        for q in exported(*exercises)
    }
    assert len(forms) == 1


@pytest.mark.parametrize(
    ("place", "typed", "told"),
    [
        (12, "7", "Check the sign"),
        (17, "x2", "the rule takes another"),
        (18, "s2", "ratio is not the least"),
        (23, "s1", "has left"),
        (25, "1", "divided by the pivot"),
        (31, "4", "old entry"),
        (31, "9/2", "adding the multiple"),
    ],
)
def test_a_predictable_wrong_entry_is_explained(place, typed, told):
    share, feedback = exported(Exercise(SAMPLE))[0].boxes[place].mark(typed)
    assert share == 0
    assert told in feedback


def test_no_spelling_is_another_number():
    for value in {Fraction(a, b) for a in range(-40, 41) for b in (1, 2, 3, 8, 16, 125)}:
        read = {Fraction(text.replace(",", ".").replace("−", "-")) for text in spellings(value)}
        assert read == {value}
    assert {"-7/2", "−7/2", "-3.5", "−3,5"} <= set(spellings(Fraction(-7, 2)))


def test_the_solution_and_its_plot_are_the_general_feedback():
    feedback = exported(Exercise(SAMPLE))[0].element.find("generalfeedback")
    [file] = feedback.findall("file")
    assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in feedback.findtext("text")
    assert base64.b64decode(file.text).startswith(b"<svg")
    assert "The maximum is" in feedback.findtext("text")


def test_an_instructors_words_stay_text():
    words = "a/b {1:SHORTANSWER:=x} <held 0> <script> ]]> $$x$$ \x01"
    [question] = exported(Exercise(SAMPLE), title=words, instructions=words)
    assert question.score(RIGHT) == 1
    assert "<script>" not in question.text
    assert "$$" not in question.text
    assert question.category.startswith("$course$/top/Set/Exercise 1: a//b ")
    assert (
        cloze(choice_gap("a}#~", ["a}#~", "b"]), 1, 0) == r"{1:MULTICHOICE:%100%a\}\#&#126;~%0%b}"
    )


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)))


def test_the_command_names_what_it_leaves_out(tmp_path):
    text = "exercises:\n- {outcome: optimal, instructions: Mind the timber.}\n"
    text += "- {kind: model, title: A story}"
    (tmp_path / "c.yaml").write_text(text)
    assert run("build", tmp_path / "c.yaml", "-o", tmp_path / "set", "--variants", 3).exit_code == 0
    done = run("export", "moodle", tmp_path / "set", "-o", tmp_path / "bank.xml", "--variants", 2)
    assert done.exit_code == 0
    assert "Exercise 2: A story (kind model) is left out" in done.stderr
    assert "2 of its 3 variants" in done.stderr
    first, second = read_bank((tmp_path / "bank.xml").read_bytes())
    assert first.category == second.category
    assert "Mind the timber." in first.text != second.text
    for out in ("set/students/bank.xml", "set/manifest.json", "nowhere/bank.xml", "set"):
        assert run("export", "moodle", tmp_path / "set", "-o", tmp_path / out).exit_code == 2
    assert run("export", "moodle", tmp_path, "-o", tmp_path / "bank.xml").exit_code == 2


def test_a_set_with_nothing_to_export_is_refused(tmp_path):
    (tmp_path / "c.yaml").write_text("exercises:\n- kind: certificate")
    with pytest.raises(ExerciseError, match=r"Exercise 1 \(kind certificate\)"):
        bank_of(stored_set(build(tmp_path / "c.yaml", tmp_path / "set").folder))


def test_a_manifest_with_no_instructions_still_opens(tmp_path):
    (tmp_path / "c.yaml").write_text("exercises:\n- outcome: optimal")
    path = build(tmp_path / "c.yaml", tmp_path / "set").folder / "manifest.json"
    data = json.loads(path.read_text())
    del data["exercises"][0]["instructions"]
    path.write_text(json.dumps(data))
    assert len(bank_of(stored_set(path.parent)).groups) == 1
