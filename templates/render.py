"""A document as HTML, LaTeX or PDF."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Any

from ..formats.errors import ExerciseError
from .document import Bundle, Document
from .environments import PAGES, fill

# From Arabic to Mongolian, East Asian scripts, and emoji.
_OTHER_SCRIPTS = re.compile("[\u0600-\u18af\u2e80-\ua4cf\uac00-\ud7af\U0001f300-\U0003ffff]")


def to_html(document: Document, overrides: Path | None = None) -> str:
    """One file that needs no script, font or network.

    A file in the folder `overrides` replaces the built-in template of the same name.
    """
    return fill("page.html.j2", overrides, document=document)


def to_latex(document: Document | Bundle, overrides: Path | None = None) -> str:
    """One source file, plots included."""
    return fill("page.tex.j2", overrides, documents=_documents(document))


def to_pdf(document: Document | Bundle, overrides: Path | None = None) -> bytes:
    """The bytes depend on the document alone: no date is set and no installed font is used."""
    import typst

    source = fill("page.typ.j2", overrides, documents=_documents(document)).encode()
    try:
        # The wheel's stubs want `root` to have the type of the source.
        return typst.compile(source, root=overrides or PAGES, font_paths=_fonts())  # pyright: ignore
    except typst.TypstError as error:
        own = sorted(path.name for path in overrides.glob("*.typ*")) if overrides else []
        if not own:
            raise
        remedy = f"Correct {' or '.join(own)}."
        raise ExerciseError(
            f"Typst refuses the page ({error})", remedy, source=str(overrides)
        ) from None


@cache
def _fonts() -> Any:
    """Typst's own fonts, which take as long to load as a sheet does to set."""
    import typst

    return typst.Fonts(include_system_fonts=False)


def _documents(document: Document | Bundle) -> tuple[Document, ...]:
    return tuple(document.documents) if isinstance(document, Bundle) else (document,)


def unprintable(text: str) -> str:
    """The characters of scripts that the fonts of `to_pdf` are known to lack, each once."""
    return "".join(dict.fromkeys(_OTHER_SCRIPTS.findall(text)))
