"""A config from the web: bounded in size and in time, and kept from the server's files."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

import yaml

from ..formats import ExerciseError
from ..formats.load import Notify
from ..templates.environments import html_environment
from ..templates.i18n import _
from .config import Config, read_config
from .draw import draw
from .kinds import kind_of
from .workers import Lost, isolated
from .yaml_in import parse_yaml

NAME = "config.yaml"
MOST_CHARACTERS = 100_000
MOST_EXERCISES = 30  # on a sheet
MOST_SHEETS = 100
MOST_IN_ALL = 1000  # exercises, over all the sheets
MOST_SIZE = 12  # variables, and constraints, of a written problem
MOST_POINTS = 1_000_000  # of a sheet

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


class Sample(NamedTuple):
    title: str
    instructions: str
    html: str


class Preview(NamedTuple):
    samples: list[Sample]
    notes: list[str]


class Crashed(ExerciseError):
    """The process that did the work ended with no word. Another try may succeed."""


def within(seconds: float, function: Callable[[Job], Outcome], job: Job) -> Outcome:
    """In a process of its own, which is ended when the time is up. Raises ExerciseError then."""
    [(_place, outcome)] = isolated(function, [job], 1, seconds)
    if outcome is Lost.HUNG:
        cause = f"this took more than the limit of {seconds:g} seconds"
        raise ExerciseError(cause, "Ask for fewer or smaller exercises, or loosen their controls.")
    if isinstance(outcome, Lost):
        raise Crashed("the work was stopped before its end", "Try again, or ask for less.")
    return outcome


def hosted_config(text: str, sheets: int, notify: Notify) -> Config:
    if len(text) > MOST_CHARACTERS:
        cause = f"is longer than the limit of {MOST_CHARACTERS} characters"
        raise ExerciseError(cause, "Split it into several assignments.", source=NAME)
    config, count = read_config(text, NAME, notify, trusted=False), 0
    for entry in config.entries:
        count += sum(order.count for order in entry.orders) or 1
        if count > MOST_EXERCISES:
            cause = f"an assignment has at most {MOST_EXERCISES} exercises"
            raise config.places.error(entry.key, cause, "Split it into several.")
        problem = entry.written.problem if entry.written else None
        if problem and max(len(problem.variables), len(problem.constraints)) > MOST_SIZE:
            cause = f"this has more than {MOST_SIZE} variables or constraints"
            raise config.places.error(f"{entry.key}.problem", cause, "Set a smaller problem.")
    if count * sheets > MOST_IN_ALL:
        cause = f"{sheets} variants of {count} exercises are past the limit of {MOST_IN_ALL} in all"
        raise ExerciseError(cause, f"Ask for at most {MOST_IN_ALL // count} variants.")
    return config


def accepted(job: tuple[str, int]) -> tuple[str, str]:
    """The title of a config, and its text with a seed. The job is its text and its sheets."""
    return hosted_config(*job, lambda _note: None).cover.title, seeded(job[0])


def preview(job: tuple[str, int]) -> Preview:
    """One sheet, as a student would see it."""
    notes: list[str] = []
    drawing: Any = html_environment().get_template("blocks.html.j2").module
    samples = [
        Sample(keys.title, keys.instructions, str(drawing.blocks(question)))
        for drawn in draw(hosted_config(*job, notes.append))
        for keys in [drawn.entry.keys]
        for question in [kind_of(drawn.exercise).pages.question(drawn.exercise)]
    ]
    if job[1] > 1:
        notes.append(_("This is a sample. Each variant gets generated problems of its own."))
    return Preview(samples, notes)


def new_seed() -> str:
    return f"s{secrets.token_hex(12)}"


def seeded(text: str) -> str:
    """With the default seed, anyone could generate the key. Comments stay, if they can."""
    text = text if text.endswith("\n") else f"{text}\n"
    data = parse_yaml(text, NAME)[0]
    if data.get("seed"):
        return text
    data["seed"] = new_seed()
    longer = f"{text}seed: {data['seed']} # secret: the exercises follow from it\n"
    with suppress(ExerciseError):
        if parse_yaml(longer, NAME)[0] == data:
            return longer
    return config_text(data)


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _text(dumper: yaml.SafeDumper, text: str) -> yaml.Node:
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)


_Dumper.add_representer(str, _text)


def config_text(data: dict[str, Any]) -> str:
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)
