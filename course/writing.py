"""Writes one sheet and its key, in every format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..formats import exercise_to_json
from ..templates import sheets
from ..templates.document import Block, Document
from ..templates.marks import marking
from ..templates.render import to_html, to_latex, to_pdf, unprintable
from . import manifest
from .config import Config
from .enrolment import label
from .folder import Stage
from .kinds import KINDS, kind_of
from .manifest import StoredStudent
from .solving import solution_json
from .supply import Drawn

WORKSHEET = "students/worksheet"
SOLUTIONS = "key/solutions"


@dataclass(frozen=True, slots=True)
class Writer:
    config: Config
    stage: Stage

    def shared(self, sheet: Sequence[Drawn]) -> None:
        """The files of a set with no roster."""
        for stem, document in (
            (WORKSHEET, self._worksheet(sheet)),
            (SOLUTIONS, key(self.config, sheet)),
        ):
            self.html(stem, document)
            self.printed(stem, document)
        self._exercises(sheet, "")

    def personal(self, student: StoredStudent, sheet: Sequence[Drawn]) -> Document:
        """One student's files. Returns their sheet as it is printed."""
        own = manifest.homes(student.folder)[0]
        document = self._worksheet(sheet, label(student))
        self.html(f"{own}/worksheet", document)
        document = replace(document, student=label(student, on_paper=True))
        self.printed(f"{own}/worksheet", document)
        self._exercises(sheet, student.folder)
        return document

    def html(self, stem: str, document: Document) -> None:
        self.stage.add(f"{stem}.html", to_html(document, self.config.templates))

    def pdf(self, stem: str, document: Document) -> None:
        self.stage.add(f"{stem}.pdf", to_pdf(document, self.config.templates))

    def printed(self, stem: str, document: Document) -> None:
        self.stage.add(f"{stem}.tex", to_latex(document, self.config.templates))
        self.pdf(stem, document)

    def _worksheet(self, sheet: Sequence[Drawn], student: str = "") -> Document:
        items = [_item(d, kind_of(d.exercise).pages.question(d.exercise)) for d in sheet]
        marks = marking([(drawn.exercise, drawn.entry.kind.by_moves) for drawn in sheet])
        return sheets.worksheet(self.config.cover, items, guide(sheet), student, marks)

    def _exercises(self, sheet: Sequence[Drawn], folder: str) -> None:
        for number, drawn in enumerate(sheet, 1):
            paths, add = manifest.paths(number, folder), self.stage.add
            add(paths["exercise"], manifest.json_bytes(exercise_to_json(drawn.exercise)))
            add(
                paths["solution"],
                manifest.json_bytes(solution_json(drawn.exercise, drawn.solution)),
            )
            add(paths["work"], drawn.answer)


def guide(sheet: Sequence[Drawn]) -> list[Block]:
    """How to type work. Where a sheet has several kinds, each part names its exercises."""
    numbers: dict[str, list[int]] = {}
    for number, drawn in enumerate(sheet, 1):
        numbers.setdefault(drawn.exercise.kind, []).append(number)
    blocks: list[Block] = []
    for name, own in numbers.items():
        part = KINDS[name].pages.guide([sheet[number - 1].exercise for number in own])
        blocks += sheets.headed(own, part) if len(numbers) > 1 else part
    return blocks


def key(config: Config, sheet: Sequence[Drawn]) -> Document:
    items = [_item(d, kind_of(d.exercise).pages.worked(d.exercise, d.solution)) for d in sheet]
    return sheets.key(config.cover, items)


def missing_letters(config: Config) -> str:
    """Those in the instructor's own words that the PDFs cannot show."""
    words = [*config.cover]
    for entry in config.entries:
        words += [entry.keys.title, entry.keys.instructions]
        words += entry.written.problem.variables if entry.written else ()
    return unprintable("".join(words))


def _item(drawn: Drawn, blocks: Sequence[Block]) -> sheets.Item:
    return sheets.Item(blocks, drawn.entry.keys.title, drawn.entry.keys.instructions)
