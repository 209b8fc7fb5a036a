"""Registers the app, and with it every background task."""

from __future__ import annotations

from importlib import import_module

from django.apps import AppConfig

_TASKS = (
    "closing",
    "instructor.building",
    "instructor.results",
    "server.health",
    "server.sweep",
    "lti.dynamic",
    "lti.passback",
    "lti.tickets",
)
_RECEIVERS = ("server.guessing", "server.storable")


class Pivotlab(AppConfig):
    name = "pivotlab.web"
    label = "pivotlab"

    def ready(self) -> None:
        for module in (*_TASKS, *_RECEIVERS):
            import_module(f".{module}", __package__)
