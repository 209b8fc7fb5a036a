"""Django's settings, all from the environment. docs/server.md lists the variables."""

from __future__ import annotations

import os
from pathlib import Path
from urllib.parse import urlsplit

import dj_database_url

from ..templates.web import STATIC

DATA = Path(os.environ.get("PIVOTLAB_DATA", "pivotlab-data")).resolve()
PUBLIC_URL = os.environ.get("PIVOTLAB_URL", "http://127.0.0.1:8000").rstrip("/")
SECRET_KEY = os.environ["PIVOTLAB_SECRET"]
DATABASE_URL = os.environ.get("DATABASE_URL", "")

_public = urlsplit(PUBLIC_URL)
_secure = _public.scheme == "https"

DEBUG = False
ALLOWED_HOSTS = [_public.hostname, "127.0.0.1", "localhost", "[::1]"]
CSRF_TRUSTED_ORIGINS = [f"{_public.scheme}://{_public.netloc}"]
CSRF_COOKIE_HTTPONLY = True
CSRF_COOKIE_NAME, SESSION_COOKIE_NAME = "pivotlab_csrf", "pivotlab_session"
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = _secure
CSRF_COOKIE_SAMESITE = SESSION_COOKIE_SAMESITE = "None" if _secure else "Lax"
SESSION_COOKIE_AGE = 120 * 24 * 3600

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "pivotlab.web",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
]
ROOT_URLCONF = "pivotlab.web.urls"
LOGIN_URL = "sign-in"
STATIC_URL, STATIC_ROOT = "/static/", STATIC
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
USE_TZ, TIME_ZONE, USE_I18N = True, os.environ.get("PIVOTLAB_TIME_ZONE", "UTC"), False

_SQLITE = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA / "pivotlab.sqlite3",
    "CONN_MAX_AGE": None,
    "OPTIONS": {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    },
}
DATABASES = {
    "default": dj_database_url.parse(DATABASE_URL, conn_max_age=600, conn_health_checks=True)
    if DATABASE_URL
    else _SQLITE
}
