"""The routes of one attempt."""

from django.urls import path

from . import work

urlpatterns = [
    path("work/<uuid:attempt>/", work.work, name="attempt"),
    path("work/<uuid:attempt>/draft/", work.draft, name="draft"),
]
