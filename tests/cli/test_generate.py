import json
from dataclasses import fields

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.formats import exercise_to_json, write_problem
from pivotlab.generator import Spec, generate, generate_mixed


def run(*arguments):
    return CliRunner().invoke(main, " ".join(arguments).split())


def test_every_flag_reaches_the_library():
    result = run(
        "generate --outcome degenerate --variables 4 --constraints 3 --pivots 3 --sense min",
        "--max-denominator 2 --method two-phase --rule bland --kind simplex",
        "--count 3 --seed 11 --json",
    )
    controls = {"variables": 4, "constraints": 3, "pivots": 3, "max_denominator": 2}
    spec = Spec(outcome="degenerate", sense="min", method="two-phase", rule="bland", **controls)
    printed = [json.loads(line) for line in result.stdout.splitlines()]
    assert printed == [exercise_to_json(exercise) for exercise in generate(spec, 11, 3)]


def test_every_control_has_a_flag():
    flags = run("generate --help").stdout
    assert all(f"--{field.name}".replace("_", "-") in flags for field in fields(Spec))


def test_ranges_rows_and_traps():
    result = run(
        "generate --outcome optimal --difficulty medium --relations le:2,ge:1 --pivots 2-4",
        "--coefficients -5..5 --traps tempting-negative --integer-answer --bounded 1",
    )
    controls = {"relations": {"<=": 2, ">=": 1}, "pivots": [2, 4], "coefficients": [-5, 5]}
    controls |= {"traps": ["tempting-negative"], "integer_answer": True, "bounded": 1}
    [exercise] = generate(Spec(outcome="optimal", difficulty="medium", **controls))
    assert result.stdout == write_problem(exercise.problem)


@pytest.mark.parametrize(
    "outcomes", ["optimal=2,unbounded=1", "optimal --outcome unbounded --count 3"]
)
def test_a_mix(outcomes):
    mixed = generate_mixed(Spec(outcome="optimal", variables=3), {"optimal": 2, "unbounded": 1})
    printed = run("generate --variables 3 --outcome", outcomes).stdout
    assert printed == "\n".join(write_problem(exercise.problem) for exercise in mixed)


def test_text_is_the_problems_with_a_blank_line_between():
    first, second = (write_problem(e.problem) for e in generate(Spec(outcome="optimal"), count=2))
    assert run("generate --outcome optimal --count 2").stdout == f"{first}\n{second}"


@pytest.mark.parametrize("form", ["", "--json"])
@pytest.mark.parametrize("outcome", ["optimal", "unbounded", "infeasible"])
def test_solve_reads_what_generate_prints(tmp_path, outcome, form):
    path = tmp_path / "exercise"
    path.write_text(run("generate --variables 3 --pivots 2 --outcome", outcome, form).stdout)
    solution = json.loads(CliRunner().invoke(main, ["solve", str(path), "--json"]).stdout)
    assert solution["status"] == outcome
    assert sum("leaving" in step for step in solution["steps"]) == 2


@pytest.mark.parametrize(
    ("arguments", "flag"),
    [
        ("", "--outcome"),
        ("--outcome best", "--outcome"),
        ("--outcome optimal --variables 9", "--variables"),
        ("--outcome optimal --max-denominator 0", "--max-denominator"),
        ("--outcome optimal --count 0", "--count"),
        ("--outcome optimal --kind duel", "--kind"),
        ("--outcome optimal --pivots 12", "--pivots"),
        ("--outcome optimal --rhs lots", "--rhs"),
        ("--outcome optimal --trap zero-ratio", "--traps"),
        ("--outcome optimal=x,unbounded=1", "--outcome"),
        ("--outcome optimal=2,unbounded=1 --count 5", "--count"),
        ("--outcome infeasible --method primal", "--method"),
    ],
)
def test_an_order_that_cannot_be_met_names_its_flag(arguments, flag):
    result = run("generate", arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert flag in result.stderr and "Traceback" not in result.stderr
