"""Routes. Each view has a guard from `web/access.py`."""

from django.urls import path

from . import retrying

urlpatterns = [
    path("retry/<uuid:assignment>/", retrying.retry_passback, name="retry-passback"),
]
