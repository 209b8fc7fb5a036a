"""What LaTeX's commands and environments come to in plain text."""

from __future__ import annotations


def _each(names: str, text: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), text)


SYMBOLS = {
    **_each(
        "hline hdashline toprule midrule bottomrule displaystyle textstyle scriptstyle centering "
        "noindent maketitle nonumber notag small footnotesize scriptsize tiny large Large "
        "normalsize bf it rm tt em bfseries itshape ttfamily limits strut mathstrut vline "
        "hfill relax protect big Big bigg Bigg bigl bigr Bigl Bigr middle addlinespace endhead "
        "( ) ! / -",
        "",
    ),
    **_each("[ ] par newpage clearpage medskip bigskip smallskip newline linebreak", "\n"),
    **_each(", ; : >", " "),
    **_each("quad qquad enspace", "  "),
    **_each("le leq leqslant", "<="),
    **_each("ge geq geqslant", ">="),
    **_each("to rightarrow longrightarrow Rightarrow Longrightarrow implies mapsto", " -> "),
    **_each("gets leftarrow longleftarrow Leftarrow", " <- "),
    **_each("cdot times ast star", "*"),
    **_each("dots ldots cdots", "..."),
    **_each("vert mid |", "|"),
    **_each("top intercal", "T"),
    **_each("approx simeq", "≈"),
    **_each("emptyset varnothing", "∅"),
    **_each("theta vartheta Theta", "θ"),
    **_each("Delta triangle", "Δ"),
    **_each("therefore", " so "),
    **_each("textendash textemdash textminus", "-"),
    **{name: f"{name} " for name in ("max", "min")},
    **{sign: sign for sign in " {}%#_$&"},
    **dict(zip(("delta", "zeta", "xi", "beta", "lambda", "omega", "alpha"), "δζξβλωα")),
    **dict(zip(("infty", "uparrow", "downarrow", "div", "prime", "checkmark"), "∞↑↓÷'✓")),
    **dict(zip(("sim", "ne", "neq", "lt", "gt", "in", "\n"), "~≠≠<>∈ ")),
}
FRACTIONS = frozenset(("frac", "dfrac", "tfrac", "cfrac", "sfrac", "nicefrac"))
DEFINITIONS = frozenset(("newcommand", "renewcommand", "providecommand", "def"))
ROW_ENDS = frozenset(("\\", "cr", "tabularnewline"))
MATRIX_COMMANDS = frozenset(("bordermatrix", "kbordermatrix", "matrix", "pmatrix"))

# How many arguments stand before the one that is shown.
STRESSING = {
    **dict.fromkeys(("boxed", "fbox", "framebox", "circled", "Circled", "textcircled"), 0),
    **dict.fromkeys(("textbf", "mathbf", "boldsymbol", "bm", "pmb", "underline", "hl", "bbox"), 0),
    **dict.fromkeys(("textcolor", "colorbox", "enclose"), 1),
    "fcolorbox": 2,
}
WRAPPING = {
    **dict.fromkeys(("text", "textrm", "textit", "texttt", "textsf", "textnormal", "emph"), 0),
    **dict.fromkeys(("mathrm", "mathit", "mathsf", "mathtt", "mbox", "hbox", "ensuremath"), 0),
    **dict.fromkeys(("operatorname", "bar", "overline", "vec", "hat", "tilde", "num"), 0),
    **dict.fromkeys(("underset", "overset", "stackrel", "raisebox", "scalebox"), 1),
    **dict.fromkeys(("multirow", "resizebox"), 2),
}
OWN_LINE = frozenset(
    ("section", "subsection", "subsubsection", "paragraph", "caption", "intertext", "xrightarrow")
)
# How many arguments to drop with the command.
HIDDEN = {
    **dict.fromkeys(("documentclass", "usepackage", "title", "author", "date", "label", "tag"), 1),
    **dict.fromkeys(("hspace", "vspace", "phantom", "hphantom", "vphantom", "noalign"), 1),
    **dict.fromkeys(("cline", "cmidrule", "hhline", "color", "cellcolor", "rowcolor"), 1),
    **dict.fromkeys(("require", "pagestyle", "thispagestyle", "cancel", "sout", "footnote"), 1),
    **dict.fromkeys(("setlength", "setcounter", "rule"), 2),
}
# The environments whose & parts cells, with how many arguments they take. So do all matrices.
TABLES = {
    **dict.fromkeys(("array", "tabular", "longtable", "blockarray", "NiceArray", "tblr"), 1),
    **dict.fromkeys(("tabularx", "tabular*"), 2),
}
ALIGNMENTS = {
    **dict.fromkeys(("align", "aligned", "eqnarray", "gather", "gathered", "split", "cases"), 0),
    **dict.fromkeys(("alignat", "alignedat"), 1),
    "flalign": 0,
}
