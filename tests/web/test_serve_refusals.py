"""What `pivotlab serve` cannot use gets one line with a remedy, and exit status 2."""

import socket
import sqlite3
import sys
from contextlib import closing

import pytest

from web.served import refusal, run, servers

PYTHON = (sys.executable, "-c")


def test_a_port_in_use(tmp_path):
    with socket.create_server((servers.HOST, 0)) as other:
        told = refusal("--data", tmp_path / "data", "--port", other.getsockname()[1])
    assert "is in use" in told and "--port" in told
    assert not (tmp_path / "data").exists()


def test_a_folder_that_is_a_file(tmp_path):
    (tmp_path / "file").write_text("mine")
    for folder in (tmp_path / "file", tmp_path / "file" / "under"):
        assert "--data" in refusal("--data", folder, "--port", 0)
    assert (tmp_path / "file").read_text() == "mine"


@pytest.mark.parametrize("name", ["pivotlab.sqlite3", "queue.sqlite3"])
def test_a_damaged_database_is_left_as_it_is(tmp_path, name):
    (tmp_path / name).write_text("not a database " * 100)
    assert "restore a backup" in refusal("--data", tmp_path, "--port", 0)
    assert (tmp_path / name).read_text() == "not a database " * 100


def test_a_database_of_a_later_version(tmp_path):
    assert run("--data", tmp_path, "--only", "migrations").returncode == 0
    with closing(sqlite3.connect(tmp_path / "pivotlab.sqlite3")) as database, database:
        database.execute("INSERT INTO django_migrations VALUES (999, 'pivotlab', '9999', '')")
    assert "later version" in refusal("--data", tmp_path, "--port", 0)


@pytest.mark.parametrize(
    ("options", "variables", "told"),
    [
        (["--url", "https://example.edu/lp"], {}, "no path"),
        (["--reset-password", "head"], {}, "no database here"),
        ([], {"PIVOTLAB_SECRET": "hunter2"}, "fewer than 32"),
        ([], {"PIVOTLAB_TIME_ZONE": "Europe"}, "not a time zone"),
        ([], {"PIVOTLAB_PROXIES": "yes"}, "not a count"),
        ([], {"DATABASE_URL": "mysql://u:hunter2@127.0.0.1:{port}/d"}, "postgresql://"),
        ([], {"DATABASE_URL": "postgresql://u:hunter2%zz@127.0.0.1:{port}/d"}, "percent"),
        ([], {"DATABASE_URL": "postgresql://u:hunter2@127.0.0.1:{port}"}, "/NAME"),
        ([], {"DATABASE_URL": "postgresql://u:hunter2@127.0.0.1:{port}/d"}, "is running"),
        (["--only", "worker"], {"DATABASE_URL": "postgresql://127.0.0.1:{port}/d"}, "share"),
    ],
)
def test_a_setting_that_cannot_be_used(tmp_path, options, variables, told):
    with socket.socket() as deaf:  # Bound and not listening, so a connection is refused.
        deaf.bind((servers.HOST, 0))
        filled = {name: text.format(port=deaf.getsockname()[1]) for name, text in variables.items()}
        line = refusal("--data", tmp_path, "--port", 0, *options, **filled)
    assert told in line and "hunter2" not in line


def test_a_missing_extra(tmp_path):
    code = "import sys; sys.modules['huey'] = None; from pivotlab.cli import main; main()"
    assert "'.[web]'" in refusal(code, "serve", "--data", tmp_path, "--port", 0, command=PYTHON)


def test_listing_the_commands_loads_no_django():
    code = (
        "import sys; from pivotlab.cli import main; main(['--help'], standalone_mode=False); "
        "sys.exit('django' in sys.modules)"
    )
    done = run(code, command=PYTHON)
    assert done.returncode == 0 and "serve" in done.stdout
