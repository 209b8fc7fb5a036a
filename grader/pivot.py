"""Grades the `pivot` kind: a tableau's point and state, the next pivot and the next tableau."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.fields import Field, Passage, Shape, as_number, read_fields, write_fields
from ..formats.given_tableau import Given, State, given_tableau
from ..formats.layout import objective_name
from ..formats.work.numbering import edited
from ..formats.work.source import work_text
from ..solver import Tableau
from .findings import Charge, Code, Finding, errors
from .marks import Mark, agrees, follows, missing, mistake, report
from .next_tableau import NextTableau, mark_next
from .report import Report
from .typed_points import as_point, as_word

_NONE = "none"
_NOTHING: dict[str, str] = dict.fromkeys(("no", "n a", "nothing", "no pivot"), _NONE)
_STATES = tuple(map(str, State))
_SYNONYMS = {
    **dict.fromkeys(("not optimal", "not yet optimal", "non optimal", "go on"), "continue"),
    **dict.fromkeys(("improvable", "suboptimal", "not final"), "continue"),
    "optimum": "optimal",
}
_NO_COLON = re.compile(r"(?im)^([ \t]*(?:enter|leave))(?=[ \t]+[^\W\d])(?![ \t]+\w+[ \t]*:)")


def fields(exercise: Exercise) -> tuple[Field, ...]:
    tableau = given_tableau(exercise).tableau
    columns, rows = (*tableau.columns, _NONE), (*tableau.basic_names, _NONE)
    return (
        Field("point", Shape.VECTOR, tableau.columns, ("solution", "basic solution"), "x1 = 3/2"),
        Field("value", Shape.NUMBER, (), ("objective", "objective value"), "-7/2"),
        Field("state", Shape.CHOICE, _STATES, ("status",)),
        Field("enter", Shape.CHOICE, columns, ("enters", "entering", "entering variable")),
        Field("leave", Shape.CHOICE, rows, ("leaves", "leaving", "leaving variable")),
        Field("tableau", Shape.TABLEAU, (), ("next tableau", "new tableau", "dictionary")),
        Field("new state", Shape.CHOICE, _STATES, ("next state", "new status")),
    )


def answer(exercise: Exercise) -> str:
    given = given_tableau(exercise)
    tableau, pivot = given.tableau, given.model_pivot()
    values: dict[str, object] = {
        "point": _written(tableau.columns, tableau.point()),
        "value": given.value,
        "state": given.states(tableau)[0],
        "enter": tableau.columns[pivot[1]] if pivot else _NONE,
        "leave": tableau.basic_names[pivot[0]] if pivot else _NONE,
    }
    if pivot:
        after = tableau.pivot(*pivot)
        values |= {"tableau": given.text(after), "new state": given.states(after)[0]}
    return write_fields(values)


def grade(exercise: Exercise, work: str | bytes) -> Report:
    given = given_tableau(exercise)
    tableau, passages = given.tableau, _passages(exercise, work)
    state = _state(passages.get("state"))
    marks = [
        _point(given, passages.get("point")),
        Mark("value", 1, _value(given, passages.get("value"))),
        Mark("state", 1, _verdict(state, given.states(tableau))),
    ]
    column = _pick(passages.get("enter"), tableau.columns)
    row = _pick(passages.get("leave"), tableau.basic_names)
    goes_on = state is State.CONTINUE or row is not None or "tableau" in passages
    if not given.pivots() or not (goes_on or given.model_pivot()):
        idle = row is None and "tableau" not in passages and column in (None, *tableau.rays())
        marks.append(Mark("enter", 2, [] if idle else [mistake("no-pivot-to-make")]))
    else:
        marks += _pivoting(given, passages, row, column)
    return report(exercise, marks)


def _passages(exercise: Exercise, work: str | bytes) -> dict[str, Passage]:
    """The pivot may also be named as in whole work: `enter x1, leave s1`."""
    text = work_text(work)
    passages = read_fields(edited(text, _NO_COLON.sub(r"\1:", text)), fields(exercise))
    if "point" in passages and "value" not in passages:
        passages |= _point_and_value(passages["point"], objective_name(exercise.problem))
    if (enter := passages.get("enter")) and "leave" not in passages:
        first, *second = re.split(r"(?i)\bleave\b:?", enter.text, maxsplit=1)
        if second:
            passages["enter"] = enter._replace(text=re.sub(r"\band\b", "", first))
            passages["leave"] = enter._replace(text=second[0])
    for name in ("tableau", "new state"):
        if name in passages and passages[name].text.strip().lower() in (_NONE, "-", "n/a"):
            del passages[name]
    return passages


def _point_and_value(passage: Passage, z: str) -> dict[str, Passage]:
    """The value may close the point: `x1 = 2, s1 = 1, z = 6`."""
    parts = re.split(rf"[,;\s]{re.escape(z)} *[:=]", passage.text, maxsplit=1)
    if len(parts) < 2:
        return {}
    point = passage._replace(text=parts[0].strip().removesuffix("and").rstrip(",; "))
    return {"point": point, "value": passage._replace(text=parts[1])}


def _state(passage: Passage | None) -> State | None:
    return State(as_word(passage, _STATES, _SYNONYMS)) if passage else None


def _pick(passage: Passage | None, names: Sequence[str]) -> int | None:
    if passage is None or passage.text.strip() in ("-", "--"):
        return None
    name = as_word(passage, (*names, _NONE), _NOTHING)
    return names.index(name) if name in names else None


def _written(names: Sequence[str], values: Sequence[Fraction]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in zip(names, values))


def _point(given: Given, passage: Passage | None) -> Mark:
    if passage is None:
        return Mark("point", 2, [missing()])
    tableau = given.tableau
    typed, true = as_point(passage, tableau.columns), tableau.point()
    wrong = [j for j, exact in enumerate(true) if not agrees(typed[j], exact, given.exercise)]
    findings = [
        mistake(
            Code.VALUE_MISREAD,
            "basic" if j in tableau.basis else "non-basic",
            name=tableau.columns[j],
            written=typed[j].value,
            expected=true[j],
        )
        for j in wrong
    ]
    return Mark("point", 2, findings, Fraction(len(wrong), max(2, len(tableau.basis))))


def _value(given: Given, passage: Passage | None) -> list[Finding]:
    if passage is None:
        return [missing()]
    typed = as_number(passage)
    if agrees(typed, given.value, given.exercise):
        return []
    negated = agrees(typed, -given.value, given.exercise)
    code = Code.OBJECTIVE_VALUE_SIGN if negated else Code.VALUE_MISREAD
    return [mistake(code, "value", name=given.objective, written=typed.value, expected=given.value)]


def _verdict(said: State | None, right: Sequence[State]) -> list[Finding]:
    if said is None:
        return [missing()]
    return [] if said in right else [mistake(Code.VERDICT_WRONG, str(right[0]), said=str(said))]


def _pivoting(
    given: Given, passages: Mapping[str, Passage], row: int | None, column: int | None
) -> Iterator[Mark]:
    """A pivot that is not named is read from the next tableau."""
    made = mark_next(given, passages["tableau"]) if "tableau" in passages else None
    if made and made.pivot:
        row = row if "leave" in passages else made.pivot[0]
        column = column if "enter" in passages else made.pivot[1]
    entering = _entering(given, column)
    yield Mark("enter", 2, entering)
    leaving = _leaving(given, row, column)
    yield Mark("leave", 2, leaving or [follows()] * bool(entering))
    yield _tableau(given, made, (row, column), bool(entering or leaving))
    pivot = made.pivot if made else next((p for p in given.pivots() if p == (row, column)), None)
    yield Mark("new state", 1, _new_state(given, _state(passages.get("new state")), pivot, made))


def _entering(given: Given, column: int | None) -> list[Finding]:
    tableau, allowed = given.tableau, given.entering()
    right = " / ".join(tableau.columns[j] for j in dict.fromkeys(j for _, j in given.pivots()))
    if column is None:
        return [mistake("pivot-missing", "enter", right=right)]
    if column in allowed:
        return []
    improves = column in tableau.improving()
    code = Code.ENTERING_AGAINST_RULE if improves else Code.ENTERING_NOT_IMPROVING
    return [
        mistake(code, "field", name=tableau.columns[column], cost=given.cost(column), right=right)
    ]


def _leaving(given: Given, row: int | None, column: int | None) -> list[Finding]:
    """The ratio test is judged in the student's own column."""
    tableau = given.tableau
    if row is None or column is None or column in tableau.basis:
        return [mistake("pivot-missing", "leave")]
    allowed, ratios = given.leaving(column), tableau.ratios(column)
    if row in allowed:
        return []
    facts = {"name": tableau.basic_names[row], "entering": tableau.columns[column]}
    if not allowed:
        return [mistake(Code.PIVOT_NEGATIVE, "no-row", **facts)]
    least, right = ratios[allowed[0]], " / ".join(tableau.basic_names[i] for i in allowed)
    if row not in ratios:
        code = Code.PIVOT_NEGATIVE
    elif ratios[row] == least:
        code = Code.LEAVING_AGAINST_RULE
    elif not least and ratios[row] == min(ratio for ratio in ratios.values() if ratio):
        code = Code.ZERO_RATIO_SKIPPED
    else:
        code = Code.RATIO_NOT_MINIMUM
    return [mistake(code, "field", **facts, own=ratios.get(row), least=least, right=right)]


