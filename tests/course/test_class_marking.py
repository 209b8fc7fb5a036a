"""A class is marked alike in one process and in several, and one student cannot stop the rest."""

from dataclasses import replace
from functools import partial

import pytest

from pivotlab.course.class_marking import Submission, mark_class
from pivotlab.course.manifest import StoredSet
from pivotlab.formats.errors import InputError

from students.handing_in import answers, crash, hang, numbered, small_class


def submissions(count):
    students = small_class().students[:count]
    return [
        Submission(s, partial(numbered, answers(s.exercises)), s.key < "student-2")
        for s in students
    ]


def test_workers_change_nothing(tmp_path):
    handed, told = submissions(4), []
    handed[3] = handed[3]._replace(files=handed[0].files)
    alone = mark_class(small_class(), handed, tmp_path / "a" / "pages")
    spread = mark_class(
        small_class(), handed, tmp_path / "b" / "pages", lambda *a: told.append(a), 2
    )
    assert alone == spread
    assert [(one.points, one.late) for one in alone] == [
        (300, True),
        *[(300, False)] * 2,
        (None, False),
    ]
    assert [done for _, done, _ in told] == [0, 1, 2, 3, 4]
    for one in alone:
        page = (tmp_path / "a" / one.page).read_bytes()
        assert page == (tmp_path / "b" / one.page).read_bytes() and one.name.encode() in page


@pytest.mark.parametrize("trouble", [crash, hang, partial(int, "x")])
def test_trouble_costs_one_student(tmp_path, trouble):
    handed = submissions(4)
    handed[1] = handed[1]._replace(files=trouble)
    results = mark_class(small_class(), handed, tmp_path, workers=2, patience=5)
    assert [one.points for one in results] == [300, None, 300, 300]
    assert {result.state for result in results[1].results} == {"fault"}
    assert "no mistake of yours" in (tmp_path / "student-2.html").read_text(encoding="utf-8")


def test_a_set_with_no_roster(tmp_path):
    (handed,) = submissions(1)
    stored = StoredSet(exercises=handed.student.exercises)
    handed = handed._replace(student=replace(handed.student, exercises=()))
    assert mark_class(stored, [handed], tmp_path)[0].points == 300


@pytest.mark.parametrize("workers", [1, 2])
def test_a_page_that_cannot_be_written_is_an_error(tmp_path, workers):
    (tmp_path / "student-1.html").mkdir()
    with pytest.raises(InputError, match=r"student-1\.html: the feedback page cannot be written"):
        mark_class(small_class(), submissions(1), tmp_path, workers=workers)
