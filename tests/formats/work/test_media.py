"""One piece of work in each medium, right and with a slip."""

# ruff: noqa: E501  (a tableau to a line)

import html
import io
import re
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from pivotlab.formats import UnreadableWork, read_exercise
from pivotlab.formats.work.blocks import parse_work
from pivotlab.formats.work.source import work_text
from pivotlab.grader import grade

from students.trials import found_errors

EXERCISE = read_exercise("max 7x1 + 6x2\n2x1 + x2 <= 3\nx1 + 4x2 <= 4")
PLAIN = """basis x1 x2 s1 s2 rhs
s1 2 1 1 0 3
s2 1 4 0 1 4
z -7 -6 0 0 0

basis x1 x2 s1 s2 rhs
x1 1 1/2 1/2 0 3/2
s2 0 7/2 -1/2 1 5/2
z 0 -5/2 7/2 0 21/2

basis x1 x2 s1 s2 rhs
x1 1 0 4/7 -1/7 8/7
x2 0 1 -1/7 2/7 5/7
z 0 0 22/7 5/7 86/7"""
ANSWER = "optimal, x1 = 8/7, x2 = 5/7, z = 86/7"
TEX_ANSWER = r"The optimum is $z^* = \boxed{\frac{86}{7}}$ at $x_1=\frac87$, $x_{2}=\tfrac 5 7$."


def tables(text=PLAIN):
    return [[row.split() for row in table.split("\n")] for table in text.split("\n\n")]


def tex(cell, fraction=r"\\frac{\1}{\2}"):
    return re.sub(r"(\d+)/(\d+)", fraction, re.sub(r"(?<=[xs])(\d)", r"_{\1}", cell))


def body(table, end=" \\\\\n", **how):
    return end.join(" & ".join(tex(cell, **how) for cell in row) for row in table)


def array(table, **how):
    return r"\begin{array}{c|cccc|c}" + body(table, r" \\ \hline ", **how) + r"\end{array}"


def html_table(table, cell=lambda text: f"<td>{text}</td>\n"):
    rows = "".join(f"<tr>\n{''.join(map(cell, row))}</tr>\n" for row in table)
    return f'<table style="width: 100%;" border="1">\n<tbody>\n{rows}</tbody>\n</table>\n'


def mathml(cell):
    cell = re.sub(r"(\d+)/(\d+)", r"<mfrac><mn>\1</mn><mn>\2</mn></mfrac>", cell)
    return re.sub(r"^([xs])(\d)", r"<msub><mi>\1</mi><mn>\2</mn></msub>", cell)


def saved(*sheets):
    book = Workbook()
    for i, rows in enumerate(sheets):
        sheet = book.create_sheet() if i else book.active
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def computed(cell):
    top, _, bottom = cell.partition("/")
    return int(top) / int(bottom or 1) if top[-1].isdigit() and not top[0].isalpha() else cell


def word_document(ts):
    def cell(text):
        if match := re.fullmatch(r"(\d+)/(\d+)", text):
            inner = f"<m:oMath><m:f><m:num><m:t>{match[1]}</m:t></m:num><m:den><m:t>{match[2]}</m:t></m:den></m:f></m:oMath>"
        else:
            inner = "".join(f"<w:r><w:t>{letter}</w:t></w:r>" for letter in text)
        return f"<w:tc><w:p>{inner}</w:p></w:tc>"

    xml = "".join(
        "<w:tbl>" + "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in t) + "</w:tbl>"
        for t in ts
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "word/document.xml",
            f'<w:document xmlns:w="w" xmlns:m="m"><w:body>{xml}<w:p><w:t>{ANSWER}</w:t></w:p></w:body></w:document>',
        )
    return file.getvalue()


