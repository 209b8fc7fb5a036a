"""What students do, and what it earns."""

from __future__ import annotations

from datetime import datetime

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from .base import Addressed
from .courses import Assignment, Learner, Task


class Enrolment(Addressed):
    """A student in an assignment. `points` is the one mark that pages, gradebook and LMS show."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="enrolments")
    learner = models.ForeignKey(Learner, models.CASCADE, related_name="enrolments")
    sheet = models.PositiveIntegerField()
    extension = models.DateTimeField(null=True)  # their own due date
    points = models.DecimalField(max_digits=12, decimal_places=4, null=True)
    revision = models.PositiveIntegerField(default=0)  # counts the changes of `points`

    class Meta(Addressed.Meta):
        abstract = False
        constraints = (
            models.UniqueConstraint(fields=("assignment", "learner"), name="one_enrolment"),
        )

    @property
    def due(self) -> datetime | None:
        return self.extension or self.assignment.due

    @property
    def is_open(self) -> bool:
        return self.due is None or timezone.now() <= self.due


class Attempt(Addressed):
    """Work on one exercise. In practice it has no enrolment and no task."""

    learner = models.ForeignKey(Learner, models.CASCADE, related_name="attempts")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, null=True, related_name="attempts")
    task = models.ForeignKey(Task, models.CASCADE, null=True, related_name="attempts")
    number = models.PositiveIntegerField(default=1)
    exercise = models.TextField()  # as JSON
    topic = models.JSONField(default=dict)  # in practice: what was asked for
    state = models.TextField(default="{}")  # the tutor's session, as JSON
    version = models.PositiveIntegerField(default=0)  # counts the events
    draft = models.TextField(default="")  # what is typed and not yet checked
    finished = models.DateTimeField(null=True)
    points = models.DecimalField(max_digits=12, decimal_places=4, null=True)

    class Meta(Addressed.Meta):
        abstract = False
        constraints = (
            models.UniqueConstraint(fields=("enrolment", "task", "number"), name="one_attempt"),
        )


class Event(models.Model):
    """One action, with the state that it led to, so that a replay shows what the student saw."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="events")
    version = models.PositiveIntegerField()
    token = models.CharField(max_length=64)  # the page's name for the request
    action = models.CharField(max_length=32)
    state = models.TextField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("attempt", "version"), name="one_event"),)


class Override(models.Model):
    """An instructor's mark for one exercise, in place of the attempts'."""

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="overrides")
    number = models.PositiveIntegerField()
    points = models.DecimalField(max_digits=12, decimal_places=4)
    reason = models.TextField(default="")
    by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    changed = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("enrolment", "number"), name="one_override"),
        )


class Diagnosis(models.Model):
    """A finished attempt as the class report counts it, worked out once."""

    attempt = models.OneToOneField(Attempt, models.CASCADE, related_name="diagnosis")
    version = models.PositiveIntegerField()  # the attempt's, at the time
    result = models.TextField()  # as JSON
