"""Error pages. They tell no detail, and need neither the session nor the database."""

from __future__ import annotations

from math import ceil

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse

from ...templates.web import fill_page
from ..pages import url


def error_page(status: int, cause: str, **values: object) -> HttpResponse:
    html = fill_page(
        "error.html.j2", cause=cause, url=url, visitor=AnonymousUser(), notice=str, **values
    )
    return HttpResponse(html, status=status, headers={"Cache-Control": "no-store"})


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(400, "bad")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(403, "forbidden")


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return error_page(403, "form" if settings.CSRF_COOKIE_NAME in request.COOKIES else "cookies")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(404, "missing")


def server_error(request: HttpRequest) -> HttpResponse:
    return error_page(500, "fault")


def too_many(seconds: float) -> HttpResponse:
    wait = max(ceil(seconds), 1)
    response = error_page(429, "rate", minutes=ceil(wait / 60))
    response["Retry-After"] = wait
    return response
