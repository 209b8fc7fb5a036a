"""Input that cannot be used. An author's error and a student's are different types."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Names the file, the place in it, the cause and the remedy."""

    def __init__(
        self,
        cause: str,
        remedy: str = "",
        *,
        source: str | None = None,
        line: int | None = None,
        key: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.remedy = remedy
        self.source = source
        self.line = line
        self.key = key

    def __str__(self) -> str:
        line = f"line {self.line}" if self.line else None
        place = ", ".join(part for part in (self.source, line, self.key) if part)
        text = f"{place}: {self.cause}." if place else f"{self.cause}."
        return f"{text} {self.remedy}".rstrip()


class ExerciseError(InputError):
    """The problem, exercise or configuration is at fault. No student is marked down for it."""


class UnreadableWork(InputError):
    """A student's work cannot be read with certainty. It gets no score, not a zero."""


@contextmanager
def located(
    kind: type[InputError] | None = None,
    *,
    source: str | None = None,
    line: int | None = None,
    key: str | None = None,
) -> Iterator[None]:
    """Fill in whatever an InputError from the block lacks of its place, and of its type."""
    try:
        yield
    except InputError as error:
        known = kind if kind and type(error) is InputError else type(error)
        raise known(
            error.cause,
            error.remedy,
            source=error.source or source,
            line=error.line or line,
            key=error.key or key,
        ) from None


def quoted(text: object, most: int = 40) -> str:
    """A user's text, made short and safe to show in a message."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: most + 1])
    return f"'{shown[:most]}…'" if len(shown) > most else f"'{shown}'"


def suggestion(word: object, known: Iterable[str]) -> str:
    """A remedy for a misspelt word: the near miss, or else the choices."""
    from difflib import get_close_matches

    choices = list(known)
    close = get_close_matches(str(word)[:100].lower(), choices, n=1)
    return f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(choices)}."
