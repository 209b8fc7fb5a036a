"""An instructor chooses an assignment: for Deep Linking, or for an activity that has none.

It needs no cookie, since Moodle takes a Deep Linking response only from inside its own frame.
"""

from __future__ import annotations

from typing import Any
from urllib.parse import urlencode

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET, require_POST
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from ...templates.i18n import _
from ..access import public
from ..models import Assignment, Link, Member
from ..pages import page, url
from ..server.headers import allow_form_to
from . import links, tickets, wire
from .entering import admitted, offer_window, visitor
from .faults import Cause, Fault
from .keys import signer
from .views import address, cookieless, posted_key


def begin(request: HttpRequest, visit: dict[str, Any]) -> HttpResponse:
    return _choices(request, visit, tickets.CHOICE.issue(visit))


def _instructor(visit: dict[str, Any]) -> Member:
    member = visitor(visit)
    if member.user is None or not member.user.is_active:
        raise Fault(Cause.ROLE)
    return member


def _choices(
    request: HttpRequest, visit: dict[str, Any], key: str, error: str = ""
) -> HttpResponse:
    member = _instructor(visit)
    own = Assignment.objects.filter(course=member.context.course)
    others = links.elsewhere(member).select_related("course")
    link = Link.objects.filter(pk=visit.get("link")).first()
    return page(
        request,
        "lti/choose.html.j2",
        400 if error else 200,
        key=key,
        error=error,
        course=member.context.course,
        own=list(own.exclude(state=Assignment.State.FAILED).order_by("-created")),
        others=list(others.order_by("course__title", "course", "-created")),
        link=link,
        original=links.find(others, link.asked) if link else None,
    )


@public
@cookieless
@require_POST
def choose(request: HttpRequest) -> HttpResponse:
    key, wanted = posted_key(request), request.POST.get("do")
    visit = tickets.CHOICE.read(key)
    member = _instructor(visit)
    if wanted == "make":
        form = url("new-assignment", member.context.course)
        return admitted(request, {**visit, "to": f"{form}?{urlencode({'next': url('lti-made')})}"})
    if wanted == "refresh":
        return _choices(request, visit, key)
    assignment = _chosen(member, request.POST.get("assignment", ""), key)
    if assignment is None:
        return _choices(request, visit, key, _("Choose one of the assignments."))
    if "linking" in visit:
        return _return(request, member, visit["linking"], assignment)
    with transaction.atomic():
        link = Link.objects.select_for_update().get(pk=visit["link"])
        links.point(link, assignment, link.line_item)
    return offer_window(request, {**visit, "to": url("manage", assignment)}, assignment)


def _chosen(member: Member, text: str, occasion: str) -> Assignment | None:
    course = member.context.course
    if original := links.find(links.elsewhere(member), text):
        return links.bring_over(original, course, occasion)
    return links.find(Assignment.objects.filter(course=course, state=Assignment.State.READY), text)


def _return(
    request: HttpRequest, member: Member, linking: Any, assignment: Assignment
) -> HttpResponse:
    column = LineItem().set_label(assignment.title).set_resource_id(str(assignment.pk))
    resource = (
        DeepLinkResource()
        .set_title(assignment.title)
        .set_url(address("lti-launch"))
        .set_custom_params({"assignment": str(assignment.pk)})
        .set_lineitem(column.set_score_maximum(float(assignment.total) or 1))
    )
    platform, back = member.context.platform, linking["deep_link_return_url"]
    answer = DeepLink(signer(platform), member.context.deployment, linking)
    claims = {k: v for k, v in answer.get_message_jwt([resource]).items() if v is not None}
    response = page(request, "lti/return.html.j2", back=back, token=answer.encode_jwt(claims))
    return allow_form_to(response, wire.origin(back), *platform.origins)


@public
@require_GET
def made(request: HttpRequest) -> HttpResponse:
    return page(request, "lti/made.html.j2")
