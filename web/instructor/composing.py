"""Making an assignment, from the form or from a config, and mending one that failed to build."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar
from uuid import UUID, uuid4, uuid5

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from ...course import hosted
from ...formats import ExerciseError
from ...templates.i18n import _
from ..access import instructor
from ..models import Assignment, Course
from ..pages import page, url
from . import building
from .forms import ConfigForm, EditForm, NewForm, RowForm, SheetForm, written_config
from .replies import local_next, posted

PATIENCE = 10  # seconds, to read a config or to preview it
T = TypeVar("T")


@dataclass(slots=True)
class Draft:
    """What the page holds. `source` is a config, or the head of the form that has the `rows`."""

    course: Course
    settings: NewForm
    source: ConfigForm | SheetForm
    rows: list[RowForm]
    error: str = ""

    @property
    def forms(self) -> list[BaseForm]:
        return [self.source, *self.rows, self.settings]

    def text(self) -> str:
        if isinstance(self.source, ConfigForm):
            return self.source.cleaned_data["config"]
        feedback = self.settings.cleaned_data["feedback"]
        return written_config(self.course.title, self.source, self.rows, feedback)

    def is_valid(self) -> bool:
        rows = {row.prefix: _row(index) for index, row in enumerate(self.rows)}
        faults = [
            f"{rows.get(form.prefix, '')}{form[name].label}: {text}"
            for form in self.forms
            for name, (text, *_more) in form.errors.items()
        ]
        self.error = " ".join(faults)
        return not faults

    def run(self, function: Callable[[tuple[str, int]], T]) -> T | None:
        """None if there is an `error`."""
        if not self.is_valid():
            return None
        try:
            job = self.text(), self.settings.cleaned_data["sheets"]
            return hosted.within(PATIENCE, function, job)
        except ExerciseError as error:
            self.error = self._worded(error)
        except Exception as error:  # An error page would lose what was typed.
            self.error = building.own_fault(error)
        return None

    def _worded(self, error: ExerciseError) -> str:
        """Whoever fills in the form has seen no config, and so no line of it."""
        if not self.rows:
            return str(error)
        place = re.fullmatch(r"(?:exercises\[(\d+)\]|defaults)\.?(.*)", error.key or "")
        row = _row(int(place[1])) if place and place[1] else ""
        where = f"{row}{place[2] if place else ''}".rstrip(", ")
        return str(ExerciseError(error.cause, error.remedy, key=where))


def _row(index: int) -> str:
    return _("Row {number}, ").format(number=index + 1)


def _draft(request: HttpRequest, course: Course, untitled: bool = False) -> Draft:
    data = posted(request)
    if "config" in (request.GET if data is None else data):
        settings = NewForm(data, initial={"feedback": ""})
        return Draft(course, settings, ConfigForm(data, request.FILES or None), [])
    sheet = SheetForm(data)
    sheet.fields["title"].required = not untitled
    names = [name for name in request.POST.getlist("row") if re.fullmatch("r[0-9]{1,4}", name)]
    names = list(dict.fromkeys(names))[: hosted.MOST_EXERCISES] or ["r1"]
    return Draft(course, NewForm(data), sheet, [RowForm(data, prefix=name) for name in names])


def _rearranged(draft: Draft, action: str) -> Draft:
    """Add or remove a row. Nothing is checked yet, so the forms start from what was typed."""

    def unbound(form: Any) -> Any:
        return type(form)(initial={field.name: field.value() for field in form}, prefix=form.prefix)

    rows = [unbound(row) for row in draft.rows if action != f"remove-{row.prefix}"]
    if not rows or (action == "add" and len(rows) < hosted.MOST_EXERCISES):
        last = max(int(str(row.prefix)[1:]) for row in draft.rows)
        rows.append(RowForm(prefix=f"r{last + 1}"))
    rows[-1].fields["kind"].widget.attrs["autofocus"] = True
    return Draft(draft.course, unbound(draft.settings), unbound(draft.source), rows)


def _page(request: HttpRequest, draft: Draft, **values: Any) -> HttpResponse:
    values = {"sample": None, "assignment": None, "next": local_next(request), **values}
    status, token = 400 if draft.error else 200, _token(request)
    values.update(draft=draft, course=draft.course, token=token)
    return page(request, "instructor/compose.html.j2", status, **values)


def _token(request: HttpRequest) -> UUID:
    try:
        return UUID(request.POST.get("token", ""))
    except ValueError:
        return uuid4()


def _fields(draft: Draft) -> dict[str, Any] | None:
    if (accepted := draft.run(hosted.accepted)) is None:
        return None
    title = " ".join(accepted[0].split())[:200] or _("Problem set")
    return {**draft.settings.cleaned_data, "title": title, "config": accepted[1]}


@instructor
def new_assignment(request: HttpRequest, course: Course) -> HttpResponse:
    action = request.POST.get("do", "create") if request.method == "POST" else ""
    draft = _draft(request, course, untitled=action != "create")
    if action == "create" and (fields := _fields(draft)):
        # The same page sent twice with the same content makes one assignment.
        pk = uuid5(_token(request), repr((course.pk, draft.text(), draft.settings.cleaned_data)))
        assignment, _new = Assignment.objects.get_or_create(pk=pk, course=course, defaults=fields)
        building.begin(assignment)
        return redirect(local_next(request) or url("manage", assignment))
    if action == "preview":
        return _page(request, draft, sample=draft.run(hosted.preview))
    if action == "config" and draft.is_valid():
        draft = Draft(course, draft.settings, ConfigForm({"config": draft.text()}), [])
    elif draft.rows and (action == "add" or action.startswith("remove-")):
        draft = _rearranged(draft, action)
    return _page(request, draft)


@instructor
@require_POST
def preview(request: HttpRequest, course: Course) -> HttpResponse:
    """A mistake is a preview too, so the status is 200."""
    draft = _draft(request, course, untitled=True)
    sample = draft.run(hosted.preview)
    return page(request, "instructor/preview.html.j2", sample=sample, error=draft.error)


@instructor
def mend(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    failed = Assignment.objects.filter(pk=assignment.pk, state=Assignment.State.FAILED)
    if not failed.exists():
        return redirect(url("manage", assignment))
    data, values = posted(request), {**EditForm.values_of(assignment), "sheets": assignment.sheets}
    config = ConfigForm(data, request.FILES or None, initial={"config": assignment.config})
    draft = Draft(assignment.course, NewForm(data, initial=values), config, [])
    if posted(request, "preview"):
        return _page(request, draft, assignment=assignment, sample=draft.run(hosted.preview))
    if data is not None and (fields := _fields(draft)):
        failed.update(**fields, state=Assignment.State.BUILDING, failure="", claimed=None, tries=0)
        building.begin(assignment)
        return redirect(url("manage", assignment))
    return _page(request, draft, assignment=assignment)
