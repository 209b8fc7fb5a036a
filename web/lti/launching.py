"""The way in: login, launch, entry, and a new window where a frame keeps no cookie.

The login leaves a cookie like the session's. If it comes back at the entry, then this browser began
the login and can keep a session here. If not, nobody is signed in without a click on our own page.
"""

from __future__ import annotations

import secrets
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from ..access import learner_ids, public
from ..models import Assignment, Platform
from ..pages import page, url
from . import choosing, tickets, wire
from .claims import Launch, Role
from .entering import admitted, offer_window, visitor
from .faults import Cause, Fault
from .keys import key_set
from .links import link_of
from .members import context_of, member_of, sign_in
from .verify import verified
from .views import address, cookieless, explained, posted_key


@public
@require_GET
def keys(request: HttpRequest) -> HttpResponse:
    return JsonResponse(key_set())


@public
@cookieless
@require_http_methods(["GET", "POST"])
def login(request: HttpRequest) -> HttpResponse:
    given = (request.POST if request.method == "POST" else request.GET).dict()
    for name in ("iss", "login_hint"):
        if not given.get(name):
            raise Fault(Cause.MALFORMED, name)
    platform = _platform(given)
    # Each login has its own cookie, since one page of an LMS may launch several frames at once.
    cookie = f"{settings.SESSION_COOKIE_NAME}_{secrets.token_hex(4)}"
    nonce, secret = secrets.token_urlsafe(32), secrets.token_urlsafe(16)
    kept = {"platform": str(platform.pk), "nonce": nonce, "browser": [cookie, secret]}
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": address("lti-launch"),
        "state": tickets.STATE.issue(kept),
        "nonce": nonce,
        **{name: given[name] for name in ("login_hint", "lti_message_hint") if name in given},
    }
    target = platform.login_url + ("&" if "?" in platform.login_url else "?") + urlencode(query)
    if len(target) > 16_000:
        raise Fault(Cause.MALFORMED, "lti_message_hint")
    # Django's redirects have a limit that Canvas's hints can pass.
    response = HttpResponse(status=303, headers={"Location": target, "Cache-Control": "no-store"})
    _set_cookie(response, cookie, secret, tickets.STATE.lifetime + tickets.ENTRY.lifetime)
    return response


def _set_cookie(response: HttpResponse, name: str, value: str, age: Any) -> None:
    secure, same_site = settings.SESSION_COOKIE_SECURE, settings.SESSION_COOKIE_SAMESITE
    response.set_cookie(name, value, age, secure=secure, httponly=True, samesite=same_site)


def _platform(given: dict[str, Any]) -> Platform:
    """A login may leave the client id out. Then it must be clear which registration is meant."""
    issuer, client_id = given["iss"], given.get("client_id", "")
    found = list(Platform.objects.filter(issuer=issuer))
    if client_id:
        found = [platform for platform in found if platform.client_id == client_id]
    elif len(found) > 1:
        found = [p for p in found if given.get("lti_deployment_id") in p.deployments]
    if len(found) != 1:
        raise Fault(Cause.UNREGISTERED, f"{issuer} {client_id}")
    return found[0]


@public
@cookieless
def launch(request: HttpRequest) -> HttpResponse:
    if not request.POST.get("state") or not request.POST.get("id_token"):
        told = request.POST.get("error_description") or request.POST.get("error")
        raise Fault(Cause.MALFORMED, told or "id_token")
    kept = tickets.STATE.spend(request.POST["state"])
    platform = Platform.objects.filter(pk=kept["platform"]).first()
    if platform is None:
        raise Fault(Cause.USED)
    message = verified(platform, request.POST["id_token"], kept["nonce"])
    key = tickets.ENTRY.issue({**_visit(platform, message), "browser": kept["browser"]})
    return HttpResponseRedirect(f"{url('lti-enter')}?key={key}", status=303)


def _visit(platform: Platform, message: Launch) -> dict[str, Any]:
    """Who has come, and either the page that they go `to` or what they are to choose for."""
    role = message.role
    if message.context is None:
        raise Fault(Cause.NO_COURSE)
    if role is None or (message.is_deep_linking and role is not Role.INSTRUCTOR):
        raise Fault(Cause.ROLE)
    context = context_of(platform, message.deployment, message.context)
    visit = {"member": member_of(context, message).pk, "role": role.value}
    if message.is_deep_linking and message.linking:
        back = message.linking.deep_link_return_url
        if wire.origin(back) not in wire.covered(platform):
            raise Fault(Cause.ADDRESS, wire.origin(back) or back)
        return {**visit, "linking": message.linking.model_dump()}
    if message.link is None:
        raise Fault(Cause.MALFORMED, "resource_link")
    link = link_of(context, message.link.id, message.custom.assignment, message.line_item)
    if role is Role.STUDENT:
        ready = link.assignment and link.assignment.state == Assignment.State.READY
        return {**visit, "to": url("assignment", link.assignment) if ready else url("lti-waiting")}
    if link.assignment:
        return {**visit, "to": url("manage", link.assignment)}
    return {**visit, "link": link.pk}


@public
@explained
@require_GET
def enter(request: HttpRequest) -> HttpResponse:
    visit = tickets.ENTRY.spend(request.GET.get("key", ""))
    cookie, secret = visit.pop("browser")
    held = request.COOKIES.get(cookie) == secret
    if not held and request.headers.get("Sec-Fetch-Dest") == "document":
        raise Fault(Cause.COOKIES)  # No frame is to blame, so the login may be someone else's.
    if "to" not in visit:
        if held:  # Choosing needs no session, but the next launch here must know whom it follows.
            sign_in(request, visitor(visit), Role.INSTRUCTOR)
        response = choosing.begin(request, visit)
    else:
        response = admitted(request, visit) if held else offer_window(request, visit)
    if held:
        _set_cookie(response, cookie, "", 0)
    return response


@public
@cookieless
@require_POST
def window(request: HttpRequest) -> HttpResponse:
    return admitted(request, tickets.WINDOW.spend(posted_key(request)))


@public
@explained
@require_GET
def arrive(request: HttpRequest) -> HttpResponse:
    """Says that the session's cookie was lost, where the next page would only be unknown."""
    if not (request.user.is_authenticated or learner_ids(request)):
        raise Fault(Cause.COOKIES)
    to = request.GET.get("to", "")
    local = to.startswith("/") and url_has_allowed_host_and_scheme(to, None)
    return HttpResponseRedirect(to) if local else redirect(url("home"))


@public
@require_GET
def waiting(request: HttpRequest) -> HttpResponse:
    return page(request, "lti/waiting.html.j2")
