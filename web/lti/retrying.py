"""The instructor's button that sends the marks again."""

from __future__ import annotations

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from ...templates.i18n import _
from .. import access
from ..models import Assignment
from ..pages import tell, url
from .passback import retry


@access.instructor
@require_POST
def retry_passback(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    retry(assignment)
    tell(request, _("The marks are being sent again."))
    return redirect(url("manage", assignment))
