"""Registered platforms, their courses and people, and the marks that are owed to them."""

from __future__ import annotations

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from .base import Addressed
from .courses import Assignment, Course, Learner
from .work import Enrolment


class ToolKey(models.Model):
    """The one key pair that signs what we send, as PEM."""

    private = models.TextField()
    public = models.TextField()


class Platform(Addressed):
    """One registration. Hosted schools share an issuer, so each has its own keys and token.

    One that is invited and has not yet registered has no issuer. It may already frame us.
    """

    name = models.CharField(max_length=200)
    issuer = models.CharField(max_length=500)
    client_id = models.CharField(max_length=255)
    deployments = models.JSONField(default=list)
    origins = models.JSONField(default=list)  # those whose pages may frame ours; its home first
    login_url = models.TextField(default="")
    token_url = models.TextField(default="")
    keys_url = models.TextField(default="")
    audience = models.TextField(default="")  # of a request for a token; empty: `token_url`

    keys = models.TextField(default="[]")  # as JSON
    keys_fetched = models.DateTimeField(null=True)
    token = models.TextField(default="")
    token_expires = models.DateTimeField(null=True)
    paused = models.DateTimeField(null=True)  # until then it is down, or has asked for a rest

    class Meta(Addressed.Meta):
        abstract = False
        constraints = (
            models.UniqueConstraint(fields=("issuer", "client_id"), name="one_platform"),
        )


class Ticket(models.Model):
    """Something kept for a short while for whoever holds its key."""

    digest = models.CharField(max_length=64, primary_key=True)  # of its purpose and key
    data = models.TextField()  # as JSON
    expires = models.DateTimeField(db_index=True)


class Context(models.Model):
    """A course of a platform."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="contexts")
    deployment = models.CharField(max_length=255)
    name = models.CharField(max_length=255)  # the platform's id for it
    course = models.OneToOneField(Course, models.CASCADE, related_name="context")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("platform", "deployment", "name"), name="one_context"),
        )


class Member(models.Model):
    """A platform's user in one of its courses. Whoever has taught it has a `user`."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="members")
    subject = models.CharField(max_length=255)
    learner = models.OneToOneField(Learner, models.SET_NULL, null=True, related_name="member")
    user = models.OneToOneField(User, models.SET_NULL, null=True, related_name="member")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("context", "subject"), name="one_member"),)


class Link(models.Model):
    """An activity in a platform's course, with its column in the gradebook."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="links")
    name = models.CharField(max_length=255)  # the platform's id for it
    asked = models.CharField(max_length=255, default="")  # the assignment that its launches name
    assignment = models.ForeignKey(Assignment, models.SET_NULL, null=True, related_name="links")
    line_item = models.TextField(default="")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("context", "name"), name="one_link"),)


class Passback(models.Model):
    """A mark is owed while `sent` is behind the enrolment's revision."""

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="passbacks")
    link = models.ForeignKey(Link, models.CASCADE, related_name="passbacks")
    sent = models.PositiveIntegerField(default=0)
    refused = models.PositiveIntegerField(default=0)  # the revision that is not worth another try
    due = models.DateTimeField(default=timezone.now)
    held = models.DateTimeField(null=True)  # until then one worker has it
    stamped = models.DateTimeField(null=True)  # when a score last left, whatever became of it
    tries = models.PositiveIntegerField(default=0)  # the failures since the last success
    failure = models.CharField(max_length=32, default="")
    detail = models.TextField(default="")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("enrolment", "link"), name="one_passback"),)
