"""An instructor's courses, and who teaches each."""

from __future__ import annotations

from django import forms
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from ...templates.i18n import _
from ..access import instructor
from ..models import Assignment, Course, Learner
from ..pages import url
from .accounts import user_of
from .replies import done, posted, show


class CourseForm(forms.Form):
    title = forms.CharField(label=_("Name of the course"), max_length=200)


class ColleagueForm(forms.Form):
    username = forms.CharField(label=_("A colleague’s username"), max_length=150)

    def clean_username(self) -> User:
        user = User.objects.filter(username__iexact=self.cleaned_data["username"]).first()
        if user is None:
            raise forms.ValidationError(_("No one has that name. The administrator can add them."))
        return user


@instructor
def teach(request: HttpRequest) -> HttpResponse:
    form = CourseForm(posted(request))
    if form.is_valid():
        with transaction.atomic():
            made = Course.objects.create(title=form.cleaned_data["title"])
            made.instructors.add(user_of(request))
        return redirect(url("course", made))
    courses = Course.objects.filter(instructors=request.user).order_by("-created")
    return show(request, "teach", form, form=form, courses=courses)


@instructor
def course(request: HttpRequest, course: Course) -> HttpResponse:
    assignments = Assignment.objects.filter(course=course).defer("config").order_by("-created")
    assignments = assignments.annotate(marked=Count("enrolments__points"))
    size = Learner.objects.filter(course=course).count()
    return show(request, "course", course=course, assignments=assignments, size=size)


@instructor
def course_settings(request: HttpRequest, course: Course) -> HttpResponse:
    name = CourseForm(posted(request, "rename"), initial={"title": course.title})
    colleague = ColleagueForm(posted(request, "add"))
    if name.is_valid():
        Course.objects.filter(pk=course.pk).update(title=name.cleaned_data["title"])
        return done(request, _("The course is renamed."), "course-settings", course)
    if colleague.is_valid():
        course.instructors.add(colleague.cleaned_data["username"])
        return done(request, _("They now teach this course too."), "course-settings", course)
    values = {"course": course, "name": name, "colleague": colleague}
    users = course.instructors.order_by("username")
    return show(request, "course_settings", name, colleague, users=users, **values)


@instructor
@require_POST
def remove_colleague(request: HttpRequest, course: Course) -> HttpResponse:
    """No one removes themselves, so a course always has an instructor."""
    with transaction.atomic():
        Course.objects.select_for_update().get(pk=course.pk)
        users = {str(user.pk): user for user in course.instructors.all()}
        me, other = users.pop(str(request.user.pk), None), users.get(request.POST.get("user", ""))
        if me and other:
            course.instructors.remove(other)
    text = _("They no longer teach this course.") if me and other else _("No one was removed.")
    return done(request, text, "course-settings", course)
