"""The files of a folder or a zip. They are read into memory, within limits, and never unpacked."""

from __future__ import annotations

import io
import os
import re
import stat
import unicodedata
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from pathlib import Path

from ..formats import limits
from ..formats.errors import InputError
from ..templates.class_notes import Concern

# What file managers, editors and version control leave behind.
_LITTER = re.compile(
    r"(^|/)(__MACOSX|\.DS_Store|Thumbs\.db|desktop\.ini|\.git|\.ipynb_checkpoints"
    r"|(\._|~\$|\.~lock\.|\.pivotlab-)[^/]*)(/|$)"
)
_LEADS_OUT = re.compile(r"^/|^[A-Za-z]:/|(^|/)\.\.(/|$)")
_UTF8, _ENCRYPTED = 0x800, 0x1  # flags of a zip's entry
_LISTED = b"PK\x01\x02"  # begins each entry of a zip's directory


@dataclass(frozen=True, slots=True)
class Entry:
    path: str  # within the download, with `/` between its parts
    source: str  # the file on disk: this one, or the zip that holds it
    member: int | None = None  # its place in that zip
    inner: int | None = None  # its place in a student's own zip
    fault: Concern | None = None  # why it is not read


class _Refused(Exception):
    def __init__(self, fault: Concern, spent: int = 0) -> None:
        self.fault, self.spent = fault, spent


def entries(download: Path, skip: Collection[Path] = ()) -> list[Entry]:
    """Every file, by name. None is read yet. `skip` holds real paths that are no one's work."""
    found = _of_folder(download.resolve(), skip) if download.is_dir() else _of_zip(download)
    listed = list(islice(found, limits.DOWNLOAD_FILES + 1))
    if len(listed) > limits.DOWNLOAD_FILES:
        cause = f"holds more than the limit of {limits.DOWNLOAD_FILES} files"
        raise InputError(cause, "Is it the right download?", source=str(download))
    if not listed:
        raise InputError("holds no files", "Is it the right download?", source=str(download))
    return sorted(listed, key=lambda entry: entry.path)


def checked(own: Sequence[Entry]) -> tuple[list[Entry], int]:
    """Read one student's files through, and keep none of them.

    Gives the entries with their faults and with each zip opened, and the bytes that were read.
    """
    found: list[Entry] = []
    zips: dict[Entry, zipfile.ZipFile] = {}
    waiting, spent = list(reversed(own)), 0
    while waiting:
        entry = waiting.pop()
        try:
            if entry.fault:
                raise _Refused(entry.fault)
            if len(found) >= limits.SUBMISSION_FILES or spent >= limits.SUBMISSION_BYTES:
                raise _Refused(Concern.TOO_MUCH)
            if not entry.path.lower().endswith(".zip"):
                spent += len(read(entry, zips))
                found.append(entry)
                continue
            data = _own_zip(entry)
            spent += len(data)
            zips[entry] = _opened(data)
            waiting += reversed(list(_inside(entry, zips[entry])))
        except _Refused as refusal:
            spent += refusal.spent
            found.append(replace(entry, fault=refusal.fault))
    return found, spent


def read_all(own: Sequence[Entry]) -> list[bytes]:
    """The bytes of entries in which `checked` found no fault."""
    zips: dict[Entry, zipfile.ZipFile] = {}
    try:
        return [read(entry, zips) for entry in own]
    except _Refused:
        cause = "the download changed while it was being marked"
        raise InputError(cause, "Run the command again.", source=own[0].source) from None


def read(entry: Entry, zips: dict[Entry, zipfile.ZipFile]) -> bytes:
    """`zips` keeps the student's own zips that are open."""
    if entry.inner is None:
        return _bytes(entry, limits.FILE_BYTES)
    same = (z for outer, z in zips.items() if _place(outer) == _place(entry))
    if (archive := next(same, None)) is None:
        archive = zips[entry] = _opened(_bytes(entry, limits.SUBMISSION_BYTES))
    return _member(archive, entry.inner, limits.FILE_BYTES)


def close() -> None:
    """Let go of the download."""
    _cached.cache_clear()


def _place(entry: Entry) -> tuple[str, int | None]:
    return entry.source, entry.member


