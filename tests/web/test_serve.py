"""`pivotlab serve` as a process: it starts with nothing, and stops wholly."""

import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from pivotlab.templates.web import STATIC

from web.served import eventually, get, health, own_database, refusal, run, servers

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it sends signals")
SECRET = "shared by the tests " * 2
ONE = ("--workers", "1")


@pytest.fixture
def database():
    with own_database() as variables:
        yield variables


def test_it_starts_with_nothing_and_keeps_its_secret(tmp_path, database):
    folder = tmp_path / "new folder" / "data"
    with servers.Server(folder, *ONE, **database) as server:
        link = server.printed(rf"first instructor.*\n +http://127.0.0.1:{server.port}(\S+)")[1]
        assert get(server.port, link).status == 200
        assert get(server.port, "/static/base.css").body == (STATIC / "base.css").read_bytes()
        eventually(lambda: health(server.port) == {"database": True, "worker": True})
        private = [folder, *(path for path in folder.iterdir() if path.stat().st_size)]
        assert [path for path in private if path.stat().st_mode & 0o077] == []
        assert server.stop(signal.SIGINT) == 0
    assert len(server.output.splitlines()) == 4, server.output
    with servers.Server(folder, *ONE, port=server.port, **database) as again:
        assert get(again.port, link).status == 200
        assert again.stop(signal.SIGTERM) == 0


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it finds processes in /proc")
def test_a_dead_process_is_started_again_and_none_outlives_the_parent(tmp_path, database):
    def children():
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            try:
                parent, group = (folder / "stat").read_text().rpartition(")")[2].split()[1:3]
            except OSError:
                continue
            if int(parent) == server.process.pid and group == folder.name:
                found.append(int(group))
        return found if len(found) == 2 else None

    with servers.Server(tmp_path, *ONE, **database) as server:
        eventually(lambda: health(server.port)["worker"])
        before = children()
        for pid in before:
            os.kill(pid, signal.SIGKILL)
        server.printed("the worker ended")
        server.printed("the web server ended")
        assert set(eventually(children)).isdisjoint(before)
        assert health(server.port)["database"]
        assert server.stop(signal.SIGKILL) == -signal.SIGKILL
    socket.create_server((servers.HOST, server.port)).close()


def test_parts_that_start_at_once_share_one_database(tmp_path, database):
    variables = {**database, "PIVOTLAB_SECRET": SECRET if database else ""}
    parts = [
        servers.Server(tmp_path, *ONE, "--only", part, **variables)
        for part in ("web", "web", "worker")
    ]
    with ExitStack() as stack:
        first, second, _ = map(stack.enter_context, parts)
        assert len({part.printed(r"  http://[^/]+(\S+)")[1] for part in (first, second)}) == 1
        eventually(lambda: health(first.port)["worker"] and health(second.port)["worker"])
        assert [part.stop() for part in parts] == [0, 0, 0]
    assert [part.output for part in parts if "ERROR" in part.output] == []


@pytest.mark.parametrize("proxies", ["0", "1"])
def test_a_proxy_is_believed_only_when_asked(tmp_path, proxies):
    options = ("--only", "web", "--url", "HTTPS://LP.example.edu:443/", "--proxies", proxies)
    with servers.Server(tmp_path, *ONE, *options, port=servers.free_port()) as server:
        server.printed("is at https://lp.example.edu/")
        page = get(server.port, "/", Host="lp.example.edu", **{"X-Forwarded-Proto": "https"})
        assert bool(page.getheader("Strict-Transport-Security")) == (proxies == "1")
        name, *marks = page.getheader("Set-Cookie").split("; ")
        assert name.startswith("__Host-")
        assert {"Secure", "HttpOnly", "SameSite=None", "Partitioned", "Path=/"} <= set(marks)
        assert health(server.port) == {"database": True, "worker": False}


def test_waitress_serves_where_there_is_no_fork(tmp_path):
    assert "up to date" in run("--data", tmp_path, "--only", "migrations").stdout
    code = (
        "import os, socket, sys; from pivotlab.web.server.jobs import answer; "
        "import random; del os.fork; answer(socket.socket(fileno=int(sys.argv[1])), 1)"
    )
    with socket.create_server((servers.HOST, 0)) as listener:
        command = [sys.executable, "-c", code, str(listener.fileno())]
        variables = servers.environment(PIVOTLAB_DATA=str(tmp_path))
        with subprocess.Popen(command, env=variables, pass_fds=[listener.fileno()]) as process:
            try:
                page = get(listener.getsockname()[1], "/")
            finally:
                process.kill()
    assert (page.status, page.getheader("Server")) == (200, "waitress")


def test_an_administrator_gets_back_in(tmp_path, database):
    def python(code):
        start = "import pivotlab.web.wsgi; from django.contrib import auth; "
        done = run(
            start + code, command=(sys.executable, "-c"), PIVOTLAB_DATA=str(tmp_path), **database
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    variables = {**database, "PIVOTLAB_SECRET": SECRET}
    assert run("--data", tmp_path, "--only", "migrations", **variables).returncode == 0
    python("auth.get_user_model().objects.create_user('head', password='lost', is_staff=True)")
    assert "are 'head'" in refusal("--data", tmp_path, "--reset-password", "haed", **database)
    told = run("--data", tmp_path, "--reset-password", "head", **database).stdout
    new = re.search(r"password is (\S+)", told)[1]
    tries = f"print(*[auth.authenticate(username='head', password=p) for p in ('lost', {new!r})])"
    assert python(tries) == "None head\n"
