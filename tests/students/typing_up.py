"""Types work up in any of the seven notations, in the many ways that students do."""

import io
import re
from dataclasses import dataclass
from fractions import Fraction as F

NOTATIONS = ("standard", "row-zero", "delta", "z-row", "cj-zj", "condensed", "dictionary")
PLAIN_MEDIA = ("spaces", "aligned", "tabs", "pipes", "markdown", "commas", "semicolons")
MEDIA = (*PLAIN_MEDIA, "latex", "html", "xlsx")


@dataclass
class Style:
    notation: str = "standard"
    medium: str = "aligned"
    header: str = "always"  # always, once or never
    labels: bool = True
    corner_heading: bool = True
    slacks_first: bool = False
    slack_letter: str = "s"
    subscript: str = ""
    numbers: str = "fractions"  # or decimals, commas, mixed
    minus: str = "-"
    ratios: bool = False
    marks: str = ""
    says_pivot: bool = True
    remarks: bool = False
    scales_rows: bool = False
    sentence: bool = False


def any_style(rng, notation, media=MEDIA):
    labelled = notation in ("cj-zj", "condensed", "dictionary")
    medium = rng.choice(media)
    numbers = rng.choice(["fractions", "fractions", "decimals", "commas", "mixed"])
    if (numbers, medium) in (("commas", "commas"), ("mixed", "spaces")):
        numbers = "fractions"
    return Style(
        notation,
        medium,
        "always" if labelled else rng.choice(["always", "always", "once", "never"]),
        labelled or rng.random() < 0.7,
        rng.random() < 0.7,
        rng.random() < 0.2,
        rng.choice("sseut"),
        rng.choice(["", "", "_", "unicode"]),
        numbers,
        rng.choice("--−–"),
        rng.random() < 0.3,
        rng.choice(["", "", "[]", "()", "*"]),
        rng.random() < 0.5,
        rng.random() < 0.3,
        not labelled and rng.random() < 0.15,
        rng.random() < 0.4,
    )


def name(text, style):
    text = re.sub(r"^s(?=\d)", style.slack_letter, text)
    if style.subscript == "unicode":
        return text.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
    return re.sub(r"(?<=[a-z])(?=\d)", style.subscript, text)


def number(value, style):
    size = abs(value)
    text = str(size)
    if style.numbers in ("decimals", "commas") and size.denominator > 1:
        text = f"{float(size):.3f}".rstrip("0").rstrip(".")
        text = text.replace(".", ",") if style.numbers == "commas" else text
    elif style.numbers == "mixed" and size > 1 and size.denominator > 1:
        text = f"{int(size)} {size - int(size)}"
    return style.minus + text if value < 0 else text


def grid(table, sense, style, first):
    """Rows of cells, each with its label first."""
    kind = style.notation
    columns = list(range(len(table.columns)))
    if kind == "condensed":
        columns = [j for j in columns if table.columns[j] not in table.basis]
    if style.slacks_first:
        columns.sort(key=lambda j: table.columns[j][0] != "s")
    ratios = table.pivot and (style.ratios or kind == "delta" or table.inverted)
    with_costs = kind in ("cj-zj", "condensed")

    def line(label, cells, rhs, extra="", ratio=""):
        cells = [rhs, *cells] if kind == "row-zero" else [*cells, rhs]
        return [label, *[extra] * (with_costs or kind == "z-row"), *cells, *[ratio] * bool(ratios)]

    def own(phase):
        return -1 if phase == 2 and sense == "max" else 1

    def cost(column):
        return own(table.phase) * table.costs[table.phase].get(column, 0)

    body = []
    for i, (label, row) in enumerate(zip(table.labels or table.basis, table.rows)):
        scale = (i % 3 + 1) if style.scales_rows and not first else 1
        cells = [number(row[j] * scale, style) for j in columns]
        ratio = ""
        if table.pivot and table.pivot[1] in columns:
            place, entry = columns.index(table.pivot[1]), row[table.pivot[1]]
            if entry > 0:
                ratio = number(entry / row[-1] if table.inverted else row[-1] / entry, style)
            if i == table.pivot[0] and style.marks:
                cells[place] = style.marks[:-1] + cells[place] + style.marks[-1]
        extra = number(cost(table.basis[i]), style) if with_costs else "0"
        body.append(line(name(label, style), cells, number(row[-1] * scale, style), extra, ratio))
    goals = []
    for phase, goal in table.goals.items():
        label = "w" if phase == 1 else "z"
        sign = own(phase) if with_costs else -own(phase) if kind == "z-row" else 1
        cells = [number(goal[j] * sign, style) for j in columns]
        if with_costs:
            priced = [number(cost(table.columns[j]) - goal[j] * sign, style) for j in columns]
            goals += [
                line("zj", priced, number(-sign * goal[-1], style)),
                line("cj - zj", cells, ""),
            ]
        elif kind == "delta":
            goals.append(line("Δ", cells, ""))
        else:
            goals.append(line(label, cells, number(goal[-1] * sign, style), "1"))
    rows = goals + body if kind in ("row-zero", "z-row") else body + goals
    if style.header == "always" or (first and style.header == "once"):
        names = [name(table.columns[j], style) for j in columns]
        corner = "BV" if style.corner_heading else ""
        rows.insert(0, line(corner, names, "RHS", "cB" if with_costs else "z", "ratio"))
    if with_costs:
        rows.insert(0, line("cj", [number(cost(table.columns[j]), style) for j in columns], ""))
    return rows if style.labels else [row[1:] for row in rows]


