"""From a download to each student's files, ready to be marked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from unicodedata import normalize

from ..course.class_marking import Submission
from ..course.enrolment import enrol
from ..course.manifest import StoredSet, StoredStudent
from ..course.marking import WorkFile
from ..course.progress import Progress, tracked
from ..course.roster import Student
from ..formats import limits
from ..formats.errors import InputError, located, quoted
from ..templates.class_notes import Concern, Note
from . import archives, downloads
from .directory import Directory
from .downloads import Claim, System
from .grade_files import GradeFile, Row
from .matching import Handed, Sorted, own_name, sort_files


@dataclass(frozen=True, slots=True)
class Intake:
    directory: Directory
    sorted: Sorted  # with each student's own zips opened, and only the files that can be read
    submissions: list[Submission]  # of everyone enrolled, and of anyone else who handed in


def take_in(
    stored: StoredSet,
    download: Path,
    lms: GradeFile | None,
    assign: Mapping[str, str],
    ignore: Collection[str],
    skip: Collection[Path],
    progress: Progress,
) -> Intake:
    entries = archives.entries(download, skip)
    top = downloads.wrapping([e.path for e in entries if e.fault is not Concern.OUTSIDE])
    deepest = top + 1 if stored.students or lms else top
    files = [Handed(entry, downloads.claim_of(entry.path, deepest)) for entry in entries]
    chosen = _Places(files, download)
    left_out = {path for place in ignore for path in chosen.paths(place, "--ignore")}
    files = [file for file in files if file.entry.path not in left_out]
    # A file's own assignment wins over its folder's.
    groups = sorted(((chosen.paths(p, "--assign"), who) for p, who in assign.items()), key=_size)
    told = {path: who for paths, who in groups for path in paths}
    given, linked = {}, {}
    if stored.students:
        directory = Directory(stored.students)
    elif lms:
        directory, linked = _of_rows(lms)
    else:
        directory, files, given = _of_download(files, top, told)
    with located(key="--assign"):
        given |= {path: directory.one(who) for path, who in told.items() if path not in given}
    done = sort_files(files, top, directory, given, lms, linked)
    with located(source=str(download)):
        return Intake(directory, done, list(_submissions(directory, done, left_out, progress)))


def _size(group: tuple[Sequence[str], str]) -> int:
    return -len(group[0])


class _Places:
    """Files as the instructor names them: by path, by folder, or by the start that an LMS gave."""

    def __init__(self, files: Iterable[Handed], download: Path) -> None:
        self.download = download
        self.known: defaultdict[str, list[str]] = defaultdict(list)
        for file in files:
            parts = file.entry.path.split("/")
            for place in {file.place, *("/".join(parts[: k + 1]) for k in range(len(parts)))}:
                self.known[place].append(file.entry.path)

    def paths(self, place: str, option: str) -> list[str]:
        text = normalize("NFC", place).replace("\\", "/").rstrip("/")
        for name in (text, text.removeprefix(f"{self.download.as_posix()}/")):
            if name in self.known:
                return self.known[name]
            packed, inside, _ = name.partition(".zip/")
            if option == "--ignore" and inside and f"{packed}.zip" in self.known:
                return [name]
        cause = f"{quoted(place, 120)} is not in {self.download}"
        raise InputError(cause, "Give a file as the list to review has it.", key=option)


def _of_rows(lms: GradeFile) -> tuple[Directory, dict[str, Row]]:
    """With no roster, each row of the LMS's file is a student."""
    rows, canvas = {row.id: row for row in lms.rows}, lms.system is System.CANVAS
    students = _enrolled(
        Student(key, row.name or key, row.email, (*row.ids, key) if canvas else row.ids)
        for key, row in rows.items()
    )
    return Directory(students), {student.folder: rows[student.key] for student in students}


def _enrolled(students: Iterable[Student]) -> list[StoredStudent]:
    return enrol(list({student.key: student for student in students}.values()), ())


