"""Routes. Each view has a guard from `web/access.py`."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
