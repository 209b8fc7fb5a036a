"""Reads the final answer, from a line in the plain form or from a sentence."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate

from ...solver import Status
from ..errors import UnreadableWork, located, quoted
from ..numbers import Number, match_number
from ..text import MIXED
from . import abroad, words
from .lines import refuse_date
from .records import Answer, TextLine
from .vectors import multiplied_out
from .verdict import denies_optimum, names_a_verdict, read_status

_MOST_READ = 40_000  # characters at the end of the work, with each line counted 100 longer
_NUMBER = (
    rf"[-+]? ?(?:\d+[ {MIXED}](?=\d+/\d))?(?:\d+(?:[.,]\d+)?|\.\d+)"
    r"(?:[eE][-+]?\d+| ?/ ?-?\d+(?:\.\d+)?)?"
)
_NAME = r"[^\W\d_][\w']{0,60}"
_IS = rf"(?:=|≈|~|:|->|→|\b(?:is|equals|of|be|are|{abroad.IS})\b)"
_ABOUT = r"(?:about |approximately |approx\.? |equal to |[$€£] ?)?"
_END = r"(?![\w/(]|[.,]\d| ?[-+*] ?[\w(])"
_WORKING = r"(?:(?:(?![^\W\d_]{2})[^=,;≈]){1,200}=)"
_CLAIM = re.compile(
    rf"(?<![\w'])(?P<minus>-)?(?P<names>{_NAME}(?:(?: ?= ?|, ?| and ){_NAME}){{0,60}}?) ?{_IS}"
    rf"(?: ?{_ABOUT}(?P<plain>{_NUMBER}){_END}"
    rf"|(?<==){_WORKING}{{1,4}}? ?(?P<worked>{_NUMBER}){_END})"
)
_STATED = re.compile(rf"(?<![\w'])({_NAME}) ?= ?-?\d[^,;]{{0,20}}")
_TUPLE = re.compile(
    rf"(?:[(\[](?P<names>{_NAME}(?: ?[,;] ?{_NAME}){{0,500}})[)\]] ?{_IS} ?)?"
    rf"[(\[](?P<values>[-+\d.,;/ {MIXED}]{{1,5000}})[)\]]"
)
_VALUE_WORDS = (
    r"(?:value|objective|optimum|maximum|minimum|max|min|profit|cost|obj|point +(?:gives|yields)"
    rf"|{abroad.VALUE})"
)
_VALUE = re.compile(
    rf"\b{_VALUE_WORDS}\b"
    rf"(?: (?:of|the|function|value|total|can|take|[zpfc]|(?:{abroad.OPTIMAL})\w{{1,4}})){{0,6}}"
    rf" ?{_IS}? ?{_ABOUT}({_NUMBER}){_END}",
    re.IGNORECASE,
)
_BY_THE_WAY = re.compile(
    r"\b(?:dual (?:solution|variable|value|price|optim)|shadow price|(?:check|verif\w{1,8}) ?:)"
    r"(?:(?!\. |; ).)*",
    re.IGNORECASE,
)
_IN_A_SUM = re.compile(r"(?:\+|(?<![^\W\d])[a-z]_?\d* -) ?$")
_RAY = re.compile(r"(?<=[)\]\d]) ?\+ ?[tsλμα]_?\d? ?\*? ?[(\[][-\d/.,; ]{3,400}[)\]]")
_AND = r"(?:,? and |, ?)"
_LISTED = re.compile(
    rf"(?<![\w'])(?P<names>[a-zA-Z]_?\d{{0,3}}(?:{_AND}[a-zA-Z]_?\d{{0,3}}){{1,20}}) ?(?:=|are) ?"
    rf"(?P<values>-?[\d./]{{0,30}}\d(?:{_AND}-?[\d./]{{0,30}}\d){{1,20}})"
)


def read_answer(lines: Sequence[TextLine], variables: Collection[str], count: int) -> Answer:
    """`variables` holds the keys of every variable's name; the problem has `count` of its own."""
    sizes = accumulate(len(line.text[:2000]) + 100 for line in reversed(lines))
    lines = lines[len(lines) - sum(size <= _MOST_READ for size in sizes) :]
    marked = [i for i, line in enumerate(lines) if words.ANSWER.match(line.text)]
    if not marked:
        return _read(lines, variables, count)
    answer = _read(lines[marked[-1] :], variables, count)
    if answer.status in (None, Status.OPTIMAL) and not (answer.points or answer.vector):
        before = _read(lines, variables, count)
        answer = before if before.status is Status.OPTIMAL or not answer else answer
    said = re.sub(r"^\W*", "", words.ANSWER.sub("", lines[marked[-1]].text))
    if not answer and said and not names_a_verdict(lines[marked[-1] :]):
        raise UnreadableWork(
            f"the answer {quoted(said)} cannot be read",
            "Write it like 'answer: optimal, x1 = 8/7, x2 = 5/7, z = 86/7', "
            "or 'answer: unbounded'.",
            line=lines[marked[-1]].line,
        )
    return answer


