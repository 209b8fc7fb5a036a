"""Each method's name, and its rule in words that need no book. `task.py` fills in the formulas."""

from __future__ import annotations

from ...solver import Method
from ..i18n import N_

NAMES = {
    Method.ARTIFICIAL: N_("the method of artificial variables"),
    Method.SINGLE_ARTIFICIAL: N_("the method of a single artificial variable"),
    Method.HOMOGENEOUS: N_("the homogeneous method"),
    Method.MIN_ANGLE: N_("the method of the least angle"),
    Method.NORMAL_EQUATIONS: N_("the method of the normal equations"),
    Method.DAVIS_DANTZIG: N_("the least-squares method of Davis and Dantzig"),
    Method.ORTHOGONAL: N_("the orthogonal least-squares method"),
    Method.COORDINATE_DESCENT: N_("coordinate descent"),
    Method.NEWTON: N_("Newton’s method"),
    Method.INTERIOR_POINT: N_("the interior-point method"),
    Method.TARGET: N_("the method of the least angle"),
}
_MINIMISE = N_(
    "Minimise {w}, the sum of the artificial variables, by the simplex method. You may stop as "
    "soon as {done}, which gives a solution. If the least {w} is above 0, there is none."
)
FINITE_PIVOTS = N_(
    "If a basis comes back, go on under a finite rule, Bland’s: the first improving variable "
    "enters, and the first of the tied ones leaves."
)
_LEAST_ANGLE = N_(
    "Start from the table of {A} and {b}, in which no row has a basic variable. Let {bn} be the "
    "current right-hand side, with 0 in each row that has a basic variable. For each column, {F} "
    "is its product with {bn}, and {G2} is the sum of the squares of all its entries. Of the "
    "columns with {acute}, the one with the largest {score} enters; pivot in the row with the "
    "least ratio, over all rows with a positive entry. If {bn} is 0, the system is solved. If "
    "not, and no column has {acute}, there is no solution."
)
_FINITE_ANGLE = N_(
    "If a basis comes back, go on under a finite rule: add up the rows with no basic variable, and "
    "enter the first column with a positive sum; in a tie for the least ratio take a row with no "
    "basic variable, or else that of the first variable."
)
_GROWING = N_(
    "Start with no column chosen and every variable 0. The residual is {residual}, and for each "
    "column {F} is its product with {r}."
)
_FITTING = N_(
    "Of the columns with {acute}, the one with the largest {score} enters. The next iterate is the "
    "least-squares solution of {system} on the chosen columns. While it has values that are not "
    "positive, drop those columns and solve again. If {r} is 0, the system is solved. If not, and "
    "no column has {acute}, there is no solution."
)
_FINITE_FIT = N_(
    "If a set of columns comes back, go on under a finite rule: move from the last point towards "
    "the new values only until one reaches 0, and drop only what does."
)
RULES = {
    Method.ARTIFICIAL: (N_("Add an artificial variable to every row."), _MINIMISE),
    Method.SINGLE_ARTIFICIAL: (
        N_(
            "A variable that is in one row only can start the basis if its coefficient is 1, and "
            "is a surplus variable if it is −1. Of the rows that have a surplus variable and "
            "nothing to start the basis with, take one with the largest right-hand side. Replace "
            "each of the others by that row minus itself, which makes its surplus variable basic. "
            "Add an artificial variable to each row that still has no basic variable."
        ),
        _MINIMISE,
    ),
    Method.HOMOGENEOUS: (
        N_(
            "Add a variable {t} and an artificial variable for each row, and write the rows as "
            "{scaled}, where {a} holds the artificial variables. Add a last row, in which they and "
            "{t} add up to 1. Start from the basis of these new variables, and maximise {goal} by "
            "the simplex method. You may stop as soon as {full}, where {x} is a solution. If the "
            "greatest {t} is below 1, there is none."
        ),
    ),
    Method.MIN_ANGLE: (_LEAST_ANGLE, _FINITE_ANGLE),
    Method.NORMAL_EQUATIONS: (
        N_(
            "Start from the table of {normal}, in which no row has a basic variable, and pivot "
            "only on its diagonal. If a basic variable is negative, it leaves: go back to the "
            "table in which just the remaining ones are basic. Otherwise take the row with no "
            "basic variable that has the largest positive right-hand side, and enter its variable. "
            "A row with a negative right-hand side and no negative entry shows that there is no "
            "solution. When nothing can leave or enter, check {system}: the point is a solution, "
            "or else there is none."
        ),
        N_(
            "If a basis comes back, go on under a finite rule: of the variables that could leave "
            "or enter, the first does."
        ),
    ),
    Method.DAVIS_DANTZIG: (
        _GROWING,
        N_(
            "Its {G2} is the squared length of what is left of it when its projection on {Ax} is "
            "taken away; at the start, that is all of it."
        ),
        _FITTING,
        _FINITE_FIT,
    ),
    Method.ORTHOGONAL: (
        _GROWING,
        N_(
            "Its {G2} is its squared distance from the span of the chosen columns. If reflections "
            "have made a triangle of those, that is the sum of its squares in the rows below the "
            "triangle."
        ),
        _FITTING,
        _FINITE_FIT,
    ),
    Method.COORDINATE_DESCENT: (
        N_(
            "Minimise the squared length of {left}, plus {epsilon} times the squared length of "
            "{x}, over {signs}. Start from 0, give one variable at a time its best value, and let "
            "{epsilon} fall towards 0. There is a solution exactly when the residual falls to 0."
        ),
    ),
    Method.NEWTON: (
        N_(
            "For any {y}, let {x} be {ATy} with 0 in place of its negative entries. Maximise {yb} "
            "less half the squared length of {x} by Newton steps in {y}, from 0. At the maximum, "
            "{x} is the shortest solution. If there is no maximum, there is no solution."
        ),
    ),
    Method.INTERIOR_POINT: (
        N_(
            "Keep every variable and its dual slack above 0. Take Newton steps towards the point "
            "of the central path where each such pair has the product {mu}, and let {mu} fall "
            "towards 0. The path ends at an optimum, or shows that there is none."
        ),
    ),
    Method.TARGET: (
        _LEAST_ANGLE,
        N_(
            "To aim at the target, add the row {aim}, in which {s} is free and always basic. That "
            "row counts in {G2}, and with its right-hand side in {F}, but is never the pivot row "
            "and has no say in the verdict. If it leaves no column to enter, go on without it."
        ),
        _FINITE_ANGLE,
    ),
}
