"""Sorts the files of a download, and the rows of an LMS file, to students. It never guesses."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..formats.errors import InputError
from ..templates.class_notes import Concern, Note
from .archives import Entry
from .directory import Directory, Found, agreed, same_name
from .downloads import Claim, Sender, System
from .grade_files import GradeFile, Row

_NO_ONE: Found = frozenset()
_Verdict = tuple[Found, Concern | None]


class Handed(NamedTuple):
    """A file, and what its name says."""

    entry: Entry
    claim: Claim | None
    name: str = ""  # without the student's, whose digits are not an exercise's

    @property
    def place(self) -> str:
        return self.claim.label if self.claim else self.entry.path


@dataclass(slots=True)
class Sorted:
    """Students are known by the name of their folder."""

    files: defaultdict[str, list[Handed]] = field(default_factory=lambda: defaultdict(list))
    rows: dict[str, Row] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    in_doubt: set[str] = field(default_factory=set)  # a file that is not matched may be theirs
    strays: bool = False  # or anyone's


def sort_files(
    files: Sequence[Handed],
    top: int,
    directory: Directory,
    given: Mapping[str, str],
    lms: GradeFile | None,
    linked: Mapping[str, Row],
) -> Sorted:
    """`given` holds the student of some paths, and `linked` the row of some students.

    The first `top` folders of each path hold the whole class.
    """
    done = Sorted(rows=dict(linked))
    if lms and not linked:
        _link_rows(done, directory, lms, files, given)
    senders = {f.claim.sender for f in files if f.claim and f.entry.path not in given}
    if lms and lms.system is System.MOODLE:
        _check_worksheet({file.claim.sender for file in files if file.claim}, directory, lms)
    known = dict(_of_senders(senders, directory, lms, done.rows))
    for file in files:
        file, found, doubt = _whose(file, top, directory, known)
        if file.entry.path in given:
            done.files[given[file.entry.path]].append(file)
        elif len(found) == 1 and not doubt:
            done.files[min(found)].append(file)
        else:
            concern = doubt or (Concern.AMBIGUOUS if found else Concern.UNMATCHED)
            _leave(done, Note(concern, file.place, directory.listed(found)), found)
    done.notes = list(dict.fromkeys(done.notes))
    return done


def _whose(
    file: Handed, top: int, directory: Directory, known: Mapping[Sender, _Verdict]
) -> tuple[Handed, Found, Concern | None]:
    """The file with its name, the students whose it may be, and any reason for doubt."""
    path, claim = file.entry.path, file.claim
    if file.entry.fault is Concern.OUTSIDE:
        return Handed(file.entry, None, path), _NO_ONE, Concern.OUTSIDE
    if claim:
        found, doubt = known.get(claim.sender, (_NO_ONE, None))
        # A student chooses the names in their own folder, and may give one another's.
        holder = _by_path(claim.above, top, directory)[0] if claim.above else _NO_ONE
        if holder and found and found != holder:
            return Handed(file.entry, None, claim.rest), found | holder, Concern.AMBIGUOUS
        if found or doubt or (claim.sender.system is System.MOODLE and not holder):
            return file._replace(name=claim.rest), found, doubt
    found, name = _by_path(path, top, directory)
    if claim and not found:
        return file._replace(name=claim.rest), found, None
    return Handed(file.entry, None, file.name or name), found, None


def _leave(done: Sorted, note: Note, found: Found) -> None:
    done.notes.append(note)
    done.in_doubt |= found
    done.strays |= not found


def _by_path(path: str, top: int, directory: Directory) -> tuple[Found, str]:
    """Everyone whom a part of the path names, and the path without those names."""
    parts, sets, rest = path.split("/"), [], []
    for depth, part in enumerate(parts):
        found, left = directory.in_name(part, depth in (0, top) and not sets)
        if found:
            sets.append(found)
            rest.append(own_name(part, left, depth == len(parts) - 1))
        elif depth >= top:
            rest.append(part)
    return (agreed(sets), "/".join(filter(None, rest))) if sets else (_NO_ONE, path)


def own_name(part: str, left: str, is_file: bool) -> str:
    """What to call a file or folder, of whose name `left` is what is not the student's."""
    left = left.strip(" _-")
    if is_file and sum(map(str.isdigit, part)) == sum(map(str.isdigit, left)):
        return part
    return f"work{left}" if is_file and not left.partition(".")[0] else left


