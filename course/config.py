"""Reads `config.yaml` into what is to be built. Every error names the file, line and key."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from ..formats import Exercise, ExerciseError, Notation, load_exercise, read_problem
from ..formats.errors import located, quoted, suggestion
from ..formats.grading import Grading
from ..formats.json_in import notation_from_json, problem_from_json, rubric_from_json
from ..formats.load import Notify
from ..formats.text import PathLike, read_text
from ..generator.system_limits import refuse_idle
from ..generator.values import TRUTH
from ..solver import Problem
from ..templates.i18n import _
from ..templates.sheets import Cover
from .generating import method_for
from .inheriting import inherited_keys
from .kinds import KINDS, Kind, kind_named, usual_kind
from .orders import Order, read_orders
from .schema import (
    MOST_EXERCISES,
    Common,
    Defaults,
    Generated,
    ProblemFile,
    Settings,
    Top,
    Written,
    checked,
)
from .yaml_in import Places, parse_yaml

_SWITCHES = {field.name for field in fields(Notation) if isinstance(field.default, bool)}
_SHELL = Problem.of("max", [0], [])  # for a kind that makes its own from `data`
_PROBLEM_KEYS = ("sense", "variables", "objective", "constant", "constraints", "bounds", "file")


@dataclass(frozen=True, slots=True)
class Entry:
    """One item of `exercises`: a written problem, or an order for each of its outcomes."""

    key: str
    keys: Common
    notation: Notation
    grading: Grading
    inherited: frozenset[str]  # the keys that it takes from `defaults`
    written: Exercise | None = None
    orders: tuple[Order, ...] = ()

    @property
    def kind(self) -> Kind:
        return kind_named(self.keys.kind)

    def pose(self, exercise: Exercise) -> Exercise:
        """The exercise with the settings that have no part in finding its problem."""
        keys = self.keys
        ties = None if keys.ties == "any" else keys.ties
        return replace(
            exercise,
            kind=keys.kind,
            notation=self.notation,
            ties=ties,
            naming=keys.naming,
            grading=self.grading,
        )

    @contextmanager
    def placing(self, places: Places) -> Iterator[None]:
        """Place an error from the block at this entry's key, or at the default that it took."""
        try:
            yield
        except ExerciseError as error:
            inherited = (error.key or "").split(".")[0] in self.inherited
            if inherited:
                error.cause += f" (for the entry on line {places.line(self.key)})"
            with places.under("defaults" if inherited else self.key):
                raise


@dataclass(frozen=True, slots=True)
class Config:
    cover: Cover
    entries: tuple[Entry, ...]
    places: Places
    templates: Path | None = None


def load_config(path: PathLike, notify: Notify) -> Config:
    """`notify` hears of each assumption made in reading a problem."""
    with located(ExerciseError):
        text = read_text(path)
    return read_config(text, os.fspath(path), notify)


def read_config(text: str, source: str, notify: Notify, *, trusted: bool = True) -> Config:
    """One that is not `trusted` may name no file or folder, and bring no template to be run."""
    data, places = parse_yaml(text, source)
    top = checked(Top, {} if data is None else data, "", places)
    if not trusted:
        _refuse_reach(top, places)
    defaults = checked(Defaults, {} if top.defaults is None else top.defaults, "defaults", places)
    with places.under("defaults"):
        kind_named(defaults.kind)
    _notation(defaults, "defaults", places)
    _grading(defaults, None, "defaults", places)
    entries = [
        _entry(item, f"exercises[{i}]", top, places, notify) for i, item in enumerate(top.exercises)
    ]
    _check_orders(entries, places)
    cover = Cover(top.title or _("Problem set"), top.course, top.instructions, str(top.paper))
    return Config(cover, tuple(entries), places, _templates(top.templates, places))


def _refuse_reach(top: Top, places: Places) -> None:
    cause = "this cannot be used on a server"
    remedy = "Remove it, or build the set with 'pivotlab build'."
    if top.templates:
        raise places.error("templates", cause, remedy)
    for i, item in enumerate(top.exercises):
        for key, inner, advice in (
            ("problem", "file", "Type the problem under 'problem: |'."),
            ("data", "text", remedy),
        ):
            if isinstance(item, dict) and isinstance(item.get(key), dict) and inner in item[key]:
                raise places.error(f"exercises[{i}].{key}.{inner}", cause, advice)


