"""Puts a set in its folder all at once, and loses nothing that a build did not make.

The set is written beside the folder and then takes its place. Files that someone added to an
earlier set are carried over.
"""

from __future__ import annotations

import glob
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..formats import ExerciseError
from . import manifest

_ELSEWHERE = "Move it away, or build into another folder."
_LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}  # what a file manager leaves in an empty folder


def check(folder: Path) -> set[Path]:
    """Refuse a folder that may not be replaced; return the files that a build made in it."""
    with _reported(folder):
        target = Path(os.path.realpath(folder))
        _recover(target)
        if not target.exists():
            return set()
        if not target.is_dir():
            raise ExerciseError("is a file, not a folder", _ELSEWHERE, source=str(folder))
        if Path.cwd().is_relative_to(target):
            cause = "is or holds the current folder, and a build replaces its whole folder"
            raise ExerciseError(cause, "Name one inside it, such as out.", source=str(folder))
        record = manifest.read_manifest(target)
        if record is not None:
            return _unchanged(folder, target, record["files"])
        if set(os.listdir(target)) - _LITTER:
            cause = "holds files, and is not a set that Pivotlab built"
            raise ExerciseError(cause, "Name a new or empty folder.", source=str(folder))
        return set()


def _unchanged(folder: Path, target: Path, digests: Mapping[str, str]) -> set[Path]:
    made = {target / manifest.NAME}
    for name, digest in digests.items():
        path = target / name
        if path.is_file() and not path.is_symlink():
            if manifest.digest(path.read_bytes()) != digest:
                cause = "was changed after the last build, and would be lost"
                raise ExerciseError(cause, _ELSEWHERE, source=str(folder / name))
            made.add(path)
    return made


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make the folder hold these files in place of those of an earlier build."""
    made = check(folder)
    target = Path(os.path.realpath(folder))
    with _reported(folder):
        target.parent.mkdir(parents=True, exist_ok=True)
        work = Path(tempfile.mkdtemp(prefix=_prefix(target), dir=target.parent))
        new, earlier = work / "new", work / "earlier"
        try:
            _carry_over(target, new, made)
            for name, data in files.items():
                _write(new, name, data, folder)
            if target.exists():
                target.rename(earlier)
            new.rename(target)
        finally:
            if earlier.exists() and new.exists():
                earlier.rename(target)
            shutil.rmtree(work, ignore_errors=True)


def _prefix(target: Path) -> str:
    return f".{target.name}.pivotlab-"


def _recover(target: Path) -> None:
    """Put back the earlier set, if a build was killed between its two renames."""
    for earlier in target.parent.glob(f"{glob.escape(_prefix(target))}*/earlier"):
        if not target.exists() and earlier.with_name("new").exists():
            earlier.rename(target)
            shutil.rmtree(earlier.parent, ignore_errors=True)


def _carry_over(target: Path, new: Path, made: set[Path]) -> None:
    def ours(parent: str, names: list[str]) -> list[str]:
        return [name for name in names if Path(parent, name) in made]

    if target.exists():
        shutil.copytree(target, new, symlinks=True, ignore=ours, copy_function=_link)


def _link(source: str, destination: str) -> None:
    try:
        os.link(source, destination)
    except OSError:
        shutil.copy2(source, destination)


def _write(root: Path, name: str, data: bytes, folder: Path) -> None:
    for part in (*reversed(Path(name).parents), Path(name)):
        path = root / part
        if path.is_symlink() or path.is_file() or (part == Path(name) and path.exists()):
            cause = "was not made by a build, and is in the way"
            raise ExerciseError(cause, _ELSEWHERE, source=str(folder / part))
    (root / name).parent.mkdir(parents=True, exist_ok=True)
    (root / name).write_bytes(data)


@contextmanager
def _reported(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ExerciseError(
            f"cannot be written ({error.strerror or error})",
            "Close its files, and check the free space and the permissions of the folder around "
            "it.",
            source=str(folder),
        ) from None
