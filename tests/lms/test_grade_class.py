"""`pivotlab grade-class`, from a download to the files that an instructor gets."""

import csv
import shutil
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from pivotlab.cli import main
from pivotlab.course import build, stored_set
from pivotlab.course.manifest import paths
from pivotlab.formats import limits
from pivotlab.lms import grade_class

CONFIG = "title: Set 1\nexercises: [{outcome: optimal, variables: 2, pivots: 2, count: 2}]"
NAMES = {1: "Student 1", 2: "Student 2", 3: "=1+1", 4: "Twin", 5: "Twin", 6: "Dropped"}
PHOTO = b"\x89PNG\r\n\x1a\n"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("class")
    (root / "config.yaml").write_text(CONFIG)
    rows = [f"{name},s{k}@example.org\n" for k, name in NAMES.items()]
    for enrolled in (rows, rows[:-1]):
        (root / "class.csv").write_text("name,email\n" + "".join(enrolled))
        build(root / "config.yaml", root / "set", roster=root / "class.csv")
    return root / "set"


class Run:
    """An instructor's folder, with the submissions in `subs`."""

    def __init__(self, built):
        self.built = built
        self.folders = {int(s.email[1]): s.folder for s in stored_set(built).students}

    def work(self, student, number):
        return (self.built / paths(number, self.folders[student])["work"]).read_bytes()

    def put(self, path, data):
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_bytes(data.encode() if isinstance(data, str) else data)

    def hand_in(self, student, *numbers):
        for number in numbers or (1, 2):
            self.put(f"subs/s{student}@example.org/ex{number}.txt", self.work(student, number))

    def command(self, *options, download="subs"):
        arguments = ["grade-class", str(self.built), download, "-o", "g.csv", *options]
        return CliRunner().invoke(main, arguments)

    def __call__(self, *options, download="subs"):
        """Each student's two marks, total and status."""
        self.result = self.command(*options, download=download)
        assert self.result.exit_code == 0, self.result.output
        self.rows = {int(row["email"][1]): row for row in table("g.csv")}
        shown = "exercise 1", "exercise 2", "total", "status"
        return {k: ",".join(row[head] for head in shown) for k, row in self.rows.items()}

    def refusal(self, *options, download="subs"):
        before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
        result = self.command(*options, download=download)
        assert result.exit_code == 2, result.output
        assert before == {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
        return result.stderr

    def page(self, student):
        return Path(f"g-feedback/{self.folders[student]}.html").read_text(encoding="utf-8")


@pytest.fixture
def run(built, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("pivotlab.cli.grade_class.workers", lambda: 1)
    return Run(built)


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_what_cannot_be_marked_is_listed_and_left_empty(run):
    run.hand_in(1), run.hand_in(2, 1), run.hand_in(3, 1), run.hand_in(6)
    run.put("subs/s2@example.org/ex2.png", PHOTO)
    run.put("subs/s3@example.org/ex2.txt", run.work(1, 2))
    run.put("subs/=cmd.txt", "x")
    assert run() == {
        1: "100,100,200,marked",
        2: "100,,,incomplete",
        3: "100,,,incomplete",
        4: ",,,missing",
        5: ",,,missing",
        6: "100,100,200,check",
    }
    assert Path("g.csv").read_bytes().startswith(b"\xef\xbb\xbfname,")
    assert run.rows[3]["name"] == "'=1+1" and "variant of Student 1" in run.rows[3]["remarks"]
    assert [(row["concern"], row["file"]) for row in table("g-review.csv")] == [
        ("unmatched", "'=cmd.txt"),
        ("other-variant", "s3@example.org/ex2.txt"),
        ("unreadable", "s2@example.org/ex2.png"),
        *[("missing", "")] * 4,
        ("dropped", ""),
    ]
    assert "2 of 6 students" in run.result.stdout and "no student (=cmd.txt)" in run.result.stdout
    report = Path("g-report.html").read_text(encoding="utf-8")
    assert "=cmd.txt" in report and f"g-feedback/{run.folders[1]}.html" in report


def test_no_zero_while_a_file_may_hold_the_work(run):
    run.hand_in(1, 1), run.hand_in(2, 1)
    run.put("subs/s2@example.org/ex2.txt", bytes(limits.FILE_BYTES + 1))
    run.put("subs/Twin/ex1.txt", run.work(4, 1))
    run.put("subs/stray.txt", "x")
    assert not any(row.split(",")[2] for row in run("--missing-as-zero").values())
    assert run("--missing-as-zero", "--ignore", "subs/stray.txt") == {
        1: "100,0,100,marked",
        2: "100,,,incomplete",
        3: "0,0,0,missing",
        4: ",,,incomplete",
        5: ",,,incomplete",
    }
    assert "100 of 200" in run.page(1) and "not a zero" not in run.page(1)
    marks = run("--missing-as-zero", "--ignore", "stray.txt", "--assign", "Twin=s4@example.org")
    assert (marks[4], marks[5]) == ("100,0,100,marked", "0,0,0,missing")


def test_the_list_to_review_comes_back_as_marks(run):
    run.hand_in(1, 1)
    run.put("subs/s1@example.org/ex2.png", PHOTO)
    run()
    lines = Path("g-review.csv").read_text(encoding="utf-8").splitlines()
    run.put("marks.csv", "\n".join([lines[0], lines[1] + "62.5", *lines[2:]]))
    assert run("--marks", "marks.csv")[1] == "100,62.5,162.5,marked"
    assert "Marked by your instructor: 62.5 of 100" in run.page(1) and "162.5 of 200" in run.page(1)
    assert "No mark" not in run.page(1) and "No mistake" in run.page(1)


def test_an_edited_gradebook_is_not_lost_and_serves_as_marks(run):
    run.hand_in(3)
    run()
    run.put("g.csv", Path("g.csv").read_bytes().replace(b",100,100,", b",100,40%,"))
    assert "was changed after the last run" in run.refusal()
    assert "is an input" in run.refusal("--marks", "g.csv", "--replace")
    Path("g.csv").rename("edited.csv")
    assert run("--marks", "edited.csv")[3] == "100,40,140,marked"
    assert run.rows[3]["remarks"] == "Exercise 2: Marked by hand, in place of 100."


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Twin,1,5", "line 2: 'Twin' fits 2 students"),
        ("Student 1,3,5", "'3' is not an exercise"),
        ("Student 1,1,101", "not from 0 to 100"),
        ("Student 1,1,8/10", "not certain"),
        ("Student 1,1,7,5", "more cells"),
        ("Student 1,1,good", "not a number"),
        ("Student 1,1,5\ns1@example.org,1,6", "line 3: an earlier line"),
        ("Dropped,1,5", "left the roster"),
    ],
)
def test_marks_that_are_not_clear_are_refused(run, rows, cause):
    run.hand_in(1)
    run.put("marks.csv", f"student,exercise,points\n{rows}\n")
    assert cause in run.refusal("--marks", "marks.csv")


