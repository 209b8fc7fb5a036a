"""Simulated classes, as the records that marking leaves. Scores crowd at the top."""

import random
from fractions import Fraction

from pivotlab.grader.results import Mistake, Result, State, StudentResults

CODES = ("cell-wrong", "sign-slip", "ratio-not-minimum", "row-not-updated", "pivot-negative")


def result(number, points, variant="", **fields):
    known = {
        "id": f"{number}-{variant}",
        "kind": "simplex",
        "title": "",
        "origin": f"order-{number}",
        "total": Fraction(100),
        "state": State.MISSING if points is None else State.MARKED,
        "points": None if points is None else Fraction(points),
    }
    return Result(number, **{**known, **fields})


def student(number, results, **fields):
    known = {"name": f"Student {number}", "email": f"s{number}@example.org", "ids": ()}
    known |= {"section": "", "page": f"feedback/{number}.html", "results": tuple(results)}
    return StudentResults(**{**known, **fields})


def simulated(seed, size, variants, exercises=4, harder=0, weak=False):
    """Variant 0 of exercise 1 costs `harder` points. With `weak`, the weakest students get it."""
    draw = random.Random(seed)
    risks = [draw.betavariate(1.2, 4) for _ in range(size)]
    if weak:
        risks.sort(reverse=True)
    students = []
    for index, risk in enumerate(risks):
        variant, results = index * variants // size, []
        for number in range(1, exercises + 1):
            steps = [step for step in range(4) if draw.random() < risk]
            lost = sum(draw.choice((4, 9, 15, 22)) for _ in steps)
            lost += 70 * (draw.random() < risk / 6) + harder * (number == 1 and variant == 0)
            made = tuple(Mistake(draw.choice(CODES), step, "", "A slip.") for step in steps)
            results.append(result(number, max(0, 100 - lost), variant, mistakes=made, steps=4))
        students.append(student(index + 1, results))
    return students
