"""Reading config.yaml: what it means, and what is said about a mistake."""

from fractions import Fraction

import pytest

from pivotlab.course.config import load_config
from pivotlab.course.draw import draw
from pivotlab.formats import ExerciseError
from pivotlab.generator import Spec
from pivotlab.solver import Problem

ENTRY = "exercises:\n  - outcome: optimal\n"
MIX = "exercises:\n  - outcome:\n      optimal: 3\n"
SHAPE = """exercises:
  - problem:
      sense: max
      variables: [x, y]
      objective: [0.1, 1/3]
"""
TYPED = "exercises:\n  - problem: |\n      max x + y\n      x + y >= 1\n      x + y <= 3\n"


@pytest.fixture
def drawn(tmp_path):
    def read(content, encoding="utf-8"):
        (tmp_path / "config.yaml").write_bytes(content.encode(encoding))
        return draw(load_config(tmp_path / "config.yaml", lambda _: None))

    return read


@pytest.mark.parametrize(
    ("content", "line", "key", "words"),
    [
        (ENTRY + "    varaibles: 3\n", 3, "exercises[0].varaibles", "Did you mean 'variables'?"),
        ("exercises:\n  - outcom: optimal\n", 2, "exercises[0].outcom", "Did you mean 'outcome'?"),
        ("exercises:\n  - outcome: unbouded\n", 2, "exercises[0].outcome", "mean 'unbounded'?"),
        (ENTRY + "  - pivots: 2\n", 3, "exercises[1]", "'outcome' is missing"),
        (ENTRY + "    pivots: 2.5\n", 3, "exercises[0].pivots", "whole number"),
        (ENTRY + "    pivots: yes\n", 3, "exercises[0].pivots", "whole number"),
        (ENTRY + "    variables: 40\n", 3, "exercises[0].variables", "from 2 to 8"),
        (ENTRY + "    count: 0\n", 3, "exercises[0].count", "equal to 1"),
        (ENTRY + "    outcome: optimal\n", 3, "exercises[0].outcome", "twice, first on line 2"),
        (ENTRY + "  - outcome: optimal\n", 3, "exercises[1]", "repeat the problems"),
        (ENTRY + "rule: bland\n", 3, "rule", "under 'defaults'"),
        (ENTRY + "defaults:\n  ties: toprow\n", 4, "defaults.ties", "mean 'top-row'?"),
        (ENTRY + "defaults:\n  notation: dictonary\n", 4, "defaults.notation", "'dictionary'?"),
        (
            ENTRY + "    notation:\n      rhs_frist: true\n",
            4,
            "exercises[0].notation.rhs_frist",
            "'rhs_first'?",
        ),
        (ENTRY + "format: 2\n", 3, "format", "one of: 1"),
        (ENTRY + "\tpivots: 2\n", 3, None, "not tabs"),
        ('title: "Set\n' + ENTRY, 1, None, "quote"),
        ("title: !!python/name:os.getcwd ''\n" + ENTRY, 1, "title", "tag"),
        (ENTRY + "    max_entyr: 9\n", 3, "exercises[0].max_entyr", "mean 'max_entry'?"),
        (ENTRY + "    traps: [zero-ration]\n", 3, "exercises[0].traps", "mean 'zero-ratio'?"),
        (ENTRY + "    integer_answer: maybe\n", 3, "exercises[0].integer_answer", "true or false"),
        (ENTRY + "defaults:\n  difficulty: hrad\n", 4, "defaults.difficulty", "mean 'hard'?"),
        (ENTRY + "defaults:\n  pivot: 2\n", 4, "defaults.pivot", "mean 'pivots'?"),
        (ENTRY + "difficulty: easy\n", 3, "difficulty", "under 'defaults'"),
        (ENTRY + "templates: none\n", 3, "templates", "no folder"),
        (MIX + "      unbouded: 1\n", 4, "exercises[0].outcome.unbouded", "mean 'unbounded'?"),
        (MIX + "      unbounded: x\n", 4, "exercises[0].outcome.unbounded", "whole number"),
        (MIX + "    count: 2\n", 4, "exercises[0].count", "quota"),
        ("exercises:\n  - outcome: [optimal]\n", 2, "exercises[0].outcome", "how many"),
        ("exercises: []\n", 1, "exercises", "empty"),
        ("exercises:\n  - optimal\n", 2, "exercises[0]", "keys with values"),
        ("", None, None, "'exercises' is missing"),
        (SHAPE.replace("1/3", "abc"), 5, "exercises[0].problem.objective", "not a number"),
        (SHAPE + "      limits: {}\n", 6, "exercises[0].problem.limits", "not known"),
        (SHAPE + "    pivots: 2\n", 6, "exercises[0].pivots", "no 'problem'"),
        (TYPED + "      x * y <= 2\n", 6, "exercises[0].problem", ""),
        (TYPED + "    method: primal\n", 6, "exercises[0].method", "two-phase"),
        (TYPED + "    basis: [q]\n", 6, "exercises[0].basis", "not one of the columns"),
        ("exercises:\n  - problem: {file: no.lp}\n", 2, "exercises[0].problem.file", "no file"),
    ],
)
def test_a_mistake_is_placed(drawn, content, line, key, words):
    with pytest.raises(ExerciseError) as caught:
        drawn(content)
    assert (caught.value.line, caught.value.key) == (line, key)
    assert "config.yaml" in str(caught.value) and words in str(caught.value)


