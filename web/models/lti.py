"""Registered platforms, and the marks that are owed to them."""

from __future__ import annotations

from django.db import models

from .base import Addressed
from .work import Enrolment


class Platform(Addressed):
    name = models.CharField(max_length=200)
    issuer = models.CharField(max_length=500)
    client_id = models.CharField(max_length=255)
    origins = models.JSONField(default=list)  # those whose pages may frame ours

    class Meta(Addressed.Meta):
        abstract = False
        constraints = (
            models.UniqueConstraint(fields=("issuer", "client_id"), name="one_platform"),
        )


class Passback(models.Model):
    """A mark is owed while `sent` is behind the enrolment's revision."""

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="passbacks")
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    sent = models.PositiveIntegerField(default=0)
