"""Builds a problem set: the worksheet, the key and the stored exercises."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..formats import Exercise, exercise_to_json, solution_to_json, write_work
from ..formats.load import Notify
from ..formats.text import PathLike
from ..templates import sheets
from ..templates.document import Block, Document
from ..templates.render import to_html, to_pdf, unprintable
from . import folder, manifest
from .config import load_config
from .draw import Drawn, draw
from .kinds import KINDS, kind_of

WORKSHEET = "students/worksheet"
SOLUTIONS = "key/solutions"


@dataclass(frozen=True, slots=True)
class BuiltSet:
    folder: Path
    exercises: tuple[Exercise, ...]
    files: tuple[str, ...]  # from the folder, with `/` between parts


def build(config: PathLike, out: PathLike, notify: Notify | None = None) -> BuiltSet:
    """Build the set that a configuration file describes, in the folder `out`.

    `notify` hears of assumptions and warnings. Raises ExerciseError for a mistake in the file or a
    folder that cannot be used; an earlier set in `out` then stays as it was.
    """
    notify = notify or (lambda _: None)
    course = load_config(config, notify)
    folder.check(Path(out))
    drawn = draw(course)
    files: dict[str, bytes] = {}
    for stem, document in _documents(course.cover, drawn).items():
        html = to_html(document)
        files[f"{stem}.html"], files[f"{stem}.pdf"] = html.encode(), to_pdf(document)
        if missing := unprintable(html):
            notify(f"{stem}.pdf: its fonts lack {missing[:10]}. Hand out {stem}.html instead.")
    records = [_store(number, item, files) for number, item in enumerate(drawn, 1)]
    cover = course.cover
    files[manifest.NAME] = manifest.manifest_bytes(cover.course, cover.title, records, files)
    folder.publish(Path(out), files)
    return BuiltSet(Path(out), tuple(item.exercise for item in drawn), tuple(sorted(files)))


def _documents(cover: sheets.Cover, drawn: Sequence[Drawn]) -> dict[str, Document]:
    def item(of: Drawn, blocks: Sequence[Block]) -> sheets.Item:
        return sheets.Item(blocks, of.entry.title, of.entry.instructions)

    questions = [item(d, kind_of(d.exercise).pages.question(d.exercise)) for d in drawn]
    answers = [item(d, kind_of(d.exercise).pages.worked(d.exercise, d.solution)) for d in drawn]
    guide = [
        block
        for name, kind in KINDS.items()
        if (exercises := [d.exercise for d in drawn if d.exercise.kind == name])
        for block in kind.pages.guide(exercises)
    ]
    return {
        WORKSHEET: sheets.worksheet(cover, questions, guide),
        SOLUTIONS: sheets.key(cover, answers),
    }


def _store(number: int, drawn: Drawn, files: dict[str, bytes]) -> dict[str, str | int]:
    """Add one exercise's files, and return its record for the manifest."""
    exercise, solution = drawn.exercise, drawn.solution
    paths = {
        "exercise": f"students/exercises/{number:02}.json",
        "solution": f"key/exercises/{number:02}.json",
        "work": f"key/exercises/{number:02}.txt",
    }
    files[paths["exercise"]] = manifest.json_bytes(exercise_to_json(exercise))
    files[paths["solution"]] = manifest.json_bytes(solution_to_json(solution))
    files[paths["work"]] = write_work(solution, exercise.notation).encode()
    return {
        "number": number,
        "id": exercise.id,
        "kind": exercise.kind,
        "title": drawn.entry.title,
        **paths,
    }
