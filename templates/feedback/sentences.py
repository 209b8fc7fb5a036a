"""A sentence for each finding: the cause, and then what is correct.

The first of each pair is all that the level `why` shows, so it must give away no correct value,
pivot or verdict. The fields are a finding's facts and those that `phrases.fields` adds.
"""

from __future__ import annotations

from ...grader.findings import Code
from ..i18n import N_

_SHOULD = N_("{corrections}.")
_LEAVES = N_("{Right_line} has the smallest ratio, {least}, so {right} leaves.{warning}")
_ROUNDED = N_(
    "{Cell}, {written}, is rounded too far, or wrongly. Use a fraction, or two or more decimals."
)
_NOT_IMPROVING = N_(
    "{entering} should not enter: its {entry_word} in the {objective} is {cost}, and only a {good} one improves the objective."
)
_NEGATIVE = N_(
    "{leaving} cannot leave: the pivot in row {leaving}, column {entering} is negative, so {leaving} only grows as {entering} does. Only rows with a positive entry take part in the ratio test."
)
_NOT_BORNE_OUT = N_(
    "Your last {tableau} does not bear out your verdict. Check whether any variable still improves the objective, whether anything limits it, and whether an artificial is left above zero."
)
_CAN_ENTER = N_("{first_right} has {cost} there, so it can enter.")
_POSITIVE = N_(
    "{leaving} cannot leave: the coefficient of {entering} in its equation is positive, so {leaving} only grows as {entering} does. Only equations with a negative coefficient limit {entering}."
)
_NO_LIMIT = N_(
    "No {row_word} limits {entering}, so there was no pivot to make: {entering} can grow without end. That is how a {tableau} shows an unbounded problem."
)

_M_CONSTANT = N_(
    "In {lines}, the constant beside M has been dropped, in {columns}. It matters: it decides between columns once their parts in M are equal."
)
_DUAL_ENTERS = N_("{first_right} has the least ratio, {least}, so it enters.")

