"""Courses, the people in them, and what they are set."""

from __future__ import annotations

import secrets
from decimal import Decimal

from django.contrib.auth.models import User
from django.db import models

from .base import Addressed


class Course(Addressed):
    title = models.CharField(max_length=200)
    instructors = models.ManyToManyField(User, related_name="courses")


class Learner(Addressed):
    """A student of one course; or, with no course, whoever practises in one browser."""

    course = models.ForeignKey(Course, models.CASCADE, null=True, related_name="learners")
    name = models.CharField(max_length=255, default="")
    email = models.CharField(max_length=255, default="")
    number = models.CharField(max_length=255, default="")  # their id on the roster
    section = models.CharField(max_length=255, default="")
    key = models.CharField(max_length=64, unique=True, default=secrets.token_urlsafe)  # in a link


class Assignment(Addressed):
    class State(models.TextChoices):
        BUILDING = "building"
        READY = "ready"
        FAILED = "failed"

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    instructions = models.TextField(default="")
    config = models.TextField()  # config.yaml
    sheets = models.PositiveIntegerField(default=1)  # how many variants are dealt out in turn
    state = models.CharField(max_length=16, default=State.BUILDING)
    failure = models.TextField(default="")
    claimed = models.DateTimeField(null=True)  # when the worker that builds it last showed life
    tries = models.PositiveIntegerField(default=0)  # builds of this config that were begun
    notes = models.JSONField(default=list)  # what the build assumed, or warns of
    due = models.DateTimeField(null=True)
    attempts = models.PositiveIntegerField(null=True, default=1)  # at each exercise; None: no limit
    feedback = models.CharField(max_length=16, default="")  # empty: each exercise's own level
    hint_cost = models.DecimalField(max_digits=5, decimal_places=2, null=True, default=Decimal(5))
    arithmetic = models.BooleanField(default=False)  # the page may do it
    total = models.DecimalField(max_digits=12, decimal_places=4, default=Decimal(0))


class Task(Addressed):
    """One exercise on one sheet of an assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="tasks")
    sheet = models.PositiveIntegerField()  # from 0
    number = models.PositiveIntegerField()  # on the sheet, from 1
    title = models.TextField(default="")
    instructions = models.TextField(default="")
    origin = models.TextField(default="")
    exercise = models.TextField()  # as JSON

    class Meta(Addressed.Meta):
        abstract = False
        constraints = (
            models.UniqueConstraint(fields=("assignment", "sheet", "number"), name="one_task"),
        )


class Download(models.Model):
    """A file of the built set. It is in the database, so that every process can serve it."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="downloads")
    name = models.CharField(max_length=200)
    data = models.BinaryField()  # empty if it could not be made
    notes = models.JSONField(default=list)  # what it leaves out, or why there is none

    class Meta:
        constraints = (models.UniqueConstraint(fields=("assignment", "name"), name="one_download"),)
