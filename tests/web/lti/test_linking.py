"""Deep Linking, and activities that have no assignment of their own course."""

import pytest
from django.utils import timezone

from pivotlab.web.models import Assignment, Download
from pivotlab.web.pages import url

from web.lti.campus import LINKING, LTI, STUDENT, TEACHER
from web.lti.visits import browser, course_of, hidden, launch, path_of, query_of, says, submit
from web.school import SAMPLE, make_assignment, make_course


def choose(picker, assignment):
    """From a browser with no cookies, as in a frame."""
    return submit(browser(), "lti-choose", picker, assignment=getattr(assignment, "pk", assignment))


def test_the_chosen_assignment_returns_signed_with_a_line_item(campus, settings):
    assignment = make_assignment(course_of(campus), [[SAMPLE, SAMPLE]])
    page = choose(launch(browser(), campus, campus.linking(data="opaque")), assignment)
    claims = campus.from_tool(hidden(page)["JWT"], campus.issuer)
    assert claims[LTI + "message_type"] == "LtiDeepLinkingResponse"
    assert (claims[LTI + "deployment_id"], claims[LINKING + "data"]) == ("d1", "opaque")
    assert claims[LINKING + "content_items"] == [
        {
            "type": "ltiResourceLink",
            "title": "Set 1",
            "url": settings.PUBLIC_URL + "/lti/launch/",
            "custom": {"assignment": str(assignment.pk)},
            "lineItem": {"scoreMaximum": 200, "label": "Set 1", "resourceId": str(assignment.pk)},
        }
    ]
    assert f'action="{campus.url}/return?course=c1&amp;x=1"' in page.text
    assert f"form-action 'self' {campus.url};" in page["Content-Security-Policy"]


def test_only_an_instructor_may_choose_and_only_for_the_platform(campus, wait):
    says(launch(browser(), campus, campus.linking("student-1", [STUDENT])), "Your role")
    for back in ("http://localhost:1/return", "javascript:alert(1)"):
        says(launch(browser(), campus, campus.linking(deep_link_return_url=back)), "may not use")
    assignment = make_assignment(course_of(campus))
    picker = launch(browser(), campus, campus.linking())
    wait(3601)
    says(choose(picker, assignment), "left too long")


def test_only_ones_own_finished_assignments_can_be_chosen(campus, open_campus):
    building = make_assignment(course_of(campus))
    Assignment.objects.update(state="building")
    courses = (
        make_course(),
        course_of(campus, "c2", "teacher-2"),
        course_of(open_campus("moodle", "b")),
    )
    picker = launch(browser(), campus, campus.linking())
    for assignment in (*map(make_assignment, courses), "no id"):
        assert (
            str(getattr(assignment, "pk", "no id"))
            not in submit(browser(), "lti-choose", picker, do="refresh").text
        )
        says(choose(picker, assignment), "Choose one of the assignments", 400)
    says(choose(picker, building), "being made", 400)
    assert Assignment.objects.count() == 4


def test_making_one_leads_to_the_form_and_back(campus):
    course, window = course_of(campus), browser()
    page = submit(window, "lti-choose", launch(browser(), campus, campus.linking()), do="make")
    assert (path_of(page), page.status_code) == (url("new-assignment", course), 200)
    says(window.get(query_of(page.redirect_chain[-1][0])["next"]), "go back to your LMS", 200)


def test_a_students_launch_in_the_frame_signs_out_the_window_too(campus):
    course, frame, window = course_of(campus), browser(), browser()
    submit(window, "lti-choose", launch(frame, campus, campus.linking()), do="make")
    assert window.get(url("course", course)).status_code == 200
    launch(frame, campus, campus.claims())
    assert window.get(url("course", course)).status_code == 302


def test_an_assignment_is_brought_over_whole_and_once(campus):
    original = make_assignment(
        course_of(campus, "c0"), [[SAMPLE], [SAMPLE]], due=timezone.now(), attempts=3
    )
    Download.objects.create(assignment=original, name="key.pdf", data=b"%PDF")
    course, picker = course_of(campus), launch(browser(), campus, campus.linking())
    pages = [choose(picker, original) for _ in "12"]
    copy = course.assignments.get()
    for page in pages:
        item = campus.from_tool(hidden(page)["JWT"], campus.issuer)[LINKING + "content_items"][0]
        assert item["custom"] == {"assignment": str(copy.pk)}
    assert (copy.due, copy.attempts, copy.total, copy.state) == (None, 3, 100, "ready")
    for owner in (copy, original):
        assert sorted(owner.tasks.values_list("sheet", "number")) == [(0, 1), (1, 1)]
        assert bytes(owner.downloads.get().data) == b"%PDF"


@pytest.mark.parametrize("teacher", ["teacher-1", "teacher-2"])
def test_a_copied_course_waits_for_its_instructor(campus, teacher):
    original, course = make_assignment(course_of(campus, "c0")), course_of(campus, "c1", teacher)
    student, claims = browser(), campus.claims(assignment=original)
    says(launch(student, campus, claims), "not ready yet", 200)
    assert student.get(url("assignment", original)).status_code == 404
    picker = launch(browser(), campus, campus.claims(teacher, [TEACHER], assignment=original))
    if teacher == "teacher-1":
        says(picker, "copied from Course c0", 200)
        done = choose(picker, original)
    else:
        assert "Course c0" not in picker.text
        says(choose(picker, original), "copied from another course", 400)
        done = choose(picker, make_assignment(course))
    chosen = course.assignments.get()
    assert path_of(submit(browser(), "lti-window", done)) == url("manage", chosen)
    assert path_of(launch(student, campus, claims)) == url("assignment", chosen)


def test_an_activity_follows_a_new_choice_in_the_lms(campus):
    course = course_of(campus)
    for assignment in (make_assignment(course), make_assignment(course)):
        claims = campus.claims(assignment=assignment)
        assert path_of(launch(browser(), campus, claims)) == url("assignment", assignment)
    assignment.delete()
    says(launch(browser(), campus, claims), "not ready yet", 200)
