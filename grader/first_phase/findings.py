"""Findings that the sentences of the `feasibility` kind put into words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from ..findings import Cell, Charge, Code, Finding
from .procedures import Fault

KIND = "feasibility"


def finding(
    code: Code | str,
    charge: Charge | None,
    variant: str = "",
    cells: Iterable[Cell] = (),
    **facts: Any,
) -> Finding:
    return Finding(code, charge, tuple(cells), variant, facts, KIND)


def choice_finding(
    fault: Fault, name: str, choices: Sequence[str], cells: Iterable[Cell] = ()
) -> Finding:
    """`choices` names every column, or for a fault in the row every row."""
    better = ", ".join(choices[k] for k in fault.right)
    facts = {"name": name, "better": better, **(fault.facts or {})}
    return finding(fault.code, Charge.CHOICE, fault.variant, cells, **facts)
