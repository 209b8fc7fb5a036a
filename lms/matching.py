"""Sorts the files of a download, and the rows of an LMS file, to students. It never guesses."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..formats.errors import InputError
from ..templates.class_notes import Concern, Note
from .archives import Entry
from .directory import Directory, Found, same_name
from .downloads import Claim, Sender, System
from .grade_files import GradeFile, Row

_NO_ONE: Found = frozenset()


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
) -> Sorted:
    """`given` holds the student of each path that is settled. `top` folders hold the class."""
    done = Sorted()
    _link_rows(done, directory, lms, files, given)
    senders = {f.claim.sender for f in files if f.claim and f.entry.path not in given}
    known = dict(_of_senders(senders, directory, lms, done.rows))
    for file in files:
        path, claim = file.entry.path, file.claim
        if file.entry.fault is Concern.OUTSIDE:
            _leave(done, Note(Concern.OUTSIDE, path), _NO_ONE)
            continue
        found, doubt = known.get(claim.sender, (_NO_ONE, None)) if claim else (_NO_ONE, None)
        name = claim.rest if claim else path
        if not claim or (claim.sender.system is System.CANVAS and not found and not doubt):
            found, own = _by_path(path, top, directory)
            if found:
                file, name = file._replace(claim=None), own
        if path in given:
            found, doubt = frozenset([given[path]]), None
        if len(found) == 1 and not doubt:
            done.files[min(found)].append(file._replace(name=file.name or name))
        else:
            concern = doubt or (Concern.AMBIGUOUS if found else Concern.UNMATCHED)
            _leave(done, Note(concern, file.place, directory.listed(found)), found)
    done.notes = list(dict.fromkeys(done.notes))
    return done


def _leave(done: Sorted, note: Note, found: Found) -> None:
    done.notes.append(note)
    done.in_doubt |= found
    done.strays |= not found


def _by_path(path: str, top: int, directory: Directory) -> tuple[Found, str]:
    """Everyone whom a part of the path names, and the path without those parts."""
    parts, sets, rest = path.split("/"), [], []
    for depth, part in enumerate(parts):
        found, left = directory.in_name(part, depth in (0, top) and not sets)
        last = depth == len(parts) - 1
        if not found:
            rest += [part] if depth >= top else []
            continue
        sets.append(found)
        if last and not any(map(str.isdigit, part.replace(left, ""))):
            rest.append(part)
        elif last:
            rest.append(left if left.rpartition(".")[0] else f"work{left}")
        elif left:
            rest.append(left)
    if not sets:
        return _NO_ONE, path
    return frozenset.intersection(*sets) or frozenset.union(*sets), "/".join(rest)


def _link_rows(
    done: Sorted,
    directory: Directory,
    lms: GradeFile | None,
    files: Iterable[Handed],
    given: Mapping[str, str],
) -> None:
    """By email or id, then by the instructor's word, then by a name that no one else has."""
    if lms is None:
        return
    rows = lms.rows
    told: defaultdict[str, set[str]] = defaultdict(set)
    for file in files:
        if file.claim and file.claim.sender.system is lms.system and file.entry.path in given:
            told[file.claim.sender.id].add(given[file.entry.path])
    rows = _take(done, rows, [_by_ids(row, directory, lms.system) for row in rows])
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


_Verdict = tuple[Sender, tuple[Found, Concern | None]]


def _of_senders(
    senders: set[Sender], directory: Directory, lms: GradeFile | None, linked: Mapping[str, Row]
) -> Iterator[_Verdict]:
    rows = {(lms.system, row.id): row for row in lms.rows} if lms else {}
    owners = {row.id: folder for folder, row in linked.items()}
    listed = {s: rows[s.system, s.id] for s in senders if (s.system, s.id) in rows}
    strange = {s for s, row in listed.items() if not _agrees(s, row, directory)}
    if lms and lms.system is System.MOODLE and 2 * len(strange) > len(listed):
        cause = "its participants are not those of the download"
        remedy = "Download both from one assignment. Group submissions cannot be matched."
        raise InputError(cause, remedy, source=lms.source)
    for sender, row in listed.items():
        if sender in strange:
            yield sender, (_NO_ONE, Concern.OTHER_NAME)
        elif row.id in owners:
            yield sender, (frozenset([owners[row.id]]), None)
        else:
            found = directory.named(row.name)
            yield sender, (found, Concern.AMBIGUOUS if found else Concern.UNMATCHED)
    for sender, (found, doubt) in _unlisted(senders - listed.keys(), directory):
        elsewhere = lms and lms.system is sender.system and found & linked.keys()
        yield sender, (found, Concern.AMBIGUOUS if elsewhere else doubt)


def _agrees(sender: Sender, row: Row, directory: Directory) -> bool:
    """Canvas's ids are the same in every assignment. Moodle's are not, and may hide the name."""
    if sender.system is System.CANVAS or not row.name or same_name(sender.name, row.name):
        return True
    return sender.name.casefold() == "participant" and not directory.named(sender.name)


def _unlisted(senders: set[Sender], directory: Directory) -> Iterator[_Verdict]:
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
            shared = sender not in sure and any(claims[folder] > 1 for folder in found)
            yield sender, (found, Concern.AMBIGUOUS if shared else None)
