"""What a form calls the fields whose typed names are too terse to stand over a box."""

from __future__ import annotations

from .i18n import N_, _

_TITLES = {
    "enter": N_("Variable that enters"),
    "leave": N_("Variable that leaves"),
    "replaces": N_("Variables that it can replace"),
    "rhs range": N_("Range of the right-hand side of ({name})"),
    "cost range": N_("Range of the objective coefficient of {name}"),
}


def field_title(field: str) -> str:
    stem, _space, name = field.rpartition(" ")
    title = _TITLES.get(field) or _TITLES.get(stem)
    return _(title).format(name=name) if title else field
