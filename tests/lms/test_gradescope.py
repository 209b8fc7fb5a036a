"""The Gradescope zip, and the autograder run in this process."""

import json
import os
import signal
import zipfile
from dataclasses import replace

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course import build, grade, stored_set
from pivotlab.course.manifest import StoredStudent
from pivotlab.formats.errors import InputError
from pivotlab.formats.limits import FILE_BYTES
from pivotlab.grader import simplex
from pivotlab.lms import export_gradescope
from pivotlab.lms.directory import Directory
from pivotlab.lms.gradescope import submission
from pivotlab.lms.gradescope.run import run
from pivotlab.lms.gradescope.students import student_of
from pivotlab.lms.gradescope.submission import User

from lms.autograder import hand_in, results_in, right_work, scores, unpack

CONFIG = """
defaults: {outcome: optimal, variables: 3, constraints: 2, pivots: 2}
exercises:
  - {title: "a <b> c"}
  - {constraints: 3, feedback: result, rubric: {setup: 10, pivots: 30, answer: 10}}
"""
ROSTER = "name,email,id\n" + "".join(f"Student {k},s{k}@example.org,70{k}\n" for k in (1, 2, 3))


def user(k):
    return {"email": f"s{k}@example.org", "id": 9000 + k, "name": f"Student {k}"}


class Assignment:
    def __init__(self, home, **options):
        (home / "config.yaml").write_text(CONFIG)
        (home / "class.csv").write_text(ROSTER)
        self.folder = build(home / "config.yaml", home / "out", **options).folder
        self.stored, self.zip, self.root = stored_set(self.folder), home / "a.zip", home / "root"
        self.made = export_gradescope(self.folder, self.zip)
        unpack(self.zip, self.root)

    def work(self, k):
        return right_work(self.stored.students[k - 1].exercises)

    def marked(self, files, users, points=None):
        hand_in(self.root, files, users, points)
        run(self.root)
        return results_in(self.root)


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    home = tmp_path_factory.mktemp("roster")
    return Assignment(home, roster=home / "class.csv")


def test_the_zip_is_reproducible_and_holds_only_what_marking_needs(homework, tmp_path):
    export_gradescope(homework.folder, tmp_path / "again.zip")
    assert (tmp_path / "again.zip").read_bytes() == homework.zip.read_bytes()
    with zipfile.ZipFile(homework.zip) as archive:
        names = archive.namelist()
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        for script in ("setup.sh", "run_autograder"):
            assert archive.read(script).startswith(b"#!") and b"\r" not in archive.read(script)
            assert archive.getinfo(script).external_attr >> 16 == 0o100755
        assert b"numpy" not in archive.read("requirements.txt")
    assert "pivotlab/templates/pages/stories/diet.soup.j2" in names
    unwanted = ("tests/", "__pycache__", ".venv", "config.yaml", "/key/", ".pdf")
    assert [name for name in names if any(part in name for part in unwanted)] == []


def test_each_student_is_marked_on_their_own_sheet(homework):
    for k in (1, 2, 3):
        results = homework.marked(homework.work(k), [{**user(k), "email": f" S{k}@Example.ORG"}])
        assert (results["score"], scores(results)) == (150, [100, 50])
        assert [test["status"] for test in results["tests"]] == ["passed"] * 2
        assert not results["extra_data"]["needs_a_person"]
    assert results["tests"][0]["name"] == "Exercise 1: a <b> c"
    assert results["test_name_format"] == results["output_format"] == "text"


def test_a_mistake_is_explained_at_the_exercises_own_level(homework):
    work = {name: text.replace("z = ", "z = 1") for name, text in homework.work(1).items()}
    results = homework.marked(work, [user(1)])
    sheet = homework.stored.students[0].exercises
    assert scores(results) == [grade(i.exercise, work[f"{i.number}.txt"]).points for i in sheet]
    told, terse = (test["output"] for test in results["tests"])
    assert results["score"] < 150 and {test["status"] for test in results["tests"]} == {"failed"}
    assert "Tableau 1" in told and "✗" in told
    assert "has a mistake" in terse and "Tableau" not in terse and "✗" not in terse


