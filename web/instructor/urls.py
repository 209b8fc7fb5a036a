"""Routes. Each view has a guard from `web/access.py`."""

from django.urls import path

from . import accounts, assignments, composing, courses, gradebook, replay, students, work

_COURSE, _SET = "courses/<uuid:course>/", "assignments/<uuid:assignment>/"

urlpatterns = [
    path("", courses.teach, name="teach"),
    path("setup/<slug:key>/", accounts.setup, name="setup"),
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", accounts.sign_out, name="sign-out"),
    path("password/", accounts.password, name="password"),
    path("instructors/", accounts.instructors, name="instructors"),
    path("instructors/password/", accounts.reset_password, name="reset-password"),
    path(_COURSE, courses.course, name="course"),
    path(f"{_COURSE}settings/", courses.course_settings, name="course-settings"),
    path(f"{_COURSE}settings/remove/", courses.remove_colleague, name="remove-colleague"),
    path(f"{_COURSE}new/", composing.new_assignment, name="new-assignment"),
    path(f"{_COURSE}preview/", composing.preview, name="preview"),
    path(f"{_COURSE}students/", students.students, name="students"),
    path(f"{_COURSE}links.csv", students.links, name="links"),
    path(f"{_COURSE}gradebook.csv", gradebook.of_course, name="course-gradebook"),
    path("students/<uuid:learner>/link/", students.replace_link, name="replace-link"),
    path("students/<uuid:learner>/remove/", students.remove_student, name="remove-student"),
    path(_SET, assignments.manage, name="manage"),
    path(f"{_SET}mend/", composing.mend, name="mend"),
    path(f"{_SET}report/", assignments.report, name="report"),
    path(f"{_SET}downloads/", assignments.downloads, name="downloads"),
    path(f"{_SET}downloads/<str:name>", assignments.download, name="download"),
    path(f"{_SET}settings/", assignments.edit, name="assignment-settings"),
    path(f"{_SET}delete/", assignments.delete, name="delete-assignment"),
    path(f"{_SET}gradebook.csv", gradebook.of_assignment, name="gradebook"),
    path(f"{_SET}students/<uuid:learner>/", work.work, name="work"),
    path("attempts/<uuid:attempt>/", replay.replay, name="replay"),
    path("report.css", assignments.report_style, name="report-style"),
]
