"""An answer as typed fields, so that any front end can draw any kind of exercise.

As text, each field is `name: value`, and its value runs on to the next field.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..solver.problem import Problem, Word
from .errors import UnreadableWork, located, quoted, suggestion
from .numbers import Number, match_number
from .text import fold
from .work import words
from .work.vectors import multiplied_out

_HEAD = re.compile(r"\W{0,4}(?:\(?[a-z\d][.)] )?([^:=]{1,60})[:=](?!=)(.*)")


class Shape(Word):
    NUMBER = "number"
    VECTOR = "vector"
    CHOICE = "choice"
    TABLEAU = "tableau"  # one or more
    PROBLEM = "problem"
    LIST = "list"  # any number of lines or points, as its example shows


@dataclass(frozen=True, slots=True)
class Field:
    """It follows from what the student may see, so it never hints at the answer."""

    name: str
    shape: Shape
    labels: tuple[str, ...] = ()  # a choice's options, or the names of a vector's entries
    aliases: tuple[str, ...] = ()
    example: str = ""  # how a value is typed; never the answer
    problem: Problem | None = None  # that of its tableaux, if it is not the exercise's own


class Passage(NamedTuple):
    """What was typed for one field, and the line on which it begins."""

    line: int
    text: str

    def unreadable(self, cause: str, remedy: str) -> UnreadableWork:
        return UnreadableWork(cause, remedy, line=self.line)


def write_fields(values: Mapping[str, object]) -> str:
    """A value of several lines goes under its name."""
    texts = {name: str(value).rstrip() for name, value in values.items()}
    return "".join(f"{n}:\n{t}\n" if "\n" in t else f"{n}: {t}\n" for n, t in texts.items())


def write_vector(values: Iterable[object]) -> str:
    return f"({', '.join(map(str, values))})"


def read_fields(work: str | bytes, fields: Sequence[Field]) -> dict[str, Passage]:
    """The fields that were filled in, by name. A lone field needs no name."""
    from .work.source import work_text

    text = work_text(work)
    names = {_key(word): f.name for f in fields for word in (f.name, *f.aliases)}
    found: dict[str, tuple[int, list[str]]] = {}
    lines = fold(text).split("\n")
    numbers = getattr(text, "lines", None) or range(1, len(lines) + 1)
    current: list[str] = []
    unnamed = _unnamed_tableau(fields, names, lines)
    for number, line in zip(map(int, numbers), lines):
        head = _HEAD.match(line)
        name = head and names.get(_key(head[1]))
        if head and name:
            if name in found:
                raise UnreadableWork(f"{quoted(name)} is given twice", "Keep one.", line=number)
            found[name] = number, (current := [head[2]])
        elif unnamed and unnamed not in found and found and line.count("|") >= 2:
            found[unnamed] = number, (current := [line])
        else:
            current.append(line)
    if not found and len(fields) == 1 and text.strip():
        return {fields[0].name: Passage(1, "\n".join(lines))}
    passages = {name: Passage(line, "\n".join(parts)) for name, (line, parts) in found.items()}
    if not any(passage.text.strip() for passage in passages.values()):
        listed = ", ".join(f"'{field.name}:'" for field in fields)
        raise UnreadableWork(
            "no answer was found", f"Begin each part with one of {listed}.", line=1
        )
    return {name: passage for name, passage in passages.items() if passage.text.strip()}


def _unnamed_tableau(
    fields: Sequence[Field], names: Mapping[str, str], lines: Sequence[str]
) -> str | None:
    """The one tableau field, if no line names it: its ruled lines then show where it begins."""
    tableaux = [field.name for field in fields if field.shape is Shape.TABLEAU]
    named = {names.get(_key(head[1])) for line in lines if (head := _HEAD.match(line))}
    return tableaux[0] if len(tableaux) == 1 and tableaux[0] not in named else None


def _key(name: str) -> str:
    return re.sub(r"[\W_]|\bthe\b", "", name.lower())


def as_number(passage: Passage) -> Number:
    text = passage.text.strip().rstrip(".,;").rpartition("=")[2].strip()
    with located(UnreadableWork, line=passage.line):
        number = match_number(text)
    if number is None:
        raise passage.unreadable(f"{quoted(text)} is not a number", "Write it like 3, -3/2 or 1.5.")
    return number


def as_vector(passage: Passage, labels: Sequence[str]) -> tuple[Number, ...]:
    """`(1, -3/2)`, or `x2 = -3/2, x1 = x3 = 1`, where an entry that is left out is 0."""
    text, keys = passage.text.strip().rstrip("."), list(map(words.key, labels))
    text = multiplied_out(re.sub(r"(?<=[)\]]) ?>=? ?0$", "", text)).strip()
    parts = [p for p in re.split(r"[;\n]|,(?!\d)|,(?=\d*[^\W\d])|\band\b", text) if p.strip()]
    chains = [part.split("=") for part in parts]
    named = [(words.key(name), chain[-1]) for chain in chains for name in chain[:-1]]
    if named and all(len(chain) > 1 for chain in chains) and all(key in keys for key, _ in named):
        if len(dict(named)) < len(named):
            raise passage.unreadable("one entry is given twice", "Keep one value for each.")
        return tuple(as_number(passage._replace(text=dict(named).get(key, "0"))) for key in keys)
    if text.count("=") <= 1:
        inner = re.sub(r"^[(\[{]|[)\]}](?:\^?T)?$", "", text.rpartition("=")[2].strip())
        for separator in (";", r",\s+|\n", r",\s*", r"\s+"):
            parts = re.split(separator, inner.strip())
            if len(parts) == len(labels) and (separator != ";" or ";" in inner or len(parts) == 1):
                return tuple(as_number(passage._replace(text=part)) for part in parts)
    cause = f"{quoted(text)} is not {len(labels)} numbers"
    raise passage.unreadable(cause, f"Write it like ({', '.join(labels)}).")


def as_choice(passage: Passage, options: Sequence[str]) -> str:
    for option in options:
        if _key(option) == _key(passage.text) and option.count("'") == passage.text.count("'"):
            return option
    text = passage.text.strip()
    raise passage.unreadable(f"{quoted(text)} is not one of the choices", suggestion(text, options))