DOCUMENT = r"""\documentclass[11pt]{article}
\usepackage{amsmath,tikz} %% 1 2 3 4 5
\newcommand{\f}[2]{\dfrac{#1}{#2}}
\newcommand*\ring[1]{\tikz[baseline]{\node[circle,draw] (c) {#1};}}
\renewcommand{\arraystretch}{1.5}
\title{Homework 3} \date{12 March 2025}
\begin{document}
\maketitle
\section*{Question 1}
%s
\end{document}
1 2 3 4 5
"""
MEDIA = {
    "a LaTeX document with macros": lambda ts: DOCUMENT % ("".join("\\begin{table}[h]\\centering\n\\begin{tabular}{@{}l|rrrr|r@{}}\n\\toprule\n" + body(t, " \\\\[2pt]\n", fraction=r"$\\f{\1}{\2}$") + "\\\\\n\\bottomrule\n\\end{tabular}\n\\caption{Tableau}\\end{table}\n" for t in ts).replace("& 2 &", r"& \ring{2} &") + TEX_ANSWER),
    "arrays on one line, with arrows": lambda ts: "$$" + r" \xrightarrow{R_1/2} ".join(map(array, ts)) + "$$ " + TEX_ANSWER,
    "bare matrices and a column vector": lambda ts: "".join("\\[ T = \\left[\\begin{matrix}\n" + body([r[1:] for r in t[1:]], fraction=r"{\1 \\over \2}") + "\n\\end{matrix}\\right] \\]\n" for t in ts) + r"\[ x^* = \begin{pmatrix} 8/7 \\ 5/7 \end{pmatrix},\quad z_{\max} = 12\tfrac27 \]",
    "a cell to a line, and spaced signs": lambda ts: "\n".join(map(array, ts)).replace("&", "&\n").replace("-", "- ") + TEX_ANSWER,
    "matrices inside an alignment": lambda ts: r"\begin{align*}" + "\\\\\n".join("&\\sim " + array(t) for t in ts).replace("& 2 &", r"& \textcolor{red}{\mathbf 2} &") + r"\end{align*}" + TEX_ANSWER,
    "a bordered matrix": lambda ts: "".join("$\\bordermatrix{" + body(t, "\\cr\n").replace("basis", "") + "}$\n" for t in ts) + TEX_ANSWER,
    "Markdown fences": lambda ts: "# Homework 3\n" + "".join(f"{k}. Tableau\n```text\n" + "\n".join(map("  ".join, t)) + "\n```\n" for k, t in enumerate(ts, 1)) + "**Answer:**\n- `x1 = 8/7`\n- x2 = **5/7**\n- z = *86/7*",
    "Markdown tables with mathematics": lambda ts: "\n\n".join("\n".join("| " + " | ".join(f"**{c}**" if r[0] in ("z", "basis") else f"${tex(c)}$" for c in r) + " |" + "\n|:-:|--:|" * (r[0] == "basis") for r in t) for t in ts) + "\n\n> " + TEX_ANSWER,
    "rows in backticks": lambda ts: "\n\n".join("\n".join(f"* `{' '.join(r)}`" for r in t) for t in ts) + f"\n\n__{ANSWER}__",
    "a paragraph to a row": lambda ts: "<p>&nbsp;</p>".join("".join(f"<p>{'&nbsp; '.join(r)}</p>" for r in t) for t in ts).replace("-", "&minus;") + f"<p><strong>{ANSWER}</strong></p>",
    "line breaks, with no headers": lambda ts: "\n".join("<p dir='ltr'>" + "<br />\n".join(" ".join(r[1:]) for r in t[1:]) + "</p>" for t in ts) + f"<div>{ANSWER}<br></div>",
    "HTML tables with raised fractions": lambda ts: "".join(html_table(t, lambda c: "<td><p>" + re.sub(r"(\d+)/(\d+)", r"<sup>\1</sup>&frasl;<sub>\2</sub>", re.sub(r"([xs])(\d)", r"\1<sub>\2</sub>", c)).replace("basis", "&nbsp;") + "</p></td>\n") for t in ts) + "<ul><li>x<sub>1</sub> = 1<sup>1</sup>/<sub>7</sub><li>x<sub>2</sub> = 5/7<li>z<sup>*</sup> = <s>12</s> 86/7</ul>",
    "tables with no end tags": lambda ts: "".join("<TABLE>" + "".join("<TR><TD>" + "<TD>".join(r) for r in t) + "</TABLE>" for t in ts) + ANSWER,
    "preformatted text": lambda ts: "<html><head><style>p {margin: 1 2 3 4}</style></head><body><pre>" + "\n\n".join("\n".join(map("\t".join, t)) for t in ts) + f"</pre><!-- 1 2 3 4 -->{ANSWER}</body></html>",
    "MathJax": lambda ts: "".join(f"<p>\\({html.escape(array(t))}\\)</p>" for t in ts) + f"<p>{TEX_ANSWER}</p>",
    "rendered MathJax": lambda ts: "".join(f'<p><span class="MathJax_Preview">1 2 3 4 5</span><script type="math/tex">{array(t)}</script></p>' for t in ts) + ANSWER,
    "equation images": lambda ts: "".join(f'<p><img class="equation_image" alt="LaTeX: {html.escape(array(t))}" data-equation-content="{html.escape(array(t))}"><span class="hidden-readable"><math><mn>1</mn></math></span></p>' for t in ts) + f"<p>{ANSWER}</p>",
    "MathML": lambda ts: "".join("<p><math><mtable>" + "".join("<mtr>" + "".join(f"<mtd>{mathml(c)}</mtd>" for c in r) + "</mtr>" for r in t) + "</mtable></math></p>" for t in ts) + ANSWER,
    "a workbook of results, away from its corner": lambda ts: saved([["Homework 3", date(2025, 3, 12)], [], *[[None, None, *map(computed, r)] for t in ts for r in [*t, []]], [None, "x1", 8 / 7], [None, "x2", 5 / 7], [None, "z", 86 / 7]]),
    "a sheet to a tableau, zeros left blank": lambda ts: saved(*[[[None if c in ("0", "basis") and j < 5 else c for j, c in enumerate(r)] for r in t] for t in ts], [[ANSWER]]),
    "a Word document": word_document,
}  # fmt: skip


