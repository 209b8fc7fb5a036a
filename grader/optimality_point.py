"""Marks the test of a point by complementary slackness."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ..formats import Exercise
from ..formats.errors import quoted
from ..formats.fields import Field, Passage, Shape, write_vector
from ..solver import Problem, Relation
from ..solver.names import Names, spelling
from ..solver.point_tests import Equations, PointTest, gain_sign, reduced_costs
from .findings import Finding
from .marks import Mark, follows, missing, mistake
from .optimality_verdict import VERDICT, says_none, verdict_mark
from .vector_marks import (
    HALF,
    Numbers,
    Values,
    all_agree,
    compared,
    earned,
    numbered_vector,
    rounding,
    unrounded,
    values,
)

SLACKS, TIGHT, MULTIPLIERS = "slacks", "tight", "multipliers"
_WEIGHT = 3  # of the multipliers; each other field has 1


def multiplier_names(problem: Problem) -> tuple[str, ...]:
    return tuple(Names(problem.variables).by_row("uyv", range(len(problem.constraints))))


def has_slacks(problem: Problem) -> bool:
    return any(c.relation is not Relation.EQ for c in problem.constraints)


def _slack_names(problem: Problem) -> tuple[str, ...]:
    return tuple(Names(problem.variables).by_row("stu", range(len(problem.constraints))))


def fields(test: PointTest) -> tuple[Field, ...]:
    problem = test.problem
    names = multiplier_names(problem)
    aliases = ("duals", "dual values", "dual solution", "prices", "u", "y")
    slacks = Field(SLACKS, Shape.VECTOR, _slack_names(problem), ("slack",))
    others = (
        Field(TIGHT, Shape.LIST, (), ("tight dual constraints",), "variables with commas, or none"),
        Field(MULTIPLIERS, Shape.VECTOR, names, aliases, f"{write_vector(names)}, or none"),
        VERDICT,
    )
    return (slacks, *others) if has_slacks(problem) else others


def answer(test: PointTest) -> dict[str, str]:
    slacks = {SLACKS: write_vector(test.slacks)} if has_slacks(test.problem) else {}
    return slacks | {
        TIGHT: ", ".join(test.problem.variables[j] for j in test.equations.tight) or "none",
        MULTIPLIERS: "none" if test.multipliers is None else write_vector(test.multipliers),
        VERDICT.name: "yes" if test.optimal else "no",
    }


def marks(exercise: Exercise, test: PointTest, given: Mapping[str, Passage]) -> list[Mark]:
    problem, own, found = test.problem, test.equations, []
    if SLACKS in given:
        labels = _slack_names(problem)
        slacks = numbered_vector(given[SLACKS], labels)
        found.append(compared(SLACKS, 1, slacks, test.slacks, labels, exercise, "slack-sign"))
        own = replace(own, loose=[i for i, slack in enumerate(slacks) if slack.value])
    elif has_slacks(problem):
        found.append(Mark(SLACKS, 1, [missing()]))
    if TIGHT in given:
        own = replace(own, tight=_variables(given[TIGHT], problem.variables))
    found.append(_tight_mark(test, own) if TIGHT in given else Mark(TIGHT, 1, [missing()]))
    mark, implied = _multipliers(exercise, test, own, given.get(MULTIPLIERS))
    return [*found, mark, verdict_mark(given.get(VERDICT.name), test.optimal, implied)]


def _variables(passage: Passage, names: Sequence[str]) -> set[int]:
    """By name, or by place from 1."""
    places = {str(j + 1): j for j in range(len(names))}
    places |= {spelling(name): j for j, name in enumerate(names)}
    places |= {name: j for j, name in enumerate(names)}
    if says_none(passage):
        return set()
    found = set()
    for word in re.findall(r"[^\s,;(){}]+", passage.text.strip().rstrip(".")):
        bare = word.strip("[]")
        spellings = [w for w in (word, bare, spelling(bare)) if w in places]
        if spellings:
            found.add(places[spellings[0]])
        elif word.lower() == "all":
            found.update(range(len(names)))
        elif bare not in ("and", ""):
            remedy = f"List some of {', '.join(names)}, or write none."
            raise passage.unreadable(f"{quoted(word)} is not a variable", remedy)
    return found


def _tight_mark(test: PointTest, own: Equations) -> Mark:
    true, said = set(test.equations.tight), set(own.tight)
    findings = [
        mistake(
            "tight-wrong",
            "extra" if j in said else "missed",
            name=test.problem.variables[j],
            value=test.point[j],
        )
        for j in sorted(true ^ said)
    ]
    return Mark(TIGHT, 1, findings, Fraction(len(findings), len(true | said) or 1))


def _multipliers(
    exercise: Exercise, test: PointTest, own: Equations, passage: Passage | None
) -> tuple[Mark, bool | None]:
    """The mark, and the verdict that follows from multipliers that are worth following."""
    if passage is None:
        return Mark(MULTIPLIERS, _WEIGHT, [missing()]), None
    if says_none(passage):
        wrong = [] if test.multipliers is None else [_exist(test.multipliers)]
        return Mark(MULTIPLIERS, _WEIGHT, wrong), None
    numbers = numbered_vector(passage, multiplier_names(test.problem))
    readings = [values(numbers), unrounded(numbers, exercise)]
    if test.multipliers and all_agree(numbers, test.multipliers, exercise):
        readings.append(test.multipliers)
    for reading in readings:
        if _valid(test, reading):
            return Mark(MULTIPLIERS, _WEIGHT, rounding(numbers, reading)), None
    if (followed := _followed(test, own)) and all_agree(numbers, followed, exercise):
        return Mark(MULTIPLIERS, _WEIGHT, [follows()]), _looks_feasible(test, followed, own)
    mark = _diagnosed(exercise, test, numbers)
    return mark, _looks_feasible(test, readings[1], test.equations) if earned(mark) else None


def _exist(multipliers: Values) -> Finding:
    return mistake("multipliers-exist", right=write_vector(multipliers))


def _valid(test: PointTest, multipliers: Values) -> bool:
    return test.proven_by(multipliers) if test.optimal else test.equations.hold(multipliers)


def _followed(test: PointTest, own: Equations) -> Values | None:
    """The one solution of the student's equations, unless they leave less to solve."""
    if len(own.tight) < len(test.equations.tight):
        return None
    found, only = own.solved()
    return found if only and found and any(found) and not test.equations.hold(found) else None


