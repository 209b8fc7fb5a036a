"""Tells a monitor whether the process, the database and a worker are alive."""

from __future__ import annotations

import logging
from datetime import timedelta

from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.common import CommonMiddleware
from django.utils import timezone
from django.views.decorators.cache import never_cache

from ..access import public
from ..models import Tally
from ..queue import every_minute

SILENCE = timedelta(minutes=3)  # after which no worker is taken to be alive
_WORKER = "worker"


@every_minute
def beat() -> None:
    """It goes through the queue, so a worker that takes no tasks counts as dead."""
    Tally.objects.update_or_create({"expires": timezone.now() + SILENCE}, key=_WORKER)


@public
def alive(request: HttpRequest) -> HttpResponse:
    return HttpResponse(content_type="text/plain", headers={"Cache-Control": "no-store"})


@public
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Students can work without a worker, so only the database decides the status."""
    try:
        worker = Tally.objects.filter(key=_WORKER, expires__gt=timezone.now()).exists()
    except Error as error:
        logging.getLogger(__name__).error("the database does not answer: %s", error)
        return JsonResponse({"database": False, "worker": False}, status=503)
    return JsonResponse({"database": True, "worker": worker})


class CheckHost(CommonMiddleware):
    """A load balancer probes each machine by its own address, so health takes any host."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:  # pyright: ignore
        if request.path_info in ("/health/", "/health/alive/"):
            return None
        return super().process_request(request)
