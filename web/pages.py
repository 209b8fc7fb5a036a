"""Fills a template of `templates/web/` for a request."""

from __future__ import annotations

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.urls import reverse
from django.utils.timezone import localtime

from ..templates.web import fill_page

_NOTICE = "notice"


def url(name: str, *parts: Any) -> str:
    """A model stands for its id."""
    return reverse(name, args=[getattr(part, "pk", part) for part in parts])


def tell(request: HttpRequest, text: str) -> None:
    """Show a line at the top of the next page."""
    request.session[_NOTICE] = text


def page(request: HttpRequest, template: str, status: int = 200, **values: Any) -> HttpResponse:
    html = fill_page(
        template,
        url=url,
        csrf_token=lambda: get_token(request),
        visitor=request.user,
        notice=lambda: request.session.pop(_NOTICE, ""),
        local=localtime,
        **values,
    )
    return HttpResponse(html, status=status, headers={"Cache-Control": "no-store"})
