"""The command group: it loads only the command that is run, and turns errors into exit codes."""

from __future__ import annotations

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from ..formats.errors import InputError

# Each is the module of that name in this folder, with a `command` in it.
COMMANDS = (
    "build",
    "generate",
    "solve",
    "compare",
    "grade",
    "grade-class",
    "hint",
    "export",
    "serve",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        return import_module(f".{cmd_name.replace('-', '_')}", __package__).command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"pivotlab: {error}", err=True)
            ctx.exit(2)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            if os.environ.get("PIVOTLAB_TRACEBACK"):
                raise
            click.echo(
                f"pivotlab: a fault in Pivotlab, not in your input ({type(error).__name__}: "
                f"{error}). Please report it; PIVOTLAB_TRACEBACK=1 shows the details.",
                err=True,
            )
            ctx.exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pivotlab")
def main() -> None:
    """Make linear programming exercises, solve them exactly, and mark work step by step."""
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # The readers limit digits; exact results may be longer.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
