"""A small LTI 1.3 platform on loopback, with the habits of Moodle or of Canvas.

It signs and checks with jwcrypto, where the tool uses PyJWT.
"""

import json
import secrets
import time
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import parse_qsl, urlsplit

from jwcrypto.common import JWException
from jwcrypto.jwk import JWK, JWKSet
from jwcrypto.jwt import JWT

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
SCORE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
VOCABULARY = "http://purl.imsglobal.org/vocab/lis/v2/"
STUDENT, TEACHER = VOCABULARY + "membership#Learner", VOCABULARY + "membership#Instructor"


@cache
def key(name):
    return JWK.generate(kty="RSA", size=2048, kid=name)


@dataclass
class Reply:
    status: int = 200
    body: object = ""  # text, or anything else as JSON
    headers: dict = field(default_factory=dict)


@dataclass
class Request:
    path: str
    query: dict
    headers: object
    body: str

    @property
    def form(self):
        return dict(parse_qsl(self.body))


def form_page(action, fields, target="_self"):
    """A page that posts a form at once, into itself or into its frame."""
    inputs = "".join(
        f'<input type=hidden name="{k}" value="{escape(v)}">' for k, v in fields.items()
    )
    frame = "<iframe name=tool title=Tool width=700 height=600></iframe>" * (target == "tool")
    return html(
        f'<form method=post action="{escape(action)}" target={target}>{inputs}</form>{frame}'
        "<script>document.forms[0].submit()</script>"
    )


def html(body):
    head = '<!DOCTYPE html><html lang=en><title>LMS</title><link rel=icon href="data:,">'
    return Reply(200, head + body, {"Content-Type": "text/html"})