def errors(work):
    report = grade(EXERCISE, work)
    return [
        (step, f.code, [(c.row, c.column) for c in f.cells]) for step, f in found_errors(report)
    ], report.score


@pytest.mark.parametrize("medium", MEDIA)
def test_right_work_earns_full_marks(medium):
    assert errors(MEDIA[medium](tables())) == ([], 1)


@pytest.mark.parametrize("medium", MEDIA)
@pytest.mark.parametrize(("old", "new"), [("0 7/2 -1/2", "0 7/2 1/2"), ("s2 1 4", "s2 1 5")])
def test_a_slip_costs_what_it_costs_in_plain_text(medium, old, new):
    slipped = PLAIN.replace(old, new)
    found, score = errors(MEDIA[medium](tables(slipped)))
    plain, plain_score = errors(f"{slipped}\n{ANSWER}")
    assert [error[:2] for error in found] == [error[:2] for error in plain]
    assert score == plain_score < 1


def test_plain_text_is_left_as_it_is():
    assert work_text(PLAIN.encode("utf-16")) == PLAIN


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        (r"$\frac32$ $-\dfrac{1}{2}$ $\frac{-1}2$ $\frac1{12}$", "3/2 -1/2 -1/2 1/12"),
        (r"$\frac{3 - x_{2}}{2}$", "(3 - x_2)/2"),
        (r"1 \boxed{4} 0", "1 [4] 0"),
        ("1 **4** 0", "1 [4] 0"),
        ("**1** **4** **0**", "1 4 0"),
        ('1 <span style="color: red">-4</span> 0', "1 [-4] 0"),
        ("x1* = 2, x2* = 3, 2*3 = 6", "x1* = 2, x2* = 3, 2*3 = 6"),
        ("- 7 - 6 0\n- 1 2 3", "- 7 - 6 0\n- 1 2 3"),
        ("1. 2. 0. 3.", "1. 2. 0. 3."),
    ],
)
def test_markup_comes_to_plain_text(typed, plain):
    assert work_text(typed) == plain


def refusal(work):
    with pytest.raises(UnreadableWork) as caught:
        grade(EXERCISE, work)
    return caught.value


@pytest.mark.parametrize(
    "medium",
    [
        "a LaTeX document with macros",
        "a cell to a line, and spaced signs",
        "arrays on one line, with arrows",
        "Markdown fences",
        "line breaks, with no headers",
        "preformatted text",
    ],
)
def test_a_message_has_the_line_of_the_students_file(medium):
    work = "\n\n" + MEDIA[medium](tables(PLAIN.replace("s2 0 7/2", "s2 0? 7/2")))
    line = work[: work.index("0?")].count("\n") + 1
    assert refusal(work).line == line - medium.startswith("a cell")  # the row begins a line above


def test_rows_typed_on_one_line_share_its_number():
    work = parse_work(work_text("Title\n" + array(tables()[0])), ["x1", "x2"], 2)
    lines = [row.line for row in work.blocks[0].rows]
    assert lines == [2, 2, 2]
    assert len(set(lines)) == 3


def test_a_fraction_that_became_a_date_is_named_with_its_row():
    rows = [[date(2025, 1, 2) if c == "1/2" else c for c in r] for t in tables() for r in [*t, []]]
    error = refusal(saved([[], [], *rows]))
    assert (error.line, "date" in error.cause) == (9, True)


def test_a_date_in_the_answer_is_named():
    error = refusal(
        saved([*[r for t in tables() for r in [*t, []]], ["x1", date(2025, 8, 7)], ["x2", "5/7"]])
    )
    assert (error.line, "date" in error.cause) == (16, True)


@pytest.mark.parametrize("cell", [r"\half", r"\f{7}{2}", r"\sqrt{7}", r"7^2", r"3\frac{1x}{2}"])
def test_an_unknown_command_is_not_taken_for_a_number(cell):
    assert refusal("\n".join(map(array, tables())).replace(r"\frac{7}{2}", cell, 1)).line == 2


@pytest.mark.parametrize(
    "picture", ['<img src="work.png">', "![work](work.png)", r"\includegraphics[width=5cm]{work}"]
)
def test_a_picture_of_the_work_is_not_marked_as_a_bare_answer(picture):
    assert "picture" in refusal(f"{picture}\n{ANSWER}").cause
    assert errors(f"{picture}\n{PLAIN}\n{ANSWER}") == ([], 1)
