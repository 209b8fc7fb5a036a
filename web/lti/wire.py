"""Every request to a platform: only to its origins, bounded in time and size, not redirected."""

from __future__ import annotations

import re
import time
from collections.abc import Iterable
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3.exceptions import HTTPError

from ..models import Platform
from .faults import Cause, Fault

TIMEOUT = 10.0  # seconds: to connect, for each read, and for the whole body
MOST_BYTES = 256 * 1024
_URL = re.compile(
    r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?([/?][!-~]*)?", re.I | re.A
)
_PORTS = {"http": 80, "https": 443}


def origin(url: str) -> str:
    """As a browser writes it, and safe in a header. Empty for anything but a plain web address.

    >>> origin("HTTPS://LMS.example:443/a?b"), origin("https://lms.example@other.example/")
    ('https://lms.example', '')
    """
    if len(url) > 2000 or not (match := _URL.fullmatch(url)):
        return ""
    scheme, host = match[1].lower(), match[2].lower()
    port = int(match[3] or _PORTS[scheme])
    if port > 65535:
        return ""
    return f"{scheme}://{host}" + ("" if port == _PORTS[scheme] else f":{port}")


def is_loopback(url: str) -> bool:
    try:
        host = urlsplit(url).hostname or ""
        return host.rstrip(".").split(".")[-1] == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


def is_fit(url: str, home: str) -> bool:
    """Whether the platform whose home is `home` may name this address."""
    if not origin(url):
        return False
    return is_loopback(home) if is_loopback(url) else origin(url).startswith("https:")


def covered(platform: Platform) -> set[str]:
    """The origins to which a token for this platform may go."""
    return {origin(url) for url in (*platform.origins, platform.token_url)} - {""}


class _Guard(HTTPAdapter):
    def __init__(self, home: str, urls: Iterable[str]) -> None:
        super().__init__()
        self._origins = {origin(url) for url in urls if is_fit(url, home)}

    def send(  # pyright: ignore[reportIncompatibleMethodOverride]
        self, request: requests.PreparedRequest, **options: Any
    ) -> requests.Response:
        url = request.url or ""
        if origin(url) not in self._origins:
            raise Fault(Cause.ADDRESS, origin(url) or url)
        options.update(timeout=TIMEOUT, stream=True)
        if is_loopback(url):
            options.update(proxies={})
        try:
            with super().send(request, **options) as response:
                if 300 <= response.status_code < 400:
                    raise Fault(Cause.REDIRECTED, origin(url))
                response._content = _body(response)
                return response
        except (OSError, HTTPError) as error:
            raise Fault(Cause.UNREACHABLE, origin(url)) from error


def _body(response: requests.Response) -> bytes:
    deadline, body = time.monotonic() + TIMEOUT, b""
    while chunk := response.raw.read1(16384, decode_content=True):
        body += chunk
        if len(body) > MOST_BYTES:
            raise Fault(Cause.UNREADABLE, f"> {MOST_BYTES // 1024} kB")
        if time.monotonic() > deadline:
            raise TimeoutError
    return body


def session(home: str, urls: Iterable[str]) -> requests.Session:
    """It reaches the origins of `urls`, and raises Fault where `requests` would raise or go on."""
    made, guard = requests.Session(), _Guard(home, urls)
    made.adapters.clear()
    made.mount("", guard)
    made.auth = lambda request: request  # Otherwise a .netrc file would replace our token.
    made.headers["User-Agent"] = "Pivotlab"
    return made


def json_object(response: requests.Response) -> dict[str, Any]:
    if not response.ok:
        raise Fault(Cause.UNREADABLE, status(response))
    try:
        found = response.json()
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise Fault(Cause.UNREADABLE, "JSON")
    return found


def status(response: requests.Response) -> str:
    return f"HTTP {response.status_code}"
