"""What the server notes about itself."""

from __future__ import annotations

from django.db import models


class Tally(models.Model):
    """A count that lapses: of tries at signing in, or a worker's sign of life."""

    key = models.CharField(max_length=100, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires = models.DateTimeField()