SENTENCES: dict[tuple[Code, str], tuple[str, str]] = {
    (Code.SETUP_WRONG, "m-constant"): (_M_CONSTANT, _SHOULD),
    (Code.CELL_WRONG, "m-constant"): (_M_CONSTANT, _SHOULD),
    (Code.SETUP_WRONG, "method"): (
        N_("This exercise asks for the method {method}, and your first {tableau} begins another."),
        "",
    ),
    (Code.SETUP_WRONG, "basis"): (
        N_("This exercise starts from the basis {all_right}, and your work does not."),
        "",
    ),
    (Code.LEAVING_AGAINST_RULE, "not-negative"): (
        N_(
            "{leaving} should not leave: in the dual simplex method, only a variable with a negative value does."
        ),
        N_("Let {right} leave."),
    ),
    (Code.LEAVING_AGAINST_RULE, "dual"): (
        N_(
            "{leaving} is negative, but it is not the one that this exercise's rule takes: the most negative, or under Bland's rule the lowest-numbered."
        ),
        N_("Let {right} leave."),
    ),
    (Code.DUAL_RATIO_WRONG, ""): (
        N_(
            "{entering} should not enter: its ratio against {leaving}, {ratio}, is not the least in size, so some column would come to improve the objective."
        ),
        _DUAL_ENTERS,
    ),
    (Code.DUAL_RATIO_WRONG, "positive"): (
        N_("{entering} should not enter: raising it would only make {leaving} more negative."),
        _DUAL_ENTERS,
    ),
    (Code.DUAL_RATIO_WRONG, "blocked"): (
        N_("{entering} should not enter: raising it would only make {leaving} more negative."),
        N_("No variable can raise {leaving}, so the problem is infeasible."),
    ),
    (Code.STOPPED_EARLY, "dual"): (
        N_("Your last {tableau} is not final: a basic variable is still negative."),
        N_("{first_right} can leave."),
    ),
    (Code.VERDICT_WRONG, "impossible"): (
        _NOT_BORNE_OUT,
        N_(
            "An artificial that cannot be lowered, or a negative variable that cannot be raised, means that the problem is infeasible."
        ),
    ),
    (Code.SETUP_WRONG, ""): (
        N_(
            "{Line} does not match its constraint in {columns}. Compare it with the problem, term by term."
        ),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "objective"): (
        N_(
            "{Line} does not match the objective in {columns}. Work it out again from the problem, and watch the signs."
        ),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "slack"): (
        N_(
            "{column} has the wrong sign in {line}. A ≤ constraint adds a slack to its left side, and a ≥ constraint subtracts a surplus."
        ),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "rounding"): (_ROUNDED, _SHOULD),
    (Code.SETUP_WRONG, "label"): (
        N_(
            "A row is labelled {label}, but a row is named after the variable whose column has its only 1 there."
        ),
        N_("The basic variable is {entering}."),
    ),
    (Code.SETUP_WRONG, "row-missing"): (
        N_(
            "The first {tableau} is short of a constraint: each one needs its own {row_word}. Count them against the problem."
        ),
        N_("Constraint {number} is missing."),
    ),
    (Code.SETUP_WRONG, "bound-missing"): (
        N_(
            "The first {tableau} leaves out a bound, which needs its own {row_word} or a change of variable."
        ),
        N_("It is the bound on {name}."),
    ),
    (Code.SETUP_WRONG, "row-extra"): (
        N_(
            "{Line} is none of the problem's constraints. A sign restriction such as x ≥ 0 needs no {row_word}."
        ),
        "",
    ),
    (Code.SETUP_WRONG, "column-missing"): (
        N_(
            "The first {tableau} lacks a variable. Each inequality needs a slack or surplus, and a free variable is split in two."
        ),
        N_("It lacks {all_right}."),
    ),
    (Code.SETUP_WRONG, "no-phase-one"): (
        N_(
            "The {tableau} has {all_right}, which can only be artificial, but no objective for phase one. Artificials must be driven to zero before the true objective is used."
        ),
        N_("Begin by minimising their sum."),
    ),
    (Code.SETUP_WRONG, "unrelated"): (
        N_(
            "The first {tableau} is not this problem's: most of its numbers differ. Check that you solved the right exercise."
        ),
        "",
    ),
    (Code.OBJECTIVE_SIGN, ""): (
        N_(
            "The {objective} has the wrong sign for the way you use it: the problem is to {goal}, and your work would {other_goal} instead."
        ),
        _SHOULD,
    ),
    (Code.OBJECTIVE_SIGN, "phase-one"): (
        N_(
            "The objective of phase one has the wrong sign for the way you use it: the sum of the artificials is to be minimised, and your work would make it grow."
        ),
        _SHOULD,
    ),
    (Code.NOT_PRICED_OUT, ""): (
        N_(
            "The objective row is not priced out: a basic variable must have 0 there, which fails for {names}. Clear that with multiples of the constraint rows before you choose a column."
        ),
        "",
    ),
    (Code.INFEASIBLE_START, ""): (
        N_(
            "This start is not feasible: {cell} is {written}, and the primal method needs every basic variable to be 0 or more."
        ),
        N_("Multiply that constraint by -1, add an artificial variable, and begin with phase one."),
    ),
    (Code.ARTIFICIAL_MISSING, ""): (
        N_(
            "There is no basic variable in {lines}. Each row needs a column with 1 there and 0 in the other rows; a surplus, with its -1, will not do."
        ),
        N_("Add an artificial variable there, and begin with phase one."),
    ),
    (Code.RHS_NOT_NEGATED, ""): (
        N_(
            "The constraint in {line} was multiplied by -1, but its right-hand side was not. Both sides change sign."
        ),
        _SHOULD,
    ),
    (Code.RHS_NOT_NEGATED, "only"): (
        N_(
            "In {line}, only the constraint's right-hand side changed its sign. Multiplying by -1 changes every term."
        ),
        "",
    ),
    (Code.ENTERING_NOT_IMPROVING, ""): (_NOT_IMPROVING, N_("Enter {right}.")),
    (Code.ENTERING_NOT_IMPROVING, "artificial"): (
        N_("{entering} is artificial, and may not enter once phase one is over."),
        N_("Enter {right}."),
    ),
    (Code.ENTERING_AGAINST_RULE, ""): (
        N_(
            "{entering} would improve the objective, but this exercise asks for the most {good} {entry_word} of the {objective}, and {cost} is not that."
        ),
        N_("{right} has {best}, so it enters."),
    ),
    (Code.ENTERING_AGAINST_RULE, "tie"): (
        N_(
            "{entering} ties with another variable at {cost}, and this exercise gives a tie to the lowest-numbered one."
        ),
        N_("Enter {right}."),
    ),
    (Code.ENTERING_AGAINST_RULE, "bland"): (
        N_(
            "{entering} would improve the objective, but Bland's rule takes the lowest-numbered variable that does."
        ),
        N_("Enter {right}."),
    ),
    (Code.ENTERING_AGAINST_RULE, "greatest-improvement"): (
        N_(
            "{entering} would improve the objective, but this exercise asks for the greatest improvement. For each candidate, multiply its {entry_word} in the {objective} by its smallest ratio."
        ),
        N_("Enter {right}."),
    ),
    (Code.RATIO_NOT_MINIMUM, ""): (
        N_(
            "{leaving} should not leave: its ratio for {entering} is not the smallest, so another variable reaches 0 first as {entering} grows."
        ),
        N_(
            "{Right_line} has the smaller ratio ({least} against {ratio}), so {right} leaves.{warning}"
        ),
    ),
    (Code.PIVOT_NEGATIVE, ""): (_NEGATIVE, _LEAVES),
    (Code.ZERO_RATIO_SKIPPED, ""): (
        N_(
            "{leaving} has the smallest positive ratio for {entering}, {ratio}, but a ratio of zero counts too."
        ),
        _LEAVES,
    ),
    (Code.RATIO_INVERTED, ""): (
        N_(
            "Your ratios are upside down, so {leaving} left by mistake. Divide the right-hand side by the entry in column {entering}, not the entry by the right-hand side."
        ),
        _LEAVES,
    ),
    (Code.LEAVING_AGAINST_RULE, "bland"): (
        N_(
            "{leaving} ties in the ratio test, at {ratio}, and Bland's rule gives a tie to the lowest-numbered variable."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "lexicographic"): (
        N_(
            "{leaving} ties in the ratio test, at {ratio}. The lexicographic rule then compares the ratios in the columns of the starting basis, from the first."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "lowest-index"): (
        N_(
            "{leaving} ties in the ratio test, at {ratio}, and this exercise gives a tie to the lowest-numbered variable."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "top-row"): (
        N_(
            "{leaving} ties in the ratio test, at {ratio}, and this exercise gives a tie to the top {row_word}."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "largest-pivot"): (
        N_(
            "{leaving} ties in the ratio test, at {ratio}, and this exercise gives a tie to the pivot of largest size."
        ),
        N_("{right} leaves."),
    ),
    (Code.CELL_WRONG, ""): (
        N_("{Cell} should not be {written}. Work it out again from the {tableau} before."),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "divide"): (
        N_("{Cell} should not be {written}. In the pivot row, each entry is divided by the pivot."),
        N_("It should be {working}."),
    ),
    (Code.CELL_WRONG, "eliminate"): (
        N_(
            "{Cell} should not be {written}. The rule is: old entry - (this row's old entry in the pivot column) × (the new pivot row's entry in this column)."
        ),
        N_("It should be {working}."),
    ),
    (Code.CELL_WRONG, "row"): (
        N_(
            "{Line} is wrong in {columns}. Work the whole {row_word} out again from the {tableau} before."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "rounding"): (_ROUNDED, _SHOULD),
    (Code.CELL_WRONG, "inexact"): (
        N_(
            "This exercise asks for exact numbers, and {cell}, {written}, is rounded. Use fractions."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "cost"): (
        N_(
            "{Cell} should not be {written}: it is that variable's coefficient in this phase's objective."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "basic-cost"): (
        N_(
            "The {objective} is worked out with a wrong cost for {name}. Take its coefficient from the problem again, and eliminate {name} anew."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "zj"): (
        N_(
            "{Cell} should not be {written}. For zj, multiply each entry of the column by its row's cB, and add up."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "row-lost"): (
        N_("The {row_word} of {name} has been dropped. Only one that says 0 = 0 is redundant."),
        "",
    ),
    (Code.CELL_WRONG, "unrelated"): (
        N_(
            "This {tableau} does not follow from the one before by any pivot: most of its numbers differ. Make the pivot again, one {row_word} at a time."
        ),
        "",
    ),
    (Code.SIGN_SLIP, ""): (N_("{Cell}, {written}, has the wrong sign."), _SHOULD),
    (Code.SIGN_SLIP, "row"): (
        N_(
            "In {lines}, the signs are reversed. Divide the pivot row by the pivot with its sign, and subtract its multiple from each other row, not the row from it."
        ),
        _SHOULD,
    ),
    (Code.ROW_NOT_UPDATED, ""): (
        N_(
            "In {lines}, the numbers were copied from the tableau before. Every row with a non-zero entry under {entering} changes in the pivot, so that {entering} is cleared from it."
        ),
        N_("{operation} {corrections}."),
    ),
    (Code.ROW_ADDED_NOT_SUBTRACTED, ""): (
        N_(
            "In {lines}, the multiple of the pivot row went in with the wrong sign, which doubles the entry under {entering} instead of clearing it."
        ),
        N_("{operation} {corrections}."),
    ),
    (Code.PIVOT_ROW_NOT_SCALED, ""): (
        N_(
            "The pivot row was not divided by the pivot, {pivot}. Every entry of it must be, not the pivot alone."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "used"): (
        N_(
            "The pivot row was used on {lines} before it was divided by the pivot, {pivot}, so it does not clear {entering}. Divide first."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "rhs"): (
        N_(
            "The right-hand side of the pivot row was not divided by the pivot, {pivot}, with the rest of the row."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "answer"): (
        N_(
            "The row of {name} was never scaled to have 1 in its basic column, so its right-hand side is not yet the value. Divide by that entry."
        ),
        N_("{name} = {expected}."),
    ),
    (Code.LABEL_NOT_UPDATED, ""): (
        N_(
            "The pivot row is labelled {label}. After a pivot it takes the name of the variable that entered."
        ),
        N_("It is {entering}."),
    ),
    (Code.LABEL_NOT_UPDATED, "other"): (
        N_(
            "One {row_word} is labelled {label}, but its basic variable did not change in this pivot."
        ),
        N_("It is {entering}."),
    ),
    (Code.LABEL_NOT_UPDATED, "exchange"): (
        N_(
            "The entering and the leaving variable must exchange their places, each taking the other's label."
        ),
        N_("The row is {entering}, and the column {leaving}."),
    ),
    (Code.STEP_SKIPPED, ""): (
        N_(
            "This {tableau} is {count} pivots on from the one before. Show the {tableau} after each pivot."
        ),
        "",
    ),
    (Code.STEP_SKIPPED, "first"): (
        N_(
            "The work begins part of the way through. Show the starting {tableau}, and each pivot from it."
        ),
        "",
    ),
    (Code.STEP_SKIPPED, "no-work"): (
        N_(
            "There is an answer, but no work. Show the starting tableau or dictionary, and each pivot from it."
        ),
        "",
    ),
    (Code.STOPPED_EARLY, ""): (
        N_(
            "Your last {tableau} is not final: its {objective} still has a {good} {entry_word}, so the objective may yet improve."
        ),
        _CAN_ENTER,
    ),
    (Code.STOPPED_EARLY, "phase-one"): (
        N_(
            "Phase one is not finished: its {objective} still has a {good} {entry_word}, so the artificials may yet fall."
        ),
        _CAN_ENTER,
    ),
    (Code.STOPPED_EARLY, "no-phase-two"): (
        N_(
            "Phase one has only found a feasible point. Go on to phase two, with the true objective written in the non-basic variables."
        ),
        "",
    ),
    (Code.STOPPED_EARLY, "phase-one-left"): (
        N_(
            "Phase two begins while the artificials still add up to {value}. Go on with phase one: they must be zero first."
        ),
        "",
    ),
    (Code.PIVOT_AFTER_OPTIMUM, ""): (
        _NOT_IMPROVING,
        N_(
            "No variable that may enter has a {good} one, so the {tableau} before was already optimal, and you could have stopped."
        ),
    ),
    (Code.PIVOT_AFTER_OPTIMUM, "phase-one"): (
        _NOT_IMPROVING,
        N_("No variable that may enter has a {good} one, so phase one was already over."),
    ),
    (Code.UNBOUNDED_MISSED, ""): (
        _NOT_BORNE_OUT,
        N_(
            "{first_right} improves the objective and no {row_word} limits it, so this {tableau} means that the problem is unbounded."
        ),
    ),
    (Code.UNBOUNDED_MISSED, "pivot"): (_NEGATIVE, _NO_LIMIT),
    (Code.VERDICT_WRONG, "optimal"): (
        _NOT_BORNE_OUT,
        N_("No variable improves the objective, so the {tableau} is optimal, not {claimed}."),
    ),
    (Code.VERDICT_WRONG, "infeasible"): (
        _NOT_BORNE_OUT,
        N_(
            "Its basic variables cannot all be made feasible, so it shows the problem to be infeasible, not {claimed}."
        ),
    ),
    (Code.VERDICT_WRONG, "not-unbounded"): (
        N_(
            "Your last {tableau} does not show that the problem is unbounded. That needs a feasible {tableau} with a variable that improves the true objective and that no {row_word} limits."
        ),
        "",
    ),
    (Code.VERDICT_WRONG, "not-infeasible"): (
        N_(
            "Your last {tableau} does not show that the problem is infeasible. That needs phase one to end with an artificial above zero."
        ),
        "",
    ),
    (Code.VERDICT_WRONG, "went-on"): (
        N_(
            "Phase two may begin only once the artificials are zero, and yours add up to {value}. Look again at the last {tableau} of phase one."
        ),
        N_("They can fall no further, so the problem is infeasible."),
    ),
    (Code.VERDICT_WRONG, "bare"): (
        N_("The verdict '{claimed}' is wrong."),
        N_("It should be '{status}'."),
    ),
    (Code.VALUE_MISREAD, ""): (
        N_(
            "Your last {tableau} does not give {name} = {written}. A basic variable equals the {rhs_word} of its {row_word}, and any other is 0; then undo any change of variable."
        ),
        N_("It gives {values}."),
    ),
    (Code.VALUE_MISREAD, "bare"): (N_("The point is not optimal."), N_("An optimum has {values}.")),
    (Code.VALUE_MISREAD, "objective"): (
        N_(
            "The objective's value is not {written}. Put your point into the objective to check it."
        ),
        N_("It is {expected}."),
    ),
    (Code.VALUE_MISREAD, "inexact"): (
        N_("This exercise asks for exact numbers, and the answer is rounded. Use fractions."),
        "",
    ),
    (Code.OBJECTIVE_VALUE_SIGN, ""): (
        N_(
            "The objective's value {written} has the wrong sign: a {tableau} may hold minus the value. Put your point into the objective to check it."
        ),
        N_("It is {expected}."),
    ),
    (Code.ANSWER_MISSING, ""): (
        N_(
            "There is no answer. End with the verdict and, for an optimum, the point and the objective's value."
        ),
        "",
    ),
    (Code.ANSWER_MISSING, "point"): (
        N_("The answer does not give the whole point. State the value of each variable."),
        N_("It lacks {all_right}."),
    ),
    (Code.ANSWER_MISSING, "value"): (N_("The answer does not give the objective's value."), ""),
    (Code.FOLLOW_THROUGH, ""): (
        N_("This step is right, given the earlier mistake. It costs nothing more."),
        "",
    ),
    (Code.FOLLOW_THROUGH, "answer"): (
        N_(
            "The answer is read rightly from your last {tableau}. It is not the problem's, because of the earlier mistake."
        ),
        "",
    ),
    (Code.ROUNDED, ""): (
        N_("Rounded decimals, such as {written}, are accepted."),
        N_("Exactly, that is {expected}."),
    ),
    (Code.ROUNDED, "answer"): (N_("The rounded decimals in the answer are accepted."), ""),
}

# For a row chosen in a tableau that an earlier mistake has made infeasible.
NEGATIVE_RATIO = (
    N_(
        "{leaving} should not leave: its ratio for {entering}, {ratio}, is negative, because an earlier mistake left {leaving} below 0."
    ),
    N_("{Right_line} has the ratio {least}, and {right} leaves."),
)

# Where a dictionary needs more than other nouns: its signs and its operations differ.
FOR_DICTIONARIES: dict[tuple[Code, str], tuple[str, str]] = {
    (Code.SETUP_WRONG, "slack"): (
        N_(
            "{column} has the wrong sign in {line}. A slack is the right side less the left of a ≤ constraint, and a surplus the left less the right of a ≥ one."
        ),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "label"): (
        N_("An equation begins with {label}, but it is solved for another variable."),
        N_("The basic variable is {entering}."),
    ),
    (Code.NOT_PRICED_OUT, ""): (
        N_(
            "The objective may hold only non-basic variables, and yours still has {names}. Substitute from the other equations before you choose a variable to enter."
        ),
        "",
    ),
    (Code.ARTIFICIAL_MISSING, ""): (
        N_(
            "There is no basic variable in {lines}. Each equation must be solved for a variable that stands in no other."
        ),
        N_("Add an artificial variable there, and begin with phase one."),
    ),
    (Code.PIVOT_NEGATIVE, ""): (_POSITIVE, _LEAVES),
    (Code.UNBOUNDED_MISSED, "pivot"): (_POSITIVE, _NO_LIMIT),
    (Code.RATIO_INVERTED, ""): (
        N_(
            "Your ratios are upside down, so {leaving} left by mistake. Divide the constant by the size of the coefficient of {entering}, not the coefficient by the constant."
        ),
        _LEAVES,
    ),
    (Code.LEAVING_AGAINST_RULE, "lexicographic"): (
        N_(
            "{leaving} ties in the ratio test, at {ratio}. The lexicographic rule then compares the ratios for the variables of the starting basis, from the first."
        ),
        N_("{right} leaves."),
    ),
    (Code.CELL_WRONG, ""): (
        N_(
            "{Cell} should not be {written}. Solve for the entering variable, substitute, and collect that term again."
        ),
        _SHOULD,
    ),
    (Code.SIGN_SLIP, "row"): (
        N_(
            "In {lines}, the signs are reversed. A term changes its sign only when it crosses the = sign, or is multiplied by a negative number."
        ),
        _SHOULD,
    ),
    (Code.ROW_NOT_UPDATED, ""): (
        N_(
            "In {lines}, the numbers were copied from the dictionary before. Wherever {entering} stood on the right, its new equation must be substituted."
        ),
        _SHOULD,
    ),
    (Code.ROW_ADDED_NOT_SUBTRACTED, ""): (
        N_(
            "In {lines}, the new equation for {entering} was substituted with the wrong sign. Multiply it by the coefficient that {entering} had there, sign included."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, ""): (
        N_(
            "In solving for {entering}, the equation was not divided by {pivot}. The constant and every coefficient must be."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "used"): (
        N_(
            "The equation for {entering} was substituted into {lines} before it was divided by {pivot}. Solve for {entering} fully first."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "rhs"): (
        N_(
            "In solving for {entering}, the constant was not divided by {pivot} with the rest of the equation."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "answer"): (
        N_(
            "The equation for {name} was never divided by the coefficient of {name}, so its constant is not yet the value."
        ),
        N_("{name} = {expected}."),
    ),
    (Code.LABEL_NOT_UPDATED, ""): (
        N_(
            "The pivot's equation begins with {label}. After a pivot it is solved for the variable that entered."
        ),
        N_("It is {entering}."),
    ),
    (Code.LABEL_NOT_UPDATED, "exchange"): (
        N_(
            "The entering and the leaving variable must change sides: the one that enters goes to the left, and the one that leaves to the right."
        ),
        N_("The equation is for {entering}, and {leaving} stands on the right."),
    ),
}
