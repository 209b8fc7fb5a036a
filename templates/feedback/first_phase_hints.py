"""Hints for the first-phase methods. A method's first two are the same whatever comes next."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...grader.advice import Advice
from ...solver import Method
from ...solver.solution import LEAST_SQUARES
from ..i18n import N_

Texts = tuple[str, ...]

_STARTS = {
    Method.ARTIFICIAL: N_(
        "Add an artificial variable to each row. Minimise their sum, and price that objective out."
    ),
    Method.SINGLE_ARTIFICIAL: N_(
        "Subtract each row ≥ from the one with the largest right-hand side, so that their "
        "surpluses are basic. That one row, and any equation, needs an artificial."
    ),
    Method.HOMOGENEOUS: N_(
        "Write Ax + v − tb = 0 and Σv + t = 1. Make the artificials v and t basic, and maximise t."
    ),
    Method.MIN_ANGLE: N_("The first tableau is A beside b. No row has a basic variable yet."),
    Method.NORMAL_EQUATIONS: N_(
        "Start from AᵀA beside Aᵀb: multiply each column of A into every column, and into b."
    ),
}
_EQUATIONS = N_("Begin by writing the system as Ax = b, with no right-hand side negative.")
_AUXILIARY = (
    N_("Look at the objective of your last tableau. Can any variable still improve it?"),
    N_(
        "Stop once every artificial is 0, or if no variable has a {good} entry there. {rule} Then "
        "see which rows limit that variable."
    ),
)
_MIN_ANGLE = (
    N_("Look at the right-hand sides of the rows with no basic variable. Are they all 0?"),
    N_(
        "If not, F is a column times those right-hand sides, and G² the sum of its squares. The "
        "largest F²/G² with F above 0 enters, and the ratio test is over all rows."
    ),
)
_NORMAL = (
    N_(
        "Look at the right-hand sides of your last tableau. Is any negative, or any still positive?"
    ),
    N_(
        "Stop at a negative one whose row has no negative entry. Otherwise a negative basic "
        "variable leaves; or else the largest positive right-hand side of the other rows enters, "
        "on the diagonal. With neither, check Ax = b."
    ),
)
_LEAST_SQUARES = (
    N_("Look at your last iterate, or at x = 0. Is a value negative? Is b − Ax zero?"),
    N_(
        "A negative value is dropped first. Otherwise F is a column times b − Ax, and G its length "
        "{beyond}. The largest F²/G² with F above 0 enters."
    ),
)
BEYOND = {
    Method.DAVIS_DANTZIG: N_("at right angles to Ax"),
    Method.ORTHOGONAL: N_("at right angles to the columns in use"),
}
_RATIOS = N_("Enter {entering}. The ratios are {ratios}, so the pivot is in row {leaving}.")
_FINITE = N_(
    "A basis has come back, so take the lowest-numbered variable that will do: {entering}."
)
_FIT = N_("Least squares on those columns gives {values}.")
_ENDS: dict[Advice, Texts] = {
    Advice.OPTIMAL: (
        N_("Nothing is left of b, so the search is over. Read the solution from your last step."),
        N_("It gives {values}."),
    ),
    Advice.INFEASIBLE: (
        N_("No move can use up what is left of b. What does that say about the system?"),
        N_("It has no solution with x ≥ 0."),
    ),
    Advice.STUCK: (
        N_("Your last tableau allows neither a move nor a verdict, so a number in it is wrong."),
        N_("Go back to the last tableau with no mistake, and go on from there."),
    ),
    Advice.GO_BACK: (
        N_("Row {row} has {value} on the right. In this method none is ever negative."),
        N_("Go back to the last tableau with no negative right-hand side, and go on from there."),
    ),
    Advice.PRICE_OUT: (
        N_("The objective row can only be read once it is zero under {names}."),
        N_("For each of these, subtract its row from the objective row, times that entry."),
    ),
}


def first_phase_texts(advice: Advice, facts: Mapping[str, Any]) -> Texts:
    method = facts["method"]
    if advice is Advice.SET_UP:
        return _EQUATIONS, _STARTS[method], N_("The first tableau is:\n{tableau}")
    opening = {Method.MIN_ANGLE: _MIN_ANGLE, Method.NORMAL_EQUATIONS: _NORMAL}.get(method)
    opening = _LEAST_SQUARES if method in LEAST_SQUARES else opening or _AUXILIARY
    return *opening, *(_ENDS.get(advice) or _move(advice, method, facts.get("guarded", False)))


def _move(advice: Advice, method: Method, guarded: bool) -> Texts:
    if method in LEAST_SQUARES and advice is Advice.DROP:
        return N_("Drop {leaving}, and solve again on the other columns."), _FIT
    if method in LEAST_SQUARES:
        return N_("F is {products} and G² is {lengths}, so enter {entering}."), _FIT
    if advice is Advice.DROP:
        return (
            N_("{leaving} is basic and negative, so it leaves."),
            N_("Write the first tableau again, and pivot on the diagonal for the others: {names}."),
        )
    if guarded:
        return _FINITE, "{operations}"
    if method is Method.NORMAL_EQUATIONS:
        return N_("{entering} has the largest right-hand side, so it enters."), "{operations}"
    if method is Method.MIN_ANGLE:
        text = N_(
            "F is {products} and G² is {lengths}, so enter {entering}. The ratios are {ratios}, so "
            "the pivot is in row {leaving}."
        )
        return text, "{operations}"
    return _RATIOS, "{operations}"
