"""What a browser does between the platform and the tool."""

import re
from html import unescape
from urllib.parse import parse_qsl, urlsplit

from django.conf import settings
from django.test import Client

from pivotlab.web.models import Context
from pivotlab.web.pages import url

from web.lti.campus import TEACHER


def browser():
    return Client(enforce_csrf_checks=True)


def query_of(address):
    return dict(parse_qsl(urlsplit(address).query))


def signed(client, campus, claims, sign=None):
    """The form that the platform sends back after a login."""
    hints = {"iss": campus.issuer, "client_id": campus.client_id, "login_hint": "1"}
    asked = query_of(client.post(url("lti-login"), hints)["Location"])
    token = (sign or campus.sign)({"nonce": asked["nonce"], **claims})
    return {"state": asked["state"], "id_token": token}


def launch(client, campus, claims, sign=None):
    return client.post(url("lti-launch"), signed(client, campus, claims, sign), follow=True)


def course_of(campus, name="c1", teacher="teacher-1"):
    """The course that a teacher's first launch makes."""
    launch(browser(), campus, campus.linking(teacher, [TEACHER], name))
    return Context.objects.get(platform=campus.platform, name=name).course


def hidden(response):
    found = re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', response.text)
    return {name: unescape(value) for name, value in found}


def submit(client, route, response, **fields):
    """Send the form of one of the tool's pages."""
    headers = {"Origin": settings.PUBLIC_URL}
    return client.post(url(route), {**hidden(response), **fields}, headers=headers, follow=True)


def says(response, words, status=403):
    assert (response.status_code, words in unescape(response.text)) == (status, True), response.text


def path_of(response):
    return response.request["PATH_INFO"]
