"""Forms as data: a control for each typed field, and the text that a filled one stands for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count, takewhile

from ...formats import Exercise
from ...formats.fields import Field, Shape, write_vector
from ...templates.field_titles import field_title
from ...templates.i18n import _, ngettext
from .grid import MOST_CELLS, Grid, from_values
from .grid_text import Faults, cleaned, grid_text, is_blank, number_text
from .layouts import blank
from .state import Refusal, Values


@dataclass(frozen=True, slots=True)
class Control:
    """Its boxes are `name`; for a vector `name.0` and on; for grids those of `name-0` and on."""

    name: str
    title: str
    shape: Shape
    labels: tuple[str, ...] = ()
    example: str = ""
    grid: Grid | None = None  # as it is before anything is typed
    required: bool = False
    several: bool = False  # more grids may be added, and text after them
    verdict: str = ""  # it is asked for only with this one
    field: str = ""  # its name in an answer of fields

    def grids(self, values: Values) -> dict[str, Grid]:
        names = (f"{self.name}-{k}" for k in (count() if self.several else range(1)))
        pairs = takewhile(lambda pair: pair[1], ((n, from_values(n, values)) for n in names))
        first = self.grid
        found = {name: grid for name, grid in pairs if grid and first and grid.style is first.style}
        return found or ({f"{self.name}-0": first} if first and first.size <= MOST_CELLS else {})


def field_controls(exercise: Exercise, fields: Sequence[Field]) -> tuple[Control, ...]:
    return tuple(
        Control(
            f"f{k}",
            field_title(field.name),
            field.shape,
            field.labels,
            field.example,
            blank(replace(exercise, problem=field.problem or exercise.problem))
            if field.shape is Shape.TABLEAU
            else None,
            several=field.shape is Shape.TABLEAU,
            field=field.name,
        )
        for k, field in enumerate(fields)
    )


def read(controls: Iterable[Control], values: Values) -> dict[str, str]:
    """The text of each control, by name; empty for one that was left so. Raises Refusal."""
    faults: Faults = {}
    texts = {control.name: _text(control, values, faults) for control in controls}
    if faults:
        first, more = next(iter(faults.values())), len(faults) - 1
        others = ngettext("{count} more box is marked.", "{count} more boxes are marked.", more)
        parts = [first, others.format(count=more) * bool(more), _("Nothing was charged.")]
        raise Refusal(" ".join(filter(None, parts)), tuple(faults))
    return texts


def is_filled(control: Control, values: Values) -> bool:
    faults: Faults = {}
    return bool(_text(control, values, faults) or faults)


def _text(control: Control, values: Values, faults: Faults) -> str:
    name, typed = control.name, values.get(control.name, "").strip()
    if control.shape is Shape.VECTOR:
        return _vector(control, values, faults)
    if control.shape is Shape.TABLEAU:
        grids = [
            grid_text(cleaned(grid, key, faults))
            for key, grid in control.grids(values).items()
            if control.required or not is_blank(grid)
        ]
        # A word keeps two dictionaries apart.
        return "\n\n".join(filter(None, ("\n\nthen\n\n".join(grids), typed * control.several)))
    if control.shape is Shape.NUMBER and (typed or control.required):
        return number_text(typed, name, control.title, faults)
    if control.shape is Shape.CHOICE and typed not in control.labels:
        if typed or control.required:
            faults[name] = _("{place}: choose one.").format(place=control.title)
        return ""
    return typed


def _vector(control: Control, values: Values, faults: Faults) -> str:
    """The numbers in brackets; or a word, such as `none`, that the example offers instead."""
    boxes = {f"{control.name}.{k}": label for k, label in enumerate(control.labels)}
    filled = [text for name in boxes if (text := values.get(name, "").strip())]
    if not (filled or control.required):
        return ""
    if len({*filled}) == 1 and control.example.endswith(f" or {filled[0].lower()}"):
        return filled[0].lower()
    return write_vector(
        number_text(values.get(name, ""), name, f"{control.title}, {label}", faults)
        for name, label in boxes.items()
    )


def named(control: Control, vector: str) -> str:
    """`x1 = 2, x2 = 0`, from the text of a vector."""
    numbers = vector[1:-1].split(", ") if vector else ()
    return ", ".join(f"{label} = {number}" for label, number in zip(control.labels, numbers))
