"""A real `pivotlab serve` and a scratch PostgreSQL, on loopback. The tests use them too."""

from __future__ import annotations

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Condition, Thread

HOST = "127.0.0.1"
SERVE = (sys.executable, "-m", "pivotlab.cli", "serve")
PATIENCE = 120  # seconds


def environment(**variables: str) -> dict[str, str]:
    """Nothing of the caller's own server is passed on."""
    theirs = ("PIVOTLAB_", "DATABASE_URL", "DJANGO_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(theirs)}
    return {**kept, **variables}


def free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return probe.getsockname()[1]


class Server:
    """A `with` block waits for its greeting, and at the end kills it if it still runs."""

    def __init__(self, folder: Path, *options: str, port: int = 0, **variables: str) -> None:
        self.process = subprocess.Popen(
            [*SERVE, "--data", str(folder), "--port", str(port), *options],
            env=environment(**variables),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self.options = options
        self.port, self.output, self._ended, self._change = port, "", False, Condition()
        Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        """The pipe ends only when the server and all that it started have ended."""
        assert self.process.stdout
        with self.process.stdout as pipe:
            while not self._ended:
                line = pipe.readline()
                with self._change:
                    self.output, self._ended = self.output + line, not line
                    self._change.notify_all()

    def printed(self, pattern: str) -> re.Match[str]:
        """Waits for it."""
        with self._change:
            self._change.wait_for(lambda: self._ended or re.search(pattern, self.output), PATIENCE)
        if not (found := re.search(pattern, self.output)):
            raise RuntimeError(f"the server did not print {pattern!r}:\n{self.output}")
        return found

    def __enter__(self) -> Server:
        try:
            self.port = self.port or int(self.printed(r":(\d+)/|worker is running")[1] or 0)
            self.printed("Ctrl-C")
        except BaseException:
            self.process.kill()
            raise
        return self

    def __exit__(self, *error: object) -> None:
        self.stop(signal.SIGKILL)

    def stop(self, number: int = signal.SIGTERM) -> int:
        """Signals the first process alone, waits for all of them, and gives its exit status."""
        self.process.send_signal(number)
        with self._change:
            if not self._change.wait_for(lambda: self._ended, PATIENCE):
                raise RuntimeError("a process of the server is still running")
        return self.process.wait()


def postgresql_programs() -> Path | None:
    """Debian keeps them off the PATH."""
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    return Path(found[-1]).parent if found[-1] else None


@contextmanager
def postgresql(programs: Path) -> Iterator[str]:
    """The address of a new server with the default settings, so with every commit on disk."""
    user = "nobody" if os.geteuid() == 0 else None  # It refuses to run as root.
    with tempfile.TemporaryDirectory(prefix="pivotlab-postgres-") as folder:

        def run(name: str, *arguments: str) -> None:
            command = [programs / name, "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        if user:
            shutil.chown(folder, user)
        port = free_port()
        run("initdb", "-U", "pivotlab", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "-w", "-l", "log", "-o", f"-h {HOST} -p {port} -k ''", "start")
        try:
            yield f"postgresql://pivotlab@{HOST}:{port}/postgres"
        finally:
            run("pg_ctl", "-m", "immediate", "stop")
