"""The zip in a clean environment, set up and run as Gradescope would."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pivotlab.course import build, stored_set
from pivotlab.course.kinds import KINDS
from pivotlab.lms import export_gradescope

from lms.autograder import hand_in, results_in, right_work, scores, unpack
from students.typing_up import workbook

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="the scripts are for Gradescope's Linux"
)

STUDENT = [{"email": "S1@example.org", "id": 1, "name": "Student 1"}]


def python_310():
    """Gradescope's version if this machine has it, and else the running one."""
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    found = [shutil.which("python3.10"), *sorted(pyenv.glob("versions/3.10*/bin/python3.10"))]
    for python in filter(None, found):
        code = "import ensurepip, sys; print(sys.executable)"
        tried = subprocess.run([python, "-c", code], capture_output=True, text=True)
        if tried.returncode == 0:
            return Path(tried.stdout.strip()).resolve()
    return Path(sys.executable).resolve()


def script(root, name, **settings):
    """Of this process's environment, only what pip needs to reach its index is passed on."""
    prefixes = ("PIP_", "HOME", "HTTP", "NO_PROXY", "SSL_", "REQUESTS_CA", "LD_LIBRARY")
    kept = {key: value for key, value in os.environ.items() if key.upper().startswith(prefixes)}
    path = f"{root / 'bin'}{os.pathsep}{os.defpath}"
    env = {**kept, "PATH": path, "AUTOGRADER_ROOT": str(root), **settings}
    return subprocess.run(
        [root / name], cwd=root, env=env, capture_output=True, text=True, timeout=600
    )


def unpacked(built, root):
    unpack(built.parent / "a.zip", root)
    (root / "bin").mkdir()
    stand_in(root, "apt-get", 'echo "apt-get $*"')  # no test may change this machine
    return root


def stand_in(root, name, line):
    (root / "bin" / name).write_text(f"#!/bin/sh\n{line}\n")
    (root / "bin" / name).chmod(0o755)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("set")
    others = [f"{{kind: {kind}}}" for kind in KINDS if kind not in ("simplex", "feasibility")]
    entries = ["{outcome: optimal}", "{method: min-angle, outcome: feasible}", *others]
    (home / "config.yaml").write_text(f"exercises: [{', '.join(entries)}]")
    (home / "class.csv").write_text("name,email\nStudent 1,s1@example.org\n")
    folder = build(home / "config.yaml", home / "out", roster=home / "class.csv").folder
    export_gradescope(folder, home / "a.zip")
    return folder


@pytest.fixture(scope="module")
def work(built):
    return right_work(stored_set(built).students[0].exercises)


@pytest.fixture(scope="module")
def root(built, tmp_path_factory):
    root = unpacked(built, tmp_path_factory.mktemp("autograder"))
    (root / "bin" / "python3.10").symlink_to(python_310())
    setup = script(root, "source/setup.sh", PIP_RETRIES="1")
    if "(from versions: none)" in setup.stderr and not os.environ.get("CI"):
        pytest.skip("pip can reach no index")
    assert setup.returncode == 0, setup.stderr
    return root


def test_every_kind_is_marked_with_only_what_the_zip_installs(root, work):
    code = "import importlib.util as u; print(*map(u.find_spec, ('pivotlab', 'numpy', 'typst')))"
    found = subprocess.check_output([root / "venv/bin/python", "-I", "-c", code], text=True)
    assert found.split() == ["None"] * 3

    files = {**work, "1.xlsx": workbook(work["1.txt"].replace(" | ", "\t")), "1.txt": ""}
    files["2.txt"] = f"Lösung für Übung\n\n{work['2.txt']}".encode("cp1252", "replace")
    hand_in(root, {**files, "pivotlab.py": "raise SystemExit"}, STUDENT, "24.0")
    ran = script(root, "run_autograder")
    assert (ran.returncode, scores(results_in(root))) == (0, [2] * len(KINDS)), ran.stdout


def test_mistakes_of_every_kind_are_put_into_words(root, work):
    def spoilt(text):
        head, _, last = text.strip().rpartition("\n")
        return head or last

    hand_in(root, {name: spoilt(text) for name, text in work.items()}, STUDENT)
    ran = script(root, "run_autograder")
    marks = scores(results_in(root))
    assert len(marks) == len(KINDS) and "fault" not in ran.stdout, ran.stdout
    assert sum(mark is not None and mark < 100 for mark in marks) >= 9


def assert_failed(root, ran, words):
    results = results_in(root)
    assert ran.returncode == 0 and words in ran.stdout
    assert scores(results) == [None] and "no one has judged" in results["output"]


def test_a_crash_leaves_results(root, work):
    hand_in(root, work, STUDENT)
    (root / "submission_metadata.json").write_text("{")
    assert_failed(root, script(root, "run_autograder"), "Traceback")


def test_a_run_that_never_ends_leaves_results(root, work):
    hand_in(root, work, STUDENT)
    (root / "submission_metadata.json").unlink()
    os.mkfifo(root / "submission_metadata.json")  # reading it waits for ever
    ran = script(root, "run_autograder", AUTOGRADER_SECONDS="1")
    (root / "submission_metadata.json").unlink()
    assert_failed(root, ran, "stopped after 1 seconds")


def test_running_out_of_memory_leaves_results(root, work):
    hand_in(root, work, STUDENT)
    os.truncate(root / "submission_metadata.json", 2**30)  # sparse, and too large to read
    assert_failed(root, script(root, "run_autograder"), "MemoryError")


def test_a_failed_set_up_is_loud_and_leaves_results(built, work, tmp_path):
    root = unpacked(built, tmp_path)
    hand_in(root, work, STUDENT)
    for version in ("", ".10", ".11", ".12", ".13"):
        stand_in(root, f"python3{version}", "exit 1")
    setup = script(root, "source/setup.sh")
    assert "python3-venv" in setup.stdout
    assert setup.returncode == 1 and "Python 3.10 or later" in setup.stderr
    assert_failed(root, script(root, "run_autograder"), "not set up")
