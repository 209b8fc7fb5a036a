"""A sentence for each finding: the cause, and then what is correct.

The first of each pair is all that the level `why` shows, so it must not give the correction away.
The fields are a finding's facts and those that `wording.fields` adds.
"""

from __future__ import annotations

from ...grader.findings import Code
from ..i18n import N_

_SHOULD = N_("{corrections}.")
_LEAVES = N_("Row {right} has the smallest ratio, {least}, so it leaves.")

SENTENCES: dict[tuple[Code, str], tuple[str, str]] = {
    (Code.SETUP_WRONG, ""): (
        N_("Row {row} does not match its constraint under {columns}. Compare it with the problem."),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "objective"): (
        N_("The objective row is wrong under {columns}. Work it out again from the objective."),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "slack"): (
        N_(
            "{column} has the wrong sign in row {row}: a ≤ row adds a slack, and a ≥ row subtracts a surplus."
        ),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "rounding"): (
        N_(
            "{written} in row {row}, column {column} is rounded too far, or wrongly. Use a fraction, or two or more decimals."
        ),
        _SHOULD,
    ),
    (Code.SETUP_WRONG, "label"): (
        N_("A row is labelled {label}, but the unit column of that row is another variable's."),
        N_("The basic variable is {entering}."),
    ),
    (Code.SETUP_WRONG, "row-missing"): (
        N_("The first tableau lacks a row: each constraint needs one."),
        N_("Constraint {number} is missing."),
    ),
    (Code.SETUP_WRONG, "bound-missing"): (
        N_("The first tableau leaves out a bound, which needs a row or a change of variable."),
        N_("It is the bound on {name}."),
    ),
    (Code.SETUP_WRONG, "row-extra"): (
        N_("Row {row} is none of the problem's constraints. A sign restriction needs no row."),
        "",
    ),
    (Code.SETUP_WRONG, "column-missing"): (
        N_(
            "The first tableau lacks a column. Each inequality needs a slack or surplus, and a free variable two columns."
        ),
        N_("There is none for {all_right}."),
    ),
    (Code.SETUP_WRONG, "no-phase-one"): (
        N_(
            "The tableau has {all_right}, which can only be artificial, but no row for phase one. Artificials must be driven to zero before the true objective is used."
        ),
        N_("Begin by minimising their sum."),
    ),
    (Code.SETUP_WRONG, "unrelated"): (
        N_(
            "The first tableau is not this problem's: most of its numbers differ. Check that you solved the right exercise."
        ),
        "",
    ),
    (Code.OBJECTIVE_SIGN, ""): (
        N_(
            "The objective row has the wrong sign for the way you use it: the problem is to {goal}, and your work would {other_goal} instead."
        ),
        _SHOULD,
    ),
    (Code.OBJECTIVE_SIGN, "phase-one"): (
        N_(
            "The row for phase one has the wrong sign for the way you use it: the sum of the artificials is to be minimised, and your work would make it grow."
        ),
        _SHOULD,
    ),
    (Code.NOT_PRICED_OUT, ""): (
        N_(
            "The objective row is not priced out: it is not zero under the basic {columns}. Use the constraint rows to clear it before you choose a column."
        ),
        "",
    ),
    (Code.INFEASIBLE_START, ""): (
        N_(
            "This basis is not feasible: {row} = {written}. The primal method needs every right-hand side to be 0 or more."
        ),
        N_("Multiply the row by -1, add an artificial variable, and begin with phase one."),
    ),
    (Code.ARTIFICIAL_MISSING, ""): (
        N_(
            "Row {rows} has no basic variable: no column has its only 1 there, and a surplus has -1."
        ),
        N_("Add an artificial variable to it, and begin with phase one."),
    ),
    (Code.RHS_NOT_NEGATED, ""): (
        N_("Row {row} was multiplied by -1, but its right-hand side was not."),
        _SHOULD,
    ),
    (Code.RHS_NOT_NEGATED, "only"): (
        N_(
            "Only the right-hand side of row {row} changed its sign. Multiplying by -1 changes the whole row."
        ),
        "",
    ),
    (Code.ENTERING_NOT_IMPROVING, ""): (
        N_(
            "{entering} should not enter: it has {cost} in the objective row, and only a {good} entry improves the objective."
        ),
        N_("Enter {right}."),
    ),
    (Code.ENTERING_NOT_IMPROVING, "artificial"): (
        N_("{entering} is artificial, and may not enter once phase one is over."),
        N_("Enter {right}."),
    ),
    (Code.ENTERING_AGAINST_RULE, ""): (
        N_(
            "{entering} would improve the objective, but this exercise asks for the most {good} entry of the objective row, and {cost} is not that."
        ),
        N_("{right} has {best}, so it enters."),
    ),
    (Code.ENTERING_AGAINST_RULE, "tie"): (
        N_(
            "{entering} ties with another column, and this exercise gives a tie to the lowest-numbered variable."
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
            "{entering} would improve the objective, but not by the most. For each column, multiply its objective entry by its smallest ratio."
        ),
        N_("Enter {right}."),
    ),
    (Code.RATIO_NOT_MINIMUM, ""): (
        N_(
            "{leaving} should not leave: its ratio in column {entering}, {ratio}, is not the smallest.{warning}"
        ),
        N_("Row {right} has the smaller ratio ({least} against {ratio}), so it leaves."),
    ),
    (Code.PIVOT_NEGATIVE, ""): (
        N_(
            "The pivot {entry} in row {leaving}, column {entering} is negative. Only rows with a positive entry take part in the ratio test.{warning}"
        ),
        _LEAVES,
    ),
    (Code.ZERO_RATIO_SKIPPED, ""): (
        N_(
            "{leaving} has the smallest positive ratio in column {entering}, {ratio}, but a ratio of zero counts too.{warning}"
        ),
        _LEAVES,
    ),
    (Code.RATIO_INVERTED, ""): (
        N_(
            "Your ratios are upside down, so {leaving} left by mistake. Divide the right-hand side by the entry in column {entering}, not the entry by the right-hand side.{warning}"
        ),
        _LEAVES,
    ),
    (Code.LEAVING_AGAINST_RULE, "bland"): (
        N_(
            "{leaving} ties in the ratio test, and Bland's rule gives a tie to the lowest-numbered variable."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "lexicographic"): (
        N_(
            "{leaving} ties in the ratio test. The lexicographic rule then compares the ratios in the columns of the starting basis, from the first."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "lowest-index"): (
        N_(
            "{leaving} ties in the ratio test, and this exercise gives a tie to the lowest-numbered variable."
        ),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "top-row"): (
        N_("{leaving} ties in the ratio test, and this exercise gives a tie to the top row."),
        N_("{right} leaves."),
    ),
    (Code.LEAVING_AGAINST_RULE, "largest-pivot"): (
        N_("{leaving} ties in the ratio test, and this exercise gives a tie to the largest pivot."),
        N_("{right} leaves."),
    ),
    (Code.CELL_WRONG, ""): (
        N_("{written} in row {row}, column {column} is wrong. Work that cell out again."),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "divide"): (
        N_(
            "{written} in row {row}, column {column} is wrong. In the pivot row, each entry is divided by the pivot."
        ),
        N_("It should be {old} ÷ {pivot_} = {expected}."),
    ),
    (Code.CELL_WRONG, "eliminate"): (
        N_(
            "{written} in row {row}, column {column} is wrong. Take the old entry, less the row's entry in the pivot column times the entry of the new pivot row."
        ),
        N_("It should be {old} - {multiple_} × {entry_} = {expected}."),
    ),
    (Code.CELL_WRONG, "row"): (
        N_("Row {row} is wrong under {columns}. Work that row out again."),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "rounding"): (
        N_(
            "{written} in row {row}, column {column} is rounded too far, or wrongly. Use a fraction, or two or more decimals."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "inexact"): (
        N_(
            "This exercise asks for exact numbers, and {written} in row {row}, column {column} is rounded. Use fractions."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "cost"): (
        N_(
            "{written} in row {row}, column {column} is not that variable's cost in this phase's objective."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "zj"): (
        N_(
            "{written} in row {row}, column {column} is wrong. Multiply the column by cB, row by row, and add up."
        ),
        _SHOULD,
    ),
    (Code.CELL_WRONG, "row-lost"): (
        N_("The row of {name} has been dropped. Only a row that says 0 = 0 is redundant."),
        "",
    ),
    (Code.CELL_WRONG, "unrelated"): (
        N_(
            "This tableau does not follow from the one before by any pivot: most of its numbers differ."
        ),
        "",
    ),
    (Code.SIGN_SLIP, ""): (
        N_("{written} in row {row}, column {column} has the wrong sign."),
        _SHOULD,
    ),
    (Code.SIGN_SLIP, "row"): (
        N_(
            "Row {rows} has every sign reversed. Subtract the multiple of the pivot row from the row, not the row from it."
        ),
        _SHOULD,
    ),
    (Code.ROW_NOT_UPDATED, ""): (
        N_(
            "Row {rows} was copied from the tableau before. Every row with an entry in column {entering} changes in the pivot."
        ),
        N_("Subtract {multiple_} times the new pivot row from row {row}. {corrections}."),
    ),
    (Code.ROW_ADDED_NOT_SUBTRACTED, ""): (
        N_(
            "In row {rows}, the multiple of the pivot row went in with the wrong sign, so it does not clear column {entering}."
        ),
        N_("Subtract {multiple_} times the new pivot row from row {row}. {corrections}."),
    ),
    (Code.PIVOT_ROW_NOT_SCALED, ""): (
        N_(
            "The pivot row was not divided by the pivot, {pivot}. Every entry of it must be, not the pivot alone."
        ),
        _SHOULD,
    ),
    (Code.PIVOT_ROW_NOT_SCALED, "used"): (
        N_(
            "The pivot row was used on row {rows} before it was divided by the pivot, {pivot}, so it does not clear column {entering}."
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
        N_("A row is labelled {label}, but its basic variable did not change in this pivot."),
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
            "This tableau is {count} pivots on from the one before. Show the tableau after each pivot."
        ),
        "",
    ),
    (Code.STEP_SKIPPED, "first"): (
        N_(
            "The work begins part of the way through. Show the starting tableau, and each pivot from it."
        ),
        "",
    ),
    (Code.STEP_SKIPPED, "no-work"): (
        N_(
            "There is an answer, but no tableau. Show the starting tableau, and each pivot from it."
        ),
        "",
    ),
    (Code.STOPPED_EARLY, ""): (
        N_("Your last tableau is not final: its objective row still has a {good} entry."),
        N_("It is {cost}, under {first_right}; that variable can enter."),
    ),
    (Code.STOPPED_EARLY, "phase-one"): (
        N_("Phase one is not finished: its objective row still has a {good} entry."),
        N_("It is {cost}, under {first_right}; that variable can enter."),
    ),
    (Code.STOPPED_EARLY, "no-phase-two"): (
        N_(
            "Phase one has only found a feasible point. Go on to phase two, with the true objective priced out."
        ),
        "",
    ),
    (Code.STOPPED_EARLY, "phase-one-left"): (
        N_(
            "Phase two begins while the artificials still add up to {value}. Go on with phase one until they are zero."
        ),
        "",
    ),
    (Code.PIVOT_AFTER_OPTIMUM, ""): (
        N_(
            "The tableau before was already optimal: its objective row has no {good} entry. Entering {entering} cannot improve on it."
        ),
        "",
    ),
    (Code.PIVOT_AFTER_OPTIMUM, "phase-one"): (
        N_(
            "Phase one was already over: its objective row has no {good} entry. Entering {entering} cannot improve on it."
        ),
        "",
    ),
    (Code.UNBOUNDED_MISSED, ""): (
        N_(
            "Your last tableau does not bear out the answer. Look again at each column that improves the objective, and at which rows limit it."
        ),
        N_("No row limits {first_right}, so this tableau means that the problem is unbounded."),
    ),
    (Code.UNBOUNDED_MISSED, "pivot"): (
        N_(
            "No row can leave for {entering}: none has an entry that limits it, so there was no pivot to make."
        ),
        N_("That column shows the problem to be unbounded."),
    ),
    (Code.VERDICT_WRONG, "optimal"): (
        N_(
            "Your last tableau does not show that the problem is {claimed}. Read its objective row again."
        ),
        N_("No column improves the objective, so the tableau is optimal."),
    ),
    (Code.VERDICT_WRONG, "infeasible"): (
        N_(
            "Your last tableau does not show that the problem is {claimed}. Look at the values of its basic variables."
        ),
        N_("They cannot all be made feasible, so the problem is infeasible."),
    ),
    (Code.VERDICT_WRONG, "not-unbounded"): (
        N_(
            "Your last tableau does not show that the problem is unbounded: some row limits every column that improves the true objective."
        ),
        "",
    ),
    (Code.VERDICT_WRONG, "not-infeasible"): (
        N_(
            "Your last tableau does not show that the problem is infeasible. That needs phase one to end with an artificial above zero."
        ),
        "",
    ),
    (Code.VERDICT_WRONG, "went-on"): (
        N_(
            "Phase one ended with the artificials adding up to {value}, not 0, so phase two cannot begin."
        ),
        N_("The problem is infeasible."),
    ),
    (Code.VERDICT_WRONG, "bare"): (
        N_("The verdict '{claimed}' is wrong."),
        N_("It should be '{status}'."),
    ),
    (Code.VALUE_MISREAD, ""): (
        N_(
            "Your last tableau does not give {name} = {written}. A basic variable has the right-hand side of its row, and any other is 0; then undo any change of variable."
        ),
        N_("It gives {values}."),
    ),
    (Code.VALUE_MISREAD, "bare"): (
        N_("The point is not optimal."),
        N_("An optimum has {values}."),
    ),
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
            "The objective's value {written} has the wrong sign: the corner of a tableau may hold minus the value. Put your point into the objective to check it."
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
        N_("The answer does not give the whole optimal point."),
        N_("It lacks {all_right}."),
    ),
    (Code.ANSWER_MISSING, "value"): (N_("The answer does not give the objective's value."), ""),
    (Code.FOLLOW_THROUGH, ""): (
        N_("This step is right, given the earlier mistake. It costs nothing more."),
        "",
    ),
    (Code.FOLLOW_THROUGH, "answer"): (
        N_(
            "The answer is read rightly from your last tableau. It is not the problem's, because of the earlier mistake."
        ),
        "",
    ),
    (Code.ROUNDED, ""): (
        N_("Rounded decimals, such as {written}, are accepted."),
        N_("Exactly, that is {expected}."),
    ),
    (Code.ROUNDED, "answer"): (N_("The rounded decimals in the answer are accepted."), ""),
}
