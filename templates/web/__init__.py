"""The pages of the web tutor, with its style sheets and scripts under `static/`."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader

from ..document import paragraphs
from ..environments import PAGES, html_environment
from ..i18n import ngettext

HERE = Path(__file__).parent
STATIC = HERE / "static"


@cache
def static(name: str) -> str:
    """The address changes with the file, so a browser may keep it."""
    return f"/static/{name}?{sha256((STATIC / name).read_bytes()).hexdigest()[:10]}"


@lru_cache(maxsize=2048)
def _remembered(macro: Callable[..., str], *arguments: Hashable) -> str:
    """For a macro that reads only its arguments. Each action draws the earlier steps again."""
    return macro(*arguments)


@cache
def _environment() -> Environment:
    loader = ChoiceLoader([FileSystemLoader(HERE), FileSystemLoader(PAGES)])
    environment = html_environment().overlay(loader=loader)
    environment.globals = {**environment.globals, "static": static, "ngettext": ngettext}
    environment.globals.update(paragraphs=paragraphs, remembered=_remembered)
    return environment


def fill_page(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)
