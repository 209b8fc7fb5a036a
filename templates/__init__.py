"""All that a person sees: pages, sentences and plots. Names load when first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .document import Document, Section
    from .feedback.data import report_to_json
    from .feedback.terminal import report_to_text
    from .render import to_html, to_latex, to_pdf

__all__ = [
    "Document",
    "Section",
    "report_to_json",
    "report_to_text",
    "to_html",
    "to_latex",
    "to_pdf",
]

_HOMES = {
    "Document": "document",
    "Section": "document",
    "report_to_json": "feedback.data",
    "report_to_text": "feedback.terminal",
    "to_html": "render",
    "to_latex": "render",
    "to_pdf": "render",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
