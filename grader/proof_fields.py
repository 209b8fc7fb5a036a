"""The vectors of a typed proof, which every question of the `certificate` kind reads alike."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..formats.fields import Field, Shape, write_vector
from ..solver import Problem
from ..solver.duality import multiplier_names
from ..solver.names import spelling

VERDICT_NAMES = ("answer", "status", "outcome")
VECTOR = re.compile(r"\d *[,;] *-?\d|\d *= *-?\d")
BLANK = re.compile(r"(?i)\s*(?:none|n/?a|-+|not needed)\.?\s*")


def vector_fields(problem: Problem) -> tuple[Field, Field, Field]:
    """The point, the direction and the multipliers. No alias is the name of a variable."""
    names, rows = problem.variables, multiplier_names(problem)

    def vector(name: str, labels: tuple[str, ...], *aliases: str) -> Field:
        free = tuple(alias for alias in aliases if alias not in map(spelling, names))
        return Field(name, Shape.VECTOR, labels, free, write_vector(labels))

    return (
        vector("point", names, "x", "feasible point", "optimal point"),
        vector("direction", names, "d", "ray"),
        vector("multipliers", rows, "y", "u", "duals", "dual", "dual values", "farkas"),
    )


def with_vector_names(text: str, known: Sequence[Field]) -> str:
    """With a field's name before a bare `x1 = 2, x2 = 0`."""
    for field in known:
        if field.name in ("point", "multipliers") and field.labels:
            heads = "|".join(map(re.escape, (field.name, *field.aliases, "direction", "ray", "d")))
            entries = "|".join(map(re.escape, field.labels))
            if not re.search(rf"(?im)^\W*(?:the )?(?:{heads})\W*[:=]", text):
                text = re.sub(rf"(?im)^ *(?=(?:{entries}) *=)", f"{field.name}: ", text, count=1)
    return text