def test_moodles_zip_and_worksheet_in_other_processes(run):
    heads = "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed\n"
    row = "Participant {0}0,Twin,s{0}@example.org,Submitted - 1 day late - ,{1},15.00,Yes\n"
    run.put("sheet.csv", heads + row.format(4, "") + row.format(5, ""))
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.writestr("Twin_40_assignsubmission_file/ex1.txt", run.work(4, 1))
        typed = b"<!DOCTYPE html><html><body><pre>%s</pre></body></html>" % run.work(4, 2)
        archive.writestr("Twin_40_assignsubmission_onlinetext/onlinetext.html", typed)
        archive.writestr("Twin_50_assignsubmission_file/ex2.txt", run.work(5, 2))
    graded = grade_class(run.built, "all.zip", "g.csv", lms_file="sheet.csv", workers=2)
    assert graded.upload.read_text() == heads + row.format(4, "15.00") + row.format(5, "")
    assert [s.name for s in graded.students.values() if s.late] == ["Twin", "Twin"]
    with zipfile.ZipFile(graded.pages_zip) as archive:
        (name,) = archive.namelist()
        assert name.endswith("_40_assignfeedback_file/feedback.html") and name.count("_") == 3
        assert archive.read(name).decode() == run.page(4)


def test_no_zero_for_a_submission_that_the_download_left_out(run):
    run.hand_in(3)
    run.put(
        "sheet.csv",
        "Identifier,Name,Email address,Status,Grade,Maximum grade,Changeable,Handed in,Graded\n"
        'Participant 1,Student 1,s1@example.org,Submitted,,9,Yes,"5 May 2025, 2:31 AM",-\n'
        "Participant 2,Student 2,s2@example.org,No submission,,9,Yes,-,-\n",
    )
    marks = run("--lms-file", "sheet.csv", "--missing-as-zero")
    assert (marks[1], marks[2]) == (",,,incomplete", "0,0,0,missing")
    assert [row["Grade"] for row in table("g-upload.csv")] == ["", "0.00"]


