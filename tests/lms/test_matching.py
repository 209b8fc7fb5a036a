"""Whose a file is. The names are in the forms of Moodle 5.0 and of Canvas's source."""

import pytest

from pivotlab.course.enrolment import enrol
from pivotlab.course.manifest import StoredSet
from pivotlab.course.progress import silent
from pivotlab.course.roster import Student
from pivotlab.formats.errors import InputError
from pivotlab.lms.grade_files import read_grade_file
from pivotlab.lms.intake import take_in

CLASS = {
    "a": ("Étudiant Søren Müller", "1"),
    "b": ("Student 1", "2"),
    "c": ("Student 12", "40012"),
    "d": ("Twin Student", "501"),
    "e": ("Student, Twin", "502"),
    "f": ("学生 甲", "503"),
}
STUDENTS = tuple(
    enrol([Student(k, name, f"{k}.x@example.org", (n,)) for k, (name, n) in CLASS.items()], ())
)
WORKSHEET = "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed\n"


@pytest.fixture
def sort(tmp_path):
    """Gives each student's files, by key or else by name, and the concerns with their places."""

    def run(*paths, lms=None, students=STUDENTS, assign=(), ignore=()):
        root = tmp_path / str(len(list(tmp_path.iterdir())))
        for path in paths:
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text("<title>T</title></head><body><h1>Set 1: Name</h1>work")
        if lms:
            (tmp_path / "lms.csv").write_text(lms, encoding="utf-8")
            lms = read_grade_file(tmp_path / "lms.csv", None, "")
        stored = StoredSet(students=students)
        run.intake = intake = take_in(stored, root, lms, dict(assign), ignore, (), silent)
        own = {
            s.student.key if students else s.student.name: [file.name for file in s.files()]
            for s in intake.submissions
        }
        notes = {note.place or note.detail: str(note.concern) for note in intake.sorted.notes}
        return {who: names for who, names in own.items() if names}, notes

    return run


@pytest.mark.parametrize(
    ("path", "who", "name"),
    [
        ("A.X@Example.org/1.txt", "a", "1.txt"),
        ("a.x@example.org.txt", "a", "a.x@example.org.txt"),
        ("a.x@example.org_simplex.txt", "a", "a.x@example.org_simplex.txt"),
        ("1/2.txt", "a", "2.txt"),
        ("1_2.txt", "a", "2.txt"),
        ("40012.txt", "c", "work.txt"),
        ("ex2/40012.txt", "c", "ex2/work.txt"),
        ("Muller, Etudiant Soren/notes/1.txt", "a", "notes/1.txt"),
        ("etudiant_soeren_mueller.md", "a", "etudiant_soeren_mueller.md"),
        ("Student 1 2.txt", "b", "2.txt"),
        ("hw3-student-12-ex2.txt", "c", "hw3--ex2.txt"),
        ("Twin Student (e.x@example.org) 2.txt", "e", None),
        ("Section A/Student 12/1.txt", "c", "Section A/1.txt"),
        ("甲学生/1.txt", "f", "1.txt"),
        (f"{next(s.folder for s in STUDENTS if s.key == 'd')}/01.txt", "d", "01.txt"),
        ("Student 12_1_assignsubmission_file/a/ex_1.txt", "c", "a/ex_1.txt"),
        ("Student 12_1_assignsubmission_file_/1.txt", "c", "1.txt"),
        ("Student 12_1_assignsubmission_file_ex_1.txt", "c", "ex_1.txt"),
        ("Student 12_1_assignsubmission_onlinetext_onlinetext.html", "c", "onlinetext.html"),
        ("12student_77_900_ex_1_2_b.txt", "c", "ex_1_2_b.txt"),
        ("unpacked/müllerétudiantsøren_LATE_77_900_ex1-1.txt", "a", "ex1-1.txt"),
        ("studenttwin_502_900_1.txt", "e", "1.txt"),
        ("12student_77_900_Student 1_2_assignsubmission_file_x", "c", None),
    ],
)
def test_a_name_that_is_sure(sort, path, who, name):
    files, notes = sort(path, "b.x@example.org/9.txt")
    assert notes == {} and set(files) == {who, "b"}
    assert name is None or name in files[who]


@pytest.mark.parametrize(
    ("path", "concern"),
    [
        ("Twin Student/1.txt", "ambiguous"),
        ("Twin Student 502.txt", "ambiguous"),  # so short a number may be an exercise's
        ("Twin Student_501_assignsubmission_file/1.txt", "ambiguous"),  # not the roster's 501
        ("studenttwin_77_900_1.txt", "ambiguous"),
        ("Student 1/Student 12.txt", "ambiguous"),
        ("Student 1/Student 12_4_assignsubmission_file_1.txt", "ambiguous"),
        ("Student 1/12student_4_5_1.txt", "ambiguous"),
        ("Someone Else_40012_assignsubmission_file/1.txt", "unmatched"),
        ("someoneelse_503_900_1.txt", "unmatched"),
        ("Someone Else/1.txt", "unmatched"),
        ("Student 12 Junior.txt", "unmatched"),
        ("Student 21.txt", "unmatched"),
        ("za.x@example.org.txt", "unmatched"),
        ("z.a.x@example.org.txt", "unmatched"),
        ("a.x@example.org.uk.txt", "unmatched"),
        ("anon_a1B2c_900_1.txt", "unmatched"),
    ],
)
def test_a_name_that_is_not(sort, path, concern):
    files, notes = sort(path, "b.x@example.org/9.txt")
    assert files == {"b": ["9.txt"]} and list(notes.values()) == [concern]


