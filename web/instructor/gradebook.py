"""The marks as CSV. They are those that students see, and no mark is an empty cell."""

from __future__ import annotations

from decimal import Decimal

from django.http import HttpRequest, HttpResponse

from ...formats.tables import csv_bytes
from ...templates.i18n import _
from ..access import instructor
from ..closing import close_among
from ..models import Assignment, Attempt, Course, Enrolment, Learner
from .replies import attachment
from .standing import numbers_of, standings
from .students import by_name, identity, identity_header


def written(points: Decimal | None) -> str:
    return "" if points is None else f"{points.normalize():f}"


@instructor
def of_assignment(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    close_among(Attempt.objects.filter(enrolment__assignment=assignment))
    exercises = [_("Exercise {number}").format(number=n) for n in numbers_of(assignment)]
    rows = [[*identity_header(), *exercises, _("Points"), _("Out of")]]
    for one in standings(assignment):
        marks = [*[cell.points for cell in one.cells], one.points, assignment.total]
        rows.append([*identity(one.learner), *map(written, marks)])
    return attachment(assignment.title, "gradebook.csv", csv_bytes(rows))


@instructor
def of_course(request: HttpRequest, course: Course) -> HttpResponse:
    close_among(Attempt.objects.filter(enrolment__assignment__course=course))
    ready = Assignment.objects.filter(course=course, state=Assignment.State.READY)
    sets = list(ready.order_by("created"))
    marks = Enrolment.objects.filter(assignment__course=course)
    points = {(a, b): p for a, b, p in marks.values_list("assignment", "learner", "points")}
    heading = _("{title} (out of {total})")
    titles = [heading.format(title=one.title, total=written(one.total)) for one in sets]
    rows = [
        [*identity(learner), *[written(points.get((one.pk, learner.pk))) for one in sets]]
        for learner in by_name(Learner.objects.filter(course=course))
    ]
    header = [*identity_header(), *titles]
    return attachment(course.title, "gradebook.csv", csv_bytes([header, *rows]))
