"""What the views that an LMS frames share."""

from __future__ import annotations

from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.csrf import csrf_exempt

from ..access import View
from ..pages import page, url
from .faults import Cause, Fault

_STATUS = {Cause.MALFORMED: 400, Cause.NO_KEYS: 502, Cause.UNREACHABLE: 502}


def address(route: str) -> str:
    return settings.PUBLIC_URL + url(route)


def explained(view: View) -> View:
    """A Fault gets its page."""

    @wraps(view)
    def explaining(request: HttpRequest, **parts: Any) -> HttpResponseBase:
        try:
            return view(request, **parts)
        except Fault as fault:
            status = _STATUS.get(fault.cause, 403)
            return page(request, "lti/refused.html.j2", status, reason=str(fault))

    return explaining


def cookieless(view: View) -> View:
    """A frame may have no cookies, so the key of a ticket stands for the CSRF token."""
    return csrf_exempt(explained(view))


def posted_key(request: HttpRequest) -> str:
    """Another site must not sign a visitor in with a ticket of its own."""
    if request.headers.get("Origin") != settings.PUBLIC_URL:
        raise Fault(Cause.FOREIGN)
    return request.POST.get("key", "")
