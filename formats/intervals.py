"""Reads and writes a range of values: `[2, 8]`, `2 to inf`, `2 <= b1 <= 8` or `b1 >= 2`."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from .errors import UnreadableWork, quoted
from .fields import Passage, as_number
from .numbers import Number

_ENDLESS = re.compile(r"([-+]?) ?(?:∞|\\?inf(?:inity|ty)?|oo)|(unbounded|none|no limit)")
_CHANGE = re.compile(r"(?:δ|\\?delta)[ _]?\w*")
_NAME = re.compile(r"\\?[^\W\d][\w' {}]*")
_PLAIN = re.compile(r"[\[(\]]?(.*?)[\[)\]]?")
_SEPARATORS = (r"\bto\b|\band\b|\.{2,}|;", r", ", r",", r" +")
_ALL = ("all", "any", "all values", "any value", "all real numbers")


class Interval(NamedTuple):
    """None is no end. With `of_changes`, the student said that the ends are changes."""

    lower: Number | None
    upper: Number | None
    of_changes: bool = False


def write_interval(ends: Iterable[object]) -> str:
    lower, upper = ends
    left = "(-inf" if lower is None else f"[{lower}"
    return f"{left}, inf)" if upper is None else f"{left}, {upper}]"


def as_interval(passage: Passage) -> Interval:
    """Whether an end is open or closed is not looked at."""
    if "\n" in passage.text.strip():
        raise _unreadable(passage)
    text = " ".join(passage.text.lower().split()).rstrip(".")
    if text in _ALL:
        return Interval(None, None)
    if "<" in text or ">" in text:
        return _inequalities(passage, text)
    subject, text = _subject(text)
    inner = _PLAIN.sub(r"\1", re.sub(r"^(?:from|between) ", "", text)).strip()
    for separator in _SEPARATORS:
        parts = re.split(separator, inner)
        if len(parts) == 2:
            lower, upper = _end(passage, parts[0], "-"), _end(passage, parts[1], "+")
            return Interval(lower, upper, bool(_CHANGE.fullmatch(subject)))
    raise _unreadable(passage)


def _subject(text: str) -> tuple[str, str]:
    """`b1 in [2, 8]` is about b1."""
    *subject, rest = re.split(r" ?(?:∈|=|\bin\b) ?", text, maxsplit=1)
    return "".join(subject), rest


def _inequalities(passage: Passage, text: str) -> Interval:
    if "<" in text and ">" in text:
        raise _unreadable(passage)
    parts = [part.strip() for part in re.split(r"=?[<>]=?", text)][:: -1 if ">" in text else 1]
    named = [k for k, p in enumerate(parts) if _NAME.fullmatch(p) and not _ENDLESS.fullmatch(p)]
    if len(named) != 1 or named[0] > 1 or len(parts) - named[0] > 2:
        raise _unreadable(passage)
    [at] = named
    lower = _end(passage, parts[0], "-") if at else None
    upper = _end(passage, parts[-1], "+") if at < len(parts) - 1 else None
    return Interval(lower, upper, bool(_CHANGE.fullmatch(parts[at])))


def _end(passage: Passage, text: str, side: str) -> Number | None:
    endless = _ENDLESS.fullmatch(text.strip())
    if "=" in text or (endless and not endless[2] and (endless[1] or "+") != side):
        raise _unreadable(passage)
    return None if endless else as_number(passage._replace(text=text))


def _unreadable(passage: Passage) -> UnreadableWork:
    remedy = "Write it like [2, 15/2] or (-inf, 4], and begin each part with its name."
    return passage.unreadable(f"{quoted(passage.text.strip())} is not a range", remedy)
