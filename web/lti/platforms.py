"""The administrator's pages: the registered platforms, and how to add one."""

from __future__ import annotations

import json

from django.conf import settings
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from ...templates.i18n import _
from ..access import administrator
from ..models import Course, Platform
from ..pages import page, tell, url
from .configuration import canvas_json
from .dynamic import invite
from .faults import Cause, Fault
from .forms import InvitationForm, PlatformForm
from .keys import key_set
from .views import address


@administrator
@require_http_methods(["GET", "POST"])
def platforms(request: HttpRequest) -> HttpResponse:
    form, link = InvitationForm(request.POST if request.method == "POST" else None), ""
    if form.is_valid():
        form, link = InvitationForm(), invite(**form.cleaned_data)
    listed = Platform.objects.annotate(courses=Count("contexts")).order_by("name", "created")
    return page(
        request,
        "lti/platforms.html.j2",
        400 if form.errors else 200,
        platforms=list(listed),
        form=form,
        link=link,
        public_url=settings.PUBLIC_URL,
    )


@administrator
@require_http_methods(["GET", "POST"])
def edit(request: HttpRequest, platform: Platform | None = None) -> HttpResponse:
    form = PlatformForm(platform or Platform(), request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            with transaction.atomic():
                tell(request, _("{name} is registered.").format(name=form.save().name))
            return redirect(url("platforms"))
        except IntegrityError:  # a double click
            form.add_error("client_id", str(Fault(Cause.REGISTERED)))
    return page(
        request,
        "lti/platform.html.j2",
        400 if form.errors else 200,
        platform=platform,
        form=form,
        address=address,
        key_set=json.dumps(key_set(), indent=2),
        canvas=json.dumps(canvas_json(), indent=2),
    )


@administrator
@require_POST
def remove(request: HttpRequest, platform: Platform) -> HttpResponse:
    """Its instructors can no longer come in, so its courses pass to whoever removes it."""
    if not request.POST.get("sure"):
        tell(request, _("Tick the box to remove the registration."))
        return redirect(url("platform", platform))
    with transaction.atomic():
        for course in Course.objects.filter(context__platform=platform):
            course.instructors.add(request.user.pk)
        User.objects.filter(member__context__platform=platform).update(is_active=False)
        platform.delete()
    tell(request, _("{name} is no longer registered.").format(name=platform.name))
    return redirect(url("platforms"))
