"""Limits tries at a password. Each is counted before it is checked, and forgiven if right."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.signals import user_logged_in
from django.db import transaction
from django.db.models import F
from django.dispatch import receiver
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from ..models import Tally

WINDOW = timedelta(minutes=15)
PER_PAIR, PER_ACCOUNT, PER_ADDRESS = 10, 100, 1000  # A pair is one account from one address.
_COUNTED = "pivotlab_tries"


def _digest(text: str) -> str:
    """What is typed as a name may be a password."""
    return salted_hmac(__name__, text.encode(errors="replace")).hexdigest()


def _account(name: str) -> str:
    return f"name {_digest(User.normalize_username(name.strip()).casefold())}"


def wait(request: HttpRequest, address: str) -> float:
    """Count the try. The result is in seconds, and 0 if it may go ahead.

    A try that is refused counts for nothing, so one address cannot shut an account for all others.
    """
    account, place = _account(request.POST.get("username", "")), f"from {_digest(address)}"
    limits = {place: PER_ADDRESS, account: PER_ACCOUNT, f"{account} {place}": PER_PAIR}
    now = timezone.now()
    fresh = {"count": 0, "expires": now + WINDOW}
    with transaction.atomic():
        for key, most in limits.items():  # always locked in this order
            tally, _ = Tally.objects.select_for_update().get_or_create(fresh, key=key)
            if tally.expires <= now:
                tally = Tally(key=key, **fresh)
            if tally.count >= most:
                transaction.set_rollback(True)
                return (tally.expires - now).total_seconds()
            tally.count += 1
            tally.save()
    setattr(request, _COUNTED, list(limits))
    return 0


@receiver(user_logged_in)
def _forgive(request: HttpRequest | None, **signal: Any) -> None:
    for key in getattr(request, _COUNTED, ()):
        Tally.objects.filter(key=key, count__gt=0).update(count=F("count") - 1)


def forget(name: str) -> None:
    Tally.objects.filter(key__startswith=_account(name)).delete()
