"""Whole processes: `solve --json` against a sympy script, and `grade` against `import sympy`."""

from __future__ import annotations

import compileall
import json
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from samples import as_problem, dense
from timing import Job, Targets, best_times, milliseconds, print_heading, print_row, process

from pivotlab.formats import Exercise, exercise_to_json, write_problem, write_work

PIVOTLAB = str(Path(sys.executable).with_name("pivotlab"))
SYMPY_SCRIPT = """
import json, sys
from sympy import Matrix
from sympy.solvers.simplex import linprog
c, a, b = json.load(open(sys.argv[1]))
print(-linprog(-Matrix([c]), Matrix(a), Matrix(b))[0])
"""


def compile_sources() -> None:
    """An install compiles the sources, as it did sympy's; a checkout may not have done so yet."""
    for name in ("cli", "course", "formats", "grader", "solver", "templates"):
        compileall.compile_dir(import_module(f"pivotlab.{name}").__path__[0], quiet=2)


def saved(path: Path, text: str) -> str:
    path.write_text(text, encoding="utf-8")
    return str(path)


def solving(folder: Path) -> tuple[Job, Job]:
    data = dense(60, 0)
    exercise = json.dumps(exercise_to_json(Exercise(as_problem(data))))
    ours = process(PIVOTLAB, "solve", saved(folder / "large.json", exercise), "--json")
    theirs = process(sys.executable, "-c", SYMPY_SCRIPT, saved(folder / "data", json.dumps(data)))
    if json.loads(ours())["objective"] != theirs().decode().strip():
        raise SystemExit("The solvers disagree.")
    return ours, theirs


def grading(folder: Path) -> tuple[Job, Job]:
    exercise = Exercise(as_problem(dense(3, 0)))
    problem = saved(folder / "small.lp", write_problem(exercise.problem))
    work = saved(folder / "work.txt", write_work(exercise.solve()))
    if json.loads(process(PIVOTLAB, "grade", problem, work, "--json")())["score"] != 1:
        raise SystemExit("The solver's own work did not earn full marks.")
    return process(PIVOTLAB, "grade", problem, work), process(sys.executable, "-c", "import sympy")


def main() -> None:
    compile_sources()
    targets = Targets()
    print_heading("Whole processes", ("command", "Pivotlab", "against", "its time", "ratio"))
    with TemporaryDirectory() as folder:
        for command, against, prepare, target in (
            ("solve --json 60x60", "a sympy script", solving, 4),
            ("grade 3x3", "import sympy", grading, 2),
        ):
            jobs: dict[str, Job] = dict(zip(("ours", "theirs"), prepare(Path(folder))))
            ours, theirs = best_times(jobs, rounds=7).values()
            ratio = targets.at_least(theirs / ours, target)
            print_row([command, milliseconds(ours), against, milliseconds(theirs), ratio])
    targets.finish()


if __name__ == "__main__":
    main()
