"""Routes. Each view has a guard from `web/access.py`."""

from django.urls import path

from . import assignments, home, work_urls

urlpatterns = [
    path("", home.home, name="home"),
    path("practise/", home.practise, name="practise"),
    path("work/<uuid:attempt>/again/", home.again, name="again"),
    path("join/<slug:key>/", assignments.join, name="join"),
    path("leave/", assignments.leave, name="leave"),
    path("assignments/<uuid:assignment>/", assignments.sheet, name="assignment"),
    path("assignments/<uuid:assignment>/start/", assignments.start, name="start"),
    *work_urls.urlpatterns,
]
