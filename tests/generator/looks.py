"""A simple classifier that tries to tell a problem's outcome from its look."""

import numpy as np


def features(problem):
    """Counts of signs and sums of sizes, for the rows ≤, the other rows and the objective."""
    found = []
    for loose in (True, False):
        rows = [row for row in problem["constraints"] if (row["relation"] == "<=") == loose]
        a = np.array([int(v) for row in rows for v in row["coefficients"]])
        b = np.array([int(row["rhs"]) for row in rows])
        found += [len(rows), (a < 0).sum(), (a == 0).sum(), abs(a).sum(), abs(a).max(initial=0)]
        found += [b.sum(), b.max(initial=0)]
    c = np.array([int(v) for v in problem["objective"]])
    return [*found, (c < 0).sum(), abs(c).sum(), abs(c).max()]


def accuracy(groups):
    """Of a linear discriminant, trained on half of each group of problems and tried on the rest."""
    x = np.array([features(problem) for group in groups for problem in group], float)
    labels = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    x = np.column_stack([(x - x.mean(axis=0)) / (x.std(axis=0) + 1e-9), np.ones(len(x))])
    right = 0
    for half in (0, 1):
        known = np.arange(len(x)) % 2 == half
        gram = x[known].T @ x[known] + np.eye(x.shape[1])
        weights = np.linalg.solve(gram, x[known].T @ np.eye(len(groups))[labels[known]])
        right += ((x[~known] @ weights).argmax(axis=1) == labels[~known]).sum()
    return right / len(x)
