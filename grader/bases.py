"""Grades the `bases` kind: each basic solution, the change of basis and each vector."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from ..formats import Exercise
from ..formats.basis_tasks import Change, Tasks, basis_tasks
from ..formats.fields import Field, Passage, Shape, read_fields, write_fields, write_vector
from ..formats.numbers import Number
from ..formats.work.numbering import edited
from ..formats.work.source import work_text
from ..solver.basic_solutions import Sort, System, sort_of
from .basis_lines import Listed, is_line, read_lines
from .findings import Finding
from .marks import Mark, agrees, follows, missing, mistake, report
from .report import Report
from .typed_points import as_columns, as_point, as_word

# Whether a vector is basic, and whether it is feasible.
VERDICTS = {
    "both": (True, True),
    "basic only": (True, False),
    "feasible only": (False, True),
    "neither": (False, False),
}
_SYNONYMS = {
    **dict.fromkeys(("basic feasible", "basic and feasible", "feasible and basic", "bfs"), "both"),
    **dict.fromkeys(("basic infeasible", "basic not feasible", "only basic"), "basic only"),
    **dict.fromkeys(("feasible not basic", "only feasible"), "feasible only"),
    "basic but not feasible": "basic only",
    "feasible but not basic": "feasible only",
    **dict.fromkeys(("not a solution", "neither basic nor feasible"), "neither"),
}
_HALF = Fraction(1, 2)


def fields(exercise: Exercise) -> tuple[Field, ...]:
    tasks = basis_tasks(exercise)
    example = "x1, s2: (3/2, 0, 0, 5/2) feasible"
    found = [Field("bases", Shape.LIST, (), ("basic solutions",), example)]
    if tasks.change:
        found.append(Field("coordinates", Shape.VECTOR, tasks.names(tasks.change.basis)))
        found.append(Field("replaces", Shape.LIST, (), ("replace", "can replace"), "x1, s2"))
    for number in range(1, len(tasks.vectors) + 1):
        found.append(Field(f"vector {number}", Shape.CHOICE, tuple(VERDICTS)))
    return tuple(found)


def verdict(system: System, vector: Sequence[Fraction]) -> str:
    truth = system.is_basic(vector), system.is_feasible(vector)
    return next(word for word, meaning in VERDICTS.items() if meaning == truth)


def answer(exercise: Exercise) -> str:
    tasks = basis_tasks(exercise)
    values = {"bases": "\n".join(_line(tasks, choice) for choice in tasks.choices)}
    if tasks.change:
        values["coordinates"] = write_vector(tasks.coordinates())
        values["replaces"] = ", ".join(tasks.names(tasks.replaceable())) or "none"
    for number, vector in enumerate(tasks.vectors, 1):
        values[f"vector {number}"] = verdict(tasks.system, vector)
    return write_fields(values)


def _line(tasks: Tasks, choice: Sequence[int]) -> str:
    point = tasks.system.point(choice)
    values = f"{write_vector(point)} " if point else ""
    return f"{', '.join(tasks.names(choice))}: {values}{tasks.system.sort(choice)}"


def grade(exercise: Exercise, work: str | bytes) -> Report:
    tasks = basis_tasks(exercise)
    system = tasks.system
    passages = read_fields(_headed(work_text(work), system.columns), fields(exercise))
    listed = read_lines(passages.get("bases", Passage(1, "")), system.columns, system.rank)
    marks = [_choice(exercise, tasks, choice, listed.get(choice)) for choice in tasks.choices]
    if tasks.change:
        marks += _change(exercise, tasks, tasks.change, passages)
    for number, vector in enumerate(tasks.vectors, 1):
        marks.append(_vector(system, f"vector {number}", vector, passages))
    return report(exercise, marks)


def _headed(text: str, columns: Sequence[str]) -> str:
    """The list needs no heading."""
    if re.search(r"(?im)^.{0,12}\b(?:bases|basic solutions)\W{0,4}[:=]", text):
        return text
    lines = text.split("\n")
    for i, line in enumerate(lines):
        if is_line(line, columns):
            return edited(text, "\n".join([*lines[:i], f"bases: {line}", *lines[i + 1 :]]))
    return text


def _choice(exercise: Exercise, tasks: Tasks, choice: Sequence[int], said: Listed | None) -> Mark:
    """Half is for the values, and half for the verdict."""
    name, point = ", ".join(tasks.names(choice)), tasks.system.point(choice)
    if said is None:
        return Mark(name, 1, [missing()])
    if point is None:
        return Mark(name, 1, [] if said.sort is Sort.SINGULAR else [mistake("singular-missed")])
    if said.sort is Sort.SINGULAR:
        return Mark(name, 1, [mistake("not-singular", right=write_vector(point))])
    typed = said.values or ()
    wrong = [j for j, own in enumerate(typed) if not agrees(own, point[j], exercise)]
    findings = _values(tasks, choice, typed, wrong, point)
    right = tasks.system.sort(choice)
    near = typed and 0 < 2 * len(wrong) <= max(2, len(choice))
    if said.sort is not right and near and said.sort is sort_of([typed[j].value for j in choice]):
        return Mark(name, 1, [*findings, follows()], _HALF)
    if said.sort is not right:
        variant = "missing" if said.sort is None else str(right)
        findings.append(mistake("verdict-wrong", variant, said=str(said.sort), right=str(right)))
    return Mark(name, 1, findings, _HALF * len(findings))


def _values(
    tasks: Tasks,
    choice: Sequence[int],
    typed: Sequence[Number],
    wrong: Sequence[int],
    point: Sequence[Fraction],
) -> list[Finding]:
    if typed and not wrong:
        return []
    right = write_vector(point)
    if not typed:
        return [mistake("solution-wrong", "missing", right=right)]
    j = min(wrong, key=lambda j: j in choice)
    facts = {"name": tasks.system.columns[j], "written": typed[j].value, "right": right}
    if j not in choice:
        return [mistake("non-basic-not-zero", **facts)]
    if all(typed[k].value == -point[k] for k in wrong):
        return [mistake("solution-wrong", "sign", **facts)]
    return [mistake("solution-wrong", **facts)]


def _change(
    exercise: Exercise, tasks: Tasks, change: Change, passages: Mapping[str, Passage]
) -> Iterator[Mark]:
    true, own = tasks.coordinates(), None
    findings = [missing()]
    if passage := passages.get("coordinates"):
        typed = as_point(passage, tasks.names(change.basis))
        own = {j for j, number in zip(change.basis, typed) if number.value}
        facts = {"written": write_vector(n.value for n in typed), "right": write_vector(true)}
        if all(agrees(number, exact, exercise) for number, exact in zip(typed, true)):
            findings = []
        else:
            negated = all(number.value == -exact for number, exact in zip(typed, true))
            findings = [mistake("coordinates-wrong", "sign" if negated else "", **facts)]
    yield Mark("coordinates", 1, findings)
    yield Mark("replaces", 1, _replaces(tasks, passages.get("replaces"), own))


def _replaces(tasks: Tasks, passage: Passage | None, own: set[int] | None) -> list[Finding]:
    """`own` are the columns with a non-zero coordinate in the student's answer."""
    if passage is None:
        return [missing()]
    nothing = passage.text.strip(" \t\n.").lower() == "none"
    said = set(() if nothing else as_columns(passage, tasks.system.columns))
    right = tasks.replaceable()
    if said == set(right):
        return []
    if said and said == own:
        return [follows()]
    variant = "too-few" if said < set(right) else ""
    return [mistake("exchange-wrong", variant, right=", ".join(tasks.names(right)) or "none")]


def _vector(
    system: System, name: str, vector: Sequence[Fraction], passages: Mapping[str, Passage]
) -> Mark:
    if name not in passages:
        return Mark(name, 1, [missing()])
    said, right = as_word(passages[name], tuple(VERDICTS), _SYNONYMS), verdict(system, vector)
    findings = [
        mistake("vector-wrong", test, right=right)
        for test, own, true in zip(("basic", "feasible"), VERDICTS[said], VERDICTS[right])
        if own != true
    ]
    return Mark(name, 1, findings, _HALF * len(findings))
