"""Platforms that are registered, and a clock that moves only when it is told to."""

from datetime import timedelta
from functools import cache

import pytest
from django.test import Client
from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair

from pivotlab.web.models import Platform, ToolKey
from pivotlab.web.pages import url
from pivotlab.web.queue import huey

from web.lti.campus import Campus

_key_pair = cache(generate_key_pair)


@pytest.fixture
def open_campus(db):
    opened = []

    def open_one(*arguments, registered=True, **options):
        opened.append(campus := Campus(*arguments, **options))
        private, public = _key_pair(2048)
        ToolKey.objects.get_or_create(pk=1, private=private, public=public)
        campus.tool_keys = Client().get(url("lti-keys")).text
        if registered:
            campus.platform = Platform.objects.create(
                name="Campus",
                issuer=campus.issuer,
                client_id=campus.client_id,
                deployments=["d1"],
                origins=[campus.url],
                login_url=f"{campus.url}/auth?site=1",
                token_url=f"{campus.url}/token",
                keys_url=f"{campus.url}/keys",
            )
        return campus

    yield open_one
    huey.flush()
    for campus in opened:
        campus.close()


@pytest.fixture
def campus(open_campus):
    return open_campus()


@pytest.fixture
def wait(monkeypatch):
    """It starts ahead of the true time, which the models' defaults still read."""
    now = [timezone.now() + timedelta(hours=1)]
    monkeypatch.setattr(timezone, "now", lambda: now[0])

    def advance(seconds):
        now[0] += timedelta(seconds=seconds)

    return advance