def _entry(item: Any, key: str, top: Top, places: Places, notify: Notify) -> Entry:
    model = Written if _is_written(item, top.defaults or {}) else Generated
    inherited = {}
    if isinstance(item, dict):
        inherited = inherited_keys(item, top.defaults or {}, model.model_fields)
        item = {**item, **inherited}
        if item.get("kind") is None:
            item["kind"] = usual_kind(item.get("method"))
    keys = checked(model, item, key, places)
    grading = _grading(keys, (top.defaults or {}).get("rubric"), key, places)
    entry = Entry(key, keys, _notation(keys, key, places), grading, frozenset(inherited))
    with entry.placing(places):
        kind = entry.kind
        method = method_for(kind, keys.method)
        refuse_idle(method, {"ties": keys.ties})
    keys = keys.model_copy(update={"method": method})
    entry = replace(entry, keys=keys)
    if isinstance(keys, Written):
        shell = kind.source and keys.problem is None
        problem = _SHELL if shell else _problem(keys.problem, f"{key}.problem", places, notify)
        written = Exercise(problem, method=keys.method, rule=keys.rule, basis=tuple(keys.basis))
        with entry.placing(places):
            written = kind.generator.pose(entry.pose(replace(written, data=keys.data)))
        return replace(entry, written=written)
    with entry.placing(places):
        return replace(entry, orders=read_orders(keys, top.seed))


def _is_written(item: Any, defaults: dict[str, Any]) -> bool:
    """Whether an entry gives its problem, or the data that its kind makes the problem from."""
    if not isinstance(item, dict):
        return False
    kind, data = KINDS.get(str(item.get("kind") or defaults.get("kind"))), item.get("data")
    return "problem" in item or bool(kind and isinstance(data, dict) and kind.source in data)


def _check_orders(entries: list[Entry], places: Places) -> None:
    seen: dict[str, str] = {}
    total = 0
    for entry in entries:
        total += sum(order.count for order in entry.orders) or 1
        if total > MOST_EXERCISES:
            cause = f"the set has more than the limit of {MOST_EXERCISES} exercises"
            raise places.error(entry.key, cause, "Split it into several.")
        for order in entry.orders:
            if (first := seen.setdefault(order.seed, entry.key)) != entry.key:
                raise places.error(
                    entry.key,
                    f"this entry would repeat the problems of the one on line {places.line(first)}",
                    "Raise that one's 'count', or give this one a 'seed' of its own.",
                )


def _templates(name: str, places: Places) -> Path | None:
    if not name:
        return None
    path = Path(places.source).absolute().parent / name
    if not os.path.isdir(path):
        remedy = "Give its path from the folder of this file."
        raise places.error("templates", f"there is no folder {quoted(name, 200)}", remedy)
    return path


def _notation(keys: Settings, key: str, places: Places) -> Notation:
    data = keys.notation
    if isinstance(data, dict):
        data = {k: TRUTH.get(str(v).lower(), v) if k in _SWITCHES else v for k, v in data.items()}
    with places.under(key):
        return notation_from_json(data)


def _grading(keys: Settings, usual: dict[str, Any] | None, key: str, places: Places) -> Grading:
    """An entry's rubric changes only the lines that it names of the `usual` one."""
    rubric = {} if keys.rubric is None else keys.rubric
    if not isinstance(rubric, dict):
        remedy = "Write it like {answer: 20, slip: 10%}."
        raise places.error(f"{key}.rubric", "this must be keys with values", remedy)
    own = {name: value for name, value in rubric.items() if value is not None}
    with places.under(key):
        return Grading(rubric_from_json({**(usual or {}), **own}), keys.feedback, keys.exact)


def _problem(data: Any, key: str, places: Places, notify: Notify) -> Problem:
    def tell(note: str) -> None:
        notify(f"{places.source}, line {places.line(key)}, {key}: {note}")

    if isinstance(data, dict) and "file" in data:
        path = Path(places.source).absolute().parent / checked(ProblemFile, data, key, places).file
        if not os.path.isfile(path):
            remedy = "Give its path from the folder of this file."
            raise places.error(
                f"{key}.file", f"there is no file {quoted(data['file'], 200)}", remedy
            )
        return load_exercise(path, tell).problem
    with places.under(key):
        if isinstance(data, str):
            return read_problem(data, tell)
        if not isinstance(data, dict):
            raise ExerciseError("this is not a problem", "Type it under 'problem: |', indented.")
        for name in data:
            if name not in _PROBLEM_KEYS:
                cause = f"the key {quoted(name)} is not known"
                raise ExerciseError(cause, suggestion(name, _PROBLEM_KEYS))
        return problem_from_json(data)
