"""LaTeX, bundles of sheets, and an instructor's own templates."""

import io
import shutil
import subprocess
from dataclasses import replace

import pytest
from pypdf import PdfReader

from pivotlab.formats import NOTATIONS, Exercise, ExerciseError
from pivotlab.solver import Problem
from pivotlab.templates import Document, Section, simplex, to_html, to_latex, to_pdf
from pivotlab.templates.document import Bundle, Listing, Paragraph, Typed

HOSTILE = r"50% & $x_1$ #2 {a} \input{nofile} ~^ <<b>> -- [c]"
PROBLEM = Problem.of(
    "min", [2, 3], [([4, 2], ">=", 12), ([1, 4], "<=", 9)], bounds={"x2": (None, None)}
)


def document(*notations):
    exercises = [Exercise(PROBLEM, notation=NOTATIONS[name]) for name in notations]
    sections = [Section("Exercise", tuple(simplex.worked(e, e.solve()))) for e in exercises]
    opening = Paragraph((HOSTILE,)), Typed(r"\end{verbatim} %"), Listing((("a",),), ((("[b]",),),))
    return Document("Sheet", tuple(sections), "Zoë 李", opening=opening, student="Student 001")


def pages(pdf):
    return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_in_every_notation_and_text_stays_text(tmp_path):
    source = to_latex(Bundle((document(*NOTATIONS), document())))
    (tmp_path / "set.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "set.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert result.returncode == 0, result.stdout[-800:]
    text = "".join(pages((tmp_path / "set.pdf").read_bytes())[0].split())
    assert r"\input{nofile}" in text and "50%&$x_1$#2" in text and "[U+674E]" in text


def test_each_document_of_a_bundle_starts_on_a_fresh_sheet():
    found = pages(to_pdf(Bundle((document(), replace(document(), student="Student 002")))))
    assert len(found) == 3 and not found[1].strip()
    assert "Student 001" in found[0] and "Student 002" in found[2]
    assert "1/1" in found[2].replace(" ", "")


def test_any_template_can_be_replaced_or_extended(tmp_path):
    (tmp_path / "style.css").write_text('{% include "default/style.css" %}h1 { color: teal }')
    (tmp_path / "plot.svg.j2").write_text("<svg>{{ marks | length > 0 }}</svg>")
    (tmp_path / "page.tex.j2").write_text("{{ documents[0].opening[0].text[0][:5] }}")
    html = to_html(document("standard"), tmp_path)
    assert "color: teal" in html and ".tableau" in html and "<svg>True</svg>" in html
    assert to_latex(document(), tmp_path) == r"50\% \&"
    assert "teal" not in to_html(document())


@pytest.mark.parametrize(
    ("name", "text", "render", "said"),
    [
        ("page.html.j2", "ok\n{{ documnt }}", to_html, r"page.html.j2, line 2: .*'documnt'"),
        ("page.html.j2", "ok\n\n{% if %}", to_html, "page.html.j2, line 3"),
        ("page.html.j2", "{{ document.__class__.__mro__ }}", to_html, "unsafe"),
        ("page.htm.j2", "", to_html, "Did you mean 'page.html.j2'"),
        ("style.typ", "#nonsense(", to_pdf, "Typst refuses.*style.typ"),
    ],
)
def test_a_faulty_template_is_named(tmp_path, name, text, render, said):
    (tmp_path / name).write_text(text)
    with pytest.raises(ExerciseError, match=said):
        render(document(), tmp_path)