def _link_rows(
    done: Sorted,
    directory: Directory,
    lms: GradeFile,
    files: Iterable[Handed],
    given: Mapping[str, str],
) -> None:
    """By email or id, then by the instructor's word, then by a name that no one else has."""
    told: defaultdict[str, set[str]] = defaultdict(set)
    for file in files:
        if file.claim and file.claim.sender.system is lms.system and file.entry.path in given:
            told[file.claim.sender.id].add(given[file.entry.path])
    rows = _take(done, lms.rows, [_by_ids(row, directory, lms.system) for row in lms.rows])
    rows = _take(done, rows, [frozenset(told[row.id]) for row in rows])
    sure = set(done.rows)
    rows = _take(done, rows, [directory.named(row.name) for row in rows])
    for folder, row in done.rows.items():
        if folder not in sure and row.email and directory.students[folder].email:
            done.notes.append(Note(Concern.BY_NAME, detail=row.email, student=folder))
    for row in rows:
        done.notes.append(Note(Concern.NO_STUDENT, row.name or row.id, row.email))


def _by_ids(row: Row, directory: Directory, system: System) -> Found:
    """Canvas's own id counts only with the name, as a roster may number students otherwise."""
    named = directory.named(row.name)
    for text in filter(None, (row.email, *row.ids)):
        found = directory.exactly(text)
        if found := found & named or (found if "@" in text or not named else _NO_ONE):
            return found
    return directory.exactly(row.id) & named if system is System.CANVAS else _NO_ONE


def _take(done: Sorted, rows: Sequence[Row], candidates: Sequence[Found]) -> list[Row]:
    """Link each row that alone fits a student, and fits no other. Gives the other rows."""
    claims = Counter(folder for found in candidates for folder in found)
    left = []
    for row, found in zip(rows, candidates):
        if len(found) == 1 and claims[folder := min(found)] == 1 and folder not in done.rows:
            done.rows[folder] = row
        else:
            left.append(row)
    return left


def _of_senders(
    senders: set[Sender], directory: Directory, lms: GradeFile | None, linked: Mapping[str, Row]
) -> Iterator[tuple[Sender, _Verdict]]:
    rows = {(lms.system, row.id): row for row in lms.rows} if lms else {}
    owners = {row.id: folder for folder, row in linked.items()}
    listed = {s: rows[s.system, s.id] for s in senders if (s.system, s.id) in rows}
    for sender, row in listed.items():
        if not _agrees(sender, row, directory):
            yield sender, (_NO_ONE, Concern.OTHER_NAME)
        elif row.id in owners:
            yield sender, (frozenset([owners[row.id]]), None)
        else:
            found = directory.named(row.name)
            yield sender, (found, Concern.AMBIGUOUS if found else Concern.UNMATCHED)
    for sender, (found, doubt) in _unlisted(senders - listed.keys(), directory):
        elsewhere = lms and lms.system is sender.system and found & linked.keys()
        yield sender, (found, Concern.AMBIGUOUS if elsewhere else doubt)


def _check_worksheet(senders: set[Sender], directory: Directory, lms: GradeFile) -> None:
    """Moodle numbers the participants of each assignment afresh."""
    rows = {row.id: row for row in lms.rows}
    own = [sender for sender in senders if sender.system is System.MOODLE]
    agree = [_agrees(sender, rows[sender.id], directory) for sender in own if sender.id in rows]
    if own and (not agree or 2 * sum(agree) < len(agree)):
        cause = "its participants are not those of the download"
        remedy = "Download both from one assignment. Group submissions cannot be matched."
        raise InputError(cause, remedy, source=lms.source)


def _agrees(sender: Sender, row: Row, directory: Directory) -> bool:
    """Canvas's ids are the same in every assignment. Moodle's are not, and may hide the name."""
    if sender.system is System.CANVAS or not row.name or same_name(sender.name, row.name):
        return True
    return sender.name.casefold() == "participant" and not directory.named(sender.name)


def _unlisted(senders: set[Sender], directory: Directory) -> Iterator[tuple[Sender, _Verdict]]:
    """By name. A Canvas id counts where the names show that the roster has Canvas's ids."""
    named = {sender: directory.named(sender.name) for sender in senders}
    numbered = {s: directory.exactly(s.id) for s in senders if s.system is System.CANVAS}
    agree = [bool(named[s] & found) for s, found in numbered.items() if named[s]]
    trusted = 2 * sum(agree) > len(agree)
    sure = {s: found for s, found in numbered.items() if found & named[s] or (trusted and found)}
    fits = {s: (sure[s] & found or sure[s]) if s in sure else found for s, found in named.items()}
    claims = Counter(folder for found in fits.values() if len(found) == 1 for folder in found)
    for sender, found in fits.items():
        if sender in sure and named[sender] and not found & named[sender]:
            yield sender, (found | named[sender], Concern.AMBIGUOUS)
        else:
            shared = any(claims[folder] > 1 for folder in found)
            other_id = trusted and sender in numbered and found
            doubt = sender not in sure and (shared or other_id)
            yield sender, (found, Concern.AMBIGUOUS if doubt else None)