def test_canvas_zip_with_no_roster(run, built):
    build(built.parent / "config.yaml", "shared")
    one, two = (Path("shared", paths(number)["work"]).read_bytes() for number in (1, 2))
    heads = "Student,ID,SIS Login ID,Section,Set 1 (8)\n    Points Possible,,,,10.00\n"
    rows = '"1, Student",31,s1,A,{}\n"2, Student",32,s2,A,{}\n"3, Student",33,s3,A,\n'
    run.put("grades.csv", heads + rows.format("", ""))
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.writestr("1student_LATE_31_501_ex1-1.txt", one)
        archive.writestr("1student_LATE_31_502_ex2-1.txt", two)
        head = b"<html><head><title>Set 1: Student 2</title></head><body><h1>Set 1: Student 2</h1>"
        body = b"<div><pre>Exercise 1\n%s\nExercise 2\n%s</pre></div></body></html>" % (one, two)
        archive.writestr("2student_32_text.html", head + body)
    graded = grade_class("shared", "all.zip", "g.csv", lms_file="grades.csv")
    assert graded.upload.read_text() == heads + rows.format("10.00", "10.00")
    assert [row["late"] for row in table("g.csv")] == ["late", "", ""]
    assert graded.pages_zip is None
    alone = grade_class("shared", "all.zip", "g.csv")
    assert [(s.ids, s.points) for s in alone.students.values()] == [(("31",), 200), (("32",), 200)]
    assert not graded.upload.exists()


def test_a_rerun_leaves_no_stale_page_and_keeps_other_files(run):
    run.hand_in(1), run.hand_in(6)
    run()
    run.put("g-feedback/notes.txt", "mine")
    shutil.rmtree("subs/s6@example.org")
    assert 6 not in run()
    expected = {"notes.txt", *(f"{run.folders[k]}.html" for k in range(1, 6))}
    assert {path.name for path in Path("g-feedback").iterdir()} == expected


def test_neither_the_key_nor_earlier_results_are_taken_for_work(run):
    run.hand_in(1)
    run.built = Path(shutil.copytree(run.built, "subs/set"))
    for name in ("first.csv", "second.csv", "second.csv"):
        graded = grade_class(run.built, "subs", f"subs/{name}")
        assert [s.name for s in graded.students.values() if s.points is not None] == ["Student 1"]
        assert {str(note.concern) for note in graded.notes} == {"missing"}


def test_what_is_not_its_own_is_not_written_over(run, monkeypatch):
    run.hand_in(1)
    run.put("subs/s2.csv", "work")
    assert "is an input" in run.refusal("-o", "subs/s2.csv", "--replace")
    assert "belongs to the built set" in run.refusal("-o", str(run.built / "key/answers.csv"))
    assert "is a CSV file" in run.refusal("-o", "g.xlsx")
    assert "--lms-file" in run.refusal("--column", "Set 1")
    assert "cannot be opened" in run.refusal(download="none.zip")
    run.put("g-feedback/mine.html", "x")
    assert "g-feedback: is in the way" in run.refusal("--replace")
    shutil.rmtree("g-feedback")
    run.put("g.csv", "last term")
    assert "not from an earlier run" in run.refusal()
    assert run("--replace")[1] == "100,100,200,marked"
    monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 100)
    assert "unpacks to more than" in run.refusal()
