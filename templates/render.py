"""Fills the page templates. Every value is escaped for its target unless it is `Markup`."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Undefined
from markupsafe import Markup

from .document import Document
from .i18n import _, translations
from .markup import mathml, typst_math, typst_string

_PAGES = Path(__file__).with_name("pages")
# From Arabic to Mongolian, East Asian scripts, and emoji.
_OTHER_SCRIPTS = re.compile("[\u0600-\u18af\u2e80-\ua4cf\uac00-\ud7af\U0001f300-\U0003ffff]")


def _typst_value(value: Any) -> Any:
    """Text becomes a string literal, so Typst templates are written in code mode."""
    if isinstance(value, Markup | int | Undefined):
        return value
    return Markup(typst_string(str(value)))


@cache
def _environment(typst: bool) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_PAGES),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=_typst_value if typst else None,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["math"] = typst_math if typst else mathml
    language = translations.info().get("language", "en").split("_")[0]
    environment.globals.update({"_": _, "language": language})  # pyright: ignore
    return environment


def fill(template: str, **values: Any) -> str:
    return _environment(template.endswith(".typ.j2")).get_template(template).render(values)


def to_html(document: Document) -> str:
    """One file that needs no script, font or network."""
    return fill("page.html.j2", document=document)


def to_pdf(document: Document) -> bytes:
    """The bytes depend on the document alone: no date is set and no installed font is used."""
    import typst

    source = fill("page.typ.j2", document=document)
    # The wheel's stubs want `root` to have the type of the source.
    return typst.compile(source.encode(), root=_PAGES, ignore_system_fonts=True)  # pyright: ignore


def unprintable(text: str) -> str:
    """The characters of scripts that the fonts of `to_pdf` are known to lack, each once."""
    return "".join(dict.fromkeys(_OTHER_SCRIPTS.findall(text)))
