"""The keys of `config.yaml`. Each is a promise: add to them, and never change one's meaning."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from typing import TYPE_CHECKING, Any, Literal, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError, create_model

from ..formats.errors import ExerciseError, quoted, suggestion
from ..formats.grading import Feedback
from ..generator import Spec
from ..solver import Method, Rule, Ties
from ..solver.names import Naming
from ..solver.problem import Word
from .kinds import DEFAULT
from .yaml_in import Places

MOST_EXERCISES = 1000


class Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Paper(Word):
    A4 = "a4"
    LETTER = "letter"


class Top(Keys):
    format: Literal["1"] = "1"
    course: str = ""
    title: str = ""
    instructions: str = ""
    paper: Paper = Paper.A4
    seed: str = "0"
    templates: str = ""
    defaults: Any = None
    exercises: list[Any] = Field(min_length=1)


class Settings(Keys):
    """How an exercise is to be solved and marked: under `defaults`, or in one entry."""

    kind: str = DEFAULT
    method: Method = Method.AUTO
    rule: Rule = Rule.ANY
    ties: Ties | Literal["any"] = "any"
    notation: Any = "standard"
    naming: Naming = Naming.BY_ROW
    rubric: Any = None
    feedback: Feedback = Feedback.VALUES
    exact: bool = False


class Common(Settings):
    data: dict[str, Any] = {}
    title: str = ""
    instructions: str = ""


# The generator's `Spec` holds the defaults and limits of its controls, and reads their values.
CONTROLS = tuple(field.name for field in fields(Spec) if field.name not in Settings.model_fields)

if TYPE_CHECKING:

    class Controls(Keys):
        outcome: Any = None

else:
    Controls = create_model("Controls", __base__=Keys, **dict.fromkeys(CONTROLS, (Any, None)))


class Defaults(Settings, Controls):
    pass


class Generated(Common, Controls):
    count: int = Field(default=1, ge=1, le=MOST_EXERCISES)
    seed: str = ""


class Written(Common):
    problem: Any = None
    basis: list[str] = []


class ProblemFile(Keys):
    file: str


K = TypeVar("K", bound=Keys)

_EXPECTED = {
    "int": ("a whole number", "Write it like 3."),
    "bool": ("true or false", "Write true or false."),
    "string": ("text", "Put it in quotes."),
    "dict": ("keys with values", "Write them like {key: value}."),
    "list": ("a list", "Start each item with '- ' on a line of its own."),
}
_HOMES: tuple[tuple[type[Keys], str], ...] = (
    (Settings, "It belongs under 'defaults' or in an entry of 'exercises'."),
    (Common, "It belongs in an entry of 'exercises'."),
    (Top, "It belongs at the top level, with no indentation."),
    (Controls, "It belongs under 'defaults', or in an entry of 'exercises' with no 'problem'."),
    (Generated, "It belongs in an entry of 'exercises' that has an 'outcome' and no 'problem'."),
    (Written, "It belongs in an entry of 'exercises' that has a 'problem'."),
)


def checked(model: type[K], data: Any, key: str, places: Places) -> K:
    """The data at a key as a model. A key with no value counts as left out."""
    if not isinstance(data, dict):
        example = "exercises:" if model is Top else "key: value"
        raise places.error(key, "this must be keys with values", f"Write them like '{example}'.")
    given = {k: v for k, v in data.items() if v is not None or k not in model.model_fields}
    try:
        return model.model_validate(given)
    except ValidationError as error:
        # A misspelt key explains a missing one, so it is told first.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise _worded(model, first, key, places) from None


def _worded(model: type[Keys], fault: Mapping[str, Any], key: str, places: Places) -> ExerciseError:
    name, kind, value = str(fault["loc"][0]), fault["type"], fault["input"]
    at = f"{key}.{name}" if key else name
    if kind == "extra_forbidden":
        return places.error(at, f"the key {quoted(name)} is not known here", _remedy(model, name))
    if kind == "missing":
        return places.error(key, f"the key '{name}' is missing", "Add it.")
    if choices := _choices(model.model_fields[name].annotation):
        return places.error(at, f"{quoted(value)} is not known", suggestion(value, choices))
    if kind == "too_short":
        return places.error(at, "the list is empty", "Add an entry such as '- outcome: optimal'.")
    if expected := _EXPECTED.get(kind.split("_")[0]):
        return places.error(at, f"{quoted(value)} is not {expected[0]}", expected[1])
    remedy = f"{fault['msg']}.".replace("Input", "It")
    return places.error(at, f"{quoted(value)} cannot be used", remedy)


def _remedy(model: type[Keys], name: str) -> str:
    for home, remedy in _HOMES:
        if name in home.model_fields:
            return remedy
    return suggestion(name, [*model.model_fields, *(["problem"] if model is Generated else [])])


def _choices(annotation: Any) -> list[str]:
    """The words that a key of this type may have."""
    if isinstance(annotation, str):
        return [annotation]
    if isinstance(annotation, type) and issubclass(annotation, Word):
        return list(map(str, annotation))
    return [word for part in get_args(annotation) for word in _choices(part)]
