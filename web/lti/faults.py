"""Why a launch, a registration or a score did not go through. `templates/web/lti` words it."""

from __future__ import annotations

from enum import Enum

from ...templates.web.lti import explain


class Cause(Enum):
    # A request of ours
    ADDRESS = "address"
    UNREACHABLE = "unreachable"
    REDIRECTED = "redirected"
    UNREADABLE = "unreadable"
    # A login or a launch
    UNREGISTERED = "unregistered"
    MALFORMED = "malformed"
    USED = "used"
    EXPIRED = "expired"
    SIGNATURE = "signature"
    NO_KEYS = "no-keys"
    AUDIENCE = "audience"
    DEPLOYMENT = "deployment"
    NO_COURSE = "no-course"
    ROLE = "role"
    COOKIES = "cookies"
    FOREIGN = "foreign"
    # A registration
    INVITATION = "invitation"
    NOT_PASTED = "not-pasted"
    NOT_INVITED = "not-invited"
    DECLINED = "declined"
    REGISTERED = "registered"
    # A score
    BUSY = "busy"
    CONFLICT = "conflict"
    TOKEN = "token"
    NOT_GRADED = "not-graded"
    FORBIDDEN = "forbidden"
    COLUMN_GONE = "column-gone"
    NO_COLUMN = "no-column"
    NO_LINK = "no-link"
    TEACHER = "teacher"


class Fault(Exception):
    def __init__(self, cause: Cause, detail: object = "", wait: float = 0) -> None:
        self.cause, self.detail = cause, printable(detail, 200)
        self.wait = wait  # the seconds for which the platform should be left alone

    def __str__(self) -> str:
        return explain(self.cause.value, self.detail)


def printable(value: object, most: int) -> str:
    """Another system's text, fit for a column of either database."""
    spaced = " ".join(str(value or "").split())
    return "".join(c for c in spaced if c != "\0" and not "\ud800" <= c <= "\udfff")[:most]
