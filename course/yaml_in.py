"""YAML as plain data, with the line of every key. Scalars stay text, so 0.1 stays exact."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import yaml

from ..formats import limits
from ..formats.errors import ExerciseError, InputError, quoted

_CORE = "tag:yaml.org,2002:"
_TAGS = {
    _CORE + name
    for name in ("map", "seq", "str", "int", "float", "bool", "null", "timestamp", "value")
}
_LAST_PART = re.compile(r"\.?[^.\[]*$|\[\d+\]$")


@dataclass(frozen=True, slots=True)
class Places:
    """Where each key of a file stands. A key is a path such as `exercises[0].outcome`."""

    source: str
    lines: dict[str, int] = field(default_factory=dict)
    blocks: set[str] = field(default_factory=set)  # texts after `|`, which keep their line breaks

    def line(self, key: str) -> int | None:
        """The line of a key, or of the nearest one around it."""
        while key and key not in self.lines:
            key = _LAST_PART.sub("", key, count=1) if key[-1] != "[" else key[:-1]
        return self.lines.get(key)

    def error(self, key: str, cause: str, remedy: str = "") -> ExerciseError:
        return ExerciseError(
            cause, remedy, source=self.source, line=self.line(key), key=key or None
        )

    @contextmanager
    def under(self, key: str) -> Iterator[None]:
        """Place an error from the block, whose own key and line count from this key."""
        try:
            yield
        except InputError as error:
            inner = f"{key}.{error.key}" if error.key else key
            if unknown := re.fullmatch("the key '(.+)' is not known", error.cause):
                inner += f".{unknown[1]}"
            placed = self.error(inner, error.cause, error.remedy)
            if error.line and key in self.blocks:
                placed.line = self.lines[key] + error.line
            raise placed from None


def _past_limit(line: int | None = None) -> InputError:
    cause = f"this is past the limit of {limits.YAML_VALUES} values or {limits.YAML_DEPTH} levels"
    return InputError(cause, "Look for an alias that repeats itself.", line=line)


class _Loader(yaml.SafeLoader):
    """Stops at the limits while it reads, rather than after the whole file."""

    values = depth = 0

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node | None:
        self.values += 1
        self.depth += 1
        if self.values > limits.YAML_VALUES or self.depth > limits.YAML_DEPTH + 1:
            raise _past_limit(self.line + 1)
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node


def parse_yaml(text: str, source: str) -> tuple[Any, Places]:
    """Dicts, lists, strings and None."""
    places = Places(source)
    try:
        root = yaml.compose(_plain_spaces(text), _Loader)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, source) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        cause = "there is a control character here"
        raise ExerciseError(cause, "Delete it.", source=source, line=line) from None
    except InputError as error:
        raise ExerciseError(error.cause, error.remedy, source=source, line=error.line) from None
    except (ValueError, OverflowError):
        cause = "an escape or a directive holds a number that is out of range"
        raise places.error("", cause, "Put single quotes around text with a backslash.") from None
    return (None if root is None else _Reader(places).value(root, "", 0)), places


def _plain_spaces(text: str) -> str:
    """Text copied from a web page often has no-break spaces where YAML needs plain ones."""
    return re.sub(
        "(?m)^[ \xa0]+|(?<=:)\xa0|(?<=[ \xa0]-)\xa0", lambda match: " " * len(match[0]), text
    )


def _syntax_error(error: yaml.MarkedYAMLError, source: str) -> ExerciseError:
    problem, context = error.problem or "", error.context or ""
    opened = "quoted" in context or "flow" in context or "simple key" in context
    mark = error.context_mark if opened else error.problem_mark
    if "'\\t'" in problem:
        remedy = "Use spaces, not tabs."
    elif opened:
        remedy = "Look for a missing colon, quote or bracket."
    else:
        remedy = 'Check the indentation, and put quotes around a value with a colon or a ">=".'
    cause = f"this is not valid YAML ({', '.join(filter(None, (context, problem)))})"
    return ExerciseError(cause, remedy, source=source, line=mark.line + 1 if mark else None)


@dataclass(slots=True)
class _Reader:
    places: Places
    values: int = 0

    def value(self, node: yaml.Node, key: str, depth: int) -> Any:
        self.places.lines.setdefault(key, node.start_mark.line + 1)
        self.values += 1
        if self.values > limits.YAML_VALUES or depth > limits.YAML_DEPTH:
            error = _past_limit()
            raise self.places.error(key, error.cause, error.remedy)
        if node.tag not in _TAGS:
            raise self.places.error(key, f"the tag {quoted(node.tag)} cannot be used", "Remove it.")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, key, depth + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, f"{key}[{i}]", depth + 1) for i, item in enumerate(node.value)]
        if isinstance(node, yaml.ScalarNode) and node.style == "|":
            self.places.blocks.add(key)
        if node.tag == _CORE + "null":
            return None
        return node.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")

    def _mapping(self, node: yaml.MappingNode, key: str, depth: int) -> dict[str, Any]:
        data: dict[str, Any] = {}
        merged: list[yaml.Node] = []
        for name, item in node.value:
            if not isinstance(name, yaml.ScalarNode):
                raise self.places.error(key, "a key must be a word", "Write it as key: value.")
            inner = f"{key}.{name.value}" if key else name.value
            first, self.places.lines[inner] = self.places.lines.get(inner), name.start_mark.line + 1
            if name.value in data:
                cause = f"the key {quoted(name.value)} is given twice, first on line {first}"
                raise self.places.error(inner, cause, "Keep one, or start a new entry with '- '.")
            if name.tag == _CORE + "merge":
                merged += item.value if isinstance(item, yaml.SequenceNode) else [item]
            else:
                data[name.value] = self.value(item, inner, depth)
        return {**self._inherited(merged, key, depth), **data} if merged else data

    def _inherited(self, merged: list[yaml.Node], key: str, depth: int) -> dict[str, Any]:
        """What `<<` brings in. The mapping's own keys keep their lines."""
        own = dict(self.places.lines)
        data: dict[str, Any] = {}
        for node in merged:
            if not isinstance(node, yaml.MappingNode):
                raise self.places.error(key, "'<<' takes keys with values", "Correct the alias.")
            data = {**self.value(node, key, depth), **data}
        self.places.lines.update(own)
        return data
