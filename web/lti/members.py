"""A platform's courses and people as ours, and who is signed in after a launch."""

from __future__ import annotations

from datetime import timedelta
from uuid import UUID, uuid4

from django.contrib.auth import login, logout
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.http import HttpRequest

from ...templates.i18n import _
from .. import access
from ..models import Context, Course, Learner, Member, Platform
from .claims import Launch, Named, Role

TEACHING = timedelta(hours=12)  # Only the next launch tells whether they still teach the course.


def context_of(platform: Platform, deployment: str, named: Named) -> Context:
    known = Context.objects.filter(platform=platform, deployment=deployment, name=named.id)
    if found := known.first():
        return found
    try:
        with transaction.atomic():
            course = Course.objects.create(title=named.title or named.label or _("Course"))
            return known.create(
                platform=platform, deployment=deployment, name=named.id, course=course
            )
    except IntegrityError:  # Another launch came first.
        return known.get()


@transaction.atomic
def member_of(context: Context, launch: Launch) -> Member:
    """A name or an email address is only shown. It never finds anyone."""
    members = Member.objects.select_for_update()
    member = members.get_or_create(context=context, subject=launch.sub)[0]
    if launch.role is Role.INSTRUCTOR:
        member.user = _instructor(member.user, context.course, launch)
    else:
        member.learner = _learner(member.learner, context.course, launch)
    member.save()
    return member


def _instructor(user: User | None, course: Course, launch: Launch) -> User:
    user = user or User.objects.create_user(f"lti-{uuid4().hex}")  # It has no password.
    user.first_name = launch.full_name[:150] or user.first_name or _("Instructor")
    user.save(update_fields=["first_name"])
    course.instructors.add(user)
    return user


def _learner(learner: Learner | None, course: Course, launch: Launch) -> Learner:
    learner = learner or Learner(course=course)
    learner.name = launch.full_name or learner.name or launch.sub
    learner.email = launch.email or learner.email
    number = launch.person.person_sourcedid
    if number and not number.startswith("$"):  # Canvas leaves a variable that has no value.
        learner.number = number
    learner.save()
    return learner


def sign_in(request: HttpRequest, member: Member, role: Role) -> bool:
    """Whoever else was signed in is signed out. False if the account has gone since the launch."""
    if role is Role.INSTRUCTOR:
        if request.user != member.user:
            _sign_out(request)
        if member.user is None or not member.user.is_active:
            return False
        login(request, member.user, "django.contrib.auth.backends.ModelBackend")
        request.session.set_expiry(int(TEACHING.total_seconds()))
        return True
    if request.user.is_authenticated or not _is_own_session(request, member):
        _sign_out(request)
    if member.learner:
        access.admit(request, member.learner)
    return member.learner is not None


def _sign_out(request: HttpRequest) -> None:
    """A window that an instructor opened from this frame has cookies that the frame cannot reach.

    So an instructor from an LMS is signed out everywhere, as by a change of password.
    """
    for user in User.objects.filter(pk=request.user.pk, member__isnull=False):
        user.set_unusable_password()
        user.save(update_fields=["password"])
    logout(request)


def _is_own_session(request: HttpRequest, member: Member) -> bool:
    """Then their practice and their other courses stay open."""
    enrolled = Learner.objects.filter(pk__in=access.learner_ids(request), course__isnull=False)
    people: set[tuple[UUID, str]] = set(
        enrolled.values_list("member__context__platform", "member__subject")
    )
    return people == {(member.context.platform.pk, member.subject)}