def in_latex(text):
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", re.sub(r"_(\d+)", r"_{\1}", text))
    return re.sub(r"^\[(.*)\]$", r"\\boxed{\1}", text).replace("Δ", r"\Delta")


def in_html(text):
    text = re.sub(r"_(\d+)", r"<sub>\1</sub>", text.replace(">", "&gt;"))
    return re.sub(r"^\[(.*)\]$", r"<strong>\1</strong>", text).replace("−", "&minus;")


def workbook(text):
    """The bytes of a sheet with these lines. Whole numbers are numbers, and the rest is text."""
    from openpyxl import Workbook

    book, file = Workbook(), io.BytesIO()
    for line in text.split("\n"):
        cells = line.split("\t")
        book.active.append([int(c) if re.fullmatch(r"-?\d+", c) else c or None for c in cells])
    book.save(file)
    return file.getvalue()


def handed_in(parts, medium):
    if medium == "html":
        paragraphs = [in_html(part).replace("\n", "<br>") for part in parts]
        return "\n".join(a if "<table>" in a else f"<p>{b}</p>" for a, b in zip(parts, paragraphs))
    if medium == "latex":
        parts = [part if "\\begin" in part else in_latex(part) for part in parts]
        parts = [r"\documentclass{article}", r"\begin{document}", *parts, r"\end{document}"]
    text = "\n\n".join(parts) + "\n"
    return workbook(text) if medium == "xlsx" else text


def in_medium(rows, style):
    medium = style.medium
    if medium == "aligned":
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join("  ".join(c.rjust(w) for c, w in zip(row, widths)) for row in rows)
    if medium == "markdown":
        lines = [f"| {' | '.join(row)} |" for row in rows]
        return "\n".join([lines[0], "|" + "---|" * len(rows[0]), *lines[1:]])
    if medium == "latex":
        body = " \\\\\n".join(" & ".join(map(in_latex, row)) for row in rows)
        return f"\\[\\begin{{array}}{{{'r' * len(rows[0])}}}\n{body}\n\\end{{array}}\\]"
    if medium == "html":
        cells = ["".join(f"<td>{in_html(c) or '&nbsp;'}</td>" for c in row) for row in rows]
        return "<table><tbody>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</tbody></table>"
    gap = {"spaces": " ", "pipes": " | ", "commas": ",", "semicolons": ";"}.get(medium, "\t")
    return "\n".join(gap.join(c for c in row if c or gap != " ") for row in rows)


def dictionary(table, sense, style):
    def equation(label, row, basic=None):
        text = f"{name(label, style)} = {number(row[-1], style)}"
        for column, entry in zip(table.columns, row):
            entry -= column == basic
            if entry:
                size = "" if abs(entry) == 1 else number(abs(entry), style) + " "
                text += f" {style.minus if entry > 0 else '+'} {size}{name(column, style)}"
        return text

    labels = table.labels or table.basis
    lines = [equation(*parts) for parts in zip(labels, table.rows, table.basis)]
    for phase, goal in table.goals.items():
        sign = 1 if phase == 2 and sense == "max" else -1
        lines.append(equation("w" if phase == 1 else "z", [sign * v for v in goal]))
    return "\n".join(lines)


def answer(work, style):
    if work.status is None:
        return ""
    if work.x is None:
        return f"So the problem is {work.status}." if style.sentence else f"answer: {work.status}"
    names, values = [name(n, style) for n in work.x], [number(F(v), style) for v in work.x.values()]
    value = number(work.value, style)
    if style.sentence:
        return f"The optimal value is {value}, at ({', '.join(names)}) = ({'; '.join(values)})."
    return f"answer: optimal, {', '.join(map('{} = {}'.format, names, values))}, z = {value}"


def typed(work, sense, style, lay_out=in_medium):
    parts = ["Homework 3, question 1"] * style.remarks
    for k, table in enumerate(work.tables):
        parts += [f"Tableau {k + 1}:"] * style.remarks
        if style.notation == "dictionary":
            equations = dictionary(table, sense, style)
            if style.medium == "latex":
                rows = in_latex(equations).replace("=", "&=").replace("\n", " \\\\\n")
                equations = f"\\begin{{align*}}\n{rows}\n\\end{{align*}}"
            parts.append(equations)
        else:
            parts.append(lay_out(grid(table, sense, style, not k), style))
        if table.pivot:
            i, j = table.pivot
            entering, leaving = name(table.columns[j], style), name(table.basis[i], style)
            if table.inverted and style.notation == "dictionary":
                parts.append("ratios: " + ", ".join(str(1 / r) for r in table.ratios(j).values()))
            parts += [f"{entering} enters and {leaving} leaves"] * style.says_pivot
            parts += [f"R{i + 1} -> R{i + 1} / 2, then R0 = R0 + 3 R{i + 1}"] * style.remarks
    return handed_in([*parts, answer(work, style)], style.medium)
