"""Posts one score to a platform, and reads what its answer means."""

from __future__ import annotations

from collections.abc import Callable
from datetime import timedelta
from email.utils import parsedate_to_datetime

import requests
from django.utils import timezone
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.service_connector import ServiceConnector

from ..models import Platform
from . import wire
from .claims import SCORE
from .faults import Cause, Fault
from .keys import signer

LONGEST_WAIT = 3600.0  # seconds, whatever Retry-After says
_MARGIN = 60.0  # seconds before its end at which a token is given up
_REFUSALS = {
    401: Cause.TOKEN,
    403: Cause.FORBIDDEN,
    404: Cause.COLUMN_GONE,
    409: Cause.CONFLICT,
    410: Cause.COLUMN_GONE,
}


class _Connector(ServiceConnector):
    """Keeps the token with its registration: the library's key would leave out the client id."""

    def __init__(self, platform: Platform, session: requests.Session) -> None:
        super().__init__(signer(platform), session)
        self._platform = platform

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        expires = self._platform.token_expires
        return self._platform.token if expires and expires > timezone.now() else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        if not (access_token.isascii() and access_token.isprintable()):
            raise ValueError(access_token)
        seconds = min(float(expires_in or 3600), 3600)
        expires = timezone.now() + timedelta(seconds=max(seconds - _MARGIN, seconds / 2))
        self._platform.token, self._platform.token_expires = access_token, expires
        Platform.objects.filter(pk=self._platform.pk).update(
            token=access_token, token_expires=expires
        )

    def sign_in(self, afresh: bool) -> None:
        if afresh:
            self._platform.token_expires = None
        try:
            self.get_access_token([SCORE])
        except LtiServiceException as error:
            fault = _busy(error.response) or Fault(Cause.TOKEN, wire.status(error.response))
            raise fault from error
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise Fault(Cause.UNREADABLE, "access_token") from error


def post(platform: Platform, line_item: str, score: Callable[[], Grade]) -> None:
    """`score` is called at the last moment, with the token in hand. Raises Fault."""
    with wire.session(platform.origins[0], wire.covered(platform)) as session:
        connector = _Connector(platform, session)
        service = AssignmentsGradesService(connector, {"scope": [SCORE], "lineitem": line_item})
        for afresh in (False, True):
            connector.sign_in(afresh)
            try:
                service.put_grade(score())
            except requests.JSONDecodeError:
                # A page of a proxy or of a site in maintenance can come with the status 200.
                raise Fault(Cause.UNREADABLE, "JSON") from None
            except requests.RequestException as error:
                raise Fault(Cause.ADDRESS, line_item) from error
            except LtiServiceException as error:
                if afresh or error.response.status_code != 401:
                    raise _refusal(error.response) from error
            else:
                return


def _refusal(response: requests.Response) -> Fault:
    cause = _REFUSALS.get(response.status_code, Cause.NOT_GRADED)
    if response.status_code == 400 and "before last updated" in response.text:  # Canvas's 409
        cause = Cause.CONFLICT
    return _busy(response) or Fault(cause, wire.status(response))


def _busy(response: requests.Response) -> Fault | None:
    code = response.status_code
    throttled = code == 403 and "rate limit exceeded" in response.text.lower()  # Canvas's 429
    if code >= 500 or code in (408, 429) or throttled:
        return Fault(Cause.BUSY, wire.status(response), _retry_after(response))
    return None


def _retry_after(response: requests.Response) -> float:
    text = response.headers.get("Retry-After", "").strip()
    try:
        if text.isdecimal():
            return min(int(text), LONGEST_WAIT)
        seconds = (parsedate_to_datetime(text) - timezone.now()).total_seconds()
    except (OverflowError, TypeError, ValueError):
        return 0
    return min(max(seconds, 0), LONGEST_WAIT)
