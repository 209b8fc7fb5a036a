"""LaTeX as plain lines: one for each row of a matrix or alignment, with a tab between cells.

A command that is not known stays as it was typed, so a cell that holds one is never a number.
"""

from __future__ import annotations

import re

from .. import limits
from ..errors import UnreadableWork
from . import latex_words as known
from .markup import FRACTION, PICTURE, STRESS, UNSTRESS, Lines

_AT, _ROW, _CELL = "\ue003", "\ue004", "\ue005"  # two _AT enclose the number of a source line
_PLACE = re.compile(rf"{_AT}(\d+){_AT}")
_TOKEN = re.compile(rf"{_AT}\d+{_AT}|\\[a-zA-Z]+\*?|\\.|#\d|[ \t]+|.", re.DOTALL)
_COMMENT = re.compile(r"(?<!\\)%.*")
_LENGTH = re.compile(r" ?-?[\d.]+ ?(?:pt|ex|em|[mc]m|in)|\\\w+")
_SIMPLE = re.compile(r"-?[\w.,' ]*")
_DEPTH = 40
_EXPANSION = limits.FILE_BYTES // 10  # tokens that a student's own macros may add


def latex_lines(lines: Lines) -> Lines:
    source = "\n".join(f"{_AT}{number}{_AT}{_COMMENT.sub('', text)}" for number, text in lines)
    found, number = [], lines[0][0]
    for row in _Reader(source).document().replace(_ROW, "\n").replace(_CELL, "\t").split("\n"):
        parts, first = _PLACE.split(row), None
        for i, part in enumerate(parts):
            if i % 2:
                number = int(part)
            elif first is None and part.strip():
                first = number
        found.append((first or number, _narrowed("".join(parts[::2]))))
    return found


def _narrowed(text: str) -> str:
    return re.sub(" *\t *", "\t", re.sub("   +", "  ", text))


def _bare(text: str) -> str:
    return _PLACE.sub("", text).strip()


def _grouped(text: str) -> str:
    text = " ".join(_bare(text).split())
    return text if _SIMPLE.fullmatch(text) else f"({text})"


def _table(name: str, body: str) -> str:
    """A matrix of one row or one column is a point; any other is set apart on lines."""
    rows = [row.split(_CELL) for row in body.replace("\n", " ").split(_ROW) if _bare(row)]
    cells = [_bare(cell) for row in rows for cell in row]
    thin = len(cells) == len(rows) or (len(rows) == 1 and "matrix" in name)
    if thin and not any(re.search(r"[=<>]|\S\s+\S", cell) for cell in cells):
        return f"({'; '.join(cells)})"
    lines = ["\t".join(" ".join(cell.split()) for cell in row) for row in rows]
    return _ROW.join(["", "", *lines, "", ""])


