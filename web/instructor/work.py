"""One student in one assignment: their attempts, the marks given by hand, and their due date."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django import forms
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse

from ...templates.i18n import _
from .. import marks
from ..access import instructor
from ..attempts import enrol, parsed
from ..models import Assignment, Attempt, Enrolment, Learner, Override, Task
from .accounts import user_of
from .deadlines import extend
from .forms import Moment
from .gradebook import written
from .replies import done, posted, show


class OverrideForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"), help_text=_("The student sees it."), max_length=1000
    )

    def __init__(self, request: HttpRequest, number: int, total: Decimal) -> None:
        super().__init__(posted(request, f"give-{number}"), prefix=f"e{number}")
        self.fields["points"] = forms.DecimalField(
            label=_("Points"), min_value=0, max_value=Decimal(written(total)), decimal_places=4
        )


class ExtensionForm(forms.Form):
    until = Moment(_("Their own due date"), _("Leave it empty for that of the class."))

    def __init__(self, request: HttpRequest, due: datetime | None, own: datetime | None) -> None:
        super().__init__(posted(request, "extend"), initial={"until": own})
        self.due = due

    def clean_until(self) -> datetime | None:
        until = self.cleaned_data["until"]
        if until and (self.due is None or until <= self.due):
            raise forms.ValidationError(_("Give a time after the due date of the class."))
        return until


@dataclass(frozen=True, slots=True)
class Part:
    task: Task
    total: Decimal
    points: Decimal | None
    attempts: list[Attempt]
    override: Override | None
    form: OverrideForm


def _parts(request: HttpRequest, assignment: Assignment, mine: Enrolment | None) -> list[Part]:
    points = marks.by_exercise(mine) if mine else {}
    tasks = Task.objects.filter(assignment=assignment, sheet=mine.sheet if mine else 0)
    parts = []
    for task in tasks.order_by("number"):
        total = marks.as_decimal(parsed(task.exercise).grading.rubric.total)
        made = list(Attempt.objects.filter(enrolment=mine, task=task).order_by("number"))
        given = Override.objects.filter(enrolment=mine, number=task.number).first()
        form = OverrideForm(request, task.number, total)
        if given:
            form.initial = {"points": written(given.points), "reason": given.reason}
        parts.append(Part(task, total, points.get(task.number), made, given, form))
    return parts


def _override(enrolment: Enrolment, number: int, values: dict[str, object] | None) -> None:
    """None takes it back."""
    with transaction.atomic():
        Enrolment.objects.select_for_update().get(pk=enrolment.pk)
        if values is None:
            Override.objects.filter(enrolment=enrolment, number=number).delete()
        else:
            Override.objects.update_or_create(values, enrolment=enrolment, number=number)
        marks.refresh(enrolment)


@instructor
def work(request: HttpRequest, assignment: Assignment, learner: Learner) -> HttpResponse:
    if learner.course != assignment.course or assignment.state != Assignment.State.READY:
        raise Http404
    mine = Enrolment.objects.filter(assignment=assignment, learner=learner).first()
    parts, here = _parts(request, assignment, mine), ("work", assignment, learner)
    extension = ExtensionForm(request, assignment.due, mine.extension if mine else None)
    if extension.is_valid():
        extend(enrol(assignment, learner), extension.cleaned_data["until"])
        return done(request, _("Their due date is saved."), *here)
    for part in parts:
        if part.form.is_valid():
            values = {**part.form.cleaned_data, "by": user_of(request)}
            _override(enrol(assignment, learner), part.task.number, values)
            return done(request, _("Your mark now counts."), *here)
        if mine and posted(request, f"take-back-{part.task.number}"):
            _override(mine, part.task.number, None)
            return done(request, _("Your mark is taken back."), *here)
    values = {"assignment": assignment, "learner": learner, "enrolment": mine, "parts": parts}
    return show(request, "work", extension, *[p.form for p in parts], extension=extension, **values)
