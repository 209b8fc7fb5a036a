"""What a login, a launch or a registration leaves on the server, under a key that expires."""

from __future__ import annotations

import json
import secrets
from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha256
from typing import Any

from django.utils import timezone

from ..models import Ticket
from ..queue import every_minute
from .faults import Cause, Fault


@dataclass(frozen=True)
class Purpose:
    """A key is good only for the purpose that it was issued for."""

    name: str
    lifetime: timedelta
    missing: Cause = Cause.USED

    def issue(self, data: dict[str, Any], key: str = "") -> str:
        key, expires = key or secrets.token_urlsafe(32), timezone.now() + self.lifetime
        Ticket.objects.create(digest=self._digest(key), data=json.dumps(data), expires=expires)
        return key

    def read(self, key: str) -> dict[str, Any]:
        found = Ticket.objects.filter(pk=self._digest(key), expires__gt=timezone.now()).first()
        if found is None:
            raise Fault(self.missing)
        return json.loads(found.data)

    def spend(self, key: str) -> dict[str, Any]:
        """Of several who ask at once, only the one whose DELETE took the row has it."""
        data = self.read(key)
        if not Ticket.objects.filter(pk=self._digest(key)).delete()[0]:
            raise Fault(self.missing)
        return data

    def _digest(self, key: str) -> str:
        return sha256(f"{self.name} {key}".encode(errors="replace")).hexdigest()


STATE = Purpose("state", timedelta(minutes=10))  # from the login to the launch, with the nonce
ENTRY = Purpose("entry", timedelta(minutes=1))  # from the launch to its redirect
WINDOW = Purpose("window", timedelta(minutes=10))  # from a frame to a new window
CHOICE = Purpose("choice", timedelta(hours=1))  # while an instructor chooses an assignment
INVITATION = Purpose("invitation", timedelta(days=7), Cause.INVITATION)


@every_minute
def sweep_tickets() -> None:
    Ticket.objects.filter(expires__lte=timezone.now()).delete()
