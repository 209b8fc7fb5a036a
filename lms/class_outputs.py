"""Where the results of marking a class go. A run replaces only what an earlier one wrote.

A hidden file beside the gradebook records each file that was written, with its digest.
"""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ..course.files import check_outside
from ..course.manifest import digest
from ..formats.errors import InputError

_Record = Mapping[str, list[str]]  # by name: the digests that the file may have
_ELSEWHERE = "Give -o another name."
_IN_THE_WAY = "is in the way, and not from an earlier run"
_RECORD = ".pivotlab.json"


@dataclass(frozen=True, slots=True)
class Outputs:
    gradebook: Path

    def _beside(self, ending: str) -> Path:
        return self.gradebook.with_name(f"{self.gradebook.stem}-{ending}")

    @property
    def pages(self) -> Path:
        return self._beside("feedback")

    @property
    def report(self) -> Path:
        return self._beside("report.html")

    @property
    def review(self) -> Path:
        return self._beside("review.csv")

    @property
    def upload(self) -> Path:
        return self._beside("upload.csv")

    @property
    def pages_zip(self) -> Path:
        return self._beside("feedback.zip")

    @property
    def record(self) -> Path:
        return self.gradebook.with_name(f".{self.gradebook.stem}{_RECORD}")

    @property
    def files(self) -> tuple[Path, ...]:
        return self.gradebook, self.report, self.review, self.upload, self.pages_zip


def outputs_at(path: Path) -> Outputs:
    if path.suffix.lower() != ".csv" or path.is_dir():
        cause = "is a folder" if path.is_dir() else "the gradebook is a CSV file"
        raise InputError(cause, "Give -o a name like gradebook.csv.", source=str(path))
    return Outputs(path)


def results_in(folder: Path, out: Outputs) -> Iterator[Path]:
    """What this run writes, and what any earlier one wrote in `folder`."""
    stems = (path.name[1 : -len(_RECORD)] for path in folder.glob(f".?*{_RECORD}"))
    for each in (out, *(Outputs(folder / f"{stem}.csv") for stem in stems)):
        yield from (*each.files, each.pages, each.record)


def check(out: Outputs, folder: Path, inputs: Collection[Path], replace: bool) -> None:
    """Refuse to lose anything. `folder` is the set's; `replace` allows it for plain files."""
    with _reported(out):
        record, home = _read_record(out), out.gradebook.parent
        for path in (*out.files, out.pages):
            check_outside(path, folder)
            _check_inputs(path, inputs, ours=any(n.partition("/")[0] == path.name for n in record))
        _check_pages(out, record)
        for path in dict.fromkeys((*out.files, *(home / name for name in record))):
            if path.is_symlink() or (path.exists() and not path.is_file()):
                raise InputError(_IN_THE_WAY, _ELSEWHERE, source=str(path))
            known = record.get(path.relative_to(home).as_posix())
            if replace or not path.exists() or not path.stat().st_size:
                continue
            if digest(path.read_bytes()) not in (known or ()):
                cause = "was changed after the last run" if known else "is not from an earlier run"
                remedy = "Rename it (--marks reads marks from it), or add --replace."
                raise InputError(f"{cause}, and would be lost", remedy, source=str(path))


def _check_inputs(path: Path, inputs: Collection[Path], ours: bool) -> None:
    real = path.resolve()
    for source in map(Path.resolve, inputs):
        among = source in real.parents and path.exists() and not ours
        if real == source or real in source.parents or among:
            cause = "is an input of this run, and would be written over"
            raise InputError(cause, "Rename it, or give -o another name.", source=str(path))


def _check_pages(out: Outputs, record: _Record) -> None:
    pages = out.pages
    ours = any(name.startswith(f"{pages.name}/") for name in record)
    if not os.path.lexists(pages):
        return
    if pages.is_symlink() or not pages.is_dir() or (not ours and any(pages.iterdir())):
        raise InputError(_IN_THE_WAY, _ELSEWHERE, source=str(pages))


@contextmanager
def publishing(out: Outputs) -> Iterator[Outputs]:
    """Gives the places to write to. When the block ends well, they replace the earlier run's."""
    home = out.gradebook.parent
    with _reported(out):
        home.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".pivotlab-", dir=home) as work:
            draft = Outputs(Path(work, out.gradebook.name))
            yield draft
            written = [path for path in (*draft.files, *draft.pages.glob("*")) if path.exists()]
            new = {p.relative_to(work).as_posix(): [digest(p.read_bytes())] for p in written}
            old = _read_record(out)
            for name in new.keys() - old.keys():
                if "/" in name and os.path.lexists(home / name):
                    raise InputError(_IN_THE_WAY, "Move it away.", source=str(home / name))
            # Until every file is in place, both versions count as ours.
            _record(draft, out, {name: old.get(name, []) + new.get(name, []) for name in old | new})
            out.pages.mkdir(exist_ok=True)
            for name in new:
                Path(work, name).replace(home / name)
            for name in old.keys() - new.keys():
                (home / name).unlink(missing_ok=True)
            _record(draft, out, new)


def _record(draft: Outputs, out: Outputs, record: _Record) -> None:
    draft.record.write_text(json.dumps(record, indent=0, sort_keys=True))
    draft.record.replace(out.record)


def _read_record(out: Outputs) -> dict[str, list[str]]:
    """Only names that a run writes are believed."""

    def ours(name: str) -> bool:
        page = name == f"{out.pages.name}/{Path(name).stem}.html"
        return page or name in (path.name for path in out.files)

    with suppress(OSError, ValueError, AttributeError, TypeError, RecursionError):
        data = json.loads(out.record.read_bytes())
        return {name: list(digests) for name, digests in data.items() if ours(name)}
    return {}


@contextmanager
def _reported(out: Outputs) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"the results cannot be written ({error.strerror or error})"
        remedy = "Close them in other programs, and check the folder's permissions and free space."
        raise InputError(cause, remedy, source=str(out.gradebook)) from None
