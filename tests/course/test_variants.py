"""Drawing for a class: variants are equally hard, all different, and each student's own."""

from statistics import median

import pytest

from pivotlab.course import StoredSet, fair
from pivotlab.course.config import load_config
from pivotlab.course.draw import draw_class
from pivotlab.course.enrolment import enrol
from pivotlab.course.progress import silent
from pivotlab.course.roster import Student
from pivotlab.formats import ExerciseError
from pivotlab.generator.effort import effort
from pivotlab.generator.identity import canonical

WIDE = "{outcome: optimal, variables: 3, constraints: 3, pivots: 2-3}"


@pytest.fixture
def deal(tmp_path, monkeypatch):
    monkeypatch.setattr(fair, "_PILOT_RUNS", 4)

    def run(numbers, entry=WIDE, workers=1):
        (tmp_path / "config.yaml").write_text(f"exercises:\n  - {entry}\n")
        config = load_config(tmp_path / "config.yaml", print)
        roster = [Student(f"s{i:03}", f"Student {i:03}") for i in numbers]
        return draw_class(config, enrol(roster, []), StoredSet(), silent, workers)[0]

    return run


def exercises(sheets):
    return {key: [drawn.exercise for drawn in sheet] for key, sheet in sheets.items()}


def pool_of(size, monkeypatch):
    """Count problems as the same when they fall in the same one of `size` classes."""
    monkeypatch.setattr(fair, "identity", lambda e: int(canonical(e.problem), 16) % size)


def test_variants_are_different_and_equally_hard_in_any_class(deal):
    variants = [sheet[0].exercise for sheet in deal(range(30)).values()]
    assert len({canonical(exercise.problem) for exercise in variants}) == 30
    assert len({exercise.solve().pivots for exercise in variants}) == 1
    efforts = [effort(exercise.solve()) for exercise in variants]
    low, high = min(efforts), max(efforts)
    for group in (efforts, [low, low, high], [low, high, high]):
        assert all(abs(work - median(group)) <= 0.15 * median(group) for work in group)


def test_a_students_exercises_do_not_depend_on_the_class(deal):
    small, large = exercises(deal([7, 3, 5])), exercises(deal(range(50), workers=2))
    assert small == {key: large[key] for key in small}


def test_a_mix_is_shuffled_for_each_student(deal):
    sheets = deal(range(16), "{outcome: {optimal: 2, unbounded: 1}, variables: 3, constraints: 3}")
    statuses = [[drawn.exercise.solve().status for drawn in sheet] for sheet in sheets.values()]
    assert all(sorted(found) == ["optimal", "optimal", "unbounded"] for found in statuses)
    assert {found.index("unbounded") for found in statuses} == {0, 1, 2}
    seen = [exercise for sheet in exercises(sheets).values() for exercise in sheet]
    assert len({(e.method, e.rule, len(e.problem.constraints), len(e.id)) for e in seen}) == 1


def test_a_clash_redraws_only_those_who_clash(deal, monkeypatch):
    free = exercises(deal(range(20)))
    pool_of(60, monkeypatch)
    sheets = deal(range(20))
    assert len({fair.identity(sheet[0].exercise) for sheet in sheets.values()}) == 20
    firsts = {fair.identity(sheet[0]) for sheet in free.values()}
    moved = {key for key, sheet in exercises(sheets).items() if sheet != free[key]}
    assert len(moved) == 20 - len(firsts) > 0
    assert moved == {key for key, sheet in sheets.items() if sheet[0].redrawn}
    assert exercises(deal(reversed(range(20)))) == exercises(sheets)


@pytest.mark.parametrize("students", [11, 500])
def test_an_order_too_narrow_is_refused_after_few_draws(deal, monkeypatch, students):
    pool_of(10, monkeypatch)
    draws, mark = [], fair.identity
    monkeypatch.setattr(fair, "identity", lambda exercise: draws.append(1) or mark(exercise))
    with pytest.raises(ExerciseError, match=f"line 2.*too narrow.*needs {students} "):
        deal(range(students))
    assert len(draws) < 100