class _Reader:
    def __init__(self, source: str) -> None:
        self.tokens: list[str] = _TOKEN.findall(source)[::-1]  # the next one is last
        self.macros: dict[str, tuple[int, list[str]]] = {}
        self.depth = self.expanded = 0
        self.line = 1

    def document(self) -> str:
        parts = []
        while self.tokens:
            parts.append(self.until("\\end"))
            self.argument()
        return "".join(parts)

    def until(self, end: str) -> str:
        parts = []
        while self.tokens and (token := self.tokens.pop()) != end:
            parts.append(self.text(token))
        return "".join(parts)

    def text(self, token: str) -> str:
        if token[0] == _AT:
            self.line = int(token[1:-1])
        if token[0] not in "\\{_^":
            return {"$": "", "}": "", "~": " ", "&": _CELL}.get(token, token)
        self.depth += 1
        if self.depth > _DEPTH:
            raise self.refusal("is nested too deeply", "Check that each brace is closed.")
        if token == "{":
            text = self.group()
        elif token == "_":
            text = "_" + _bare(self.argument()) if self.tokens[-1:] == ["{"] else "_"
        elif token == "^":
            text = "^" + _bare(self.argument())
        else:
            text = self.command(token)
        self.depth -= 1
        return text.replace("^'", "'") if token == "^" else text

    def group(self) -> str:
        parts = []
        while self.tokens and (token := self.tokens.pop()) != "}":
            if token == "\\over":
                return f"{FRACTION}{_grouped(''.join(parts))}/{_grouped(self.until('}'))}"
            parts.append(self.text(token))
        return "".join(parts)

    def refusal(self, cause: str, remedy: str) -> UnreadableWork:
        return UnreadableWork(f"the LaTeX {cause}", remedy, line=self.line)

    def skip_space(self) -> None:
        while self.tokens and self.tokens[-1][0] in f" \t\n{_AT}":
            self.tokens.pop()

    def argument(self) -> str:
        self.skip_space()
        return self.text(self.tokens.pop()) if self.tokens else ""

    def raw_argument(self) -> list[str]:
        self.skip_space()
        taken, depth = [], 0
        while self.tokens and (depth > 0 or not taken):
            taken.append(self.tokens.pop())
            depth += (taken[-1] == "{") - (taken[-1] == "}")
        return taken[1:-1] if taken[:1] == ["{"] else taken

    def option(self, shape: re.Pattern[str] | None = None) -> str:
        """Take an argument in square brackets, if one of this shape comes next."""
        ahead = self.tokens[:-80:-1] if self.tokens[-1:] == ["["] else []
        if "]" not in ahead:
            return ""
        text = "".join(ahead[1 : ahead.index("]")])
        if shape and not shape.fullmatch(text):
            return ""
        del self.tokens[-ahead.index("]") - 1 :]
        return text

    def drop(self, count: int) -> None:
        self.option()
        for _ in range(count):
            self.raw_argument()

    def command(self, token: str) -> str:
        name = token[1:].removesuffix("*")
        if name in self.macros:
            return self.expand(*self.macros[name])
        if name in known.SYMBOLS:
            return known.SYMBOLS[name]
        if name in known.ROW_ENDS:
            self.option(_LENGTH)
            if self.tokens[-1:] == ["\n"]:
                self.tokens.pop()
            return _ROW
        if name in known.FRACTIONS:
            return f"{FRACTION}{_grouped(self.argument())}/{_grouped(self.argument())}"
        if name in known.STRESSING:
            self.drop(known.STRESSING[name])
            return f"{STRESS}{self.argument()}{UNSTRESS}"
        if name in known.WRAPPING:
            self.drop(known.WRAPPING[name])
            return self.argument()
        if name in known.HIDDEN:
            self.drop(known.HIDDEN[name])
            return ""
        return self.structure(name, token)

    def structure(self, name: str, token: str) -> str:
        if name == "begin":
            return self.environment("".join(self.raw_argument()))
        if name in known.DEFINITIONS:
            return self.define()
        if name in known.OWN_LINE:
            self.option()
            return f"{_ROW}{self.argument()}{_ROW}"
        if name in known.MATRIX_COMMANDS:
            return _table("matrix", self.argument())
        if name in ("left", "right"):
            return self.argument().strip(".{}|")
        if name == "multicolumn":
            span = "".join(self.raw_argument())
            self.raw_argument()
            return self.argument() + _CELL * (int(span) - 1 if re.fullmatch(r"\d\d?", span) else 0)
        if name in ("item", "includegraphics"):
            self.drop(name != "item")
            return "" if name == "item" else PICTURE
        return token + " " * (self.tokens[-1:] == ["{"])

    def environment(self, name: str) -> str:
        plain = name.removesuffix("*")
        if "matrix" in name.lower():
            self.option(re.compile(r"[a-z|@{}* ]+"))
        elif name != "document" and plain not in ("align", "gather", "equation", "verbatim"):
            self.drop(known.TABLES.get(name) or known.ALIGNMENTS.get(plain) or 0)
        body = self.until("\\end")
        self.raw_argument()
        if name == "document":
            self.tokens.clear()
        if name in known.TABLES or "matrix" in name.lower():
            return _table(name.lower(), body)
        if plain in known.ALIGNMENTS:
            body = re.sub(f"[\n{_CELL}]", " ", body)
        return "" if name in ("tikzpicture", "comment") else f"\n{body}\n"

    def define(self) -> str:
        name = "".join(self.raw_argument())[1:]
        count = int(self.option(re.compile("[1-9]")) or 0)
        while self.tokens and self.tokens[-1][0] == "#":
            count += bool(self.tokens.pop())
        self.option()
        body = self.raw_argument()
        if "\\tikz" in body or "\\node" in body:  # a ring drawn round its argument
            body = ["\\boxed", "{", f"#{count}", "}"]
        if name not in known.STRESSING:
            self.macros[name] = (count, body)
        return ""

    def expand(self, count: int, body: list[str]) -> str:
        arguments = {f"#{i + 1}": self.raw_argument() for i in range(min(count, 9))}
        self.expanded += 1 + sum(len(arguments.get(token, ())) + 1 for token in body)
        if self.expanded > _EXPANSION:
            raise self.refusal("has a macro that does not end", "Write the numbers out.")
        self.tokens += [part for token in body for part in arguments.get(token, [token])][::-1]
        return ""