class Campus:
    def __init__(self, habits="moodle", client_id="client-1", issuer=None):
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self.server.campus = self
        Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.url = f"http://localhost:{self.server.server_port}"  # another site than 127.0.0.1
        self.habits, self.client_id, self.issuer = habits, client_id, issuer or self.url
        self.key, self.tool_keys, self.tool = key(client_id), None, None
        self.requests, self.tokens, self.returned = [], set(), []
        self.gradebook, self.stamps, self.scores = {}, {}, []  # the first two by (column, user)
        self.teachers = set()
        self.scripted = {}  # for a path's last part: Replies, or functions that may give one
        self.down = False
        self.page = self.next_launch = None  # for a browser

    def close(self):
        self.server.shutdown()
        self.server.server_close()

    def asked(self, name):
        return [request for request in self.requests if request.path.endswith("/" + name)]

    def claims(self, sub="student-1", roles=(STUDENT,), course="c1", link="l1", assignment=None):
        if TEACHER in roles:
            self.teachers.add(sub)
        query = "/lineitem?type_id=7" if self.habits == "moodle" else ""
        return {
            "iss": self.issuer,
            "aud": self.client_id,
            "iat": int(time.time()),
            "exp": int(time.time()) + 60,
            "sub": sub,
            "name": sub.replace("-", " ").title(),
            LTI + "version": "1.3.0",
            LTI + "message_type": "LtiResourceLinkRequest",
            LTI + "deployment_id": "d1",
            LTI + "roles": list(roles),
            LTI + "context": {"id": course, "title": f"Course {course}"},
            LTI + "resource_link": {"id": link},
            LTI + "custom": {"assignment": str(assignment.pk)} if assignment else [],
            GRADES: {"scope": [SCORE], "lineitem": f"{self.url}/items/{link}{query}"},
        }

    def linking(self, sub="teacher-1", roles=(TEACHER,), course="c1", **settings):
        claims = self.claims(sub, roles, course)
        del claims[LTI + "resource_link"], claims[GRADES]
        claims[LTI + "message_type"] = "LtiDeepLinkingRequest"
        claims[LINKING + "deep_linking_settings"] = {
            "deep_link_return_url": f"{self.url}/return?course={course}&x=1",
            "accept_types": ["ltiResourceLink"],
            "accept_presentation_document_targets": ["iframe"],
            **settings,
        }
        return claims

    def sign(self, claims, key=None, **header):
        token = JWT({"alg": "RS256", "kid": self.key["kid"], **header}, json.dumps(claims))
        token.make_signed_token(key or self.key)
        return token.serialize()

    def from_tool(self, token, audience):
        checks = {"iss": self.client_id, "aud": audience, "exp": None}
        keys = JWKSet.from_json(self.tool_keys)
        return json.loads(JWT(jwt=token, key=keys, check_claims=checks).claims)

    def answer(self, request):
        self.requests.append(request)
        name = request.path.rpartition("/")[2]
        if script := self.scripted.get(name):
            step = script.pop(0)
            if reply := step() if callable(step) else step:
                return reply
        return getattr(self, f"get_{name}", lambda request: Reply(404))(request)

    def get_keys(self, request):
        return Reply(200, {"keys": [self.key.export_public(as_dict=True)]})

    def get_configuration(self, request):
        names = {"authorization": "auth", "token": "token", "registration": "registration"}
        endpoints = {f"{name}_endpoint": f"{self.url}/{path}" for name, path in names.items()}
        return Reply(200, {"issuer": self.issuer, "jwks_uri": f"{self.url}/keys", **endpoints})

    def get_registration(self, request):
        if request.headers["Authorization"] != "Bearer welcome":
            return Reply(401)
        self.tool = json.loads(request.body)
        return Reply(200, {"client_id": self.client_id, TOOL: {"deployment_id": "d1"}})

    def get_token(self, request):
        try:
            self.from_tool(request.form["client_assertion"], f"{self.url}/token")
        except JWException:
            return Reply(400, {"error": "invalid_client"})
        assert request.form["scope"] == SCORE
        self.tokens.add(token := secrets.token_hex(8))
        return Reply(200, {"access_token": token, "expires_in": 3600})

    def get_scores(self, request):
        moodle, score = self.habits == "moodle", json.loads(request.body)
        if request.headers["Authorization"].removeprefix("Bearer ") not in self.tokens:
            return Reply(401)
        if moodle and request.query != {"type_id": "7"}:
            return Reply(404)
        if request.headers["Content-Type"] != "application/vnd.ims.lis.v1.score+json":
            return Reply(400)
        if score["userId"] in self.teachers or "scoreMaximum" not in score:
            return Reply(400, f"Incorrect score received{request.body}") if moodle else Reply(422)
        cell = request.path.split("/")[2], score["userId"]
        stamp, last = (
            datetime.fromisoformat(score["timestamp"]).timestamp(),
            self.stamps.get(cell, 0),
        )
        if moodle and int(stamp) <= int(last):
            return Reply(409)
        if stamp < last:
            return Reply(400, "Provided timestamp is before last updated timestamp")
        graded = score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score
        self.gradebook[cell] = (score["scoreGiven"], score["scoreMaximum"]) if graded else None
        self.stamps[cell] = stamp
        self.scores.append(score)
        return Reply(200, "" if moodle else {"resultUrl": f"{self.url}/results/1"})

    def get_course(self, request):
        return self.page

    def get_auth(self, request):
        token = self.sign({**self.next_launch, "nonce": request.query["nonce"]})
        fields = {"id_token": token, "state": request.query["state"]}
        return form_page(request.query["redirect_uri"], fields)

    def get_return(self, request):
        self.returned.append(self.from_tool(request.form["JWT"], self.issuer))
        return html("<h1>Added</h1>")


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        parts, campus = urlsplit(self.path), self.server.campus
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        if campus.down:
            campus.requests.append(Request("/down", {}, self.headers, body))
            return
        reply = campus.answer(Request(parts.path, dict(parse_qsl(parts.query)), self.headers, body))
        data = (reply.body if isinstance(reply.body, str) else json.dumps(reply.body)).encode()
        try:
            self.send_response(reply.status)
            for name, value in {"Content-Length": len(data), **reply.headers}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(data)
        except ConnectionError:  # The tool has given up.
            pass

    do_POST = do_GET

    def log_message(self, *arguments):
        pass