def _of_download(
    files: Sequence[Handed], top: int, told: Mapping[str, str]
) -> tuple[Directory, list[Handed], dict[str, str]]:
    """With no list of the class, each sender, folder or file's name is a student."""
    people, named = {}, []
    for file in files:
        path = file.entry.path
        person, name = _sender(file.claim) if file.claim else _owner(path, top)
        named.append(file._replace(name=name))
        if path not in told and file.entry.fault is not Concern.OUTSIDE:
            people[path] = person
    known = Directory(_enrolled(people.values()))
    people |= {path: _person(who) for path, who in told.items() if not known.called(who)}
    students = _enrolled(people.values())
    folders = {student.key: student.folder for student in students}
    return Directory(students), named, {path: folders[one.key] for path, one in people.items()}


def _sender(claim: Claim) -> tuple[Student, str]:
    system, name, number = claim.sender
    ids = (number,) if system is System.CANVAS else ()
    return Student(f"{number} {name}", name or number, ids=ids), claim.rest


def _owner(path: str, top: int) -> tuple[Student, str]:
    parts = path.split("/")[top:] or [path]
    telling = (k for k, part in enumerate(parts) if not downloads.about_work(downloads.stem(part)))
    own = 0 if parts[0].isdecimal() and len(parts[0]) > 2 else next(telling, 0)
    who = downloads.owner(parts[own])
    left = parts[own].replace(who, "", 1)
    parts[own] = own_name(parts[own], left, own == len(parts) - 1)
    return _person(who), "/".join(filter(None, parts))


def _person(text: str) -> Student:
    return Student(f"name:{text.casefold()}", text, text if "@" in text else "")


def _submissions(
    directory: Directory, done: Sorted, left_out: Collection[str], progress: Progress
) -> Iterable[Submission]:
    spent = 0
    for student in tracked(list(directory.students.values()), "Reading", progress):
        own, row = done.files.get(student.folder, []), done.rows.get(student.folder)
        if not own and not student.enrolled:
            continue
        readable, notes, size = _opened(own, left_out)
        done.files[student.folder] = readable
        if (spent := spent + size) > limits.DOWNLOAD_BYTES:
            cause = f"unpacks to more than the limit of {limits.DOWNLOAD_BYTES // 10**9} GB"
            raise InputError(cause, "Mark it in parts.")
        if not student.enrolled:
            notes.append(Note(Concern.DROPPED))
        if own and row and row.draft:
            notes.append(Note(Concern.DRAFT))
        if not own and row and row.handed_in and student.folder not in done.in_doubt:
            notes.append(Note(Concern.NOT_DOWNLOADED))
            done.in_doubt.add(student.folder)
        done.notes += [note._replace(student=student.folder) for note in notes]
        late = any((file.claim and file.claim.late) or (row and row.late) for file in own)
        yield Submission(student, partial(_load, readable), late)


def _opened(
    own: Sequence[Handed], left_out: Collection[str]
) -> tuple[list[Handed], list[Note], int]:
    """The files that can be read, a note for each of the others, and the bytes read."""
    outer = {}
    for file in own:
        link = file.claim and file.claim.typed == "link"
        entry = replace(file.entry, fault=Concern.LINK) if link else file.entry
        outer[entry.source, entry.member] = file._replace(entry=entry)
    entries, size = archives.checked([file.entry for file in outer.values()])
    readable, notes = [], []
    for entry in (entry for entry in entries if entry.path not in left_out):
        file = outer[entry.source, entry.member]
        if entry.fault:
            notes.append(Note(entry.fault, entry.path))
        else:
            readable.append(
                Handed(entry, file.claim, file.name + entry.path[len(file.entry.path) :])
            )
    return readable, notes, size


def _load(files: Sequence[Handed]) -> list[WorkFile]:
    loaded = []
    for (_, claim, name), data in zip(files, archives.read_all([file.entry for file in files])):
        typed = claim and claim.typed
        work = downloads.typed_text(data) if typed else data
        loaded.append(WorkFile(name, work, claim.order if claim else 0))
    return loaded
