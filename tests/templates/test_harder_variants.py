"""By simulation: equal variants are seldom flagged, and a hard one is found."""

from dataclasses import replace
from itertools import combinations

import pytest

from pivotlab.templates.class_report.counts import tasks_of
from pivotlab.templates.class_report.variants import compare, drops

from students.classes import result, simulated, student


def flagged(students):
    return {variant.id for found in compare(tasks_of(students)) for variant in found.harder}


@pytest.mark.parametrize(("size", "variants", "exercises"), [(30, 10, 4), (60, 3, 2), (45, 9, 1)])
def test_equal_variants_are_seldom_flagged(size, variants, exercises):
    alarms = sum(bool(flagged(simulated(s, size, variants, exercises))) for s in range(200))
    assert alarms <= 18  # 1 in 20 gives 10, and more than 18 in under 1 run of 100


def test_a_planted_hard_variant_is_found():
    found = [flagged(simulated(seed, 120, 6, harder=25)) for seed in range(40)]
    assert sum("1-0" in ids for ids in found) >= 36
    assert sum(bool(ids - {"1-0"}) for ids in found) <= 4


def test_a_variant_that_went_to_the_weakest_students_is_seldom_flagged():
    assert sum(bool(flagged(simulated(seed, 120, 6, weak=True))) for seed in range(60)) <= 8


def test_the_gap_is_the_one_that_was_planted():
    (variant,) = compare(tasks_of(simulated(0, 1000, 4, harder=20)))[0].harder
    assert variant.gap == pytest.approx(20, abs=3) and len(variant.marked) == 250


def test_a_low_mean_is_not_put_down_to_a_variant_whose_students_are_low_everywhere():
    def marks(k):
        return [(40 if k < 10 else 85) + (k * step) % 11 for step in (3, 5, 7)]

    def sheets(count):
        return [
            student(k, [result(n + 1, marks(k)[n], k // 10) for n in range(count)])
            for k in range(40)
        ]

    assert flagged(sheets(1)) == {"1-0"}
    assert flagged(sheets(3)) == set()


def test_of_all_deals_of_one_class_only_the_most_uneven_are_flagged():
    scores = [5, 30, 55, 70, 80, 88, 94, 97, 100, 100]
    deals = list(combinations(range(10), 5))
    alarms = [
        deal
        for deal in deals
        if "1-True" in flagged([student(k, [result(1, scores[k], k in deal)]) for k in range(10)])
    ]
    lowest = sorted(deals, key=lambda deal: sum(scores[k] for k in deal))
    assert set(alarms) == set(lowest[: len(alarms)])
    assert 0.01 < 2 * len(alarms) / len(deals) < 0.07


def test_the_order_of_the_class_changes_nothing():
    students = simulated(3, 70, 6)
    visible = [[c.visible for c in compare(tasks_of(s))] for s in (students, students[::-1])]
    assert visible[0] == pytest.approx(visible[1])


def test_equal_scores_and_missing_work_flag_nothing():
    students = [student(k, [result(1, None if k < 10 else 100, k // 10)]) for k in range(40)]
    (found,) = compare(tasks_of(students))
    assert (found.compared, found.harder) == (3, ())


def test_a_single_mark_is_never_evidence_but_is_pointed_out():
    students = [student(k, [result(n, 95, k) for n in (1, 2, 3)]) for k in range(30)]
    students[4] = replace(students[4], results=(result(1, 0, 4), *students[4].results[1:]))
    students[5] = student(5, [result(n, 10, 5) for n in (1, 2, 3)])
    assert flagged(students) == set()
    assert [(drop.task, drop.marked.student) for drop in drops(tasks_of(students))] == [(0, 4)]
