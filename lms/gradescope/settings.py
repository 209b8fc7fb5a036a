"""What the instructor chose at export. It travels in the zip."""

from __future__ import annotations

from typing import NamedTuple

NAME = "settings.json"
SET = "set"  # the folder of the manifest
SHOWN = ("visible", "after_due_date", "after_published")  # as Gradescope spells them


class Settings(NamedTuple):
    points: float | None = None  # None takes the assignment's
    show: str = SHOWN[0]