def test_two_senders_of_one_name_are_both_held(sort):
    paths = [f"Student 1_{number}_assignsubmission_file/{number}.txt" for number in (7, 8)]
    assert sort(*paths) == ({}, {"Student 1_7": "ambiguous", "Student 1_8": "ambiguous"})
    settled = sort(*paths, assign={"Student 1_7": "2"}, ignore=[paths[1]])
    assert settled == ({"b": ["7.txt"]}, {})


def test_canvas_ids_count_where_the_names_bear_them_out(sort):
    known = "12student_40012_1_1.txt", "甲学生_503_2_1.txt"
    files, notes = sort(*known, "newname_501_3_1.txt", "1student_999_4_1.txt")
    assert set(files) == {"c", "f", "d"} and notes == {"1student_999": "ambiguous"}


def test_canvas_tells_lateness_order_and_typed_text(sort):
    files, notes = sort("1student_LATE_5_text.html", "12student_6_90_a", "甲学生_7_link.html")
    assert files == {"b": ["text.html"], "c": ["a"]} and notes == {"甲学生_7_link.html": "link"}
    by_key = {submission.student.key: submission for submission in sort.intake.submissions}
    assert [key for key, submission in by_key.items() if submission.late] == ["b"]
    assert by_key["b"].files()[0].data == b"</head><body>work"
    assert by_key["c"].files()[0].order == 90


def test_the_worksheet_tells_namesakes_apart(sort):
    rows = [(501, "Twin Student", "e.x"), (502, "Twin Student", "d.x"), (3, "Student 1", "alias")]
    rows += [(4, "Student 12", "c.x"), (5, "Student 12", "newcomer"), (6, "学生 甲", "f.x")]
    lms = WORKSHEET + "".join(f"Participant {n},{s},{e}@example.org,,,10,Yes\n" for n, s, e in rows)
    paths = [f"{name}_{n}_assignsubmission_file/{n}.txt" for n, name, _ in rows[:-1]]
    files, notes = sort(*paths, "Another Name_6_assignsubmission_file/6.txt", lms=lms)
    assert files == {"e": ["501.txt"], "d": ["502.txt"], "b": ["3.txt"], "c": ["4.txt"]}
    assert notes == {
        "alias@example.org": "by-name",
        "Student 12": "no-student",
        "Student 12_5": "ambiguous",
        "Another Name_6": "other-name",
    }


@pytest.mark.parametrize("number", [1, 9])
def test_the_worksheet_of_another_assignment_is_refused(sort, number):
    lms = f"{WORKSHEET}Participant {number},Student 1,b.x@example.org,,,10,Yes\n"
    with pytest.raises(InputError, match="not those of the download"):
        sort("Student 12_1_assignsubmission_file/1.txt", lms=lms)


def test_with_no_roster_the_students_come_from_the_download(sort):
    paths = "all/Student 1/1.txt", "all/s2_ex1.txt", "all/s2_ex2.txt", "all/ex1-s3@example.org.txt"
    assert sort(*paths, "all/s2 again.txt", students=(), assign={"all/s2 again.txt": "s2"})[0] == {
        "Student 1": ["1.txt"],
        "s2": ["work.txt", "ex1.txt", "ex2.txt"],
        "s3@example.org": ["ex1-.txt"],
    }
    twins = [f"Twin_{number}_assignsubmission_file/{number}.txt" for number in (1, 2)]
    lms = "Identifier,Full name,Status,Grade,Maximum grade\nParticipant 1,Twin,,,9\n"
    for table in (None, lms + "Participant 2,Twin,,,9\n"):
        assert sort(*twins, students=(), lms=table)[1] == {}
        assert [s.files()[0].name for s in sort.intake.submissions] == ["1.txt", "2.txt"]


@pytest.mark.parametrize(
    ("assign", "cause"),
    [
        ({"nothing.txt": "2"}, "'nothing.txt' is not in"),
        ({"x.txt": "Twin Student"}, "fits 2 students"),
        ({"x.txt": "Student 2"}, "no student of this class"),
    ],
)
def test_an_assignment_that_is_not_clear_is_refused(sort, assign, cause):
    with pytest.raises(InputError, match=f"--assign: .*{cause}"):
        sort("x.txt", assign=assign)
