"""The real `pivotlab serve`, on the kind of database that the tests are run on."""

import http.client
import json
import os
import runpy
import subprocess
import time
import uuid
from contextlib import closing, contextmanager
from types import SimpleNamespace
from urllib.parse import urlsplit

import psycopg

from support import ROOT

servers = SimpleNamespace(**runpy.run_path(str(ROOT / "benchmarks" / "web_servers.py")))


@contextmanager
def own_database():
    """The variables that give a server an empty database."""
    if not (url := os.environ.get("DATABASE_URL")):
        yield {}
        return
    name = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield {"DATABASE_URL": urlsplit(url)._replace(path=f"/{name}").geturl()}
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def run(*arguments, command=servers.SERVE, **variables):
    return subprocess.run(
        [*command, *map(str, arguments)],
        env=servers.environment(**variables),
        capture_output=True,
        text=True,
        timeout=servers.PATIENCE,
    )


def get(port, path, **headers):
    with closing(http.client.HTTPConnection(servers.HOST, port, servers.PATIENCE)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        response.body = response.read()
    return response


def health(port):
    return json.loads(get(port, "/health/").body)


def eventually(condition):
    end = time.monotonic() + servers.PATIENCE
    while not (found := condition()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.1)
    return found


def refusal(*arguments, **variables):
    done = run(*arguments, **variables)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1), done.stderr
    return done.stderr
