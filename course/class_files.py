"""Writes the files of a set with a roster: each student's, and the instructor's over them all."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..formats import exercise_to_json
from ..generator.values import SOLVABLE, Outcome
from ..templates import answers, fairness
from ..templates.binding import bound
from ..templates.document import Bundle, Document
from ..templates.i18n import _
from ..templates.render import to_latex
from ..templates.short_search import summary
from . import manifest
from .enrolment import label
from .fair import TOLERANCE
from .folder import Stage
from .hardness import hardness
from .manifest import StoredSet, StoredStudent
from .progress import Progress, tracked
from .supply import Drawn
from .writing import Writer

PRINT = "print/worksheets"
ANSWERS = "key/answers"
REPORT = "key/report"

Sheets = Mapping[str, Sequence[Drawn]]  # by student's key


def write_class(
    writer: Writer,
    students: Sequence[StoredStudent],
    sheets: Sheets,
    progress: Progress,
    workers: int,
) -> None:
    stage, config = writer.stage, writer.config
    documents = _write_sheets(writer, students, sheets, progress, workers)
    printed = [f"{manifest.homes(student.folder)[0]}/worksheet.pdf" for student in students]
    jobs = (
        lambda: stage.add(f"{PRINT}.pdf", bound(stage.root, printed, config.cover.title)),
        lambda: stage.add(f"{PRINT}.tex", to_latex(Bundle(tuple(documents)), config.templates)),
        lambda: _write_answers(writer, students, sheets),
        lambda: _write_report(writer, students, sheets),
    )
    for job in tracked(jobs, _("Writing the print file and the key"), progress):
        job()


def keep_dropped(
    stage: Stage, students: Sequence[StoredStudent], earlier: StoredSet, old: Path
) -> None:
    """The files of students who have left the roster stay as they were."""
    homes = {home for student in students for home in manifest.homes(student.folder)}
    for name in earlier.files:
        if homes & {path.as_posix() for path in Path(name).parents} and (old / name).is_file():
            stage.add(name, (old / name).read_bytes())
    for student in students:
        for item in student.exercises:
            path = manifest.paths(item.number, student.folder)["exercise"]
            stage.add(path, manifest.json_bytes(exercise_to_json(item.exercise)))


def _write_sheets(
    writer: Writer,
    students: Sequence[StoredStudent],
    sheets: Sheets,
    progress: Progress,
    workers: int,
) -> list[Document]:
    pool = ThreadPoolExecutor(workers)  # Typst runs outside the interpreter's lock.
    try:
        jobs = [pool.submit(writer.personal, s, sheets[s.key]) for s in students]
        return [job.result() for job in tracked(jobs, _("Writing sheets"), progress)]
    finally:
        pool.shutdown(cancel_futures=True)


def _write_answers(writer: Writer, students: Sequence[StoredStudent], sheets: Sheets) -> None:
    def key(on_paper: bool) -> list[answers.Sheet]:
        return [
            answers.Sheet(
                label(student, on_paper),
                (student.name, student.email, " ".join(student.ids), student.section),
                student.folder,
                list(map(_line, sheets[student.key])),
            )
            for student in students
        ]

    cover, on_screen = writer.config.cover, key(on_paper=False)
    writer.html(ANSWERS, answers.short_key(cover, on_screen))
    writer.pdf(ANSWERS, answers.short_key(cover, key(on_paper=True)))
    writer.stage.add(f"{ANSWERS}.csv", answers.spreadsheet(on_screen))


def _line(drawn: Drawn) -> answers.Line:
    kind = drawn.entry.kind
    text = summary(drawn.solution) if kind.first_phase else "" if kind.stepwise else drawn.answer
    return answers.Line(drawn.exercise.id, _outcome(drawn), drawn.solution, text)


def _outcome(drawn: Drawn) -> str:
    """A written problem's status is told only where the task is to find it."""
    kind = drawn.entry.kind
    if not (drawn.order or kind.by_moves):
        return ""
    outcome = str(drawn.order.spec.outcome if drawn.order else drawn.solution.status)
    return SOLVABLE[0] if kind.first_phase and outcome == Outcome.OPTIMAL else outcome


def _write_report(writer: Writer, students: Sequence[StoredStudent], sheets: Sheets) -> None:
    alike: defaultdict[tuple[str, str], list[Drawn]] = defaultdict(list)
    for student in students:
        for drawn in sheets[student.key]:
            alike[drawn.entry.key, _outcome(drawn)].append(drawn)
    groups, first = [], 1
    for entry in writer.config.entries:
        size = sum(order.count for order in entry.orders) or 1
        for outcome in sorted(outcome for key, outcome in alike if key == entry.key):
            drawn = alike[entry.key, outcome]
            variants = len({d.exercise.id for d in drawn})
            efforts = [hardness(d).effort for d in drawn]
            numbers = range(first, first + size)
            pivots = hardness(drawn[0]).pivots if entry.kind.by_moves else None
            groups.append(fairness.Group(numbers, outcome, variants, pivots, efforts))
        first += size
    totals = [sum(hardness(d).effort for d in sheets[student.key]) for student in students]
    document = fairness.report(writer.config.cover, groups, totals, TOLERANCE)
    writer.html(REPORT, document)
    writer.pdf(REPORT, document)
