"""The benchmark's kill, with a small class: a step that was acknowledged is never lost."""

import signal
from importlib import import_module

import pytest

from support import ROOT
from web.served import own_database


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="it sends SIGKILL")
def test_a_killed_server_loses_no_step_and_repeats_none(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    school, load = import_module("web_class"), import_module("web_load")
    with own_database() as database:
        variables = {**database, "PIVOTLAB_DATA": str(tmp_path), "PIVOTLAB_SECRET": "s" * 32}
        plans = school.in_database(variables, school.enrol, 12, 1)
        with load.Server(tmp_path, "--only", "web", "--workers", "1", **variables) as server:
            students = [load.Student(plan, server.port) for plan in plans]
            load.together(load.Student.arrive, students)
            crash = load.crashed(students, 0.5, server, variables)
    assert crash.before >= 18
    assert (crash.lost, crash.wrong, crash.errors) == (0, 0, [])
