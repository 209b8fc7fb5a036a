"""The page on which a student works one attempt, and the requests that it makes.

An action is a form, posted to the page's own address, `/work/<id>/`:

    csrfmiddlewaretoken, version   as the page's hidden fields have them
    token                          up to 64 letters, digits, - and _; a retry sends the same one
    do=step            text=…      check one or more steps, typed as text
    do=grid            the grid's boxes, `grid-0.shape`, `grid-0.1.2` and so on: check a step
    do=pivot 1 0       choose the pivot in that line and column of the grid shown, from 0
    do=pivot           `enter`, `s.0`…, `length`, `leave`: the revised method's
    do=stay phase-two, do=stay rewrite, do=undo, do=hint
    do=choose, do=choose arithmetic, with `notation`
    do=answer          `verdict`, `point.0`…, `value`; or `closing`; or a kind's `f0`…: hand in
    do=finish          text=…      hand in, with the answer as text
    do=shape GRID CHANGE, do=upload   change only the draft

With the header `X-Tutor: part`, the reply is 200 and the parts of the page that change. They hold
the next version and token. Without it, the reply is a redirect to the page, or the page with the
refusal. Either way the header `X-Outcome` is `done`, `refused` or `stale`, and `X-Version` is the
attempt's version, which grows by one with each action that is recorded.
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from ...course.tutor.grid import reshaped
from ...course.tutor.session import Action, Refusal
from ...formats import InputError, limits
from ...formats.work.source import work_text
from ...templates.i18n import _
from .. import attempts
from ..access import student
from ..models import Attempt
from ..pages import url
from .work_page import Reply, work_page

_NOT_TYPED = ("csrfmiddlewaretoken", "version", "token", "do", "file")
_MOST_DRAFT = 4 * limits.TUTOR_TEXT  # characters


@student
@require_http_methods(["GET", "HEAD", "POST"])
def work(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    attempts.close(attempt)
    if request.method != "POST":
        return work_page(request, attempt, Reply())
    reply, part = _take(request, attempt), request.headers.get("X-Tutor") == "part"
    if part or reply.outcome != "done":
        response = work_page(request, attempt, reply, part)
    else:
        response = redirect(url("attempt", attempt) + "#now")
    response["X-Outcome"], response["X-Version"] = reply.outcome, attempt.version
    return response


@student
@require_POST
def draft(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """Keep what is typed. It takes the page's form, and passes over one that is out of date."""
    _keep(attempt, _version(request), _typed(request))
    return HttpResponse(status=204)


def _take(request: HttpRequest, attempt: Attempt) -> Reply:
    verb, *parts = request.POST.get("do", "").split(" ")
    version, values, focus = _version(request), _typed(request), ""
    token = request.POST.get("token", "")
    try:
        if not re.fullmatch(r"[\w-]{1,64}", token, re.ASCII):
            raise Refusal(_("That is no action."))
        if verb not in ("shape", "upload"):
            attempts.record(attempt, version, token, _action(verb, parts, values))
            if verb == "hint":
                _keep(attempt, version + 1, values)
            return Reply(verb)
        if version != attempt.version:
            raise attempts.Stale
        if verb == "upload":
            values, focus = {**values, "text": _uploaded(request)}, "text"
        else:
            values, focus = reshaped(values, *[*parts, "", ""][:2])
    except Refusal as refusal:
        _keep(attempt, version, values)
        return Reply(verb, "refused", str(refusal), refusal.boxes, values=values)
    except attempts.Stale:
        text = _("This work has gone on in another tab or window. Here it is as it stands now.")
        if attempt.enrolment and not attempt.enrolment.is_open:
            text = _("The due date has passed, and your work was handed in as it stood.")
        return Reply("", "stale", text)
    _keep(attempt, version, values)
    return Reply(verb, focus=focus, values=values)


def _action(verb: str, parts: list[str], values: Mapping[str, str]) -> Action:
    first, second = [*parts, "", ""][:2]
    forms: dict[str, Action] = {
        "grid": {"do": "step", "values": values},
        "answer": {"do": "finish", "values": values},
        "finish": {"do": verb, "text": values.get("text", ""), "beside": values},
        "pivot": {"do": verb, "line": first, "column": second, "values": values},
        "stay": {"do": verb, "aim": first},
        "choose": {"do": verb, "notation": values.get("notation"), "arithmetic": bool(first)},
    }
    return forms.get(verb, {"do": verb, "text": values.get("text", "")})


def _version(request: HttpRequest) -> int:
    text = request.POST.get("version", "")
    return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else -1


def _typed(request: HttpRequest) -> dict[str, str]:
    values = {name: request.POST.get(name, "") for name in request.POST if name not in _NOT_TYPED}
    return {name: value.replace("\r\n", "\n") for name, value in values.items()}


def _keep(attempt: Attempt, version: int, values: Mapping[str, str]) -> None:
    text = json.dumps(values)
    mine = Attempt.objects.filter(pk=attempt.pk, version=version, finished=None)
    if len(text) <= _MOST_DRAFT and mine.update(draft=text):
        attempt.draft = text


def _uploaded(request: HttpRequest) -> str:
    """The file as plain text, for the student to look over before it is marked."""
    file = request.FILES.get("file")
    if file is None:
        raise Refusal(_("Choose a file first."))
    try:
        text = str(work_text(file.read(limits.FILE_BYTES + 1)))
    except InputError as error:
        raise Refusal(f"{file.name}: {error}") from None
    if len(text) > limits.TUTOR_TEXT:
        raise Refusal(_("That is too long for one exercise."))
    return text
