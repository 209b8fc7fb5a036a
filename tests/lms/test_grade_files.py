"""The LMS's own file comes back with the marks in it, and with no other change."""

import csv
import io
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pivotlab.course.manifest import StoredExercise
from pivotlab.formats import Exercise
from pivotlab.formats.errors import InputError
from pivotlab.formats.grading import Feedback
from pivotlab.grader.results import Mistake, Result, State, StudentResults
from pivotlab.lms.grade_files import read_grade_file
from pivotlab.lms.kept_csv import read_kept
from pivotlab.lms.uploads import filled_in
from pivotlab.templates.gradebook import comment_html, is_comment

MOODLE = (
    'Identifier,"Full name","ID number","Email address",Status,Grade,"Maximum grade",'
    '"Grade can be changed","Last modified (submission)","Online text","Last modified (grade)",'
    '"Feedback comments"\n'
    '"Participant 7","Étudiant, 1",0041,s1@example.org,"Submitted for grading - 1 hour late -  - "'
    ',{},15.00,Yes,"Monday, 5 May 2025, 2:31 AM","a ""b""\n c",-,{}\n'
    '"Participant 3",=1+1,0042,s2@example.org,"No submission -  - ",,15.00,Yes,-,,-,\n'
)
GERMAN = (
    "ID;Vollständiger Name;E-Mail-Adresse;Status;Gruppe;Bewertung;Bestwertung;Änderbar;Abgabe;"
    "Bewertet;Kommentar\r\n"
    "Teilnehmer/in7;Étudiant 1;s1@example.org;Abgegeben - 2 Tage zu spät;A;{};15,00;Ja;-;-;{}\r\n"
    "Teilnehmer/in3;Student 2;s2@example.org;Keine Abgabe;A;;15,00;Ja;-;-;\r\n"
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (11),Set 1 (12),Current Score (2025)\n"
    ",,,,,,Manual Posting,\n"
    '    Points Possible,,,,,5.00,"1,500.00",(read only)\n'
    '"1, Étudiant",7,0041,s1@example.org,A,4.00,{},80.00\n'
    '"=""=1+1""",3,0042,s2,A,,EX,\n'
    '"Student, Test",9,,abc,A,,,\n'
)
COMMENT = '"Exercise 1 (2 of 3). (Pivotlab)"'


def result(points, *mistakes):
    return Result(1, "", "simplex", "", "", Fraction(3), State.MARKED, points, mistakes=mistakes)


@pytest.fixture
def fill(tmp_path):
    """Gives the rows of the file the points in turn, out of 3."""

    def run(text, *points, encoding="utf-8", column=None, title="Set 1"):
        (tmp_path / "lms.csv").write_bytes(text.encode(encoding))
        run.lms = lms = read_grade_file(tmp_path / "lms.csv", column, title)
        rows = {row.id: row for row in lms.rows}
        students = {
            key: StudentResults("", "", (), "", "", (result(mark and Fraction(mark)),))
            for key, mark in zip(rows, points)
        }
        sheets = dict.fromkeys(rows, (StoredExercise(1, Exercise(None)),))
        run.data, notes = filled_in(lms, rows, students, sheets)
        return run.data.decode(encoding), [str(note.concern) for note in notes]

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("text", "grade"), [(MOODLE, "10.00"), (GERMAN, "10,00")])
def test_moodles_worksheet(fill, text, grade, encoding):
    assert fill(text.format("", ""), 2, None, encoding=encoding)[1] == []
    assert fill.data == text.format(grade, COMMENT).encode(encoding)
    assert [(row.id, row.email, row.late) for row in fill.lms.rows] == [
        ("7", "s1@example.org", True),
        ("3", "s2@example.org", False),
    ]


def test_what_a_person_put_in_moodle_is_kept_or_pointed_out(fill):
    own = '"Exercise 1 (2 of 3). (Pivotlab) See me."'
    expected = MOODLE.format("5.00", own), ["replaced", "comment-kept"]
    assert fill(MOODLE.format("9.00", own), 1) == expected
    assert fill(MOODLE.format("10", COMMENT.replace("2", "1")), 2) == (
        MOODLE.format("10.00", COMMENT),
        [],
    )
    locked = MOODLE.format("", "").replace("Yes", "No")
    assert fill(locked, 2) == (locked, ["locked"])


