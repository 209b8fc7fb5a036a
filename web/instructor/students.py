"""The students of a course, and their private links."""

from __future__ import annotations

import re
import secrets
from collections.abc import Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse

from ...course.class_lists import matched, pasted_list, uploaded_list
from ...course.roster import Student, plain
from ...formats import ExerciseError, limits
from ...formats.tables import csv_bytes
from ...templates.i18n import _, ngettext
from ..access import LEARNERS, instructor
from ..models import Attempt, Course, Enrolment, Learner
from ..pages import url
from .forms import Text, uploaded_bytes
from .replies import attachment, confirm, done, posted, show

_LONGEST = 255  # characters of a name
_MOST_NOTES = 5


class RosterForm(forms.Form):
    names = Text(
        6,
        label=_("Names"),
        help_text=_("One student on each line, with an email address or an id if you like."),
    )
    file = forms.FileField(
        label=_("Or a roster"),
        help_text=_("CSV or xlsx, as Moodle, Canvas or a spreadsheet saves it."),
        required=False,
    )

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        names, file, notes = self.cleaned_data["names"], self.cleaned_data["file"], []
        if bool(names) == bool(file):
            raise forms.ValidationError(_("Give either names or a file."))
        try:
            listed = (
                uploaded_list(uploaded_bytes(file), notes.append)
                if file
                else pasted_list(names, notes.append)
            )
            for student in listed:
                if max(map(len, _details(student).values())) > _LONGEST:
                    cause = f"something here is longer than {_LONGEST} characters"
                    raise ExerciseError(cause, "Give a line to each student.", line=student.line)
        except ExerciseError as error:
            error.source = file.name if file else None
            raise forms.ValidationError({"file" if file else "names": str(error)}) from None
        return {"listed": listed, "notes": notes[:_MOST_NOTES]}


def _details(student: Student) -> dict[str, str]:
    number = student.ids[0] if student.ids else ""
    return {
        "name": student.name,
        "email": student.email,
        "number": number,
        "section": student.section,
    }


def by_name(learners: QuerySet[Learner]) -> list[Learner]:
    """Sorted here, since the databases order letters differently. 2 comes before 10."""

    def order(learner: Learner) -> tuple[Any, ...]:
        name = re.sub("[0-9]+", lambda digits: digits[0].zfill(12), plain(learner.name))
        return name, learner.created, learner.pk

    return sorted(learners, key=order)


def _add(course: Course, listed: Sequence[Student]) -> int:
    """How many were new. Of the others, only what was blank is filled in."""
    with transaction.atomic():
        Course.objects.select_for_update().get(pk=course.pk)
        learners = list(Learner.objects.filter(course=course).order_by("created"))
        known = [Student("", x.name, x.email, (x.number,) if x.number else ()) for x in learners]
        same = matched(listed, known)
        new = [student for place, student in enumerate(listed) if place not in same]
        if len(learners) + len(new) > limits.STUDENTS:
            text = _("A course has at most {count} students.")
            raise forms.ValidationError(text.format(count=limits.STUDENTS))
        Learner.objects.bulk_create(Learner(course=course, **_details(one)) for one in new)
        for place, old in same.items():
            learner, details = learners[old], _details(listed[place])
            if gains := {k: v for k, v in details.items() if v and not getattr(learner, k)}:
                Learner.objects.filter(pk=learner.pk).update(**gains)
    return len(new)


def _links(course: Course) -> list[tuple[Learner, str]]:
    """Whoever comes from an LMS needs none."""
    learners = by_name(Learner.objects.filter(course=course).annotate(lms=F("member")))
    return [
        (one, "" if getattr(one, "lms", None) else settings.PUBLIC_URL + url("join", one.key))
        for one in learners
    ]


@instructor
def students(request: HttpRequest, course: Course) -> HttpResponse:
    form = RosterForm(posted(request), request.FILES or None)
    if form.is_valid():
        listed, notes = form.cleaned_data["listed"], form.cleaned_data["notes"]
        try:
            new = _add(course, listed)
        except forms.ValidationError as error:
            form.add_error(None, error)
        else:
            words = [ngettext("Added {count} student.", "Added {count} students.", new)]
            words += [_("Already here: {known}.")] * (new < len(listed))
            text = " ".join(words).format(count=new, known=len(listed) - new)
            notes = [note[:1].upper() + note[1:] for note in notes]
            return done(request, " ".join([text, *notes]), "students", course)
    return show(request, "students", form, form=form, course=course, links=_links(course))


def identity_header() -> list[str]:
    return [_("Name"), _("Email"), _("ID"), _("Section")]


def identity(learner: Learner) -> list[str]:
    return [learner.name, learner.email, learner.number, learner.section]


@instructor
def links(request: HttpRequest, course: Course) -> HttpResponse:
    rows = [[*identity(learner), link] for learner, link in _links(course) if link]
    header = [*identity_header(), _("Link")]
    return attachment(course.title, "links.csv", csv_bytes([header, *rows]))


def _sign_out(learner: Learner) -> None:
    """Sessions cannot be searched by what is in them. This is rare, so they are all read."""
    reader, pk = SessionStore(), str(learner.pk)
    stored = Session.objects.values_list("pk", "session_data").iterator()
    for key in [
        key for key, data in stored if pk in reader.decode(data).get(LEARNERS, {}).values()
    ]:
        session = SessionStore(key)
        session[LEARNERS] = {k: v for k, v in session.get(LEARNERS, {}).items() if v != pk}
        session.save()


@instructor
def replace_link(request: HttpRequest, learner: Learner) -> HttpResponse:
    if request.method == "POST":
        Learner.objects.filter(pk=learner.pk).update(key=secrets.token_urlsafe())
        _sign_out(learner)
        text = _("{name} has a new link. Send it to them.").format(name=learner.name)
        return done(request, text, "students", learner.course)
    heading = _("Replace the link of {name}?").format(name=learner.name)
    text = _("The old link stops working, also for whoever has opened it. Work and marks stay.")
    return confirm(request, heading, text, _("Replace the link"), url("students", learner.course))


@instructor
def remove_student(request: HttpRequest, learner: Learner) -> HttpResponse:
    if request.method == "POST":
        learner.delete()
        text = _("{name} is removed.").format(name=learner.name)
        return done(request, text, "students", learner.course)
    text = loss(Attempt.objects.filter(learner=learner), Enrolment.objects.filter(learner=learner))
    heading = _("Remove {name}?").format(name=learner.name)
    back = url("students", learner.course)
    return confirm(request, heading, f"{_('Their link stops working.')} {text}", _("Remove"), back)


def loss(attempts: QuerySet[Attempt], enrolments: QuerySet[Enrolment]) -> str:
    tried, marked = attempts.count(), enrolments.exclude(points=None).count()
    if not (tried or marked):
        return _("There is no work or mark to lose.")
    return _("This deletes {attempts} and {marks}, and cannot be undone.").format(
        attempts=ngettext("{count} attempt", "{count} attempts", tried).format(count=tried),
        marks=ngettext("{count} mark", "{count} marks", marked).format(count=marked),
    )
