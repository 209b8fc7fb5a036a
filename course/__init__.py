"""A course's configuration, and the sets built from it. Names load when first used."""

from typing import TYPE_CHECKING

from ..formats.lazy import loader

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

__getattr__ = loader(__name__, _HOMES)
