"""Seeded orders over all the controls, such as a teacher might give."""

import random

OUTCOMES = ["optimal", "degenerate", "unbounded", "infeasible", "multiple", "cycling"]
RULES = ["dantzig", "bland", "lexicographic", "greatest-improvement"]


def draw_order(seed):
    """Each control is set now and then, with little thought for the others."""
    rng = random.Random(seed)
    outcome = rng.choices(OUTCOMES, [5, 4, 3, 3, 3, 1])[0]
    n, m = (rng.choice([2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 7, 8]) for _ in range(2))
    order = {"outcome": outcome, "variables": n, "constraints": m}
    choices = cycling_choices(rng, order) if outcome == "cycling" else usual_choices(rng, order)
    for key, (chance, values) in choices.items():
        if rng.random() < chance:
            order[key] = rng.choice(values)
    return order


def cycling_choices(rng, order):
    order["variables"] = max(order["variables"], 4)
    return {
        "sense": (0.4, ["min"]),
        "max_denominator": (0.3, [4, 8, 12]),
        "bounded": (0.1, [1]),
        "relations": (0.1, [{">=": 1}]),
        "traps": (0.2, [["zero-ratio"], ["enters-then-leaves"]]),
    }


def usual_choices(rng, order):
    outcome, n, m = order.values()
    size = min(n, m)
    traps = [["tempting-negative"], ["enters-then-leaves"]]
    if outcome != "optimal":
        traps += [["zero-ratio"]]
    if outcome in ("degenerate", "multiple", "unbounded") and size > 2:
        traps += [["artificial-at-zero"], ["redundant-row"], traps[0] + traps[1]]
    rows = [["<=", ">="], ["<=", ">=", "="], {">=": 1}, {">=": m // 2}, {"=": 1}, {">=": 1, "=": 1}]
    return {
        "sense": (0.4, ["min"]),
        "degeneracy": (0.6 * (outcome == "degenerate"), ["zero-pivot", "optimum"]),
        "relations": (0.3, rows if n > 2 else rows[:1] + rows[2:4]),
        "free": (0.15, [1, 1, size // 2]),
        "bounded": (0.15, [1, 1, n // 2]),
        "method": (0.15, ["two-phase"]),
        "rule": (0.25, RULES),
        "pivots": (0.4, [2, min(size, 3), size, [2, 4], [3, 5]]),
        "phase_one_pivots": (0.05, [1, 2, [1, 3]]),
        "phase_two_pivots": (0.07 * (outcome != "infeasible"), [1, 2, [1, 3]]),
        "max_denominator": (0.35, [1, 2, 3, 4, 10, 30]),
        "max_entry": (0.15, [30, 50, 100]),
        "coefficients": (
            0.2,
            [[-5, 5], [-3, 6], [-20, 20]] + [[0, 9], [1, 9]] * (outcome != "unbounded"),
        ),
        "costs": (0.15, [[1, 9], [-9, 9], [10, 50], [1, 30]]),
        "rhs": (0.2, [[1, 20], [10, 40], [-20, 20], [50, 200]]),
        "integer_answer": (0.2, [True]),
        "common_factors": (0.1, [True]),
        "traps": (0.25, traps),
        "difficulty": (0.15, ["easy", "medium", "hard"]),
    }
