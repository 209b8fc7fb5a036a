import io
import zipfile

import pytest
from openpyxl import Workbook

from pivotlab.course.roster import read_roster
from pivotlab.formats import ExerciseError

MOODLE = """First name,Last name,ID number,Email address,Groups
Étudiant,Numéro 1,007,One@Example.edu,A
Student,Größe 2,008,two@example.edu,B
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Homework (12)
,,,,,Manual Posting
    Points Possible,,,,,10
"One, Student",11,S1,one@example.edu,Morning,
"Two, Student",12,S2,two@example.edu,Morning,7
"Student, Test",13,,a1b2c3,Morning,
"""


def read(tmp_path, data, notes=None):
    path = tmp_path / "roster"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_roster(path, None if notes is None else notes.append)


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac_roman", "cp850"]
)
@pytest.mark.parametrize("separator", ",;\t")
def test_a_moodle_list_in_any_encoding_and_separator(tmp_path, encoding, separator):
    text = "Class list, autumn\n\n" + MOODLE.replace(",", separator).replace(
        "First name", "FIRST NAME"
    )
    students = read(tmp_path, text.replace("\n", "\r\n").encode(encoding))
    assert [(s.key, s.name, s.ids, s.section, s.line) for s in students] == [
        ("one@example.edu", "Étudiant Numéro 1", ("007",), "A", 4),
        ("two@example.edu", "Student Größe 2", ("008",), "B", 5),
    ]


def test_a_guessed_code_page_is_reported(tmp_path):
    notes = []
    text = "Name,Email\nПервый Студент,a@example.edu\nВторой Студент,b@example.edu\n"
    assert read(tmp_path, text.encode("cp1251"), notes)[0].name == "Первый Студент"
    assert "cp1251" in notes[0] and "Первый" in notes[0]


def test_a_canvas_gradebook_has_rows_that_are_no_students(tmp_path):
    students = read(tmp_path, CANVAS)
    assert [(s.key, s.name) for s in students] == [
        ("one@example.edu", "One, Student"),
        ("two@example.edu", "Two, Student"),
    ]
    assert students[0].ids == ("S1", "11", "one@example.edu")


def test_a_workbook_with_a_title_and_numbers(tmp_path):
    rows = [["Class list"], [], ["name", "Student ID"], ["Student A", 1001], ["Student B", 1002.0]]
    students = read(tmp_path, workbook([["notes"]], rows))
    assert [(s.key, s.line) for s in students] == [("id:1001", 4), ("id:1002", 5)]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Student A\nStudent B\n", ["Student A", "Student B"]),
        ("Name\nA, Student\nB, Student\n", ["A, Student", "B, Student"]),
        ("sep=;\nVorname;Name\nStudent;A\n", ["Student A"]),
        ("Imię,Adres\nStudent A,a@x.edu\nStudent B,b@x.edu\n", ["Student A", "Student B"]),
        ("email\na@x.edu\n", ["a@x.edu"]),
    ],
)
def test_plainer_lists(tmp_path, text, names):
    assert [student.name for student in read(tmp_path, text)] == names


def test_namesakes_are_kept_and_pointed_out(tmp_path):
    notes = []
    assert len(read(tmp_path, "Name,ID\nStudent A,1\nStudent A,2\n", notes)) == 2
    assert "lines 2 and 3" in notes[0]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (MOODLE + "Student,Again,009,ONE@example.edu,A\n", r"'Student Again' \(lines 2 and 4\)"),
        (MOODLE + "Student,Again,008,new@example.edu,A\n", r"lines 3 and 4"),
        ("Name\nStudent A\nstudent  a\n", "listed twice"),
        ("Name,Email\nA, Student,a@x.edu\n", "line 2: this row has more cells"),
        ("Name,ID\nStudent A,1.23457E+11\n", "line 2: the id .* has lost digits"),
        ('Name,ID\n"Student A,1\nStudent B,2\n', "line 2: a quotation mark"),
        ("Name,Email\n", "lists no student"),
        ("", "lists no student"),
        ("a,b\nc,d\n", "no header"),
        (b"PK\x03\x04xl/broken", "cannot be opened as an xlsx"),
    ],
)
def test_faults_are_named(tmp_path, data, said):
    with pytest.raises(ExerciseError, match=said):
        read(tmp_path, data)


def test_a_workbook_cannot_unpack_without_bound(tmp_path):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 21_000_000)
    with pytest.raises(ExerciseError, match="unpacks to more than"):
        read(tmp_path, data.getvalue())


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", ["学生一", "学生二", "学生三"]),
        ("big5", ["甲同學", "乙同學", "丙同學"]),
        ("cp949", ["학생일", "학생이", "학생삼"]),
        ("cp932", ["学生一", "学生二", "がくせい三"]),
    ],
)
def test_a_short_roster_in_an_east_asian_code_page(tmp_path, encoding, names):
    text = "name,email\n" + "".join(f"{name},s{i}@example.org\n" for i, name in enumerate(names))
    assert sorted(s.name for s in read(tmp_path, text.encode(encoding), [])) == sorted(names)