def test_aliases_cannot_run_away(drawn):
    levels = [f"k{i}: &k{i} [{', '.join([f'*k{i - 1}'] * 9)}]" for i in range(1, 10)]
    for content in ("a: &a [*a]", "a: &a {<<: *a}", "\n".join(["k0: &k0 x", *levels])):
        with pytest.raises(ExerciseError, match="limit"):
            drawn(content)


def test_three_ways_to_write_a_problem(drawn, tmp_path):
    (tmp_path / "own.txt").write_text("max 0.1 x + 1/3 y\nx + y <= 2\nx, y >= 0\n")
    expected = Problem.of("max", [Fraction(1, 10), "1/3"], [([1, 1], "<=", 2)], variables="xy")
    content = SHAPE + (
        "      constraints: [{coefficients: [1, 1], relation: <=, rhs: 2}]\n"
        "  - problem: {file: own.txt}\n"
        "  - problem: |\n      max 0.1 x + 1/3 y\n      x + y <= 2\n"
    )
    assert [item.exercise.problem for item in drawn(content, "utf-16")] == [expected] * 3


def test_defaults_give_way_to_an_entry(drawn):
    first, second = drawn(
        "defaults: {rule: bland, ties: top-row, notation: {like: delta, rhs_first: yes}}\n"
        "exercises:\n  - &one {outcome: optimal, variables: 3}\n"
        "  - {<<: *one, rule: dantzig, ties: any, notation: z-row}\n"
    )
    one, two = first.exercise, second.exercise
    assert (one.rule, one.ties, one.notation.rhs_first, one.notation.ratio_column) == (
        "bland",
        "top-row",
        True,
        True,
    )
    assert (two.rule, two.ties, two.notation.name, len(two.problem.variables)) == (
        "dantzig",
        None,
        "z-row",
        3,
    )


def test_editing_one_entry_changes_no_other(drawn):
    def problems(*entries, seed=1):
        listed = "".join(f"  - {{{entry}}}\n" for entry in entries)
        return [item.exercise.problem for item in drawn(f"seed: {seed}\nexercises:\n{listed}")]

    a, b = problems("outcome: optimal", "outcome: unbounded")
    edited = problems(
        "outcome: degenerate", "outcome: unbounded, title: B, count: 2", "outcome: optimal"
    )
    assert (edited[1], edited[3]) == (b, a)
    assert problems("outcome: optimal, seed: 2") != [a] != problems("outcome: optimal", seed=2)


def test_an_order_holds_under_another_tie_break(drawn):
    entry = "{outcome: degenerate, variables: 3, constraints: 3, pivots: 2, count: 6}"
    items = drawn(f"defaults: {{ties: largest-pivot}}\nexercises: [{entry}]")
    assert [item.exercise.solve().pivots for item in items] == [2] * 6


def test_controls_reach_the_generator_from_an_entry_or_the_defaults(tmp_path):
    (tmp_path / "config.yaml").write_text(
        "defaults: {difficulty: medium, variables: 4, pivots: 2-3, integer_answer: yes}\n"
        "exercises:\n  - {outcome: optimal, variables: 3, constraints: 3, costs: [-5, 9],\n"
        "     relations: {<=: 2, '>=': 1}, traps: [tempting-negative]}\n"
        "  - problem: max x; x <= 1\n"
    )
    generated, written = load_config(tmp_path / "config.yaml", lambda _: None).entries
    assert written.orders == ()
    assert generated.orders[0].spec == Spec(
        outcome="optimal",
        difficulty="medium",
        variables=3,
        constraints=3,
        pivots=(2, 3),
        integer_answer=True,
        costs=(-5, 9),
        relations={"<=": 2, ">=": 1},
        traps=["tempting-negative"],
    )


def test_a_mix_meets_its_quota_in_an_order_that_follows_the_seed(drawn):
    def statuses(seed, quota="optimal: 3, unbounded: 1"):
        items = drawn(f"seed: {seed}\nexercises: [{{outcome: {{{quota}}}, variables: 3}}]")
        return [item.solution.status for item in items]

    sets = [statuses(seed) for seed in range(8)]
    assert all(sorted(found) == ["optimal"] * 3 + ["unbounded"] for found in sets)
    assert len({found.index("unbounded") for found in sets}) >= 3
    assert statuses(0, "unbounded: 1, optimal: 3") == sets[0]


def test_no_break_spaces_from_a_web_page(drawn):
    assert drawn(ENTRY.replace(" ", "\xa0"))[0].exercise == drawn(ENTRY)[0].exercise
