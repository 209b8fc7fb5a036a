"""A course's configuration, and the sets built from it. Names load when first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .assemble import BuiltSet, build
    from .kinds import grade, hint
    from .manifest import StoredSet, stored_exercises, stored_set
    from .reports import report_document, write_report
    from .worked import write_solutions

__all__ = [
    "BuiltSet",
    "StoredSet",
    "build",
    "grade",
    "hint",
    "report_document",
    "stored_exercises",
    "stored_set",
    "write_report",
    "write_solutions",
]

_HOMES = {
    "BuiltSet": "assemble",
    "StoredSet": "manifest",
    "build": "assemble",
    "grade": "kinds",
    "hint": "kinds",
    "report_document": "reports",
    "write_report": "reports",
    "stored_exercises": "manifest",
    "stored_set": "manifest",
    "write_solutions": "worked",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
