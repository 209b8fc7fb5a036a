"""Reads `config.yaml` into what is to be built. Every error names the file, line and key."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from ..formats import Exercise, ExerciseError, Notation, load_exercise, read_problem
from ..formats.errors import located, quoted, suggestion
from ..formats.json_in import notation_from_json, problem_from_json
from ..formats.load import Notify
from ..formats.text import PathLike, read_text
from ..generator import Spec
from ..solver import Problem
from ..templates.i18n import _
from ..templates.sheets import Cover
from .schema import (
    MOST_EXERCISES,
    Common,
    Controls,
    Generated,
    ProblemFile,
    Settings,
    Top,
    Written,
    checked,
)
from .yaml_in import Places, parse_yaml

_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_SWITCHES = {field.name for field in fields(Notation) if isinstance(field.default, bool)}
_PROBLEM_KEYS = ("sense", "variables", "objective", "constant", "constraints", "bounds", "file")


@dataclass(frozen=True, slots=True)
class Order:
    """Problems that the generator is to find."""

    spec: Spec
    seed: str
    count: int


@dataclass(frozen=True, slots=True)
class Entry:
    """One item of `exercises`. `pose` makes a problem into an exercise with its settings."""

    key: str
    source: Order | Problem
    pose: Callable[[Problem], Exercise]
    title: str = ""
    instructions: str = ""


@dataclass(frozen=True, slots=True)
class Config:
    cover: Cover
    entries: tuple[Entry, ...]
    places: Places


def load_config(path: PathLike, notify: Notify) -> Config:
    """`notify` hears of each assumption made in reading a problem."""
    with located(ExerciseError):
        data, places = parse_yaml(read_text(path), os.fspath(path))
    top = checked(Top, {} if data is None else data, "", places)
    defaults = {} if top.defaults is None else top.defaults
    _notation(checked(Settings, defaults, "defaults", places), "defaults", places)
    entries = []
    for i, item in enumerate(top.exercises):
        if isinstance(item, dict):
            item = {**item, **{k: v for k, v in defaults.items() if item.get(k) is None}}
        entries.append(_entry(item, f"exercises[{i}]", top.seed, places, notify))
    _check_orders(entries, places)
    cover = Cover(top.title or _("Problem set"), top.course, top.instructions, str(top.paper))
    return Config(cover, tuple(entries), places)


def _entry(item: Any, key: str, seed: str, places: Places, notify: Notify) -> Entry:
    if isinstance(item, dict) and "problem" in item:
        keys = checked(Written, item, key, places)
        source = _problem(keys.problem, f"{key}.problem", places, notify)
        basis = tuple(keys.basis)
    else:
        keys = checked(Generated, item, key, places)
        with places.under(key):
            source, basis = _order(keys, seed), ()
    return Entry(
        key,
        source,
        _poser(keys, basis, _notation(keys, key, places)),
        keys.title,
        keys.instructions,
    )


def _poser(
    keys: Common, basis: tuple[str, ...], notation: Notation
) -> Callable[[Problem], Exercise]:
    return lambda problem: Exercise(
        problem,
        kind=keys.kind,
        method=keys.method,
        rule=keys.rule,
        notation=notation,
        basis=basis,
        ties=None if keys.ties == "any" else keys.ties,
        naming=keys.naming,
    )


def _order(keys: Generated, seed: str) -> Order:
    """The seed comes from what the entry asks for, never from its place or from other entries."""
    asked = {*Controls.model_fields, "method", "rule"}
    controls = keys.model_dump(mode="json", include=asked, exclude_defaults=True)
    return Order(
        Spec(**controls), json.dumps([seed, keys.seed, controls], sort_keys=True), keys.count
    )


def _check_orders(entries: list[Entry], places: Places) -> None:
    seen: dict[str, str] = {}
    total = 0
    for entry in entries:
        order = entry.source if isinstance(entry.source, Order) else None
        total += order.count if order else 1
        if total > MOST_EXERCISES:
            cause = f"the set has more than the limit of {MOST_EXERCISES} exercises"
            raise places.error(entry.key, cause, "Split it into several.")
        if order and (first := seen.setdefault(order.seed, entry.key)) != entry.key:
            raise places.error(
                entry.key,
                f"this entry would repeat the problems of the one on line {places.line(first)}",
                "Raise that one's 'count', or give this one a 'seed' of its own.",
            )


def _notation(keys: Settings, key: str, places: Places) -> Notation:
    data = keys.notation
    if isinstance(data, dict):
        data = {k: _TRUTH.get(str(v).lower(), v) if k in _SWITCHES else v for k, v in data.items()}
    with places.under(key):
        return notation_from_json(data)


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
