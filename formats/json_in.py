"""Problems and exercises from JSON. An error names the key at fault."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from dataclasses import fields, replace
from fractions import Fraction
from typing import Any, TypeVar

from ..solver import Bound, Constraint, Method, Problem, ProblemError, Relation, Rule, Sense, Ties
from ..solver.names import Naming
from ..solver.problem import Word
from . import limits
from .errors import ExerciseError, InputError, quoted, suggestion
from .exercise import FORMAT, Exercise
from .grading import PARTS, Feedback, Grading, Rubric
from .notation import NOTATIONS, Notation
from .numbers import read_number

W = TypeVar("W", bound=Word)
T = TypeVar("T")

_TYPE_NAMES = {dict: "an object", list: "a list", str: "text", bool: "true or false"}
_MOST_POINTS = 10_000
_DEEPEST_DATA = 20
_PROBLEM_KEYS = ("sense", "variables", "objective", "constant", "constraints", "bounds")
_EXERCISE_KEYS = ("format", *(field.name for field in fields(Exercise)))


class _Literal(str):
    """A JSON number kept as its text, so that 0.1 stays 1/10."""


def parse_json(text: str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        data: dict[str, Any] = {}
        for key, value in pairs:
            if key in data:
                raise ExerciseError(f"the key {quoted(key)} is given twice", "Keep one.")
            data[key] = value
        return data

    try:
        return json.loads(
            text,
            parse_int=_Literal,
            parse_float=_Literal,
            parse_constant=_Literal,
            object_pairs_hook=unique,
        )
    except json.JSONDecodeError as error:
        remedy = "Correct the JSON there."
        if error.msg == "Extra data":
            remedy = "Put each exercise in a file of its own."
        cause = f"this is not valid JSON at column {error.colno} ({error.msg})"
        raise ExerciseError(cause, remedy, line=error.lineno) from None
    except RecursionError:
        raise ExerciseError("the JSON is nested too deeply", "Is it the right file?") from None


def exercise_from_json(data: Any) -> Exercise:
    """An exercise, or a bare problem with the default settings."""
    if "problem" not in _typed(data, dict, None) and "format" not in data:
        return Exercise(problem_from_json(data))
    if data.get("format") is not None and _number(data["format"], "format") != FORMAT:
        cause = f"this is format {quoted(data['format'])}, and this Pivotlab reads format {FORMAT}"
        raise ExerciseError(cause, "Install a newer Pivotlab.", key="format")
    for name in (field.name for field in fields(Grading) if field.name in data):
        remedy = f'Write "grading": {{"{name}": …}}.'
        raise ExerciseError("this belongs under 'grading'", remedy, key=name)
    data = _object(data, None, _EXERCISE_KEYS, ("problem",))
    ties = data.get("ties")
    return Exercise(
        problem_from_json(data["problem"], "problem."),
        id=str(_typed(data.get("id", ""), str, "id")),
        kind=_typed(data.get("kind", "simplex"), str, "kind"),
        method=_word(data.get("method", "auto"), Method, "method"),
        rule=_word(data.get("rule", "any"), Rule, "rule"),
        notation=notation_from_json(data.get("notation", "standard")),
        basis=_names(data.get("basis", []), "basis"),
        ties=None if ties is None else _word(ties, Ties, "ties"),
        naming=_word(data.get("naming", "by-row"), Naming, "naming"),
        grading=grading_from_json(data.get("grading", {})),
        data=_kind_data(_typed(data.get("data", {}), dict, "data")),
    )


def _kind_data(value: Any, depth: int = 0) -> Any:
    """Whole numbers as they were written out. Any other number stays text, and so exact."""
    if depth > _DEEPEST_DATA:
        raise ExerciseError("this is nested too deeply", "Is it the right file?", key="data")
    if isinstance(value, dict):
        return {key: _kind_data(item, depth + 1) for key, item in value.items()}
    if isinstance(value, list):
        return [_kind_data(item, depth + 1) for item in value]
    if isinstance(value, _Literal) and re.fullmatch(r"-?\d{1,18}", value):
        return int(value)
    return value


def grading_from_json(data: Any, key: str = "grading") -> Grading:
    data = _object(data, key, [field.name for field in fields(Grading)], ())
    return Grading(
        rubric_from_json(data.get("rubric", {}), f"{key}.rubric"),
        _word(data.get("feedback", "values"), Feedback, f"{key}.feedback"),
        _typed(data.get("exact", False), bool, f"{key}.exact"),
    )


def rubric_from_json(data: Any, key: str = "rubric") -> Rubric:
    """Points and shares, each a number or a percentage. What is left out keeps its default."""
    given = _object(data, key, [field.name for field in fields(Rubric)], ())
    rubric = Rubric(
        **{name: _amount(value, name in PARTS, f"{key}.{name}") for name, value in given.items()}
    )
    parts = " + ".join(f"{name} {getattr(rubric, name)}" for name in PARTS)
    if rubric.total != 100 and any(_is_percentage(given.get(name)) for name in PARTS):
        cause = f"the parts make {rubric.total}%, not 100% ({parts})"
        raise ExerciseError(cause, "Give all three, or give points with no %.", key=key)
    if not 1 <= rubric.total <= _MOST_POINTS:
        cause = f"the parts make {rubric.total} points ({parts})"
        raise ExerciseError(cause, f"Make them add up to between 1 and {_MOST_POINTS}.", key=key)
    return rubric


def _is_percentage(value: Any) -> bool:
    return isinstance(value, str) and value.rstrip().endswith("%")


def _amount(value: Any, is_points: bool, key: str) -> Fraction:
    """A part's percentage is its points out of 100; a mistake's is a share of its part."""
    percentage = _is_percentage(value)
    amount = _number(value.rstrip()[:-1].strip() if percentage else value, key)
    if percentage and not is_points:
        amount /= 100
    if amount < 0:
        raise ExerciseError(f"{quoted(value)} is negative", "Write it with no sign.", key=key)
    if amount > 1 and not is_points:
        remedy = "Give the share that the mistake costs, like 1/5 or 20%."
        raise ExerciseError(f"{quoted(value)} is more than the whole", remedy, key=key)
    return amount


def problem_from_json(data: Any, at: str = "") -> Problem:
    _refuse_misplaced(_typed(data, dict, at[:-1] or None), at)
    data = _object(data, at[:-1] or None, _PROBLEM_KEYS, ("sense", "variables", "objective"))
    names = _names(data["variables"], at + "variables")
    listed = _typed(data.get("constraints", []), list, at + "constraints")
    check_problem_size(len(names), len(listed))
    constraints = []
    for i, item in enumerate(listed):
        key, parts = f"{at}constraints[{i}]", ("coefficients", "relation", "rhs")
        item = _object(item, key, parts, parts)
        constraints.append(
            Constraint(
                _vector(item["coefficients"], len(names), f"{key}.coefficients"),
                _word(item["relation"], Relation, f"{key}.relation"),
                _number(item["rhs"], f"{key}.rhs"),
            )
        )
    bounds = dict.fromkeys(names, Bound())
    for name, ends in _typed(data.get("bounds", {}), dict, at + "bounds").items():
        if name not in bounds:
            cause = f"{quoted(name)} is not a variable"
            raise ExerciseError(cause, suggestion(name, names), key=at + "bounds")
        key = f"{at}bounds.{name}"
        if len(_typed(ends, list, key)) != 2:
            raise ExerciseError("a bound is [lower, upper]", "Write null for no bound.", key=key)
        bounds[name] = Bound(*[None if end is None else _number(end, key) for end in ends])
    try:
        return Problem(
            _word(data["sense"], Sense, at + "sense"),
            names,
            _vector(data["objective"], len(names), at + "objective"),
            tuple(constraints),
            _number(data.get("constant", "0"), at + "constant"),
            tuple(bounds.values()),
        )
    except ProblemError as error:
        raise ExerciseError(str(error), "Correct the list.", key=at + "variables") from None


def _refuse_misplaced(problem: dict[str, Any], at: str) -> None:
    """Keys that would change the answer if they were heeded must not pass as notes."""
    for name, value in problem.items():
        if name in ("method", "rule", "notation", "basis", "ties", "naming", "grading"):
            remedy = f'Write {{"problem": {{…}}, "{name}": …}}.'
            raise ExerciseError("this belongs beside the problem, not in it", remedy, key=at + name)
        if value and name.lower().startswith(("integ", "binar")):
            cause = "integer and binary variables are not part of a linear program"
            raise ExerciseError(cause, "Remove this to solve the relaxation.", key=at + name)


def notation_from_json(data: Any, key: str = "notation") -> Notation:
    """A notation's name, or an object of switches that differ from the notation named `like`."""
    if isinstance(data, str):
        if data not in NOTATIONS:
            raise ExerciseError(
                f"{quoted(data)} is no notation", suggestion(data, NOTATIONS), key=key
            )
        return NOTATIONS[data]
    switches = _object(data, key, ("like", *(field.name for field in fields(Notation))), ())
    like = _typed(switches.pop("like", "standard"), str, f"{key}.like")
    base = notation_from_json(like, f"{key}.like")
    for name, value in switches.items():
        default = getattr(base, name)
        if isinstance(default, Word):
            switches[name] = _word(value, type(default), f"{key}.{name}")
        else:
            _typed(value, bool if isinstance(default, bool) else str, f"{key}.{name}")
    return replace(base, **{"name": "custom", **switches})


