"""What the instructor's views share: reading a request, and the kinds of reply."""

from __future__ import annotations

from typing import Any
from urllib.parse import quote

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.text import slugify

from ..pages import page, tell, url

_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "pdf": "application/pdf",
    "xml": "application/xml",
    "yaml": "application/yaml",
    "zip": "application/zip",
}


def posted(request: HttpRequest, action: str = "") -> QueryDict | None:
    """The data for a form, if it was sent. `action` tells apart several forms on one page."""
    sent = request.method == "POST" and (not action or request.POST.get("do") == action)
    return request.POST if sent else None


def local_next(request: HttpRequest) -> str:
    """The query's `next`, if it is a path of this site."""
    target = request.GET.get("next", "")
    local = target.startswith("/") and target.isprintable()
    return target if local and url_has_allowed_host_and_scheme(target, None) else ""


def show(request: HttpRequest, name: str, /, *forms: BaseForm, **values: Any) -> HttpResponse:
    status = 400 if any(form.errors for form in forms) else 200
    return page(request, f"instructor/{name}.html.j2", status, **values)


def done(request: HttpRequest, text: str, route: str, *parts: Any) -> HttpResponse:
    tell(request, text)
    return redirect(url(route, *parts))


def attachment(title: str, name: str, data: bytes) -> HttpResponse:
    stem = slugify(title, allow_unicode=True)[:60]
    disposition = "attachment; filename*=utf-8''" + quote(f"{stem}-{name}" if stem else name)
    headers = {"Content-Disposition": disposition, "Cache-Control": "no-store"}
    return HttpResponse(data, content_type=_TYPES[name.rpartition(".")[2]], headers=headers)


def confirm(request: HttpRequest, heading: str, text: str, verb: str, back: str) -> HttpResponse:
    """Its button posts to the same address."""
    return show(request, "confirm", heading=heading, text=text, verb=verb, back=back)
