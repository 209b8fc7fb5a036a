"""Where a student's work stands, as plain data that can be stored and replayed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from fractions import Fraction
from hashlib import sha256
from typing import Any

from ...solver.problem import Word

Values = Mapping[str, str]  # what is typed in a form, by the name of each box


class Refusal(Exception):
    """The action cannot be taken. Nothing is recorded or charged; the message is the student's.

    `boxes` names those of the form that are at fault.
    """

    def __init__(self, message: str, boxes: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.boxes = boxes


@dataclass(frozen=True, slots=True)
class Policy:
    """How much is told is the exercise's own feedback level."""

    hint_cost: Fraction | None = Fraction(0)  # a share of the total for each; None for no hints
    arithmetic: bool = True  # the page may do it


class Aim(Word):
    PIVOT = "pivot"
    PHASE_TWO = "phase-two"
    REWRITE = "rewrite"  # the same basis again, as for pricing out


@dataclass(frozen=True, slots=True)
class Move:
    """The way from the last step to one that is not written yet."""

    aim: Aim
    text: str  # the remark that says so in the work
    index: int = 0  # of the step that it starts from
    line: int = 0  # where the pivot is in that step's grid
    column: int = 0
    entering: str = ""
    leaving: str = ""
    values: Values = field(default_factory=dict)  # s and λ of the revised method, as typed
    faulted: bool = False  # the student was told that it is wrong

    @staticmethod
    def from_json(data: Mapping[str, Any] | None) -> Move | None:
        return Move(**{**data, "aim": Aim(data["aim"])}) if data else None


@dataclass(frozen=True, slots=True)
class Typing:
    """A form as it was filled in, kept so that undoing can bring it back."""

    values: Values = field(default_factory=dict)
    move: Move | None = None  # the one that led to it
    wrong: tuple[str, ...] = ()  # once it is back: the boxes that were flagged,
    notes: tuple[str, ...] = ()  # and what was said about them

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Typing:
        wrong, notes = tuple(data.get("wrong", ())), tuple(data.get("notes", ()))
        return Typing(data.get("values", {}), Move.from_json(data.get("move")), wrong, notes)


@dataclass(frozen=True, slots=True)
class Session:
    steps: tuple[str, ...] = ()  # as text, which is all that the grader sees
    answer: str | None = None  # not None once the work is handed in
    hints: Mapping[str, int] = field(default_factory=dict)  # how many were given, by position
    withdrawn: Mapping[str, str] = field(default_factory=dict)  # points, by `charges`' key
    notation: str = ""  # empty for the exercise's own
    arithmetic: bool = False  # the page does it
    count: int = 0  # of the tableaux in `steps`, one of which may hold several
    typed: tuple[Typing, ...] = ()  # for each of `steps`
    move: Move | None = None
    offered: Typing = field(default_factory=Typing)  # what the next form begins with
    traps: tuple[str, ...] = ()  # the codes of the mistakes that were pointed out and undone

    @property
    def finished(self) -> bool:
        return self.answer is not None

    @property
    def has_begun_phase_two(self) -> bool:
        return any(typed.move and typed.move.aim is Aim.PHASE_TWO for typed in self.typed)

    @property
    def text(self) -> str:
        return "\n\n".join(filter(None, (*self.steps, self.answer)))

    @property
    def accepted(self) -> Move | None:
        """The pivot that is being carried out, unless the student was told that it is wrong."""
        move = self.move
        return move if move and move.entering and not move.faulted else None

    @property
    def position(self) -> str:
        """What hints are about."""
        chosen = [f"{move.entering} {move.line} {move.leaving}"] if (move := self.accepted) else []
        text = "\n\n".join((*self.steps, *chosen))
        return sha256(text.encode(errors="replace")).hexdigest()[:16]

    def to_json(self) -> dict[str, Any]:
        return _plain(self)

    @staticmethod
    def from_json(data: Mapping[str, Any]) -> Session:
        return Session(
            **{
                **data,
                "steps": tuple(data.get("steps", ())),
                "typed": tuple(map(Typing.from_json, data.get("typed", ()))),
                "move": Move.from_json(data.get("move")),
                "offered": Typing.from_json(data.get("offered", {})),
                "traps": tuple(data.get("traps", ())),
            }
        )


def _plain(value: Any) -> Any:
    """As `dataclasses.asdict`, without its slow copy of every box that was typed."""
    if is_dataclass(value):
        return {part.name: _plain(getattr(value, part.name)) for part in fields(value)}
    return list(map(_plain, value)) if isinstance(value, tuple) else value
