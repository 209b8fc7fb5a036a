"""Limits on rate. A lecture hall is one address, so a visitor with a session is counted alone.

Each process counts ordinary requests for itself, since a write for each would double a step's cost
and a count that is lost harms nobody. Tries at a password are counted in the database.
"""

from __future__ import annotations

import re
from collections import Counter
from ipaddress import IPv6Address, ip_address, ip_network
from threading import Lock
from time import monotonic
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from . import guessing
from .errors import too_many
from .headers import Next

WINDOW = 60  # seconds
# For each kind of request, how many are allowed in a window: (a session, an address's newcomers).
LIMITS = {"any": (600, 10_000), "costly": (60, 1500)}
# The routes whose POST generates or solves.
COSTLY = frozenset({"practise", "again", "preview", "new-assignment", "mend"})
FREE = frozenset({"alive", "health", "icon"})
_PORT = re.compile(r"^(?:\[(.*)\]|([^:]*))(?::\d+)?$")  # Some proxies write it after the address.


def address_of(request: HttpRequest) -> str:
    """Each proxy that we trust adds one entry to the header; a visitor may have sent the rest.

    An IPv6 visitor can choose the last 64 bits, so they are left out.
    """
    chain = [*request.headers.get("X-Forwarded-For", "").split(","), request.META["REMOTE_ADDR"]]
    for text in (chain[max(len(chain) - 1 - settings.PROXIES, 0)], chain[-1]):
        try:
            address = ip_address(_PORT.sub(r"\1\2", text.strip()))
        except ValueError:
            continue
        if isinstance(address, IPv6Address):
            return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
        return str(address)
    return ""


class LimitRate:
    def __init__(self, get_response: Next) -> None:
        self.get_response = get_response
        self.lock, self.counts, self.ends = Lock(), Counter[tuple[str, str]](), 0.0

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponseBase | None:
        route = request.resolver_match and request.resolver_match.url_name
        if route in FREE:
            return None
        posted = request.method == "POST"
        wait = self._wait(request, "any")
        if posted and route in COSTLY:
            wait = wait or self._wait(request, "costly")
        if posted and route == "sign-in":
            wait = wait or guessing.wait(request, address_of(request))
        return too_many(wait) if wait else None

    def _wait(self, request: HttpRequest, kind: str) -> float:
        """Count the request. The result is in seconds, and 0 if it may go ahead."""
        per_session, per_address = LIMITS[kind]
        session = request.session.keys() and request.session.session_key  # A made-up one is empty.
        key, most = (session, per_session) if session else (address_of(request), per_address)
        with self.lock:
            now = monotonic()
            if now >= self.ends:
                self.counts.clear()
                self.ends = now + WINDOW
            self.counts[kind, key] += 1
            return self.ends - now if self.counts[kind, key] > most else 0
