"""Runs `pivotlab grade-class` on a class and on a tenth of it, feedback pages included.

python benchmarks/grade_class.py [STUDENTS [FOLDER]]

The set and the work are made first, and are not timed. They are kept in FOLDER, if one is given.
Memory is the most that the command and all its processes hold at once; it needs Linux's /proc.
"""

from __future__ import annotations

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from build import CONFIG
from timing import Targets, cpu_time, print_heading, print_row

from pivotlab.course import manifest
from pivotlab.course.config import load_config
from pivotlab.course.draw import draw_class
from pivotlab.course.enrolment import enrol
from pivotlab.course.manifest import StoredExercise, StoredSet, StoredStudent
from pivotlab.course.progress import silent
from pivotlab.course.roster import read_roster
from pivotlab.formats import exercise_to_json

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from students.mistakes import plant
from students.typing_up import PLAIN_MEDIA, any_style, typed
from students.working import Habits, honest_work

MOST_SECONDS = 30 / 1000  # on the clock for each student, in a class of 1,000 or more
MOST_MEGABYTES = 500
MOST_GROWTH = 12  # of the time, for ten times the class
WITH_A_MISTAKE = 0.4  # of the exercises
COPIED = 0.01  # of the exercises: the work is on the variant of the student before
LEFT_OUT = 0.03
MISTAKES = (
    *["cell-wrong"] * 4,
    *["sign-slip"] * 3,
    *("row-added-not-subtracted", "row-not-updated", "pivot-row-not-scaled", "label-not-updated"),
    *("ratio-not-minimum", "pivot-negative", "entering-not-improving", "setup-wrong"),
    *("stopped-early", "value-misread", "objective-value-sign", "answer-missing"),
)


def draw_students(folder: Path, count: int) -> list[StoredStudent]:
    (folder / "config.yaml").write_text(CONFIG)
    rows = [f"Student {i:04},student{i:04}@example.org\n" for i in range(1, count + 1)]
    (folder / "roster.csv").write_text("".join(["name,email\n", *rows]))
    config = load_config(folder / "config.yaml", print)
    students = enrol(read_roster(folder / "roster.csv", print), ())
    sheets, _ = draw_class(config, students, StoredSet(), silent, os.cpu_count() or 1)
    return [
        replace(
            student,
            exercises=tuple(
                StoredExercise(number, drawn.exercise, "", drawn.origin)
                for number, drawn in enumerate(sheets[student.key], 1)
            ),
        )
        for student in students
    ]


def write_set(folder: Path, students: list[StoredStudent]) -> None:
    """Only the manifest, which is all that marking reads."""
    files = {
        manifest.paths(item.number, student.folder)["exercise"]: manifest.digest(
            manifest.json_bytes(exercise_to_json(item.exercise))
        )
        for student in students
        for item in student.exercises
    }
    stored = StoredSet("Linear Programming", "Benchmark", (), tuple(students), {}, files)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / manifest.NAME).write_bytes(manifest.manifest_bytes(stored))


def work_on(item: StoredExercise, style: object, rng: random.Random) -> str:
    problem, habits = item.exercise.problem, Habits("dantzig")
    honest = work = honest_work(problem, habits, rng)
    if rng.random() < WITH_A_MISTAKE:
        tries = (plant(rng.choice(MISTAKES), problem, honest, habits, rng) for _ in range(20))
        work = next(filter(None, tries), honest)
    return str(typed(work, problem.sense, style))


def files_of(student: StoredStudent, before: StoredStudent) -> dict[str, str]:
    """Half hand in a file for each exercise, 40% one file, and 10% give no clue."""
    rng = random.Random(student.key)
    style = replace(any_style(rng, "standard", PLAIN_MEDIA), remarks=False, scales_rows=False)
    texts = {
        own.number: work_on(other if rng.random() < COPIED else own, style, rng)
        for own, other in zip(student.exercises, before.exercises)
        if rng.random() >= LEFT_OUT
    }
    way = rng.random()
    if way < 0.5:
        return {f"ex{number}.txt": text for number, text in texts.items()}
    if way < 0.9:
        return {"homework.txt": "\n".join(f"Exercise {n}\n\n{text}" for n, text in texts.items())}
    if way < 0.95:
        return {f"work-{'abcd'[number - 1]}.txt": text for number, text in texts.items()}
    return {"homework.txt": "\n".join(texts.values())}


def write_download(path: Path, students: list[StoredStudent]) -> None:
    """A zip as Moodle makes it."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for i, student in enumerate(students):
            for name, text in files_of(student, students[i - 1]).items():
                archive.writestr(f"{student.name}_{1000 + i}_assignsubmission_file/{name}", text)


def megabytes(pid: int) -> float:
    """The resident memory of a process and all under it. Shared pages count in each."""
    total = 0.0
    with suppress(OSError):
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        total += pages * os.sysconf("SC_PAGE_SIZE") / 1e6
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(megabytes(int(child)) for child in children.read_text().split())
    return total


def measure(folder: Path, students: int) -> list[float]:
    """CPU seconds, seconds on the clock, and megabytes."""
    arguments = ["grade-class", "set", "download.zip", "-o", "gradebook.csv"]
    cpu, clock, peak = cpu_time() - time.process_time(), time.perf_counter(), 0.0
    with tempfile.TemporaryFile() as log:
        command = [sys.executable, "-m", "pivotlab.cli", *arguments]
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        while process.poll() is None:
            peak = max(peak, megabytes(process.pid))
            time.sleep(0.05)
        cpu, clock = cpu_time() - time.process_time() - cpu, time.perf_counter() - clock
        log.seek(0)
        if process.returncode:
            raise SystemExit(log.read().decode())
    with open(folder / "gradebook.csv", encoding="utf-8-sig", newline="") as file:
        rows = sum(1 for _ in csv.DictReader(file))
    if rows != students or len(list(folder.rglob("student-*.html"))) != students:
        raise SystemExit("A student has no row in the gradebook, or no page.")
    return [cpu, clock, peak]


def run(root: Path, large: int) -> None:
    sizes = max(large // 10, 1), large
    if not all((root / str(size) / "download.zip").exists() for size in sizes):
        students = draw_students(root, large)
        for size in sizes:
            write_set(root / str(size) / "set", students[:size])
            write_download(root / str(size) / "download.zip", students[:size])
    columns = ["students", "CPU", "clock", "memory"]
    print_heading("Four exercises for each student, feedback pages included", columns)
    results = []
    for size in sizes:
        results.append(measure(root / str(size), size))
        cells = [f"{value:.1f} {unit}" for value, unit in zip(results[-1], ("s", "s", "MB"))]
        print_row([str(size), *cells])
    targets, (cpu, clock, peak) = Targets(), results[1]
    growth = cpu / results[0][0]
    print(f"\nTen times the class takes {growth:.1f} times the CPU time. Room under the limits:")
    print("growth", targets.at_least(MOST_GROWTH / growth, 1))
    print("time  ", targets.at_least(MOST_SECONDS * large / clock, 1 if large >= 1000 else None))
    print("memory", targets.at_least(MOST_MEGABYTES / peak, 1) if peak else "not measured")
    targets.finish()


def main(students: str = "1000", folder: str = "") -> None:
    with tempfile.TemporaryDirectory() as name:
        root = Path(folder or name)
        root.mkdir(parents=True, exist_ok=True)
        run(root, int(students))


if __name__ == "__main__":
    main(*sys.argv[1:])
