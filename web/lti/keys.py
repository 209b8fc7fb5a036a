"""Our key pair, and the platforms' public keys."""

from __future__ import annotations

import json
from datetime import timedelta
from typing import Any

from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from ..models import Platform, ToolKey
from . import wire
from .faults import Cause, Fault

FRESH = timedelta(hours=1)  # A key that the platform withdraws is trusted for this long,
USABLE = timedelta(days=1)  # or for this long while its key set cannot be fetched.
REST = timedelta(seconds=10)  # Forged launches cause no more than one fetch in this time.


def tool_key() -> ToolKey:
    """Of processes that make one at once, all end with the first that was stored."""
    if found := ToolKey.objects.filter(pk=1).first():
        return found
    private, public = generate_key_pair(2048)
    return ToolKey.objects.get_or_create(pk=1, defaults={"private": private, "public": public})[0]


def key_set() -> dict[str, Any]:
    return {"keys": [Registration.get_jwk(tool_key().public)]}


def signer(platform: Platform) -> Registration:
    """The registration as the library needs it to sign for us."""
    key = tool_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.audience)
        .set_tool_private_key(key.private)
        .set_tool_public_key(key.public)
    )


def platform_keys(platform: Platform, doubted: bool = False) -> list[Any]:
    """`doubted`: those that we hold did not fit, so the platform may have changed them."""
    age = timezone.now() - platform.keys_fetched if platform.keys_fetched else USABLE
    if age >= (REST if doubted else FRESH):
        try:
            _fetch(platform)
        except Fault as fault:
            if doubted or age >= USABLE:
                raise Fault(Cause.NO_KEYS, fault) from fault
    return json.loads(platform.keys)


def _fetch(platform: Platform) -> None:
    with wire.session(platform.origins[0], [platform.keys_url]) as session:
        keys = wire.json_object(session.get(platform.keys_url)).get("keys")
    if not isinstance(keys, list):
        raise Fault(Cause.UNREADABLE, "keys")
    platform.keys = json.dumps([k for k in keys if isinstance(k, dict) and k.get("kty") == "RSA"])
    platform.keys_fetched = timezone.now()
    same = Platform.objects.filter(pk=platform.pk, keys_url=platform.keys_url)
    same.update(keys=platform.keys, keys_fetched=platform.keys_fetched)
