"""Reads a point or a word, in the ways that students type them for tableaux and bases."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ..formats.errors import quoted
from ..formats.fields import Passage, as_choice, as_vector
from ..formats.numbers import Number
from ..formats.work.words import key

NAME = r"[^\W\d][\w{}]*'*"
_TUPLES = re.compile(rf"\(\s*({NAME}(?:\s*,\s*{NAME})*)\s*\)\s*=(.*)", re.DOTALL)
_CHAIN = re.compile(rf"(?<![\w'])((?:{NAME}\s*=\s*){{2,20}})([^,;=\n]+)")


def as_point(passage: Passage, labels: Sequence[str]) -> tuple[Number, ...]:
    """As `as_vector`, and also `x1 = x2 = 0` and `(x2, s1) = (3, 1)`."""
    text = passage.text.strip()
    if match := _TUPLES.fullmatch(text):
        names = [name.strip() for name in match[1].split(",")]
        places = as_columns(passage._replace(text=match[1]), labels)
        values = dict(zip(places, as_vector(passage._replace(text=match[2]), _plain(names))))
        [zero] = as_vector(passage._replace(text="0"), ["x"])
        return tuple(values.get(j, zero) for j in range(len(labels)))
    text = _CHAIN.sub(lambda m: ", ".join(f"{n} = {m[2]}" for n in re.findall(NAME, m[1])), text)
    return as_vector(passage._replace(text=_plain([text])[0]), _plain(labels))


def _plain(names: Sequence[str]) -> list[str]:
    """Primes as letters, so that x' and x'' stay two names."""
    return [name.replace("'", "ʹ") for name in names]


def as_columns(passage: Passage, labels: Sequence[str]) -> tuple[int, ...]:
    """The places of the names in a list such as `x1, s2` or `{x1 and s2}`."""
    known = {key(label): j for j, label in enumerate(labels)}
    parts = re.split(r"[\s,;]+", passage.text.strip(" \t\n()[]{}.*"))
    places = []
    for part in parts:
        if key(part) in known:
            places.append(known[key(part)])
        elif part.lower() not in ("and", "or"):
            remedy = f"Use the names {', '.join(labels)}."
            raise passage.unreadable(f"{quoted(part)} is not a variable", remedy)
    if len(set(places)) < len(places):
        raise passage.unreadable("a variable is named twice", "Name each once.")
    return tuple(places)


def as_word(passage: Passage, options: Sequence[str], synonyms: Mapping[str, str]) -> str:
    """One of the options, or a synonym of one."""
    said = " ".join(re.findall(r"[^\W_]+", passage.text.lower()))
    return synonyms.get(said) or as_choice(passage, options)
