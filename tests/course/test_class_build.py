"""Building with a roster: the files, and what a rebuild keeps."""

import csv
import io
import re
import shutil
from dataclasses import replace

import pytest
from pypdf import PdfReader

from pivotlab.course import build, draw, fair, grade, stored_exercises, stored_set, write_solutions
from pivotlab.course.enrolment import enrol, label
from pivotlab.course.roster import Student
from pivotlab.formats import ExerciseError, load_exercise

CONFIG = "seed: hush\nexercises:\n  - {outcome: optimal, variables: 3, constraints: 3, pivots: 1}\n"
ROWS = ["Student 001,s1@example.org", "学生二,s2@example.org", "=1+1 <b>#x,s3@example.org"]


def run(home, rows=ROWS, config=CONFIG, header="name,email", **options):
    (home / "config.yaml").write_text(config)
    (home / "roster.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    return build(home / "config.yaml", home / "out", roster=home / "roster.csv", **options)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def held(folder):
    return {student.email: student.exercises for student in stored_set(folder).students}


def pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


@pytest.fixture(scope="module", autouse=True)
def short_pilot():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fair, "_PILOT_RUNS", 3)
        yield


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return run(tmp_path_factory.mktemp("class"))


@pytest.fixture
def out(first, tmp_path):
    return shutil.copytree(first.folder, tmp_path / "out")


def test_each_student_has_a_named_sheet_whose_key_earns_full_marks(first):
    assert stored_set(first.folder).students == first.students
    for student in first.students:
        own = first.folder / "students" / student.folder
        exercise = load_exercise(own / "exercises/01.json")
        work = first.folder / "key/students" / student.folder / "exercises/01.txt"
        assert exercise == student.exercises[0].exercise
        assert grade(exercise, work.read_bytes()).score == 1
        assert student.email in pages(own / "worksheet.pdf")[0]
        assert not any(b"hush" in data for data in contents(own).values())
    with pytest.raises(ExerciseError, match="stored_set"):
        stored_exercises(first.folder)


def test_in_print_each_student_starts_a_sheet_of_paper(first):
    assert len(pages(first.folder / "students" / first.students[0].folder / "worksheet.pdf")) == 1
    printed = pages(first.folder / "print/worksheets.pdf")
    assert [bool(text.strip()) for text in printed] == [True, False] * 3
    assert all(s.email in text for s, text in zip(first.students, printed[::2]))
    latex = (first.folder / "print/worksheets.tex").read_text("utf-8")
    assert latex.count("example.org") == 3


def test_the_short_key_and_the_report(first):
    files = contents(first.folder)
    rows = list(csv.DictReader(io.StringIO(files["key/answers.csv"].decode("utf-8-sig"))))
    assert [row["name"] for row in rows] == ["'=1+1 <b>#x", "Student 001", "学生二"]
    for student, row in zip(first.students, rows):
        assert f"= {student.exercises[0].exercise.solve().objective} at" in row["answer"]
    assert not any(b"<b>" in data for name, data in files.items() if name.endswith(".html"))
    assert "s2@example.org" in pages(first.folder / "key/answers.pdf")[0]
    spreads = re.findall(r">([\d.]+)%<", files["key/report.html"].decode())
    assert len(spreads) == 2 and all(float(spread) <= 15 for spread in spreads)


def test_the_order_of_the_roster_changes_no_byte(first, tmp_path):
    assert contents(run(tmp_path, ROWS[::-1], workers=2).folder) == contents(first.folder)


def test_a_dropped_student_stays_stored_and_leaves_the_print_file(out, tmp_path):
    before, files, notes = held(out), contents(out / "students"), []
    run(tmp_path, [*ROWS[1:], "Student 004,s4@example.org"], notify=notes.append)
    assert before.items() < held(out).items()
    assert files.items() < contents(out / "students").items()
    assert [s.email for s in stored_set(out).students if not s.enrolled] == ["s1@example.org"]
    assert "s1@" not in "".join(pages(out / "print/worksheets.pdf"))
    assert "Student 004" in notes[0] and "Student 001" in notes[1]


def test_stored_exercises_win_over_the_generator(first, out, tmp_path, monkeypatch):
    shutil.rmtree(out / "students")
    monkeypatch.setattr(fair, "supply", None)
    monkeypatch.setattr(draw, "pilot", None)
    assert contents(run(tmp_path).folder) == contents(first.folder)


def test_a_rebuild_that_would_replace_exercises_is_refused(out, tmp_path):
    before, files, other = held(out), contents(out), CONFIG.replace("hush", "new")
    with pytest.raises(ExerciseError, match=r"exercise 1 gets another problem for .* and 2 more"):
        run(tmp_path, config=other)
    with pytest.raises(ExerciseError, match="no roster is given"):
        build(tmp_path / "config.yaml", out)
    assert contents(out) == files
    run(tmp_path, ROWS[1:], other, replace=True)
    assert [email for email in before if held(out)[email] == before[email]] == ["s1@example.org"]


def test_an_interruption_among_the_sheets_changes_nothing(out, tmp_path):
    def interrupt(stage, done, total):
        if stage == "Writing sheets" and done:
            raise KeyboardInterrupt

    files = contents(out)
    with pytest.raises(KeyboardInterrupt):
        run(tmp_path, ROWS[1:], progress=interrupt)
    assert contents(out) == files and not list(tmp_path.glob(".*"))


def test_worked_solutions_of_one_student_never_go_stale(first, out, tmp_path):
    path = write_solutions(first.folder.with_name("config.yaml"), out, "S1@example.org")
    text = "".join(pages(path))
    assert "Student 001" in text and "Answer." in text
    assert held(out) == held(first.folder)
    run(tmp_path, ROWS[:1], CONFIG.replace("hush", "new"), replace=True)
    assert not path.exists()


def test_a_student_is_known_again_when_the_roster_has_other_columns():
    [old] = enrol([Student("17", "Student 001", ids=("17",))], [])
    [same] = enrol([Student("s1@example.org", "001, Student", "s1@example.org", ("17",))], [old])
    assert (same.key, same.folder, same.email) == (old.key, old.folder, "s1@example.org")
    namesakes = enrol([Student("18", "Student 001", ids=("18",))], [old])
    assert [student.enrolled for student in namesakes] == [False, True]


def test_folders_are_safe_and_sheets_can_be_told_apart():
    names = ["../..", "CON", "Étudiant 1", "Etudiant 1", "学生", "学员", "x" * 300]
    students = enrol([Student(name, name) for name in names], [])
    assert len({student.folder for student in students}) == len(names)
    assert all(re.fullmatch("[a-z0-9-]{8,50}", student.folder) for student in students)
    nameless = next(student for student in students if student.name == "学生")
    assert label(nameless, on_paper=True) == nameless.folder
    assert label(replace(nameless, ids=("17",)), on_paper=True) == "17"
