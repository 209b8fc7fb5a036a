"""The sentences on an objective and its rows, which `dual` and `convert` share."""

from __future__ import annotations

from .i18n import N_

_SHOULD = N_("It should be {expected}.")
SHARED = {
    ("objective-wrong", ""): (N_("The objective {written} has a wrong term."), _SHOULD),
    ("objective-sign", "sense"): (
        N_("In {written}, the sense does not go with the signs of the terms."),
        _SHOULD,
    ),
    ("constant-wrong", ""): (N_("The constant of {written} is wrong or missing."), _SHOULD),
    ("objective-scaled", ""): (
        N_("Your objective is rescaled. That keeps the optimal points, but not the optimal value."),
        "",
    ),
    ("rounded", "problem"): (N_("A rounded decimal is read as the exact number."), ""),
    ("row-wrong", ""): (N_("{written} has a wrong coefficient."), _SHOULD),
    ("rhs-wrong", ""): (N_("The right-hand side of {written} is wrong."), _SHOULD),
    ("rhs-not-negated", "row"): (
        N_("In {written}, the left-hand side is negated and the right-hand side is not."),
        _SHOULD,
    ),
    ("rhs-not-negated", "alone"): (
        N_("In {written}, only one side has changed its sign."),
        _SHOULD,
    ),
    ("row-extra", ""): (N_("{written} does not belong to the problem."), N_("Leave it out.")),
}