def _of_folder(folder: Path, skip: Collection[Path]) -> Iterator[Entry]:
    waiting = [(folder, "")]
    while waiting:
        path, name = waiting.pop()
        if name and (path in skip or _LITTER.search(name)):
            continue
        try:
            mode = path.lstat().st_mode
            if stat.S_ISDIR(mode):
                waiting += [(p, f"{name}/{_spelt(p.name)}".lstrip("/")) for p in path.iterdir()]
            else:
                yield Entry(name, str(path), fault=None if stat.S_ISREG(mode) else Concern.LINK)
        except OSError as error:
            if not name:
                raise _not_opened(folder, error) from None
            yield Entry(name, str(path), fault=Concern.DAMAGED)


def _of_zip(path: Path) -> Iterator[Entry]:
    source = str(path.resolve())
    try:
        archive = _download(source)
    except OSError as error:
        raise _not_opened(path, error) from None
    except Exception:  # zipfile has no one type for a damaged file
        cause = "is neither a folder nor a whole zip"
        raise InputError(cause, "Download it again.", source=str(path)) from None
    for index, name, fault in _members(archive):
        yield Entry(name, source, index, fault=fault)


def _not_opened(path: Path, error: OSError) -> InputError:
    cause = f"cannot be opened ({error.strerror})"
    return InputError(cause, "Name the folder of submissions, or their zip.", source=str(path))


def _members(archive: zipfile.ZipFile) -> Iterator[tuple[int, str, Concern | None]]:
    for index, info in enumerate(archive.infolist()):
        name = _spelt(info.filename, bool(info.flag_bits & _UTF8)).replace("\\", "/")
        if name.endswith("/") or _LITTER.search(name):
            continue
        if _LEADS_OUT.search(name):
            yield index, name, Concern.OUTSIDE
        elif tidy := "/".join(part for part in name.split("/") if part not in ("", ".")):
            yield index, tidy, _fault(info)


def _fault(info: zipfile.ZipInfo) -> Concern | None:
    if stat.S_ISLNK(info.external_attr >> 16):
        return Concern.LINK
    if info.flag_bits & _ENCRYPTED:
        return Concern.ENCRYPTED
    # zipfile unpacks its other methods with no bound on what one read gives.
    bounded = info.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    return None if bounded else Concern.DAMAGED


def _spelt(name: str, stated: bool = False) -> str:
    """Many programs write UTF-8 without saying so, and it is then taken for cp437."""
    if not stated:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "?", unicodedata.normalize("NFC", name))


def _own_zip(entry: Entry) -> bytes:
    if entry.inner is not None:
        raise _Refused(Concern.NESTED)
    try:
        return _bytes(entry, limits.SUBMISSION_BYTES)
    except _Refused as refusal:
        fault = Concern.TOO_MUCH if refusal.fault is Concern.TOO_LARGE else refusal.fault
        raise _Refused(fault, refusal.spent) from None


def _opened(data: bytes) -> zipfile.ZipFile:
    if data.count(_LISTED) > 10 * limits.SUBMISSION_FILES:  # ample for folders and litter
        raise _Refused(Concern.TOO_MUCH)
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except Exception:
        raise _Refused(Concern.DAMAGED) from None


def _inside(entry: Entry, archive: zipfile.ZipFile) -> Iterator[Entry]:
    members = list(_members(archive))
    if len(members) > limits.SUBMISSION_FILES:
        raise _Refused(Concern.TOO_MUCH)
    for index, name, fault in members:
        yield replace(entry, path=f"{entry.path}/{name}", inner=index, fault=fault)


def _bytes(entry: Entry, most: int) -> bytes:
    try:
        if entry.member is not None:
            return _member(_download(entry.source), entry.member, most)
        if os.path.getsize(entry.source) > most:
            raise _Refused(Concern.TOO_LARGE)
        with open(entry.source, "rb") as file:
            return file.read(most + 1)
    except (OSError, zipfile.BadZipFile):
        raise _Refused(Concern.DAMAGED) from None


def _member(archive: zipfile.ZipFile, index: int, most: int) -> bytes:
    """No more is unpacked than the stated size. If that is a lie, the checksum fails."""
    info = archive.infolist()[index]
    if info.file_size > most:
        raise _Refused(Concern.TOO_LARGE)
    try:
        with archive.open(info) as file:
            return file.read(info.file_size + 1)
    except Exception:
        raise _Refused(Concern.DAMAGED, info.file_size) from None


def _download(source: str) -> zipfile.ZipFile:
    """Opened once in each process: opening it for each student would take quadratic time."""
    return _cached(source, os.stat(source).st_mtime_ns, os.getpid())


@lru_cache(maxsize=1)
def _cached(source: str, _changed: int, _process: int) -> zipfile.ZipFile:
    return zipfile.ZipFile(source)
