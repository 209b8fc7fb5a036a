"""The sentences of the `feasibility` kind: for each finding the cause, then the correction."""

from __future__ import annotations

from ..i18n import N_

_ENTER = N_("The variable to enter is {better}.")
_LEAVE = N_("The least ratio is {least}, in row {better}.")
_ANGLE = N_("Its F²/G² is {score}, against {best} for {better}.")
_VALUES = N_("The least-squares values have {true}.")
_PRODUCTS = N_("F should be {true}.")
_LENGTHS = N_("G² should be {true}.")
_SHOULD = N_("There it should have {true}.")

SENTENCES = {
    ("setup-wrong", "method"): (
        N_("The work begins with the auxiliary problem of another method than the one asked for."),
        "",
    ),
    ("setup-wrong", "row"): (
        N_("The first tableau does not follow from the system at (row, column): {where}."),
        _SHOULD,
    ),
    ("setup-wrong", "normal"): (
        N_(
            "The first tableau is not AᵀA and Aᵀb at (row, column): {where}. Each entry is the "
            "product of two columns of the system."
        ),
        _SHOULD,
    ),
    ("setup-wrong", "miscopied-coefficient"): (
        N_("The work takes {used} for the coefficient of {name} in row {place} of the system."),
        N_("The system has {true}."),
    ),
    ("setup-wrong", "miscopied-rhs"): (
        N_("The work takes {used} for the right-hand side of row {place} of the system."),
        N_("The system has {true}."),
    ),
    ("setup-wrong", "objective"): (
        N_("The objective row does not follow from the rows at (row, column): {where}."),
        _SHOULD,
    ),
    ("not-priced-out", ""): (
        N_(
            "The objective row is not priced out: it must have 0 under every basic variable. Clear "
            "those entries with multiples of the rows before you choose a pivot."
        ),
        "",
    ),
    ("objective-sign", ""): (
        N_("The objective row has the other sign than the one with which you go on to read it."),
        "",
    ),
    ("entering-not-improving", "ended"): (
        N_("No variable may enter here: the method had already come to its end."),
        "",
    ),
    ("entering-not-improving", "cost"): (
        N_("By its entry in the objective row, {name} does not improve the objective."),
        N_("Any of these may enter: {better}."),
    ),
    ("entering-against-rule", "cost"): (
        N_("{name} improves the objective, but the exercise’s rule chooses another variable."),
        _ENTER,
    ),
    ("entering-not-improving", "product"): (
        N_("Only a column with F above 0 may enter, and that of {name} is not."),
        N_("Its F is {product}. The variable to enter is {better}."),
    ),
    ("entering-against-rule", "largest-product"): (
        N_("{name} has the largest F, but the rule takes the largest F/G: divide by the length."),
        _ANGLE,
    ),
    ("entering-against-rule", "angle"): (
        N_("{name} does not have the largest F/G. Compare F²/G² over the columns with F above 0."),
        _ANGLE,
    ),
    ("entering-not-improving", "rhs"): (
        N_("{name} has the right-hand side {value}, and only a positive one may enter."),
        _ENTER,
    ),
    ("entering-against-rule", "rhs"): (
        N_("{name} does not have the largest right-hand side of the variables that are not basic."),
        _ENTER,
    ),
    ("pivot-off-diagonal", ""): (
        N_("The pivot is not on the diagonal: {name} enters in its own row."),
        "",
    ),
    ("negative-kept", ""): (
        N_("{name} entered while a value was negative. That variable has to go first."),
        N_("It is {better}."),
    ),
    ("leaving-against-rule", "not-negative"): (
        N_("{name} left with the value {value}. Only a negative variable leaves."),
        "",
    ),
    ("leaving-against-rule", "positive"): (
        N_("{name} was dropped, although its value is positive."),
        "",
    ),
    ("leaving-against-rule", "tie"): (
        N_("Row {name} ties in the ratio test, but the exercise’s rule breaks the tie otherwise."),
        N_("It takes row {better}."),
    ),
    ("pivot-negative", ""): (
        N_("The pivot {pivot} is negative. The ratio test takes only positive entries."),
        N_("The pivot is in row {better}."),
    ),
    ("pivot-negative", "no-row"): (
        N_("The pivot {pivot} is negative. The ratio test takes only positive entries."),
        "",
    ),
    ("ratio-not-minimum", ""): (
        N_("Row {name} has the ratio {ratio}, which is not the least, so a value turns negative."),
        _LEAVE,
    ),
    ("ratio-not-minimum", "negative"): (
        N_("Row {name} has the ratio {ratio}, which is not the one that the ratio test takes."),
        _LEAVE,
    ),
    ("ratio-not-minimum", "all-rows"): (
        N_(
            "Row {name} has the least ratio only among the rows with no basic variable. The test "
            "runs over all rows, or a basic variable turns negative."
        ),
        _LEAVE,
    ),
    ("zero-ratio-skipped", ""): (
        N_("Row {name} has the ratio {ratio}. A row with the ratio 0 counts too, and comes first."),
        _LEAVE,
    ),
    ("step-skipped", "drop"): (
        N_("An iterate is left out: show the one in which {name} is not positive, then drop it."),
        "",
    ),
    ("step-skipped", "refit"): (
        N_("An iterate is left out: after dropping {name}, solve again before a column enters."),
        "",
    ),
    ("step-skipped", "iterates"): (
        N_("Several columns are new here, so work is left out. Show each iterate on the way."),
        "",
    ),
    ("cell-wrong", "all-of-b"): (
        N_("F is taken with all of b. Take it with bn, which has 0 where a variable is basic."),
        _PRODUCTS,
    ),
    ("cell-wrong", "open-rows"): (
        N_("G leaves out the rows that have a basic variable. It is the whole column’s length."),
        _LENGTHS,
    ),
    ("cell-wrong", "whole-length"): (
        N_("G is still the whole column’s length. Take away the column’s projection first."),
        _LENGTHS,
    ),
    ("follow-through", "habit"): (
        N_("{name} has the same mistake as before. It costs nothing more."),
        "",
    ),
    ("cell-wrong", "product"): (
        N_("F is wrong for {where}. It is the column’s product with what is left of b."),
        _PRODUCTS,
    ),
    ("cell-wrong", "length"): (
        N_("G is wrong for {where}. Work out its square again, as the exercise defines it."),
        _LENGTHS,
    ),
    ("cell-wrong", "residual"): (
        N_("The residual is not b − Ax for your x. Look at these rows: {where}."),
        N_("It is ({true})."),
    ),
    ("cell-wrong", "fit"): (
        N_(
            "This is not the least-squares solution at {where}. To check an iterate, multiply its "
            "residual by each column in use: every product must be 0."
        ),
        _VALUES,
    ),
    ("cell-wrong", "unfounded"): (
        N_("These values meet none of the normal equations of the columns in use."),
        _VALUES,
    ),
    ("cell-wrong", "not-refitted"): (
        N_("The earlier values were kept. When the columns change, solve for all of them again."),
        _VALUES,
    ),
    ("cell-wrong", "two-columns"): (
        N_(
            "These values only scale the last iterate. That fit chooses the column; the new "
            "iterate is the least-squares solution on all the columns in use."
        ),
        _VALUES,
    ),
    ("sign-slip", "sign"): (N_("The value of {where} has the wrong sign."), _VALUES),
    ("stopped-early", ""): (
        N_("The work stops too soon: its last step does not yet decide the system."),
        "",
    ),
    ("stopped-early", "negative"): (
        N_("The work stops too soon: its last step still has a negative value to deal with."),
        "",
    ),
    ("stopped-early", "no-work"): (
        N_("There is an answer, but no work. Show every step of the method."),
        "",
    ),
    ("answer-missing", ""): (
        N_("There is no answer. End with a solution, or with “infeasible”."),
        "",
    ),
    ("answer-missing", "point"): (N_("The answer does not give the solution."), ""),
    ("verdict-wrong", "optimal"): (
        N_("Your work does not show a solution."),
        N_("The system has none."),
    ),
    ("verdict-wrong", "unchecked"): (
        N_("The end of the normal equations is no proof of a solution: check x ≥ 0 and Ax = b."),
        N_("The system has none."),
    ),
    ("verdict-wrong", "infeasible"): (
        N_("Your work does not show that the system is infeasible."),
        N_("It has a solution."),
    ),
    ("verdict-wrong", "unbounded"): (
        N_("There is no objective to be unbounded. Give a solution, or say “infeasible”."),
        "",
    ),
    ("value-misread", ""): (
        N_("The answer does not solve the system. Read {where} from your last step again."),
        N_("There, {true}."),
    ),
    ("value-misread", "no-solution"): (
        N_("The answer does not solve the system: check x ≥ 0 and each row."),
        "",
    ),
    ("no-contradiction", ""): (
        N_("Your y is no Farkas vector: it needs yA ≥ 0 and y·b < 0."),
        N_("One that has both is ({true})."),
    ),
    ("follow-through", "answer"): (
        N_(
            "The answer is read rightly from your last step. It is not the system’s, because of "
            "the earlier mistake."
        ),
        "",
    ),
    ("follow-through", "farkas"): (
        N_("Your y is no Farkas vector. After the earlier mistake, it costs nothing more."),
        "",
    ),
}
