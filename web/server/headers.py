"""The content security policy, and cookies that work inside an LMS's frame."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable
from http.cookies import Morsel
from typing import TypeVar
from urllib.parse import urlsplit

from django.db import Error
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from ..models import Platform

Next = Callable[[HttpRequest], HttpResponseBase]
_Response = TypeVar("_Response", bound=HttpResponseBase)

_ORIGIN = re.compile(r"https?://[a-z0-9._-]+(:[0-9]+)?", re.IGNORECASE | re.ASCII)
_FORM_TARGETS = "pivotlab_form_targets"


def allow_form_to(response: _Response, *addresses: str) -> _Response:
    """Let this page's forms be sent, or redirected, to the origins of these addresses too."""
    origins = [f"{parts.scheme}://{parts.netloc}" for parts in map(urlsplit, addresses)]
    setattr(response, _FORM_TARGETS, origins)
    return response


def _sources(origins: Iterable[str]) -> list[str]:
    """Only plain origins, so that no stored text can add a wildcard or a directive."""
    return sorted({origin for origin in origins if _ORIGIN.fullmatch(origin)})


def _framers(request: HttpRequest, response: HttpResponseBase) -> list[str]:
    """Only a page is framed, so other responses, and parts of a page, cost no query."""
    if "X-Tutor" in request.headers or not response.get("Content-Type", "").startswith("text/html"):
        return []
    try:
        lists = Platform.objects.values_list("origins", flat=True)
        return _sources(origin for origins in lists for origin in origins)
    except Error:  # The error page must still go out.
        return []


class _Partitioned(Morsel[str]):
    """Browsers that block third-party cookies accept these. Python knows them only from 3.14."""

    def OutputString(self, attrs: Container[str] | None = None) -> str:
        return f"{super().OutputString(attrs)}; Partitioned"


def protect(get_response: Next) -> Next:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        forms = " ".join(["'self'", *_sources(getattr(response, _FORM_TARGETS, ()))])
        framers = " ".join(_framers(request, response)) or "'none'"
        response["Content-Security-Policy"] = (
            "default-src 'self'; base-uri 'none'; object-src 'none'; "
            f"form-action {forms}; frame-ancestors {framers}"
        )
        response["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()"
        for cookie in response.cookies.values():
            if cookie["secure"] and cookie["samesite"].lower() == "none":
                cookie.__class__ = _Partitioned
        return response

    return middleware