def read_lone_number(text: str) -> Fraction:
    """A number with nothing around it to show whether `1,500` has a decimal comma."""
    if "," in text and re.fullmatch(r"\D?[1-9]\d{0,2},\d{3}", text.strip()):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        cause = f"the comma in {quoted(text)} may mark thousands or decimals"
        raise ExerciseError(cause, f"Write {whole} or {decimal}.")
    return read_number(text)


def check_problem_size(variables: int, constraints: int) -> None:
    for count, most, what in (
        (variables, limits.VARIABLES, "variables"),
        (constraints, limits.CONSTRAINTS, "constraints"),
    ):
        if count > most:
            cause = f"the problem has more than the limit of {most} {what}"
            raise ExerciseError(cause, "Use a floating-point solver for a model of this size.")


def _typed(value: Any, kind: type[T], key: str | None) -> T:
    if not isinstance(value, kind):
        raise ExerciseError(f"this must be {_TYPE_NAMES[kind]}", "Correct it.", key=key)
    return value


def _object(
    value: Any, key: str | None, known: Iterable[str], needed: Iterable[str]
) -> dict[str, Any]:
    """The object without its nulls. A key close to a known one is a misspelling; others pass."""
    data = {}
    for name, item in _typed(value, dict, key).items():
        if name in known:
            if item is not None:
                data[name] = item
        elif (remedy := suggestion(name, known)).startswith("Did") or not needed:
            raise ExerciseError(f"the key {quoted(name)} is not known", remedy, key=key)
    for name in needed:
        if name not in data:
            raise ExerciseError(f"the key '{name}' is missing", "Add it.", key=key)
    return data


def _word(value: Any, words: type[W], key: str) -> W:
    choices = [word.value for word in words]
    if value not in choices:
        raise ExerciseError(f"{quoted(value)} is not known", suggestion(value, choices), key=key)
    return words(value)


def _names(value: Any, key: str) -> tuple[str, ...]:
    names = tuple(str(_typed(name, str, key)) for name in _typed(value, list, key))
    for name in names:
        if not name.strip() or not name.isprintable() or len(name) > limits.NAME_LENGTH:
            raise ExerciseError(f"{quoted(name)} cannot be a name", "Use one like x1.", key=key)
    return names


def _number(value: Any, key: str) -> Fraction:
    try:
        return read_lone_number(str(value) if isinstance(value, str | int | float) else "…")
    except InputError as error:
        raise ExerciseError(error.cause, error.remedy, key=key) from None


def _vector(value: Any, length: int, key: str) -> tuple[Fraction, ...]:
    if len(_typed(value, list, key)) != length:
        cause = f"there are {len(value)} numbers for {length} variables"
        raise ExerciseError(cause, "Give one for each variable, zeros too.", key=key)
    return tuple([_number(item, key) for item in value])
