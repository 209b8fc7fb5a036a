"""Fills templates. Every value is escaped for its target unless it is `Markup`."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    DictLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateSyntaxError,
    Undefined,
)
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from ..formats.errors import ExerciseError, located, quoted, suggestion
from ..formats.text import read_text
from .document import Figure
from .i18n import _, translations
from .latex import latex_math, latex_text
from .markup import mathml, typst_math, typst_string

PAGES = Path(__file__).with_name("pages")
Sources = tuple[tuple[str, str], ...]  # an instructor's templates, by name

# For each target: how text is made safe, how a formula is set, and the template of a plot.
# Typst text becomes a string literal, so Typst templates are written in code mode.
_TARGETS: dict[str, tuple[Callable[[str], str], Callable[..., Markup], str]] = {
    "html": (escape, mathml, "plot.svg.j2"),
    "typ": (typst_string, typst_math, "plot.svg.j2"),
    "tex": (latex_text, latex_math, "plot.tex.j2"),
}


def fill(template: str, overrides: Path | None = None, **values: Any) -> str:
    """A file in `overrides` replaces the template of its name, which stays as `default/NAME`."""
    sources = _read(overrides) if overrides else ()
    try:
        return _filled(template, sources, values)
    except Exception as error:
        if not sources or overrides is None:
            raise
        raise _blamed(error, overrides, dict(sources)) from None


def draw(figure: Figure, template: str = "plot.svg.j2", sources: Sources = ()) -> str:
    return _filled(template, sources, {"description": figure.description, **figure.drawing}).strip()


def html_environment() -> Environment:
    """The built-in one, for other sets of pages to build on."""
    return _environment("html", ())


def _filled(template: str, sources: Sources, values: dict[str, Any]) -> str:
    target = template.split(".")[-2]
    environment = _environment(target if target in _TARGETS else "html", sources)
    return environment.get_template(template).render(values)


def _read(folder: Path) -> Sources:
    if not folder.is_dir():
        raise ExerciseError("is not a folder of templates", "Check its name.", source=str(folder))
    known = sorted(path.name for path in PAGES.iterdir() if path.is_file())
    sources = []
    for path in sorted(folder.iterdir()):
        if path.name in known:
            with located(ExerciseError):
                sources.append((path.name, read_text(path)))
        elif path.suffix in (".j2", ".typ", ".css", ".tex", ".html") and path.name[0] not in "._":
            remedy = f"{suggestion(path.name, known)} A file of your own begins with _."
            raise ExerciseError(f"{quoted(path.name)} is no template", remedy, source=str(folder))
        elif path.suffix == ".j2" and path.name[0] == "_":
            with located(ExerciseError):
                sources.append((path.name, read_text(path)))
    return tuple(sources)


class _Own(DictLoader):
    def get_source(self, environment: Environment, template: str) -> tuple[str, Any, Any]:
        """Name the file, so that a traceback shows whose line failed."""
        source, _none, fresh = super().get_source(environment, template)
        return source, f"own:{template}", fresh


@lru_cache(maxsize=16)
def _environment(target: str, sources: Sources) -> Environment:
    make_safe, math, plot = _TARGETS[target]

    def safe(value: Any) -> Any:
        return (
            value if isinstance(value, Markup | int | Undefined) else Markup(make_safe(str(value)))
        )

    def drawn(figure: Figure) -> str:
        text = draw(figure, plot, sources)
        return Markup(text) if target == "tex" else text

    built_in = FileSystemLoader(PAGES)
    environment = (SandboxedEnvironment if sources else Environment)(
        loader=ChoiceLoader([_Own(dict(sources)), built_in, PrefixLoader({"default": built_in})]),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=None if target == "html" else safe,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters.update(math=math, braced=lambda value: Markup(f"{{{safe(value)}}}"))
    language = translations.info().get("language", "en").split("_")[0]
    environment.globals.update({"_": _, "language": language, "drawn": drawn})  # pyright: ignore
    return environment


def _blamed(error: Exception, folder: Path, own: dict[str, str]) -> ExerciseError:
    """The error as the instructor's, at the last line of their templates that it came through."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError):
        places.append((error.filename or "", error.lineno))
    theirs = [(name[4:], line) for name, line in places if name[4:] in own and name[:4] == "own:"]
    name, line = theirs[-1] if theirs else ("", None)
    cause = f"the template cannot be filled ({getattr(error, 'message', None) or error})"
    return ExerciseError(
        cause, "Compare it with the built-in one.", source=str(folder / name), line=line
    )
