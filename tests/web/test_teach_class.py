"""Students and their links, the class at work, overrides, extensions and the gradebook."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils.timezone import now

from pivotlab.web import attempts
from pivotlab.web.closing import close_overdue
from pivotlab.web.instructor import assignments, results
from pivotlab.web.instructor.standing import standings
from pivotlab.web.models import Assignment, Attempt, Diagnosis, Enrolment, Learner, Override
from pivotlab.web.pages import url

from web import teaching
from web.school import SAMPLE, as_student, make_assignment, make_course, make_learner, run_worker
from web.teaching import ANSWER, SLIP, STEPS, table, words, work

course, teacher = teaching.course, teaching.teacher


def local(moment):
    return moment.strftime("%Y-%m-%dT%H:%M")


def test_a_list_makes_no_doubles_and_its_links_work(teacher, course, settings):
    here = url("students", course)
    for _ in range(2):
        teacher.post(here, {"names": "Student 1\r\n=Student 2 <two@example.org>"})
    roster = b"Name;Email\n1, Student;one@example.org\nRenamed;TWO@example.org\nStudent 3;\n"
    reply = teacher.post(here, {"file": SimpleUploadedFile("a.csv", roster)}, follow=True)
    assert "Added 1 student. Already here: 2." in words(reply)
    rows = table(teacher.get(url("links", course)))[1:]
    assert [row[:2] for row in rows] == [
        ["Student 1", "one@example.org"],
        ["'=Student 2", "two@example.org"],
        ["Student 3", ""],
    ]
    assert (
        "Student 3" in Client().get(rows[2][-1].removeprefix(settings.PUBLIC_URL), follow=True).text
    )


@pytest.mark.parametrize(
    ("names", "file", "said"),
    [
        ("", None, "Give either"),
        ("A\nB\nA", None, "lines 1 and 3"),
        ("A\n" + "x" * 300, None, "line 2: something here is longer"),
        ("", b"Name,Email\nA,wrong\n", "a.csv, line 2: 'wrong' is not an email"),
        ("", b"PK\x03\x04xl/", "a.csv: cannot be opened"),
    ],
)
def test_a_bad_list_adds_no_one(teacher, course, names, file, said):
    data = {"names": names, **({"file": SimpleUploadedFile("a.csv", file)} if file else {})}
    reply = teacher.post(url("students", course), data)
    assert reply.status_code == 400 and said in words(reply)
    assert not Learner.objects.exists()


def test_a_replaced_link_shuts_out_whoever_had_opened_it(teacher, course):
    assignment, learner, intruder = make_assignment(course), make_learner(course), Client()
    classmate, sheet = as_student(make_learner(course)), url("assignment", assignment)
    intruder.get(url("join", learner.key))
    teacher.get(url("replace-link", learner))
    assert intruder.get(sheet).status_code == 200
    teacher.post(url("replace-link", learner))
    assert [c.get(sheet).status_code for c in (intruder, classmate)] == [404, 200]
    assert intruder.get(url("join", learner.key)).status_code == 404


def test_removing_says_first_what_is_lost(teacher, course):
    assignment, learners = make_assignment(course), [make_learner(course) for _ in range(2)]
    for learner in learners:
        work(assignment, learner, *STEPS, ANSWER)
    for path in (url("remove-student", learners[0]), url("delete-assignment", assignment)):
        before = Attempt.objects.count()
        assert "deletes 1 attempt and 1 mark" in words(teacher.get(path))
        assert Attempt.objects.count() == before
        teacher.post(path)
        assert Attempt.objects.count() == before - 1


def test_stages_and_the_gradebook(teacher, course):
    assignment = make_assignment(course, ((SAMPLE, SAMPLE),), attempts=2)
    _, busy, half, done = (make_learner(course, f"Student {k}") for k in range(1, 5))
    work(assignment, busy, STEPS[0])
    work(assignment, half, "hint", *STEPS, ANSWER)
    work(assignment, half, ANSWER, after=1)
    for number in (1, 2):
        work(assignment, done, *STEPS, ANSWER, number=number)
    assert [one.stage for one in standings(assignment)] == ["new", "working", "started", "done"]
    marks = [["", "", ""], ["", "", ""], ["95", "", "95"], ["100", "100", "200"]]
    assert [row[4:7] for row in table(teacher.get(url("gradebook", assignment)))[1:]] == marks
    whole = table(teacher.get(url("course-gradebook", course)))
    assert [row[4] for row in whole] == ["Set 1 (out of 200)", "", "", "95", "200"]
    assert "Student 3 Partly done 95 95" in words(teacher.get(url("manage", assignment)))


def test_an_override_counts_everywhere_until_it_is_taken_back(teacher, course):
    assignment, learner = make_assignment(course), make_learner(course)
    work(assignment, learner, *STEPS, ANSWER)
    here = url("work", assignment, learner)

    def seen():
        [student], _behind = results.class_results(assignment)
        exported = table(teacher.get(url("gradebook", assignment)))[1]
        return {Enrolment.objects.get().points, student.points, *map(int, exported[4:6])}

    for points, reason in (("101", "x"), ("-1", "x"), ("inf", "x"), ("", "x"), ("5", " ")):
        data = {"do": "give-1", "e1-points": points, "e1-reason": reason}
        assert teacher.post(here, data).status_code == 400
    teacher.post(here, {"do": "give-1", "e1-points": "0", "e1-reason": "Copied"})
    assert seen() == {0} and "teacher gave 0 points : Copied" in words(teacher.get(here))
    teacher.post(here, {"do": "take-back-1"})
    assert seen() == {100} and Enrolment.objects.get().revision == 3


def test_a_given_mark_reads_the_same_on_the_attempt_and_in_the_report(teacher, course):
    assignment, learner = make_assignment(course), make_learner(course)
    attempt = work(assignment, learner, *STEPS, ANSWER)
    data = {"do": "give-1", "e1-points": "80.0625", "e1-reason": "Late"}
    teacher.post(url("work", assignment, learner), data)
    own = words(as_student(learner).get(url("attempt", attempt)))
    assert "gave this exercise 80.0625 points" in own and "Your mark" not in own
    report = words(teacher.get(url("report", assignment)))
    assert "80.0625 / 100" in report and "Needs a person" not in report


def test_a_student_of_another_course_gets_no_mark(teacher, course):
    other = make_course("other")
    other.instructors.add(course.instructors.get())
    data = {"do": "give-1", "e1-points": "5", "e1-reason": "x"}
    assert (
        teacher.post(url("work", make_assignment(course), make_learner(other)), data).status_code
        == 404
    )
    assert not Override.objects.exists()


def test_more_time_reopens_the_attempt_that_was_cut_short(teacher, course):
    assignment = make_assignment(course)
    late, other, early = (make_learner(course, f"Student {k}") for k in range(3))
    work(assignment, late, STEPS[0])
    work(assignment, other)
    work(assignment, early, ANSWER)
    Assignment.objects.update(due=now() - timedelta(hours=1))
    close_overdue.call_local()
    here, day = url("work", assignment, late), timedelta(days=1)
    assert teacher.post(here, {"do": "extend", "until": local(now() - day)}).status_code == 400
    teacher.post(here, {"do": "extend", "until": local(now() + day)})
    assert [a.learner for a in Attempt.objects.filter(finished=None)] == [late]
    assert work(assignment, late, *STEPS[1:], ANSWER).points == 100

    settings = {"title": "Later", "due": local(now() + 2 * day), "attempts": "", "hint_cost": ""}
    teacher.post(url("assignment-settings", assignment), settings)
    assignment.refresh_from_db()
    assert (assignment.title, assignment.attempts, assignment.hint_cost) == ("Later", None, None)
    assert {one.due for one in Enrolment.objects.all()} == {assignment.due}
    assert [a.learner for a in Attempt.objects.filter(finished=None)] == [other]
    assert Enrolment.objects.get(learner=other).points is None


def test_the_report_counts_an_undone_mistake_and_grades_once(teacher, course, monkeypatch):
    assignment = make_assignment(course)
    attempt = work(assignment, make_learner(course), STEPS[0], SLIP, "undo", *STEPS[1:], ANSWER)
    work(assignment, make_learner(course, "Student 2"), STEPS[0], "undo", *STEPS, ANSWER)
    first, second = [student.results[0] for student in results.class_results(assignment)[0]]
    assert [(m.code, m.step) for m in first.mistakes] == [("cell-wrong", 1)]
    assert first.points == attempt.points < 100 and second.mistakes == ()
    monkeypatch.delattr(results, "_result")
    assert "Student 1 , Exercise 1, tableau 2" in words(teacher.get(url("report", assignment)))


def test_a_class_at_work_needs_no_person(teacher, course):
    assignment = make_assignment(course)
    work(assignment, make_learner(course), STEPS[0])
    make_learner(course, "Student 2")
    text = words(teacher.get(url("report", assignment)))
    assert "Needs a person" not in text and "To look at 0" in text
    awaited = text.partition("Not handed in")[2].partition("Scores")[0]
    assert all(part in awaited for part in ("Student 1", "Still working.", "Student 2"))


def test_a_wrong_pivot_that_was_only_clicked_counts_too(course):
    assignment, learner = make_assignment(course), make_learner(course)
    attempt = work(assignment, learner, STEPS[0])
    attempts.record(attempt, attempt.version, "t", {"do": "pivot", "line": 1, "column": 0})
    work(assignment, learner, "undo", *STEPS[1:], ANSWER)
    [student], _behind = results.class_results(assignment)
    assert [(m.code, m.step) for m in student.results[0].mistakes] == [("ratio-not-minimum", 1)]


def test_what_a_view_leaves_ungraded_goes_to_the_worker(teacher, course, monkeypatch):
    monkeypatch.setattr(results, "AT_A_VIEW", 1)
    assignment = make_assignment(course)
    for _ in range(3):
        work(assignment, make_learner(course), ANSWER)
    students, behind = results.class_results(assignment)
    assert behind == 2 and [student.points for student in students] == [20] * 3
    run_worker()
    assert Diagnosis.objects.count() == 3


@pytest.mark.parametrize("route", ["manage", "report", "gradebook"])
def test_a_larger_class_takes_no_more_queries(teacher, course, route):
    assignment, counts = make_assignment(course), []
    for size in (1, 8):
        for _ in range(size):
            work(assignment, make_learner(course), ANSWER)
        results.diagnose.call_local()
        with CaptureQueriesContext(connection) as queries:
            assert teacher.get(url(route, assignment)).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_replay_shows_each_state_with_full_feedback(teacher, course):
    assignment = make_assignment(course, feedback="result")
    attempt = work(
        assignment, make_learner(course), STEPS[0], SLIP, "undo", "hint", *STEPS[1:], ANSWER
    )
    pages = [teacher.get(url("replay", attempt), {"at": at}) for at in (*range(8), "x")]
    assert ["comment bad" in page.text for page in pages] == [at == 2 for at in range(9)]
    assert all(text in words(pages[-1]) for text in ("Undid a step", "Took a hint", "Handed in"))
    assert words(pages[-1]) == words(pages[-2])
    assert "The work as handed in 100 1 hint" in words(pages[-1])


def test_marks_that_did_not_reach_the_lms_are_shown(teacher, course, monkeypatch):
    assignment = make_assignment(course)
    enrolment = work(assignment, make_learner(course), ANSWER).enrolment
    assert url("retry-passback", assignment) not in teacher.get(url("manage", assignment)).text
    monkeypatch.setattr(assignments, "failures", lambda _: [(enrolment, "It is down.")])
    page = teacher.get(url("manage", assignment))
    assert "It is down. Student 1" in words(page) and url("retry-passback", assignment) in page.text
