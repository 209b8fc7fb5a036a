"""Whatever a reader is given, it returns or refuses."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pivotlab.course.roster import read_roster
from pivotlab.course.yaml_in import parse_yaml
from pivotlab.formats import ExerciseError, limits, read_problem

PROBLEMS = [
    "NAME t\nOBJSENSE MAX\nROWS\n N c\n E r\nCOLUMNS\n x c 1 r 2\nRHS\n B r 4 c 1\nRANGES\n r 1\n"
    "BOUNDS\n UP B x 3\n MI x\nENDATA",
    "max\n o: x + 3 y\nst\n r: -1 <= 2 x + y <= 4\n x = 1\nbounds\n x free\n 1 <= y <= inf\nend",
    "**Max** 7x<sub>1</sub> &le; `y`\n- x, y >= 0 (wood)",
    '{"problem": {"sense": "max", "variables": ["x"], "objective": [1], "bounds": {"x": [0, 1]},'
    ' "constraints": [{"coefficients": ["1"], "relation": "<=", "rhs": 3}]}, "notation": {}}',
]
YAML = 'a: &k {b: [1, "\\u0041"]}\nc:\n  <<: *k\n  d: |\n    text\n'
ROSTER = 'Name,Email,ID\n"Lee, Ann",ann@example.org,1\nBo,bo@example.org,2\n'
WORDS = r"inf -inf 1e200 1e308 null [] {} * $ \ ' İ ſ ٣ &#0; \UFFFFFFFF !!x %YAML RHS end"


@st.composite
def damaged(draw, samples):
    parts = re.findall(r"\w+|\W", draw(st.sampled_from(samples)))
    piece = st.sampled_from(["", "\n", *WORDS.split(), *parts]) | st.text(max_size=3)
    for _ in range(draw(st.integers(1, 3))):
        parts[draw(st.integers(0, len(parts) - 1))] = draw(piece)
    return "".join(parts)


@settings(max_examples=500)
@given(damaged(PROBLEMS) | st.binary())
def test_problems_and_json(data):
    with suppress(ExerciseError):
        read_problem(data)


@settings(max_examples=200)
@given(damaged([YAML]) | st.text())
def test_yaml(text):
    with suppress(ExerciseError):
        parse_yaml(text, "config.yaml")


@given(data=damaged([ROSTER]).map(str.encode) | st.binary())
def test_rosters(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "any-roster.csv"
    path.write_bytes(data)
    with suppress(ExerciseError):
        read_roster(path)


def numbered(pattern):
    return "".join(pattern.format(k) for k in range(limits.VARIABLES + 2))


@pytest.mark.parametrize(
    "text",
    [
        " " * (limits.FILE_BYTES + 1),
        f"ROWS\n{numbered(' L r{}{{0}}').format(chr(10))}COLUMNS\nENDATA",
        f"ROWS\n N c\nCOLUMNS\n{numbered(' x{} c 1{{0}}').format(chr(10))}ENDATA",
        f"max\n{numbered(' + x{}')}\nend",
        "max\nx\nst\n" + "x <= 1\n" * 5000 + "end",
        "max\n" + "9" * 5000 + " x\nend",
        "max\n1e999999999 x\nend",
    ],
    ids=range(7),
)
def test_models_past_a_limit(text):
    with pytest.raises(ExerciseError, match=r"limit|digits"):
        read_problem(text)


LAUGHS = "a0: &a0 [x]\n" + "".join(f"a{k + 1}: &a{k + 1} [{f'*a{k}, ' * 9}]\n" for k in range(12))


@pytest.mark.parametrize(
    "text",
    [LAUGHS, "&a [*a]", "&a {<<: *a}", "[" * 100_000, "- " * 100_000],
    ids=range(5),
)
def test_yaml_past_a_limit(text):
    with pytest.raises(ExerciseError, match=r"limit|deep"):
        parse_yaml(text, "config.yaml")


@pytest.mark.parametrize("text", ['a: "\\UFFFFFFFF"', "%YAML 1." + "1" * 5000], ids=range(2))
def test_yaml_that_its_scanner_cannot_convert(text):
    with pytest.raises(ExerciseError):
        parse_yaml(text, "config.yaml")