def _read(lines: Sequence[TextLine], variables: Collection[str], count: int) -> Answer:
    points: list[dict[str, Number]] = [{}]
    vector: tuple[Number, ...] = ()
    objectives: list[tuple[int, Number]] = []  # with how surely each names the objective
    unread: dict[str, tuple[str, int]] = {}
    for line in _with_tables_paired(lines):
        text = _tidied(line.text[:2000])
        for stated in re.finditer(r"(?<![\w'])(\w{1,20}) = ([^\s;,]+)", text):
            if words.key(stated[1]) in (*variables, "z"):
                refuse_date(stated[2], line.line)
        with located(UnreadableWork, line=line.line):
            pairs, unnamed, text = _tuples(text, count)
            claims = list(_CLAIM.finditer(text))
            for match in claims:
                if _in_a_sum(match):
                    continue
                if number := match_number((match["plain"] or match["worked"]).strip()):
                    chained = [part.strip() for part in match[0].split("=")[1:-1]]
                    chained = [name for name in chained if words.key(name) in variables]
                    for name in (*_subjects(match["names"], variables), *chained):
                        negated = match["minus"] and words.key(name) not in variables
                        pairs.append(
                            (name, number._replace(value=-number.value) if negated else number)
                        )
            named = any(words.key(name) == "z" for name, _ in pairs) and "z" not in variables
            if (
                not named
                and (match := _VALUE.search(text))
                and (number := match_number(match[1].strip()))
            ):
                objectives.append((2, number))
        for match in _STATED.finditer(text):
            read = any(claim.start() <= match.start() < claim.end() for claim in claims)
            key = words.key(match[1])
            if not read and not _in_a_sum(match) and (key in variables or key == "z"):
                unread.setdefault(key, (match[0], line.line))
        vector = unnamed or vector
        for name, number in pairs:
            key = words.key(name)
            if key not in variables and (rank := _objective_rank(key)):
                objectives.append((rank, number))
            elif key in variables or words.looks_like_variable(name, ()):
                if points[-1].get(name, number).value != number.value:
                    points.append({})
                points[-1].setdefault(name, number)
    objective = max(reversed(objectives), key=lambda pair: pair[0])[1] if objectives else None
    found = tuple(point for point in points if point)
    status = read_status(lines)
    if status is None and (found or vector or objective) and not denies_optimum(lines):
        status = Status.OPTIMAL
    given = {words.key(name) for point in found for name in point}
    if objective and "z" not in variables:
        given.add("z")
    for key, (claim, at) in unread.items():
        if key not in given and status in (None, Status.OPTIMAL):
            cause = f"the value in {quoted(claim)} cannot be read"
            raise UnreadableWork(cause, "Give one number for each variable.", line=at)
    return Answer(status, found, vector, objective)


def _in_a_sum(claim: re.Match[str]) -> bool:
    """Whether this is only the end of an equation, as `x2 = 3` is of `2x1 + x2 = 3`."""
    return _IN_A_SUM.search(claim.string, max(0, claim.start() - 9), claim.start()) is not None


def _with_tables_paired(lines: Sequence[TextLine]) -> Iterator[TextLine]:
    """A line of names over a line of numbers gives each name its value."""
    names: list[str] = []
    for line in lines:
        cells = re.findall(r"[^\s|;]+", line.text[:2000])
        if len(cells) == 1:
            cells = cells[0].strip(",").split(",")
        if len(cells) == len(names) > 1 and all(re.fullmatch(r"-?[\d./,]+", c) for c in cells):
            line = line._replace(text="; ".join(map("{} = {}".format, names, cells)))
        if line.text.strip("-|: "):
            names = cells if all(re.fullmatch(rf"{_NAME}\*?", cell) for cell in cells) else []
        yield line._replace(text=_named_cell(line.text) or line.text)


