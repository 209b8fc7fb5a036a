"""Decides whether a launch comes from the platform whose login it answers."""

from __future__ import annotations

from typing import Any

import jwt
from pydantic import ValidationError
from pylti1p3.exception import LtiException
from pylti1p3.message_validators import get_validators

from ..models import Platform
from .claims import Launch
from .faults import Cause, Fault
from .keys import platform_keys

LEEWAY = 60  # seconds by which the two clocks may differ


def verified(platform: Platform, token: str, nonce: str) -> Launch:
    """Raises Fault. The library's own check has no leeway, and lets the token choose its issuer."""
    body = _decoded(platform, token)
    several = isinstance(body["aud"], list) and len(body["aud"]) > 1
    if body.get("azp", None if several else platform.client_id) != platform.client_id:
        raise Fault(Cause.AUDIENCE)
    if body["nonce"] != nonce:
        raise Fault(Cause.USED)
    launch = _message(body)
    if launch.deployment not in platform.deployments:
        raise Fault(Cause.DEPLOYMENT, launch.deployment)
    return launch


def _decoded(platform: Platform, token: str) -> dict[str, Any]:
    try:
        header = jwt.get_unverified_header(token)
        if header.get("alg") == "RS256":
            for doubted in (False, True):
                for key in platform_keys(platform, doubted):
                    if header.get("kid") in (None, key.get("kid")) and (
                        body := _signed_by(key, platform, token)
                    ):
                        return body
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        raise Fault(Cause.EXPIRED) from error
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError) as error:
        raise Fault(Cause.AUDIENCE) from error
    except jwt.MissingRequiredClaimError as error:
        raise Fault(Cause.MALFORMED, error.claim) from error
    except (jwt.PyJWTError, TypeError, ValueError) as error:
        raise Fault(Cause.MALFORMED, "id_token") from error
    raise Fault(Cause.SIGNATURE)


def _signed_by(key: dict[str, Any], platform: Platform, token: str) -> dict[str, Any] | None:
    try:
        public = jwt.PyJWK({part: key[part] for part in ("kty", "n", "e")}, "RS256")
    except (jwt.PyJWTError, KeyError, TypeError, ValueError):
        return None
    try:
        return jwt.decode(
            token,
            public,
            algorithms=["RS256"],
            audience=platform.client_id,
            issuer=[platform.issuer],
            leeway=LEEWAY,
            options={"require": ["exp", "iat", "nonce", "sub"]},
        )
    except jwt.InvalidSignatureError:
        return None


def _message(body: dict[str, Any]) -> Launch:
    try:
        launch = Launch.read(body)
        for validator in get_validators():
            if validator.can_validate(body):
                validator.validate(body)
    except ValidationError as error:
        claim = str(error.errors()[0]["loc"][0]).rpartition("/")[2]
        raise Fault(Cause.MALFORMED, claim) from error
    except (AttributeError, LtiException) as error:
        raise Fault(Cause.MALFORMED, error) from error
    return launch
