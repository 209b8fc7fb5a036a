"""Django's settings, all from the environment. docs/server.md lists the variables."""

from __future__ import annotations

from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from ..templates.web import STATIC
from .server import environment, logs

DATA = environment.data_folder()
PUBLIC_URL = environment.public_url()
SECRET_KEY = environment.secret()
DATABASE_URL = environment.database_url()
PROXIES = environment.proxies()

_host = urlsplit(PUBLIC_URL).hostname or ""
_secure = PUBLIC_URL.startswith("https:")
_prefix = "__Host-" if _secure else ""  # Another site of the same university cannot set these.

DEBUG = False
LOGGING = logs.LOGGING
ALLOWED_HOSTS = [f"[{_host}]" if ":" in _host else _host, "127.0.0.1", "localhost", "[::1]"]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
CSRF_FAILURE_VIEW = "pivotlab.web.server.errors.csrf_failure"
CSRF_COOKIE_HTTPONLY = True
CSRF_COOKIE_NAME, SESSION_COOKIE_NAME = f"{_prefix}pivotlab_csrf", f"{_prefix}pivotlab_session"
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = _secure
CSRF_COOKIE_SAMESITE = SESSION_COOKIE_SAMESITE = "None" if _secure else "Lax"
SESSION_COOKIE_AGE = 120 * 24 * 3600
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _secure else 0
SECURE_REFERRER_POLICY = "strict-origin"  # No path is told, even to a proxy's log.

DATA_UPLOAD_MAX_MEMORY_SIZE = FILE_UPLOAD_MAX_MEMORY_SIZE = 2 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS, DATA_UPLOAD_MAX_NUMBER_FILES = 3000, 10

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "pivotlab.web",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "pivotlab.web.server.headers.protect",
    "pivotlab.web.server.health.CheckHost",
    "pivotlab.web.server.sizes.limit_size",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "pivotlab.web.server.rates.LimitRate",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
]
ROOT_URLCONF = "pivotlab.web.urls"
LOGIN_URL = "sign-in"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
STATIC_URL, STATIC_ROOT = "/static/", STATIC
WHITENOISE_MAX_AGE = 3600
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
USE_TZ, TIME_ZONE, USE_I18N = True, environment.time_zone(), False

_SQLITE = {
    "ENGINE": "pivotlab.web.server.sqlite",
    "NAME": DATA / "pivotlab.sqlite3",
    "CONN_MAX_AGE": None,
    "OPTIONS": {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    },
}
DATABASES: dict[str, Any] = {"default": _SQLITE}
if DATABASE_URL:
    _server = dj_database_url.parse(DATABASE_URL, conn_max_age=600, conn_health_checks=True)
    _server["OPTIONS"] = {"connect_timeout": 10, **(_server.get("OPTIONS") or {})}
    DATABASES["default"] = _server