def _named_cell(text: str) -> str | None:
    """A spreadsheet's row of one name and one number, with any blank cells and comment."""
    cells = re.split("[\t|;]" if re.search("[\t|;]", text) else ",", text[:2000])
    filled = [cell for part in cells if (cell := part.strip(' "'))]
    if len(filled) < 2 or any(re.search(r"\d", cell) for cell in filled[2:]):
        return None
    for name, value in (filled[:2], filled[1::-1]):
        if words.looks_like_variable(name, ()) and re.fullmatch(r"-?\d[\d./,]*", value):
            return "; ".join([f"{name} = {value}", *filled[2:]])
    return None


def _as_tuples(match: re.Match[str]) -> str:
    names, values = (re.split(_AND, part) for part in match.group("names", "values"))
    return (
        f"({'; '.join(names)}) = ({'; '.join(values)})" if len(names) == len(values) else match[0]
    )


def _tidied(text: str) -> str:
    """One spelling for `z*`, `z_max`, `x_{1}` and `f(x)`, and single spaces."""
    text = _BY_THE_WAY.sub("", re.sub(r"  +", " ", text))
    text = re.sub(r"[{}\"]|\*\*|\^?\*(?=\s*[=,)≈]|\s+is)|\^T|(?<=\b[a-zA-Z])\(x\*?\)", "", text)
    text = re.sub(r"\b([zZpPfFcC])[_ ]?\(?(?:max|min|opt)\b\)?", r"\1", text, flags=re.IGNORECASE)
    text = re.sub(
        r"(?<![\w'])([^\W\d_][\w']{0,20}) ?[\t|;] ?(?=-?\d[-\d.,/a-zA-Z]{0,60} ?(?:[\t|;]|$))",
        r"\1 = ",
        text,
    )
    text = re.sub(rf"^({_NAME})[, ]+(-?[\d./]+),*$", r"\1 = \2", text)
    text = re.sub(r"\b([zZfP])(\([-\d/., ]{3,200}\))(?= ?=)", r"\2 \1", text)
    text = re.sub(r"(?<==) ?[(\[](-?[\d./]{1,60})[)\]](?= ?(?:[,;.]|$|[a-z]{2}))", r" \1", text)
    text = re.sub(rf"(?<![\w/.,])([\d./]{{1,60}}) (?:units? )?of ({_NAME})", r"\2 = \1;", text)
    text = multiplied_out(_RAY.sub("", text))
    text = _LISTED.sub(_as_tuples, text)
    return re.sub(r"\s+", " ", re.sub(r"[\t|]", ";", text))


def _tuples(text: str, count: int) -> tuple[list[tuple[str, Number]], tuple[Number, ...], str]:
    """Named values and a bare vector from the tuples in a line, and the line without them."""
    pairs: list[tuple[str, Number]] = []
    vector: tuple[Number, ...] = ()

    def take(match: re.Match[str]) -> str:
        nonlocal vector
        names = re.split(" ?[,;] ?", match["names"]) if match["names"] else []
        size = len(names) or count
        for separator in (";", ", ", ",", " "):
            parts = [match_number(part.strip()) for part in match["values"].split(separator)]
            numbers = tuple(part for part in parts if part)
            if len(numbers) == len(parts) and (
                len(parts) == size or (not names and len(parts) > size)
            ):
                if len(parts) == 1 and not names:
                    break
                pairs.extend(zip(names, numbers))
                vector = vector if names else numbers
                return " point "
        return match[0]

    rest = _TUPLE.sub(take, text)
    return pairs, vector, rest


def _subjects(text: str, variables: Collection[str]) -> list[str]:
    """The names that share a value in `x1 = x2 = 0` or `s1, s2 = 0`, without words before them."""
    names = re.split(" ?= ?|, ?| and ", text)
    start = len(names) - 1
    while (
        start and words.key(names[start - 1]) in variables and words.key(names[start]) in variables
    ):
        start -= 1
    return names[start:]


def _objective_rank(key: str) -> int:
    if key in words.PHASE_ONE:
        return 1
    return (
        3
        if key.rstrip("'") == key and (key in words.OBJECTIVE or key in words.MAYBE_OBJECTIVE)
        else 0
    )
