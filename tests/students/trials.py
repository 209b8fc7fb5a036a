"""Seeded trials of the grader on simulated students."""

import random
from dataclasses import dataclass, replace
from functools import cache

from pivotlab.formats import NOTATIONS as KNOWN
from pivotlab.formats import Exercise, UnreadableWork
from pivotlab.generator import Outcome, Spec, generate
from pivotlab.grader import grade
from pivotlab.solver import Problem, Rule

from .mistakes import plant
from .short_cuts import cut_short, with_one_slip
from .typing_up import NOTATIONS, any_style, typed
from .working import Habits, honest_work

SIZES = ((2, 2), (2, 3), (3, 2), (3, 3), (4, 3), (4, 4))
OUTCOMES = ("optimal", "degenerate", "unbounded", "infeasible")


@cache
def _generated(outcome, size, method, sense, batch):
    n, m = size
    m = max(m, 3) if outcome in ("infeasible", "degenerate") else m
    spec = Spec(outcome=Outcome(outcome), variables=n, constraints=m, method=method, sense=sense)
    return generate(spec, batch, 8)


def problem_for(seed):
    """Three in four are generated to order; the rest are drawn blindly, tidy or not."""
    rng = random.Random(seed)
    size, sense = rng.choice(SIZES), rng.choice(["max", "min"])
    if seed % 4:
        outcome = rng.choice(OUTCOMES)
        method = "two-phase" if outcome == "infeasible" else rng.choice(["primal", "two-phase"])
        return rng.choice(_generated(outcome, size, method, sense, seed // 2000)).problem
    values = [-3, -2, -1, 0, 1, 1, 2, 2, 3, 4, "1/2"]
    rows = [
        (
            [rng.choice([1, 2, -1]), *rng.choices(values, k=size[0] - 1)],
            rng.choice(["<=", "<=", ">=", "="]),
            rng.randint(-2, 9),
        )
        for _ in range(size[1])
    ]
    costs = rng.choices([-4, -3, -1, 1, 2, 5], k=size[0])
    return Problem.of(sense, costs, rows, bounds={"x2": (None, None)} if rng.random() < 0.3 else {})


@dataclass
class Trial:
    exercise: Exercise
    work: object
    style: object
    text: str

    def report(self):
        """The grader's report, or the error that says why the work cannot be read."""
        try:
            return grade(self.exercise, self.text)
        except UnreadableWork as error:
            return error


def valid_trial(seed, **typing):
    rng = random.Random(f"valid {seed}")
    problem, notation = problem_for(seed), NOTATIONS[seed % 7]
    habits = Habits(
        rng.choice(["any", "any", "dantzig", "bland"]), *[rng.random() < 0.25 for _ in range(6)]
    )
    style = any_style(rng, notation, **typing)
    if notation not in ("standard", "row-zero", "dictionary"):
        habits.carries_z = False
    if notation == "condensed":
        habits.shows_unpriced = False
    work = honest_work(problem, habits, rng)
    exercise = Exercise(problem, rule=Rule(habits.rule))
    return work and Trial(exercise, work, style, typed(work, problem.sense, style))


def planted_trial(seed, code, **typing):
    """None where the mistake cannot be made, or cannot be seen in the notation."""
    rng = random.Random(f"{code} {seed}")
    problem, notation = problem_for(seed), NOTATIONS[seed % 7]
    habits = Habits("dantzig" if code == "entering-against-rule" else "any")
    style = replace(any_style(rng, notation, **typing), scales_rows=False)
    style.labels = style.labels or code == "label-not-updated"
    honest = honest_work(problem, habits, rng)
    work = honest and plant(code, problem, honest, habits, rng)
    if not work or _is_hidden(work, notation):
        return None
    if notation == "delta" and work.x and work.planted["step"] != "answer":
        work.value = problem.value(list(work.x.values()))  # there is no corner to read it from
    # A row of the other sign is a mistake only against the notation that was set.
    set_notation = notation if code == "objective-sign" or seed % 2 else "standard"
    exercise = Exercise(problem, rule=Rule(habits.rule), notation=KNOWN[set_notation])
    return Trial(exercise, work, style, typed(work, problem.sense, style))


def short_cut_trials(seed, name):
    """A short cut and honest work with one slip, by one student; or None if none can be taken."""
    rng = random.Random(f"{name} {seed}")
    problem, style = problem_for(seed), any_style(rng, NOTATIONS[seed % 7])
    style = replace(style, scales_rows=False)
    honest = honest_work(problem, Habits(), rng)
    short = honest and cut_short(name, problem, honest, rng)
    if not short or not Exercise(problem).solve().pivots:
        return None
    works = short, with_one_slip(honest, rng)
    return [Trial(Exercise(problem), w, style, typed(w, problem.sense, style)) for w in works]


def _is_hidden(work, notation):
    """Whether the notation leaves out the very cells that would show the mistake."""
    code, cell = work.planted["code"], work.planted["cell"]
    if notation == "delta" and cell == ("z", "rhs"):
        return True
    if notation == "condensed" and code == "not-priced-out":
        return True
    return notation in ("condensed", "dictionary") and code == "artificial-missing"


def found_errors(report):
    """(step, finding) for each error, with "answer" as the last step."""
    steps = [(step.index, step.findings) for step in report.steps] + [("answer", report.answer)]
    return [(index, f) for index, findings in steps for f in findings if f.severity == "error"]
