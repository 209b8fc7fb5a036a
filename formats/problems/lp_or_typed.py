"""Text in the shape of an LP file may be typed by hand, with fractions, lists and brackets."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..errors import ExerciseError, InputError, quoted
from .draft import Draft
from .lp import read_lp
from .model import Model, Unsupported
from .typed import read_typed


def read_lp_or_typed(text: str, notify: Callable[[str], None]) -> Draft:
    """CPLEX's rules come first. If the typed reader fails too, the one that got further reports."""
    try:
        model = read_lp(text)
        _check_names(model)
    except Unsupported:
        raise
    except InputError as error:
        notes: list[str] = []
        try:
            draft = read_typed(text, notes.append)
        except InputError as typed_error:
            raise max(error, typed_error, key=lambda e: e.line or 0) from None
        notify(f"reading this as a typed problem, since line {error.line} is not CPLEX LP")
        for note in notes:
            notify(note)
        return draft
    return model.draft(notify)


def _check_names(model: Model) -> None:
    """CPLEX would take `x1,x2`, the `/2x` of `3/2x` and the `(x` of `2(x + y)` for names."""
    for name, line in model.variables.items():
        outside = re.sub(r"(?<=.)[(\[{].*[)\]}]", "", name)
        parts = re.split("[,/]", outside)
        if (
            name.count("(") != name.count(")")
            or re.search(r"^[,/;(|]|[,/;]$|/[\d.]+$|^#$", outside)
            or (len(parts) > 1 and all(part in model.variables for part in parts))
            or (name.endswith(".") and name[:-1] in model.variables)
        ):
            cause = f"{quoted(name)} may be a name or an expression"
            raise ExerciseError(cause, "Rename the variable, or write the sum out.", line=line)