@pytest.mark.parametrize(
    ("points", "expected"),
    [("30.0", [20, 10]), (1, [0.6667, 0.3333])]
    + [(odd, [100, 50]) for odd in ("0.0", "nan", "inf", "many", None, [])],
)
def test_marks_are_scaled_to_the_assignment(homework, points, expected):
    assert scores(homework.marked(homework.work(1), [user(1)], points)) == expected


def test_work_with_no_mark_has_no_score(homework):
    results = homework.marked({"1.txt": homework.work(1)["1.txt"]}, [user(1)])
    assert scores(results) == [100, None] and "no work found" in results["tests"][1]["name"]
    assert "NOT FULLY MARKED. Exercise 2 " in results["output"]
    results = homework.marked({"exercise 2.pdf": b"%PDF-1.4\n\0\xff"}, [user(1)])
    assert scores(results) == [None, None] and "could not be read" in results["tests"][1]["name"]
    assert results["extra_data"]["needs_a_person"]


def test_points_lost_beside_a_photo_need_a_person(homework):
    work, photo = homework.work(1), {"tableaux.jpg": b"\xff\xd8\xff"}
    bare = {
        name: text.strip().rpartition("\n")[2] for name, text in work.items() if name == "1.txt"
    }
    cases = {**work, **photo}, {**work, **bare}, {**work, **bare, **photo}
    found = [homework.marked(files, [user(1)])["extra_data"]["needs_a_person"] for files in cases]
    assert found == [False, False, True]


def test_only_the_instructor_hears_whose_variant_was_solved(homework, capsys):
    results = homework.marked(homework.work(2), [user(1)])
    assert scores(results) == [None, None] and "your sheet" in results["tests"][0]["name"]
    shown = json.dumps(results).lower()
    assert [mark for mark in ("student 2", "student-2", "s2@", "702") if mark in shown] == []
    assert results["stdout_visibility"] == "hidden" and "Student 2" in capsys.readouterr().out


def test_a_stranger_gets_no_ones_mark(homework):
    stranger = {"email": "new@example.org", "id": 701, "sid": "701", "name": "Student 9"}
    results = homework.marked({**homework.work(1), "variant.txt": "701"}, [stranger])
    assert scores(results) == [None] and "NOT MARKED" in results["output"]
    assert "new@example.org" in results["output"] and "Student 1" not in json.dumps(results)


@pytest.mark.parametrize(
    ("who", "folder"),
    [
        (User("A@example.org", "2", "Student B"), "a"),
        (User("other@example.org", "1", "A, Student"), "a"),
        (User("other@example.org", "1", "Student B"), None),
        (User("other@example.org", "", "Student A"), None),
        (User("login@example.org"), "b"),
        (User("other@example.org", "both"), None),
        (User("other@example.org", "", "student c"), "c"),
        (User("other@example.org", "4", "Student C"), None),
        (User("other@example.org", "", "Student D"), None),
        (User(), None),
    ],
)
def test_finding_a_student(who, folder):
    roster = [
        ("a", "Student A", "a@example.org", ("1", "both")),
        ("b", "Student B", "", ("2", "login@example.org", "both")),
        ("c", "Student C", "", ("3",)),
        ("d", "Student D", "", ()),
        ("e", "Student D", "e@example.org", ()),
    ]
    students = [StoredStudent(key, *details, "", key) for key, *details in roster]
    dropped = replace(students[0], folder="gone", enrolled=False)
    found = student_of(who, Directory([dropped, *students]))
    assert (found and found.folder) == folder


def test_a_group_is_marked_on_one_members_sheet(homework):
    group = [user(1), user(9), user(3)]
    assert scores(homework.marked(homework.work(3), group)) == [100, 50]
    assert scores(homework.marked(homework.work(2), group)) == [None, None]
    both = {"1.txt": homework.work(1)["1.txt"], "2.txt": homework.work(3)["2.txt"]}
    assert scores(homework.marked(both, group)) == [100, None]


