"""Registers the app, and with it every background task."""

from __future__ import annotations

from importlib import import_module

from django.apps import AppConfig

_TASKS = ("closing",)


class Pivotlab(AppConfig):
    name = "pivotlab.web"
    label = "pivotlab"

    def ready(self) -> None:
        for module in _TASKS:
            import_module(f".{module}", __package__)
