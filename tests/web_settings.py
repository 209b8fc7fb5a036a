"""The server's own settings, on a scratch folder. DATABASE_URL moves the tests to PostgreSQL."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="pivotlab-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
_before = dict(os.environ)
os.environ.update(PIVOTLAB_DATA=_folder, PIVOTLAB_SECRET="only for the tests " * 3)
os.environ.update(PIVOTLAB_URL="", PIVOTLAB_PROXIES="", PIVOTLAB_TIME_ZONE="")

from pivotlab.web.settings import *  # noqa: E402, F403
from pivotlab.web.settings import ALLOWED_HOSTS, DATABASE_URL, DATABASES  # noqa: E402

os.environ.clear()
os.environ.update(_before)
ALLOWED_HOSTS = [*ALLOWED_HOSTS, "testserver"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
QUEUE_IN_MEMORY = True
if not DATABASE_URL:  # A file, so that threads lock it as the server's processes do.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}