def test_a_worksheet_with_no_comments_or_names(fill):
    text = "Id,Statut,Note,Max,Modifiable,Remis,Noté\nParticipant1,Remis,{},20,Oui,-,-\n"
    assert fill(text.format(""), 2)[0] == text.format("13.33")
    assert fill.lms.rows[0].name == ""


def test_other_rows_around_the_header_stay(fill):
    text = "Set 1\r\n" + GERMAN.replace("Kommentar\r\n", "Kommentar\r\n;;;;;-;-\r\n")
    assert fill(text.format("", ""), 2)[0] == text.format("10,00", COMMENT)


def test_a_row_that_was_cut_short(fill):
    text = GERMAN.format("", "").replace(";-;-;\r", "\r", 1).replace("Ja;-;-;", "Ja;-;-;gut")
    assert f";10,00;15,00;Ja;;;{COMMENT}\r\n" in fill(text, 2)[0]


@pytest.mark.parametrize("column", [None, "12", "set 1", "Set 1 (12)"])
def test_canvas_gradebook(fill, column):
    assert fill(CANVAS.format(""), 2, 3, column=column) == (CANVAS.format("1000.00"), ["locked"])
    people = [(row.id, row.name, row.email, row.ids) for row in fill.lms.rows]
    assert people == [
        ("7", "1, Étudiant", "s1@example.org", ("0041",)),
        ("3", "=1+1", "", ("0042", "s2")),
    ]


def test_canvas_with_split_names_and_no_points_possible(fill):
    text = "LastName;FirstName;ID;SIS Login ID;Section;Any (5)\nB;A;1;a;S;{}\nD;C;2;c;S;1,50\n"
    assert fill(text.format(""), "5/2") == (text.format("2,50"), ["unscaled"])


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        (CANVAS, None, r"several assignments.*'Quiz \(11\)', 'Set 1 \(12\)'\.$"),
        (CANVAS, "Set 2", "'Set 2' is not one assignment"),
        (CANVAS, "Current Score", "is not one assignment"),
        (CANVAS.replace(",3,", ",7,"), "12", "line 5: the id 7 is also on line 4"),
        (CANVAS.replace(",7,", ",1.2E+11,"), "12", "line 4: the ID"),
        (MOODLE.replace("15.00", "Pass"), None, "line 2: the maximum grade 'Pass'"),
        (GERMAN.replace("15,00", '"Gut\nSchlecht"'), None, "grade type to Point"),
        (CANVAS.partition("\n")[0], "12", "lists no student"),
        (MOODLE, "Status", "not the worksheet's column"),
        (MOODLE.replace('"Étudiant, 1"', '"Étudiant'), None, "line 2: a quotation mark"),
        ("name,email\nStudent 1,s1@example.org\n", None, "is neither"),
        ("", None, "is neither"),
    ],
)
def test_a_file_that_cannot_be_filled_in(fill, text, column, cause):
    with pytest.raises(InputError, match=f"lms.csv.*{cause}"):
        fill(text.format("", ""), column=column, title="Another")


CELL = st.text('ab,;" \né', max_size=6).map(lambda text: f"x{text}x")


@given(st.lists(st.tuples(CELL, CELL, CELL), min_size=2, max_size=5), CELL, st.sampled_from(",;\t"))
def test_a_filled_cell_reads_back_with_the_csv_module(tmp_path_factory, rows, value, delimiter):
    path, text = tmp_path_factory.getbasetemp() / "kept.csv", io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL).writerows(rows)
    path.write_bytes(text.getvalue().encode())
    filled = io.StringIO(read_kept(path).filled({(1, 1): value}).decode(), newline="")
    rows[1] = rows[1][0], value, rows[1][2]
    assert list(map(tuple, csv.reader(filled, delimiter=delimiter))) == rows


@pytest.mark.parametrize("level", Feedback)
def test_a_comment_is_escaped_and_keeps_to_the_feedback_level(level):
    mistake = Mistake("cell-wrong", 1, "", "<b>x</b> should be 7/2.")
    text = comment_html([result(Fraction(2), mistake)], [level])
    assert is_comment(text) and "<b>" not in text
    assert ("&lt;b&gt;x&lt;/b&gt; should be 7/2" in text) == (level is Feedback.VALUES)
    assert ("mistake" in text) == (level is not Feedback.RESULT)
