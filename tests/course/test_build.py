"""Building a set: what is written where, and what is never lost."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from pivotlab.cli import main
from pivotlab.course import build, stored_exercises
from pivotlab.formats import ExerciseError

from support import ROOT

SMALL = "seed: hush-hush\nexercises:\n  - outcome: optimal\n"


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


@pytest.fixture
def rebuild(tmp_path):
    def run(content=SMALL, notify=None, replace=False):
        (tmp_path / "config.yaml").write_text(content, encoding="utf-8")
        return build(tmp_path / "config.yaml", tmp_path / "out", notify, replace=replace)

    return run


def test_the_sample_course(tmp_path):
    result = CliRunner().invoke(main, ["build", str(ROOT / "config.yaml"), "-o", str(tmp_path)])
    assert result.exit_code == 0, result.output
    records = json.loads((tmp_path / "manifest.json").read_text())["exercises"]
    statuses = [json.loads((tmp_path / r["solution"]).read_text())["status"] for r in records]
    assert set(statuses) == {"optimal", "unbounded", "infeasible"}
    assert [exercise.solve().status for exercise in stored_exercises(tmp_path)] == statuses
    key = "".join(page.extract_text() for page in PdfReader(tmp_path / "key/solutions.pdf").pages)
    assert key.count("Answer.") == len(records)
    assert not re.search(
        r"<script|<link|src=|url\(", (tmp_path / "key/solutions.html").read_text("utf-8")
    )


def test_students_files_differ_only_in_the_problem(rebuild):
    def without_problem(outcome):
        entry = f"{{outcome: {outcome}, constraints: 3, method: two-phase}}"
        files = contents(
            rebuild(f"seed: hush-hush\nexercises: [{entry}]", replace=True).folder / "students"
        )
        assert not any(b"hush" in data for data in files.values())
        exercise = {**json.loads(files["exercises/01.json"]), "problem": None, "id": None}
        return (
            sorted(files),
            exercise,
            re.sub(b"(?s)<table.*?</table>", b"", files["worksheet.html"]),
        )

    assert (
        without_problem("optimal") == without_problem("infeasible") == without_problem("unbounded")
    )


def test_builds_are_identical_across_processes_and_folders(rebuild, tmp_path):
    first = contents(rebuild().folder)
    for hash_seed in "12":
        command = [
            sys.executable,
            "-m",
            "pivotlab.cli",
            "build",
            "config.yaml",
            "-o",
            f"a/{hash_seed}",
        ]
        env = {**os.environ, "PYTHONHASHSEED": hash_seed, "TZ": f"UTC+{hash_seed}"}
        subprocess.run(command, cwd=tmp_path, env=env, check=True, capture_output=True)
        assert contents(tmp_path / "a" / hash_seed) == first


@pytest.mark.parametrize(("method", "calls"), [("write_bytes", 3), ("rename", 1), ("rename", 2)])
def test_an_interrupted_build_leaves_the_earlier_one(rebuild, tmp_path, monkeypatch, method, calls):
    out = rebuild().folder
    before, real, left = contents(out), getattr(Path, method), [calls]

    def interrupted(*arguments):
        left[0] -= 1
        if left[0] == 0:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setattr(Path, method, interrupted)
    with pytest.raises(KeyboardInterrupt):
        rebuild(SMALL + "    count: 2\n")
    assert contents(out) == before
    assert sorted(os.listdir(tmp_path)) == ["config.yaml", "out"]


def test_a_build_killed_between_its_renames_is_undone(rebuild, tmp_path):
    out = rebuild().folder
    (out / "marks.csv").write_text("mine")
    (tmp_path / ".out.pivotlab-x/new").mkdir(parents=True)
    out.rename(tmp_path / ".out.pivotlab-x/earlier")
    assert (rebuild().folder / "marks.csv").read_text() == "mine"


def test_a_rebuild_drops_its_own_old_files_and_keeps_others(rebuild):
    out = rebuild(SMALL + "    count: 2\n").folder
    (out / "key/notes.txt").write_text("mine")
    files = rebuild(replace=True).files
    assert sorted(contents(out)) == sorted([*files, "key/notes.txt"])
    assert (out / "key/notes.txt").read_text() == "mine"
    assert not (out / "students/exercises/02.json").exists()


@pytest.mark.parametrize(
    "name", ["students/worksheet.html", "students/exercises/02.json", "manifest.json"]
)
def test_a_file_of_someone_elses_is_never_overwritten(rebuild, name):
    out = rebuild().folder
    (out / name).write_text("mine")
    before = contents(out)
    with pytest.raises(ExerciseError):
        rebuild(SMALL + "    count: 2\n")
    assert contents(out) == before


def test_other_folders_are_refused(rebuild, tmp_path, monkeypatch):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(ExerciseError, match="is a file"):
        rebuild()
    result = CliRunner().invoke(main, ["build", str(tmp_path / "config.yaml"), "-o", str(tmp_path)])
    assert result.exit_code == 2 and "not a set that Pivotlab built" in result.output
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ExerciseError, match="current folder"):
        build("config.yaml", ".")


def test_a_changed_exercise_is_not_taken_for_the_one_handed_out(rebuild):
    built = rebuild()
    assert stored_exercises(built.folder) == list(built.exercises)
    path = built.folder / "students/exercises/01.json"
    path.write_text(path.read_text().replace('"max"', '"min"'))
    assert stored_exercises(built.folder) == list(built.exercises)
    path = built.folder / "manifest.json"
    path.write_text(path.read_text().replace('"max"', '"min"'))
    with pytest.raises(ExerciseError, match="changed"):
        stored_exercises(built.folder)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (SMALL.replace("hush-hush", "other"), "exercise 1 gets another problem"),
        (SMALL + "    notation: dictionary\n", "exercise 1 gets another notation"),
        (SMALL + "    count: 2\n", "exercise 3 is removed"),
    ],
)
def test_what_was_handed_out_is_replaced_only_when_asked(rebuild, content, words):
    out = rebuild(SMALL + "    count: 3\n").folder
    before, notes = contents(out), []
    with pytest.raises(ExerciseError, match=f"{words}.*--replace"):
        rebuild(content)
    assert contents(out) == before
    rebuild(content, notes.append, replace=True)
    assert words in notes[0]


def test_a_new_title_or_a_further_exercise_replaces_nothing(rebuild):
    first, notes = rebuild().exercises, []
    again = rebuild("title: New\n" + SMALL + "  - outcome: unbounded\n", notes.append).exercises
    assert again[:1] == first and len(again) == 2
    assert "text changed" in notes[0]


def test_own_templates_and_latex(rebuild, tmp_path):
    (tmp_path / "look").mkdir()
    (tmp_path / "look/style.css").write_text("body { color: teal }")
    files = contents(rebuild("templates: look\n" + SMALL).folder)
    for stem in ("students/worksheet", "key/solutions"):
        assert b"teal" in files[f"{stem}.html"] and b"\\begin{document}" in files[f"{stem}.tex"]


def test_letters_that_the_pdf_lacks_are_reported(rebuild):
    notes = []
    rebuild("title: Übung 线性\n" + SMALL, notes.append)
    assert "lack 线性" in notes[0]


def test_importing_the_packages_loads_nothing_heavy(tmp_path):
    code = "import sys, pivotlab.course, pivotlab.templates; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    assert not {"jinja2", "pydantic", "yaml", "typst", "numpy"} & set(loaded)