def _looks_feasible(test: PointTest, multipliers: Values, believed: Equations) -> bool:
    """To a student who believes that these equations hold, and other variables are at a bound."""
    problem = test.problem
    costs, better = reduced_costs(problem, multipliers), gain_sign(problem)
    return not test.wrong_signs(multipliers) and all(
        j in believed.tight
        or (j in test.equations.tight and problem.bounds[j][costs[j] * better > 0] is not None)
        for j in test.violated(multipliers)
    )


def _diagnosed(exercise: Exercise, test: PointTest, numbers: Numbers) -> Mark:
    names, said = multiplier_names(test.problem), unrounded(numbers, exercise)
    if test.equations.hold(said):
        return Mark(MULTIPLIERS, _WEIGHT, [_not_feasible(test, said)], HALF if any(said) else None)
    opposite = [-u for u in said]
    exact = opposite if _valid(test, opposite) else test.multipliers
    if exact is None or (exact is not opposite and not test.equations.solved()[1]):
        right = "none" if exact is None else write_vector(exact)
        return Mark(MULTIPLIERS, _WEIGHT, [_broken(test, said, right)])
    mark = compared(MULTIPLIERS, _WEIGHT, numbers, exact, names, exercise, "dual-sign")
    if any(finding.code == "entry-wrong" for finding in mark.findings):
        return mark._replace(findings=[_broken(test, said, write_vector(exact))])
    return mark


def _broken(test: PointTest, said: Values, right: str) -> Finding:
    """The first equation that the multipliers fail."""
    problem = test.problem
    for i in test.equations.loose:
        if said[i]:
            facts = {"name": multiplier_names(problem)[i], "written": said[i], "row": i + 1}
            return mistake("not-complementary", "row", right=right, **facts)
    costs = reduced_costs(problem, said)
    j = next(j for j in test.equations.tight if costs[j])
    return _about_column("not-complementary", test, said, j, right)


def _not_feasible(test: PointTest, said: Values) -> Finding:
    right = write_vector(test.multipliers or ())
    if rows := test.wrong_signs(said):
        name = multiplier_names(test.problem)[rows[0]]
        return mistake("dual-infeasible", "row", name=name, written=said[rows[0]], right=right)
    return _about_column("dual-infeasible", test, said, test.violated(said)[0], right)


def _about_column(code: str, test: PointTest, said: Values, j: int, right: str) -> Finding:
    name, cost = test.problem.variables[j], test.problem.objective[j]
    total = cost - reduced_costs(test.problem, said)[j]
    return mistake(code, "column", name=name, total=total, cost=cost, right=right)
