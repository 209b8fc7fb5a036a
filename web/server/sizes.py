"""Refuses a request that is too large, before any view or any check of its token."""

from __future__ import annotations

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from .errors import error_page
from .headers import Next


def _fits(request: HttpRequest) -> bool:
    """Django's own limit leaves files out, and it reads no more than the length that is stated."""
    try:
        length = int(request.META.get("CONTENT_LENGTH") or 0)
    except ValueError:
        length = request.META["CONTENT_LENGTH"] = 0
    if length > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        return False
    try:
        _parsed = request.GET, request.POST  # Reading them counts the fields and the files.
    except (RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent):
        return False
    return True


def limit_size(get_response: Next) -> Next:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if _fits(request):
            return get_response(request)
        return error_page(
            413,
            "size",
            megabytes=settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 2**20,
            fields=settings.DATA_UPLOAD_MAX_NUMBER_FIELDS,
            files=settings.DATA_UPLOAD_MAX_NUMBER_FILES,
        )

    return middleware
