"""What the models share."""

from __future__ import annotations

import uuid

from django.db import models


class Addressed(models.Model):
    """Something whose id may stand in an address."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True
