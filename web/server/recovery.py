"""The way back in for whoever has lost their password and can run the server's command."""

from __future__ import annotations

import secrets

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.models import User

from ...formats.errors import InputError, quoted
from .guessing import forget


def new_password(name: str) -> str:
    """It ends the account's sessions, and lifts its limit on tries. One from an LMS gets none."""
    users = User.objects.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    user = users.filter(username=User.normalize_username(name)).first()
    if user is None:
        known = ", ".join(quoted(u.username, 150) for u in users.filter(is_staff=True))
        raise InputError(
            f"no account with a password is named {quoted(name)}",
            f"The administrators are {known}." if known else "Start the server to make the first.",
            key="--reset-password",
        )
    password = secrets.token_urlsafe(15)
    user.set_password(password)
    user.save(update_fields=["password"])
    forget(user.username)
    return password
