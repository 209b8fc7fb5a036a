"""What the name of a file in a download says of whose it is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..solver.problem import Word

_MOODLE = re.compile(
    r"(?P<label>(?P<name>[^/_]*)_(?P<id>\d+))_assignsubmission_[a-z0-9]+(?:_?/|_)(?P<rest>.+)"
)
_CANVAS = re.compile(
    r"(?P<label>(?:(?P<name>(?!LATE_|anon_)[^\s/@]*?)_)?(?P<late>(?:LATE|late)_)?"
    r"(?P<id>\d+|anon_[A-Za-z0-9]{5}))"
    r"_(?:(?P<order>\d{1,20})_(?P<rest>.+)|(?P<typed>text|link)\.html$)"
)
_EXERCISE = (
    "ex|exercises?|problems?|prob|questions?|task|part|aufgabe|exercice|ejercicio"
    r"|(?:no|nr|[epqa])(?=\d|\b)"
)
_ABOUT_WORK = re.compile(
    rf"(?:\d|{_EXERCISE}|hw|homework|ps|pset|set|sheet|assignment|work|answers?|solutions?"
    r"|submission|final|all|copy|new|late|v(?=\d)|version)+",
    re.IGNORECASE,
)
_NUMBER = rf"(?:{_EXERCISE}|hw|ps)[ _.-]?\d+"
_NUMBERED = re.compile(rf"^(?:{_NUMBER}[ _-]+)+|(?:[ _.-]{{1,3}}{_NUMBER})+$", re.IGNORECASE)
_SUFFIX = re.compile(
    r"\.(txt|text|md|markdown|tex|html?|csv|tsv|xlsx?|docx?|od[ts]|rtf|pdf|png|jpe?g|heic|json|zip)$",
    re.IGNORECASE,
)
_CANVAS_HEAD = re.compile(rb"<title>.*?</h1>", re.DOTALL)
WORD = re.compile(r"[^\W_]+")
_MOST_FOLDERS = 10  # above a student's own
_MOST_LETTERS = 500  # of a name that are searched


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
    above: str  # the folders that hold it
    late: bool = False
    order: int = 0
    typed: str = ""  # `text` or `link`, for a page that Canvas made


def claim_of(path: str, deepest: int) -> Claim | None:
    """What an LMS wrote in the path. Canvas's form counts under `deepest` folders at most."""
    parts = path.split("/")
    for depth in range(min(len(parts), _MOST_FOLDERS)):
        above, below = "/".join(parts[:depth]), "/".join(parts[depth:])
        if found := _MOODLE.match(below):
            sender = Sender(System.MOODLE, found["name"], found["id"])
            return Claim(sender, found["label"], found["rest"], above)
        found = _CANVAS.match(below[:_MOST_LETTERS]) if depth <= deepest else None
        if found and (found["id"].startswith("anon") or _is_name(found["name"] or "")):
            sender, typed = Sender(System.CANVAS, found["name"] or "", found["id"]), found["typed"]
            rest = f"{typed}.html" if typed else below[found.start("rest") :]
            late, order = bool(found["late"]), int(found["order"] or 0)
            return Claim(sender, found["label"], rest, above, late, order, typed or "")
    return None


def _is_name(text: str) -> bool:
    return text.isdecimal() or not about_work(text)


def typed_text(page: bytes) -> bytes:
    """Canvas heads typed text with the assignment's title and a name, which are not the work."""
    return _CANVAS_HEAD.sub(b"</head><body>", page[:2000], 1) + page[2000:]


def wrapping(paths: Sequence[str]) -> int:
    """How many folders hold the whole class, as when a download is unpacked and zipped again."""
    split, depth = [path.split("/") for path in paths], 0
    while (
        split
        and depth < _MOST_FOLDERS
        and (
            all(len(parts) > depth + 1 for parts in split)
            and len({parts[depth] for parts in split}) == 1
            and not all(about_work(stem(parts[depth + 1])) for parts in split)
        )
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