def _tableau(
    given: Given, made: NextTableau | None, named: tuple[int | None, int | None], after_error: bool
) -> Mark:
    """Each spoilt row costs its share of the tableau."""
    if made is None:
        return Mark("tableau", 6, [missing()])
    findings, wrong = list(made.findings), errors(made.findings)
    if any(finding.charge is Charge.WHOLE for finding in wrong):
        return Mark("tableau", 6, findings)
    if made.pivot is None:
        return Mark("tableau", 6, [mistake("pivot-missing", "tableau")])
    rows = {cell.line for finding in wrong for cell in finding.cells}
    lost = Fraction(max(len(rows), bool(wrong)), len(given.tableau.rows) + 1)
    if None not in named and made.pivot != named:
        (row, column), tableau = made.pivot, given.tableau
        names = {"leaving": tableau.basic_names[row], "entering": tableau.columns[column]}
        findings.append(mistake("other-pivot", "", **names))
        lost += Fraction(1, 2)
    elif after_error and not wrong:
        findings.append(follows())
    return Mark("tableau", 6, findings, lost)


def _new_state(
    given: Given, said: State | None, pivot: tuple[int, int] | None, made: NextTableau | None
) -> list[Finding]:
    if said is None:
        return [missing()]
    if pivot is None or not given.tableau.entry(*pivot):
        return [mistake("pivot-missing", "state")]
    right = _readings(given, given.tableau.pivot(*pivot))
    if said not in right and made and errors(made.findings):
        right = _readings(given, made.written)
        if said in right:
            return [follows()]
    return _verdict(said, right)


def _readings(given: Given, tableau: Tableau) -> list[State]:
    """A negative right-hand side, which only a mistake brings, may be called infeasible."""
    return [*given.states(tableau), *[State.INFEASIBLE] * (not tableau.is_feasible)]
