"""The Canvas package, read and scored by the rules of Canvas's own source."""

import re
from dataclasses import replace
from fractions import Fraction
from html import unescape
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from click.testing import CliRunner

from pivotlab.cli.export import command
from pivotlab.course import build
from pivotlab.course.kinds import quiz
from pivotlab.formats import Exercise
from pivotlab.lms import export_canvas
from pivotlab.lms.bank import Bank, Group, Question
from pivotlab.lms.canvas import canvas_zip, check
from pivotlab.solver import Problem
from pivotlab.templates.document import Paragraph
from pivotlab.templates.markup import mathml
from pivotlab.templates.maths import Math, Symbol, linear, number, op, variable
from pivotlab.templates.quiz.form import Unsound
from pivotlab.templates.quiz.lean import lean

CONFIG = """
title: "Set <1> & more"
seed: canvas
exercises:
  - title: Joinery
    instructions: "Type [b1] and [bb2] </mattext> <script>x</script> ]]> here."
    kind: graphical
    problem: "max 7 x1 + 6 x2\\n2 x1 + x2 <= 3\\nx1 + 4 x2 <= 4\\nx1, x2 >= 0"
  - {outcome: optimal, variables: 2, constraints: 2, rubric: {setup: 2, pivots: 5, answer: 1}}
  - {kind: find-the-error, outcome: optimal}
  - {kind: convert, outcome: optimal}
"""
# Worked by hand: the vertices, the set, its point, no second point or direction, and the value.
JOINERY = [*re.split(" ", "0 0 0 1 8/7 5/7 3/2 0 point 8/7 5/7"), *["none"] * 4, "86/7"]
# Those that Pivotlab has any use for, of the elements and styles that Canvas's sanitiser keeps.
ELEMENTS = [
    "p",
    "strong",
    "i",
    "sub",
    "sup",
    "code",
    "pre",
    "h4",
    "div",
    "img",
    "table",
    "caption",
    "thead",
    "tbody",
    "tr",
    "th",
    "td",
]
STYLES = [
    "background",
    "border",
    "margin",
    "max-width",
    "overflow-x",
    "padding",
    "text-align",
    "white-space",
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("canvas")
    (home / "config.yaml").write_text(CONFIG)
    build(home / "config.yaml", home / "set", variants=3)
    return home / "set"


@pytest.fixture(scope="module")
def package(built):
    export_canvas(built, built.parent / "quiz.zip")
    return ZipFile(built.parent / "quiz.zip")


def xml(package, ending):
    [name] = [name for name in package.namelist() if re.search(ending, name)]
    return ElementTree.fromstring(package.read(name))


def assessment(package):
    return xml(package, r"/p[0-9a-f]+\.xml$").find("{*}assessment")


def items(package):
    return assessment(package).findall(".//{*}item")


def text_of(item):
    return item.findtext("{*}presentation/{*}material/{*}mattext")


def labels(item):
    """For each blank, in the order of the page, what Canvas takes as right."""
    listed = {
        lid.get("ident").removeprefix("response_"): [
            label.findtext(".//{*}mattext") for label in lid.findall(".//{*}response_label")
        ]
        for lid in item.findall(".//{*}response_lid")
    }
    page = unescape(text_of(item))
    assert all(page.count(f"[{name}]") == 1 for name in listed)
    return [listed[name] for name in sorted(listed, key=lambda name: page.index(f"[{name}]"))]


def score(item, typed):
    """Blanks weigh the same, and match whole, apart from case and outer spaces."""
    pairs = list(zip(labels(item), typed, strict=True))
    hits = sum(said.strip().lower() in [text.lower() for text in right] for right, said in pairs)
    return Fraction(hits, len(pairs))


def packed(form):
    bank = Bank("Set", (Group(1, "One", Fraction(1), (Question("a", "One", form),)),), (), ())
    return ZipFile(BytesIO(canvas_zip(bank)))


def test_right_answers_score_in_full_in_any_spelling(package):
    joinery = items(package)[0]
    assert score(joinery, JOINERY) == 1
    for spelling in ("1.5", "1,5", " 3/2 "):
        assert score(joinery, [spelling if s == "3/2" else s.upper() for s in JOINERY]) == 1


def test_any_one_wrong_entry_costs_its_share(package):
    joinery = items(package)[0]
    for k, right in enumerate(JOINERY):
        for wrong in {"-8/7", "5/7", "8", "1.14", "segment", "none", "0", ""} - {right}:
            assert score(joinery, [*JOINERY[:k], wrong, *JOINERY[k + 1 :]]) == Fraction(15, 16)


def test_every_listed_number_is_one_value(package):
    for item in items(package):
        for texts in labels(item):
            if re.fullmatch(r"-?[\d/]+", texts[0]) and len(labels(item)) > 3:
                values = {Fraction(t.replace("−", "-").replace(",", ".")) for t in texts}
                assert len(values) == 1


def test_each_exercise_is_a_group_that_picks_one_variant(package):
    groups = assessment(package).findall("{*}section/{*}section")
    assert [g.findtext(".//{*}selection_number") for g in groups] == ["1"] * 3
    assert [float(g.findtext(".//{*}points_per_item")) for g in groups] == [100, 8, 100]
    assert [len(g.findall("{*}item")) for g in groups] == [1, 3, 3]
    assert len({item.get("ident") for item in items(package)}) == 7
    kinds = {item.findtext(".//{*}fieldentry") for item in items(package)}
    assert kinds == {"fill_in_multiple_blanks_question"}


def test_the_settings_are_found_and_hide_the_solution(package):
    path = f"{assessment(package).get('ident')}/assessment_meta.xml"
    resources = xml(package, "^imsmanifest").findall(".//{*}resource")
    [meta] = [r for r in resources if r.get("type").endswith("learning-application-resource")]
    assert meta.find("{*}file").get("href") == path
    settings = {e.tag.split("}")[1]: e.text for e in ElementTree.fromstring(package.read(path))}
    assert settings["title"] == "Set <1> & more" and float(settings["points_possible"]) == 208
    assert settings["available"] == settings["show_correct_answers"] == "false"
    assert settings["hide_results"] == "always"


def test_plots_are_listed_files_and_only_in_the_feedback(package):
    listed = {f.get("href") for f in xml(package, "^imsmanifest").findall(".//{*}file")}
    assert listed == set(package.namelist()) - {"imsmanifest.xml"}
    feedback = "".join(i.findtext("{*}itemfeedback//{*}mattext") for i in items(package))
    shown = set(re.findall('src="(.*?)"', feedback))
    assert shown and shown == {name for name in listed if name.endswith(".svg")}
    assert all(ElementTree.fromstring(package.read(name)).tag.endswith("svg") for name in shown)
    assert not any("<img" in text_of(item) for item in items(package))


def test_the_html_survives_the_sanitiser_and_users_text_stays_text(package):
    html = "".join(e.text for e in assessment(package).findall(".//*[@texttype='text/html']"))
    assert set(re.findall(r"<(\w+)", html)) <= set(ELEMENTS)
    styles = ";".join(re.findall('style="(.*?)"', html))
    assert all(rule.startswith(tuple(STYLES)) for rule in styles.split(";") if rule)
    assert "[b1] and [bb2] </mattext> <script>x</script> ]]>" in unescape(html)


def test_choices_are_told_since_they_are_typed(package):
    told = re.findall("<code>(.*?)</code>", text_of(items(package)[0]))
    assert told == ["point", "segment", "ray", "line", "unbounded", "infeasible"]


def test_the_command_is_reproducible_and_names_what_it_leaves_out(built, package, tmp_path):
    result = CliRunner().invoke(command, ["canvas", str(built), "-o", str(tmp_path / "q.zip")])
    assert result.exit_code == 0 and "Exercise 4 (kind convert) is left out" in result.output
    assert (tmp_path / "q.zip").read_bytes() == (built.parent / "quiz.zip").read_bytes()
    assert {entry.date_time[0] for entry in package.infolist()} == {1980}


def test_a_question_that_canvas_would_drop_is_left_out_by_name(tmp_path):
    entry = "  - {kind: %s, outcome: optimal, instructions: %s}\n"
    (tmp_path / "c.yaml").write_text(
        "seed: s\nexercises:\n" + entry % ("dual", "a") + entry % ("pivot", "ab " * 5000)
    )
    build(tmp_path / "c.yaml", tmp_path / "set")
    bank = export_canvas(tmp_path / "set", tmp_path / "q.zip")
    assert [group.number for group in bank.groups] == [1]
    assert re.fullmatch("Exercise 2 .* 16,384 characters .*", bank.left_out[0])


def test_names_that_differ_only_in_case_are_refused():
    problem = Problem.of("max", [2, 1], [([1, 1], "<=", 2)], variables=["x", "X"])
    with pytest.raises(Unsound, match="ignores case"):
        check(quiz(Exercise(problem)))


def test_characters_that_xml_forbids_are_dropped():
    form = quiz(Exercise(Problem.of("max", [2, 1], [([1, 1], "<=", 2)])))
    form = replace(form, blocks=(Paragraph(("a\x01\x00\ud800b 𝑥",)), *form.blocks))
    assert "ab 𝑥" in text_of(items(packed(form))[0])


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (number(Fraction(-3, 2)), "−3/2"),
        (
            linear([(Fraction(1, 2), variable("x1")), (-2, variable("y'"))]) + op("<=") + number(4),
            "(1/2)<i>x</i><sub>1</sub> − 2<i>y</i>′ ≤ 4",
        ),
        (number(3) + op("÷") + number(Fraction(1, 2)), "3 ÷ (1/2)"),
        (number(3) + op("÷") + number(Fraction(-1, 2)), "3 ÷ (−1/2)"),
        (
            variable("c_B") + Math((Symbol("B", power=-1),)),
            "<i>c</i><sub>B</sub><i>B</i><sup>-1</sup>",
        ),
        (variable("a<b"), "<i>a&lt;b</i>"),
    ],
)
def test_a_formula_keeps_its_meaning_as_text(formula, text):
    assert lean(str(mathml(formula))) == text
