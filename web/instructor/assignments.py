"""One assignment: the class at work, the report, the downloads and the settings."""

from __future__ import annotations

from collections import Counter

from django.db.models.functions import Length
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from markupsafe import Markup

from ...course.hosted import NAME
from ...templates.class_report import STYLESHEET, class_report_body
from ...templates.i18n import _
from ..access import instructor, public
from ..lti.passback import failures
from ..models import Assignment, Attempt, Download, Enrolment
from ..pages import url
from .deadlines import change_settings
from .forms import EditForm
from .replies import attachment, confirm, done, posted, show
from .results import class_results
from .standing import numbers_of, standings
from .students import loss

READY = Assignment.State.READY


@instructor
def manage(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if assignment.state != READY:
        return show(request, "building", assignment=assignment)
    rows = standings(assignment)
    return show(
        request,
        "manage",
        assignment=assignment,
        rows=rows,
        numbers=numbers_of(assignment),
        counts=Counter(row.stage for row in rows),
        overridden=any(cell.given is not None for row in rows for cell in row.cells),
        failures=failures(assignment),
    )


@instructor
def report(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if assignment.state != READY:
        return redirect(url("manage", assignment))
    students, behind = class_results(assignment)
    body = Markup(class_report_body(assignment.course.title, "", students, (), live=True))
    return show(request, "report", assignment=assignment, body=body, behind=behind)


@public
def report_style(request: HttpRequest) -> HttpResponse:
    """It lies with the report's templates, outside the static files."""
    headers = {"Cache-Control": "max-age=3600"}
    return HttpResponse(STYLESHEET.read_bytes(), content_type="text/css", headers=headers)


@instructor
def downloads(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if assignment.state != READY:
        return redirect(url("manage", assignment))
    stored = Download.objects.filter(assignment=assignment).annotate(size=Length("data"))
    files = {row["name"]: row for row in stored.values("name", "size", "notes")}
    files[NAME] = {"name": NAME, "size": len(assignment.config), "notes": []}
    return show(request, "downloads", assignment=assignment, files=files)


@instructor
def download(request: HttpRequest, assignment: Assignment, name: str) -> HttpResponse:
    stored = Download.objects.filter(assignment=assignment, name=name).first()
    data = assignment.config.encode() if name == NAME else bytes(stored.data if stored else b"")
    if not data:
        raise Http404
    return attachment(assignment.title, name, data)


@instructor
def edit(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if assignment.state != READY:
        return redirect(url("manage", assignment))
    form = EditForm(posted(request), initial=EditForm.values_of(assignment))
    if form.is_valid():
        change_settings(assignment, form.cleaned_data)
        return done(request, _("The settings are saved."), "manage", assignment)
    return show(request, "settings", form, form=form, assignment=assignment)


@instructor
def delete(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if request.method == "POST":
        assignment.delete()
        text = _("“{title}” is deleted.").format(title=assignment.title)
        return done(request, text, "course", assignment.course)
    enrolments = Enrolment.objects.filter(assignment=assignment)
    text = loss(Attempt.objects.filter(enrolment__in=enrolments), enrolments)
    heading = _("Delete “{title}”?").format(title=assignment.title)
    return confirm(request, heading, text, _("Delete the assignment"), url("manage", assignment))
