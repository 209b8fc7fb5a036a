"""The routes of one attempt."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
