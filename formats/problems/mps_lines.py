"""Cuts an MPS file into sections, and its lines into fields."""

from __future__ import annotations

from collections.abc import Container, Iterator
from typing import NamedTuple

from ..errors import ExerciseError, located, quoted
from .model import unsupported

_PLAIN = ("ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_WITH_VALUE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")
_REFUSED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QUADS", "HESSIAN"), "quadratic terms"),
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets (SOS)"),
    "INDICATORS": "indicator constraints",
    "GENCONS": "general non-linear constraints",
    "PWLOBJ": "piecewise-linear objectives",
    **dict.fromkeys(("USERCUTS", "MODELCUTS"), "cuts for integer variables"),
}
_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_GAPS = ((0, 1), (3, 4), (12, 14), (22, 24), (36, 39), (47, 49), (61, 72))


class Record(NamedTuple):
    line: int
    section: str
    text: str


def records(text: str) -> Iterator[Record]:
    """The lines that hold data. A section with none, even a quadratic one, does no harm."""
    section, ended, last = "", False, 0
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split(None, 3)
        if not words or line[0] == "*" or words[0] in ("*", "$") or line.startswith("```"):
            continue
        last = number
        if _is_heading(words, line[0].isspace(), section):
            section = words[0].upper()
            ended = ended or section == "ENDATA"
            if section in _WITH_VALUE[1:] and words[1:] and words[1][0] not in "$*":
                yield Record(number, section, line.split(None, 1)[1])
        elif section in _REFUSED:
            with located(line=number):
                raise unsupported(_REFUSED[section])
        elif ended:
            if section == "ROWS":
                cause = "a second model follows ENDATA"
                raise ExerciseError(cause, "Keep one in a file.", line=number)
        elif not section or (len(words) == 1 and section in _PLAIN and not line[0].isspace()):
            remedy = "Put a * before a comment."
            raise ExerciseError(f"{quoted(line)} is no MPS section", remedy, line=number)
        elif section != "NAME":
            yield Record(number, section, line)
    if not ended:
        cause = "the MPS file has no ENDATA, so it may be cut short"
        raise ExerciseError(cause, "If it is whole, add a last line ENDATA.", line=last)


def _is_heading(words: list[str], indented: bool, section: str) -> bool:
    """A column may be called RHS, and data need not be indented: the count of words decides."""
    word = words[0].upper()
    if word == "NAME":
        return section not in _PLAIN[:-1] or (len(words) <= 2 and not indented)
    if word not in _PLAIN and word not in _WITH_VALUE and word not in _REFUSED:
        return False
    if len(words) == 1 or (not indented and (words[1][0] in "$*" or word == "CSECTION")):
        return True
    return len(words) == 2 and (not indented or (word in _WITH_VALUE and section not in _PLAIN))


def free_fields(line: str, names: Container[str]) -> list[str]:
    """Words up to a comment, which starts with `$` or `*` and is no known name."""
    words = line.split()
    for k in range(2, len(words)):
        if words[k][0] in "$*" and words[k] not in names:
            return words[:k]
    return words


def fixed_fields(line: str, names: Container[str]) -> list[str]:
    """Fields by position, so that a name may hold spaces or be blank. Column 73 on is ignored."""
    for start, stop in (_FIELDS[2], _FIELDS[4]):
        if line[start : start + 1] == "$" and line[start:stop].strip() not in names:
            line = line[:start]
    if "\t" in line or any(line[start:stop].strip() for start, stop in _GAPS):
        remedy = "Start fields in columns 2, 5, 15, 25, 40 and 50, or use no spaces in names."
        raise ExerciseError("this line does not keep to the columns of fixed MPS", remedy)
    fields = [line[start:stop].strip() for start, stop in _FIELDS]
    while fields and not fields[-1]:
        fields.pop()
    return fields if fields and fields[0] else fields[1:]
