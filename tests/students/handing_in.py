"""Sheets to mark, and files to hand in for them."""

import io
import os
import time
import zipfile
from functools import cache
from xml.sax.saxutils import escape

from pivotlab.course.kinds import answer
from pivotlab.course.manifest import StoredExercise, StoredSet, StoredStudent
from pivotlab.course.marking import WorkFile
from pivotlab.generator import Spec, generate

SPECS = (
    Spec(outcome="optimal", variables=2, constraints=3, pivots=2),
    Spec(outcome="optimal", variables=3, constraints=3, pivots=2),
    Spec(outcome="unbounded", variables=3, constraints=3, pivots=2),
)


@cache
def small_class(size=12):
    drawn = [generate(spec, "handing in", size) for spec in SPECS]
    students = []
    for i in range(size):
        own = tuple(StoredExercise(k + 1, d[i], "", f"order {k}") for k, d in enumerate(drawn))
        name, folder = f"Student {i + 1}", f"student-{i + 1}"
        students.append(
            StoredStudent(folder, name, f"s{i + 1}@example.org", (), "", folder, True, own)
        )
    return StoredSet("Course", "Homework", (), tuple(students))


def answers(items):
    return [answer(item.exercise) for item in items]


def file(name, text, order=0):
    return WorkFile(name, text if isinstance(text, bytes) else text.encode(), order)


def numbered(texts):
    return [file(f"{number}.txt", text) for number, text in enumerate(texts, 1)]


def outcomes(sheet):
    """The share of the points for marked work, and the state for any other."""
    results = [marked.result for marked in sheet.marked]
    return [str(r.state) if r.points is None else r.points / r.total for r in results]


def docx(text):
    lines = "".join(f"<p><r><t>{escape(line)}</t></r></p>" for line in text.split("\n"))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("word/document.xml", f"<document><body>{lines}</body></document>")
    return data.getvalue()


def xlsx(sheets):
    from openpyxl import Workbook

    book, data = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.split("\n"):
            sheet.append(line.replace("|", " ").split() if "|" in line else [line or None])
    book.save(data)
    return data.getvalue()


def crash():
    os._exit(1)


def hang():
    time.sleep(600)
