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
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..formats import ExerciseError
from . import manifest

_ELSEWHERE = "Move it away, or build into another folder."
_IN_THE_WAY = "was not made by a build, and is in the way"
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


@dataclass(frozen=True, slots=True)
class Stage:
    """The new set while it is written. Files go straight to disk, so a class may be of any size."""

    root: Path
    digests: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, data: bytes | str) -> None:
        data = data.encode() if isinstance(data, str) else data
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        self.digests[name] = manifest.digest(data)


@contextmanager
def publishing(folder: Path, earlier_manifest: bytes | None) -> Iterator[Stage]:
    """When the block ends well, the folder holds the staged files in place of an earlier build's.

    `earlier_manifest` is the one that the new set was planned from.
    """
    target = Path(os.path.realpath(folder))
    with _reported(folder):
        target.parent.mkdir(parents=True, exist_ok=True)
        work = Path(tempfile.mkdtemp(prefix=_prefix(target), dir=target.parent))
        new, earlier = work / "new", work / "earlier"
        try:
            new.mkdir()
            yield Stage(new)
            made = check(folder)
            if manifest.stored_bytes(target) != earlier_manifest:
                cause = "was changed by another build while this one ran"
                raise ExerciseError(cause, "Build again.", source=str(folder))
            if target.exists():
                ours = {parent for path in made for parent in path.parents}
                _carry_over(target, new, made, ours, folder)
                shutil.copymode(target, new)
                target.rename(earlier)
            new.rename(target)
        finally:
            if earlier.exists() and new.exists():
                earlier.rename(target)
            shutil.rmtree(work, ignore_errors=True)


def extend(folder: Path, stored: manifest.StoredSet, files: Mapping[str, bytes]) -> None:
    """Add files to a set. The manifest lists them first, so a rebuild knows them as its own."""
    digests = {name: manifest.digest(data) for name, data in files.items()}
    record = manifest.manifest_bytes(replace(stored, files={**stored.files, **digests}))
    with _reported(folder):
        for name in files.keys() - stored.files.keys():
            if os.path.lexists(folder / name):
                raise ExerciseError(_IN_THE_WAY, _ELSEWHERE, source=str(folder / name))
        for name in files:
            (folder / name).unlink(missing_ok=True)
        with tempfile.TemporaryDirectory(prefix=".pivotlab-", dir=folder) as work:
            for name, data in {manifest.NAME: record, **files}.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                Path(work, "file").write_bytes(data)
                Path(work, "file").replace(folder / name)


def _prefix(target: Path) -> str:
    return f".{target.name}.pivotlab-"


def _recover(target: Path) -> None:
    """Put back the earlier set, if a build was killed between its two renames."""
    for earlier in target.parent.glob(f"{glob.escape(_prefix(target))}*/earlier"):
        if not target.exists() and earlier.with_name("new").exists():
            earlier.rename(target)
            shutil.rmtree(earlier.parent, ignore_errors=True)


def _carry_over(old: Path, new: Path, made: set[Path], ours: set[Path], shown: Path) -> None:
    """Bring over all but the files in `made`, and the folders in `ours` that hold nothing else."""
    for path in sorted(set(old.iterdir()) - made):
        there = new / path.name
        is_folder = path.is_dir() and not path.is_symlink()
        if there.exists() and not (is_folder and there.is_dir()):
            raise ExerciseError(_IN_THE_WAY, _ELSEWHERE, source=str(shown / path.name))
        if not is_folder:
            _link(path, there)
            continue
        there.mkdir(exist_ok=True)
        shutil.copymode(path, there)
        _carry_over(path, there, made, ours, shown / path.name)
        if path in ours and not any(there.iterdir()):
            there.rmdir()


def _link(source: Path, destination: Path) -> None:
    try:
        os.link(source, destination, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(source, destination, follow_symlinks=False)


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
