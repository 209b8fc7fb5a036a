"""LTI Dynamic Registration, by a link that works once and only for the LMS that it was made for."""

from __future__ import annotations

from typing import Any
from uuid import uuid4

import requests
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from ..access import public
from ..models import Platform
from ..pages import page
from ..queue import every_minute
from . import tickets, wire
from .configuration import TOOL, Description
from .faults import Cause, Fault
from .forms import PlatformForm
from .views import address, cookieless, posted_key

_CANVAS = {f"https://canvas{kind}.instructure.com" for kind in ("", ".beta", ".test")}


@transaction.atomic
def invite(name: str, origins: list[str]) -> str:
    platform = Platform.objects.create(name=name, origins=origins, client_id=uuid4().hex)
    key = tickets.INVITATION.issue({"platform": str(platform.pk)})
    return f"{address('lti-register')}?key={key}"


@every_minute
def sweep_invitations() -> None:
    lapsed = timezone.now() - tickets.INVITATION.lifetime
    Platform.objects.filter(issuer="", created__lt=lapsed).delete()


@public
@cookieless
@require_http_methods(["GET", "POST"])
def register(request: HttpRequest) -> HttpResponse:
    posted = request.method == "POST"
    given = request.POST if posted else request.GET
    key = posted_key(request) if posted else given.get("key", "")
    invitation = tickets.INVITATION.read(key)
    platform = Platform.objects.filter(pk=invitation["platform"], issuer="").first()
    if platform is None:
        raise Fault(Cause.INVITATION)
    where, token = given.get("openid_configuration", ""), given.get("registration_token", "")
    if not wire.origin(where):
        raise Fault(Cause.NOT_PASTED, platform.origins[0])
    if wire.origin(where) not in platform.origins:
        raise Fault(Cause.NOT_INVITED, wire.origin(where))
    if not (token.isascii() and token.isprintable()):
        raise Fault(Cause.UNREADABLE, "registration_token")
    if posted:
        tickets.INVITATION.spend(key)
        try:
            _register(platform, where, token)
        except Fault:
            tickets.INVITATION.issue(invitation, key)  # It has registered nothing.
            raise
        return page(request, "lti/registered.html.j2", platform=platform)
    return page(
        request, "lti/register.html.j2", platform=platform, key=key, where=where, token=token
    )


def _register(platform: Platform, where: str, token: str) -> None:
    with wire.session(platform.origins[0], platform.origins) as session:
        session.headers["Accept"] = "application/json"
        if token:
            session.headers["Authorization"] = f"Bearer {token}"
        try:
            offer = wire.json_object(session.get(where))
            _form(platform, offer, {"client_id": platform.client_id})  # before the LMS is changed
            tool = Description().lti_registration_data()
            response = session.post(str(offer.get("registration_endpoint")), json=tool)
        except requests.RequestException as error:
            raise Fault(Cause.UNREADABLE, "registration_endpoint") from error
    if not response.ok:
        raise Fault(Cause.DECLINED, wire.status(response))
    form = _form(platform, offer, wire.json_object(response))
    try:
        with transaction.atomic():
            form.save()
    except IntegrityError as error:
        raise Fault(Cause.REGISTERED) from error


def _form(platform: Platform, offer: dict[str, Any], answer: dict[str, Any]) -> PlatformForm:
    """An LMS may speak only for itself, except that every Canvas has the same issuer."""
    issuer, tool = str(offer.get("issuer")), answer.get(TOOL)
    if wire.origin(issuer) not in platform.origins and issuer not in _CANVAS:
        raise Fault(Cause.UNREADABLE, f"issuer: {issuer}")
    deployment = tool.get("deployment_id") if isinstance(tool, dict) else None
    server = str(offer.get("authorization_server") or "")
    data = {
        "name": platform.name,
        "origins": "\n".join(platform.origins),
        "issuer": issuer,
        "client_id": answer.get("client_id"),
        "deployments": deployment or answer.get("deployment_id"),
        "login_url": offer.get("authorization_endpoint"),
        "token_url": offer.get("token_endpoint"),
        "keys_url": offer.get("jwks_uri"),
        "audience": "" if issuer in _CANVAS else server,
    }
    form = PlatformForm(platform, data)
    for name in form.errors:
        taken = name == "client_id" and answer.get("client_id")
        raise Fault(Cause.REGISTERED) if taken else Fault(Cause.UNREADABLE, name)
    return form
