"""What the name of a file in a download says of whose it is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..solver.problem import Word

_MOODLE = re.compile(
    r"(?P<label>(?P<name>[^/]*?)_(?P<id>\d+))_assignsubmission_[a-z0-9]+(?:_?/|_)(?P<rest>.+)"
)
_CANVAS = re.compile(
    r"(?P<label>(?:(?P<name>(?!LATE_)[^\s/@]*?)_)??(?P<late>(?:LATE|late)_)?"
    r"(?P<id>\d+|anon_[A-Za-z0-9]{5}))"
    r"_(?:(?P<order>\d{1,20})_(?P<rest>.+)|(?P<typed>text|link)\.html$)"
)
_EXERCISE = (
    "ex|exercises?|problems?|prob|questions?|task|part|no|nr|[epqa]|aufgabe|exercice|ejercicio"
)
_ABOUT_WORK = re.compile(
    rf"(?:\d|{_EXERCISE}|hw|homework|ps|pset|set|sheet|assignment|work|answers?|solutions?"
    r"|submission|final|all|copy|new|late|v|version)+",
    re.IGNORECASE,
)
_NUMBERED = re.compile(rf"[ _.-]+(?:{_EXERCISE})[ _.-]?\d+$", re.IGNORECASE)
_SUFFIX = re.compile(
    r"\.(txt|text|md|markdown|tex|html?|csv|tsv|xlsx?|docx?|od[ts]|rtf|pdf|png|jpe?g|heic|json|zip)$",
    re.IGNORECASE,
)
_CANVAS_HEAD = re.compile(rb"<title>.*?</h1>", re.DOTALL)
WORD = re.compile(r"[^\W_]+")


class System(Word):
    MOODLE = "moodle"
    CANVAS = "canvas"


class Sender(NamedTuple):
    """Someone as an LMS names them. Moodle's id is the participant's in one assignment."""

    system: System
    name: str
    id: str


class Claim(NamedTuple):
    sender: Sender
    label: str  # the start of the name, which all files of the sender share
    rest: str  # the file's own name
    late: bool = False
    order: int = 0
    typed: str = ""  # `text` or `link`, for a page that Canvas made


def claim_of(path: str, top: int = 0) -> Claim | None:
    """What an LMS wrote in the path. Canvas's form is looked for at the depth `top` alone."""
    parts = path.split("/")
    for depth in range(len(parts) if "_assignsubmission_" in path else 0):
        if found := _MOODLE.match("/".join(parts[depth:])):
            sender = Sender(System.MOODLE, found["name"], found["id"])
            return Claim(sender, found["label"], found["rest"])
    if found := _CANVAS.match("/".join(parts[top:])):
        sender = Sender(System.CANVAS, found["name"] or "", found["id"])
        if sender.name or sender.id.startswith("anon"):
            typed, late, order = found["typed"] or "", bool(found["late"]), int(found["order"] or 0)
            return Claim(
                sender, found["label"], found["rest"] or f"{typed}.html", late, order, typed
            )
    return None


def typed_text(page: bytes) -> bytes:
    """Canvas heads typed text with the assignment's title and a name, which are not the work."""
    return _CANVAS_HEAD.sub(b"</head><body>", page[:2000], 1) + page[2000:]


def wrapping(paths: Sequence[str]) -> int:
    """How many folders hold the whole class, as when a download is unpacked and zipped again."""
    split, depth = [path.split("/") for path in paths], 0
    while split and (
        all(len(parts) > depth + 1 for parts in split)
        and len({parts[depth] for parts in split}) == 1
        and not all(about_work(stem(parts[depth + 1])) for parts in split)
    ):
        depth += 1
    return depth


def stem(name: str) -> str:
    """An email address has dots of its own, so only a known ending is taken off."""
    return _SUFFIX.sub("", name)


def owner(part: str) -> str:
    """Whom a file or folder is named after, where there is no list to look in."""
    return _NUMBERED.sub("", stem(part)) or part


def about_work(text: str) -> bool:
    """Whether these words tell only what a file holds, like `hw1 ex2`, and not whose it is."""
    return all(len(word) < 25 and _ABOUT_WORK.fullmatch(word) for word in WORD.findall(text))
