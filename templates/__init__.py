"""All that a person sees: pages, sentences and plots. Names load when first used."""

from typing import TYPE_CHECKING

from ..formats.lazy import loader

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

__getattr__ = loader(__name__, _HOMES)