def test_an_instructors_test_takes_the_first_sheet_or_the_one_named(homework):
    assert scores(homework.marked(homework.work(1), [])) == [100, 50]
    named = {**homework.work(3), "variant.txt": "s3@example.org\n"}
    assert scores(homework.marked(named, None)) == [100, 50]
    assert scores(homework.marked({**named, "variant.txt": "nobody"}, [])) == [None]


def test_a_set_with_no_roster_marks_anyone(tmp_path):
    shared = Assignment(tmp_path)
    for users in ([user(9)], []):
        assert scores(shared.marked(right_work(shared.stored.exercises), users)) == [100, 50]


def test_a_numbered_variant_is_named_by_the_student(tmp_path):
    quiz = Assignment(tmp_path, variants=3)
    assert "variant.txt" in quiz.made.notes[-1]
    for text in ("2", "Variant 002\r\n", "2".encode("utf-16")):
        assert scores(quiz.marked({**quiz.work(2), "a/Variant.txt": text}, [user(9)])) == [100, 50]
    for choice in ({}, {"variant.txt": "4"}, {"variant.txt": ""}, {"variant.txt": b"%PDF-"}):
        results = quiz.marked({**quiz.work(2), **choice}, [user(1)])
        assert scores(results) == [None] and "variant.txt" in results["output"]


def test_odd_files_do_not_stop_the_rest(homework):
    odd = {os.fsdecode(b"\xff\x1b.txt"): "", ".git/2.txt": "x", "big": b"1" * 3 * FILE_BYTES}
    work = {f"folder/{name}": text for name, text in homework.work(1).items()}
    results = homework.marked({**odd, **work}, [user(1)])
    assert scores(results) == [100, 50] and "??.txt" in results["output"]


def test_files_are_read_within_bounds_and_links_not_at_all(tmp_path):
    (tmp_path / "secret").write_text("the set")
    folder = tmp_path / "submission"
    folder.mkdir()
    (folder / "link").symlink_to(tmp_path / "secret")
    for k in range(submission.MOST_FILES + 2):
        (folder / str(k)).write_text("x" * (10 + k))
    files, left = submission.read_files(folder)
    assert (len(files), left) == (submission.MOST_FILES, ["200", "201"])
    assert all(file.name != "link" for file in files)


def test_one_exercise_that_runs_out_of_time_does_not_cost_the_others(homework, monkeypatch):
    slow, usual = homework.stored.students[0].exercises[0].exercise, simplex.grade

    def hanging(exercise, work):
        if exercise.id == slow.id:
            assert signal.getitimer(signal.ITIMER_REAL)[0] > 0
            signal.raise_signal(signal.SIGALRM)
        return usual(exercise, work)

    monkeypatch.setattr(simplex, "grade", hanging)
    results = homework.marked(homework.work(1), [user(1)])
    assert scores(results) == [None, 50] and "program failed" in results["tests"][0]["name"]
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_the_command_and_its_options(homework, tmp_path):
    def export(*words):
        return CliRunner().invoke(main, ["export", "gradescope", *map(str, words)])

    out = tmp_path / "a.zip"
    told = export(homework.folder, "-o", out)
    assert "3 sheets worth 150 points" in told.stdout and "correct values" in told.stderr
    told = export(homework.folder, "-o", out, "--points", 15, "--show", "after_due_date")
    assert (told.exit_code, told.stderr) == (0, "")
    root = unpack(out, tmp_path / "root")
    hand_in(root, {"1.txt": homework.work(1)["1.txt"]}, [user(1)], "20.0")
    run(root)
    results = results_in(root)
    assert scores(results) == [10, None]
    assert [test["visibility"] for test in results["tests"]] == ["after_due_date", "visible"]

    before = out.read_bytes()
    for words in (
        (tmp_path, "-o", out),
        (homework.folder, "-o", out, "--points", "nan"),
        (homework.folder, "-o", out, "--points", 0),
        (homework.folder, "-o", homework.folder / "students" / "a.zip"),
    ):
        assert export(*words).exit_code == 2
    with pytest.raises(InputError, match="after_due_date"):
        export_gradescope(homework.folder, out, show="after-due-date")
    assert out.read_bytes() == before
