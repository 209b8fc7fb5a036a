"""Signs in whoever a launch has named: here, or in a new window."""

from __future__ import annotations

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from ..models import Assignment, Member
from ..pages import page, url
from . import tickets
from .claims import Role
from .faults import Cause, Fault
from .members import sign_in


def visitor(visit: dict[str, Any]) -> Member:
    members = Member.objects.select_related("context__platform", "context__course")
    if member := members.filter(pk=visit["member"]).first():
        return member
    raise Fault(Cause.USED)


def admitted(request: HttpRequest, visit: dict[str, Any]) -> HttpResponse:
    if not sign_in(request, visitor(visit), Role(visit["role"])):
        raise Fault(Cause.ROLE)
    return HttpResponseRedirect(f"{url('lti-arrive')}?{urlencode({'to': visit['to']})}", status=303)


def offer_window(
    request: HttpRequest, visit: dict[str, Any], linked: Assignment | None = None
) -> HttpResponse:
    return page(request, "lti/window.html.j2", key=tickets.WINDOW.issue(visit), linked=linked)
