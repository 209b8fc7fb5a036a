"""Routes. Each view has a guard from `web/access.py`."""

from django.http import HttpRequest, HttpResponseRedirect
from django.urls import path

from ...templates.web import static
from ..access import public
from . import health


@public
def icon(request: HttpRequest) -> HttpResponseRedirect:
    """Browsers ask for it when they show what is not a page."""
    return HttpResponseRedirect(static("icon.svg"))


urlpatterns = [
    path("health/", health.health, name="health"),
    path("health/alive/", health.alive, name="alive"),
    path("favicon.ico", icon, name="icon"),
]
