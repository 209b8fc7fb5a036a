"""Writes a file that is made from a built set."""

from __future__ import annotations

import os
from pathlib import Path

from ..formats.errors import InputError
from ..formats.text import PathLike
from . import manifest


def check_outside(path: PathLike, folder: PathLike) -> None:
    """Refuse a place among the set's own files: it would replace one, or be handed out."""
    target, root = Path(path).resolve(), Path(folder).resolve()
    homes = [root / name for name in (manifest.NAME, "students", "key", "print")]
    if any(home == target or home in target.parents for home in homes):
        cause = "this place belongs to the built set"
        raise InputError(cause, "Name a file outside its folders.", source=os.fspath(path))


def write_file(path: PathLike, data: bytes, folder: PathLike) -> None:
    """Whole or not at all, and never among the files of the set in `folder`."""
    check_outside(path, folder)
    target = Path(path)
    draft = target.parent / f".{target.name}.{os.getpid()}.part"
    try:
        draft.write_bytes(data)
        draft.replace(target)
    except OSError as error:
        if draft.is_file():
            draft.unlink()
        cause = f"the file cannot be written ({error.strerror})"
        remedy = "Name a file in a folder that exists."
        raise InputError(cause, remedy, source=os.fspath(path)) from None
