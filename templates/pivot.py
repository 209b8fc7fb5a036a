"""The pages and sentences of the `pivot` kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..formats import Exercise
from ..formats.given_tableau import Given, State, given_tableau
from ..grader.pivot import answer
from ..solver import Move, Problem, Rule, Solution, Step, Tableau
from . import simplex
from .document import Answer, Block, Grid, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import conversion, problem_grid, substitutions
from .i18n import N_, _
from .maths import equals, variable
from .reasons import reason
from .tableaux import step_grid

_EXAMPLE = Problem.of("max", [3, 1], [([2, 1], "<=", 3), ([1, 4], "<=", 4)])
_ENTER = N_("Enter {right}.")
_LEAVES = N_("{right} leaves, with the ratio {least}.")
_IS = N_("{name} = {expected}.")
_VERDICT = N_(
    "The tableau does not bear out '{said}'. Check whether a variable improves the objective, "
    "whether anything limits it, and whether an artificial is left above zero."
)
_STATES = {
    State.CONTINUE: N_("A variable improves the objective, and a row limits it: continue."),
    State.OPTIMAL: N_("The objective of this phase cannot improve: optimal."),
    State.UNBOUNDED: N_("A variable improves the objective, and no row limits it: unbounded."),
    State.INFEASIBLE: N_("Phase one ends with an artificial above zero: infeasible."),
}

SENTENCES = {
    **{("verdict-wrong", str(state)): (_VERDICT, told) for state, told in _STATES.items()},
    ("value-misread", "basic"): (
        N_("{name} is not {written}: a basic variable equals the right-hand side of its row."),
        _IS,
    ),
    ("value-misread", "non-basic"): (
        N_("{name} is not {written}: it has no row, so it is non-basic."),
        _IS,
    ),
    ("value-misread", "value"): (N_("At this point {name} is not {written}."), _IS),
    ("objective-value-sign", "value"): (
        N_("{written} has the wrong sign. Check it by putting the point into the objective."),
        _IS,
    ),
    ("entering-not-improving", "field"): (
        N_("{name} should not enter: with {cost} in the objective row, it improves nothing."),
        _ENTER,
    ),
    ("entering-against-rule", "field"): (
        N_("{name} would improve the objective, but this exercise's rule takes another variable."),
        _ENTER,
    ),
    ("pivot-negative", "field"): (
        N_("{name} cannot leave: it does not fall as {entering} grows, so it has no ratio."),
        _LEAVES,
    ),
    ("pivot-negative", "no-row"): (
        N_("{name} cannot leave: it does not fall as {entering} grows, so it has no ratio."),
        N_("No row limits {entering}."),
    ),
    ("ratio-not-minimum", "field"): (
        N_("{name} should not leave: its ratio for {entering}, {own}, is not the smallest."),
        _LEAVES,
    ),
    ("zero-ratio-skipped", "field"): (
        N_("{name} has the smallest positive ratio, {own}, but a ratio of zero counts too."),
        _LEAVES,
    ),
    ("leaving-against-rule", "field"): (
        N_("{name} ties in the ratio test, at {own}, and this exercise breaks the tie otherwise."),
        _LEAVES,
    ),
    ("pivot-missing", "enter"): (N_("No variable is named to enter."), _ENTER),
    ("pivot-missing", "leave"): (
        N_("A pivot needs a non-basic variable that enters, and a basic one that leaves."),
        "",
    ),
    ("pivot-missing", "tableau"): (N_("This is not one pivot on from the given tableau."), ""),
    ("pivot-missing", "state"): (N_("There is no next tableau for this to be the state of."), ""),
    ("no-pivot-to-make", ""): (
        N_("This is no legal pivot. Look again at the objective row, and at the ratios."),
        N_("The tableau is final, so there is none to make."),
    ),
    ("other-pivot", ""): (
        N_("Here {entering} has entered and {leaving} has left, which is not the pivot you named."),
        "",
    ),
}


def question(exercise: Exercise) -> list[Block]:
    given = given_tableau(exercise)
    form = given.path.form
    opening = Paragraph((_("The simplex method is being applied to this problem."),))
    return [
        Together((opening, problem_grid(exercise.problem))),
        *(conversion(form) if substitutions(form) else ()),
        Together((Paragraph(_task(given)), _grid(given, given.still(given.tableau)))),
    ]


def _task(given: Given) -> Prose:
    exercise, z = given.exercise, variable(given.objective)
    shown = _("One of its tableaux is below.")
    if exercise.notation.equations:
        shown = _("One of its dictionaries is below.")
    task = _(
        "Give the value of every variable and of {z}, and the state: continue, optimal, unbounded "
        "or infeasible. To continue, choose a pivot, make it, and give the new state."
    )
    first_phase = _(
        "This is phase one: {z}, the sum of the artificials, is minimised, and optimal means that "
        "it has reached 0."
    )
    sentences = [(shown,), say(task, z=z), say(first_phase, z=z) if given.phase == 1 else ()]
    sentences.append((_(simplex.RULES[exercise.rule]),))
    if exercise.ties and exercise.rule is Rule.LEXICOGRAPHIC:
        sentences.append((_("If columns tie, take the first."),))
    elif exercise.ties and exercise.rule is not Rule.BLAND:
        sentences.append((_(simplex.TIES[exercise.ties]),))
    if exercise.rule is Rule.LEXICOGRAPHIC:
        names = [variable(given.tableau.columns[j]) for j in given.path.anchor(given.phase)]
        sentences.append(say(_("The phase began with the basis {names}."), names=listed(names)))
    if exercise.grading.exact:
        sentences.append((_("Exact numbers are required: a rounded decimal is a mistake."),))
    return spaced(sentences)


def _grid(given: Given, path: Solution) -> Grid:
    """It has no number, which would tell how far the work has come."""
    return replace(step_grid(path, 0, given.exercise.notation), caption="")


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    told = _(
        "For one pivot, begin each part with its name. A variable left out of the point counts as "
        "0. If there is no pivot to make, stop after the state. For example:"
    )
    notations = dict.fromkeys(exercise.notation for exercise in exercises)
    examples = [Exercise(_EXAMPLE, notation=n, naming=exercises[0].naming) for n in notations]
    first, *others = [Typed(answer(example).rstrip()) for example in examples]
    return [Together((Paragraph((told,)), first)), *others]


def worked(exercise: Exercise, solution: Solution) -> list[Block]:
    given = given_tableau(exercise)
    tableau, pivot = given.tableau, given.model_pivot()
    point = [equals(name, value) for name, value in zip(tableau.columns, tableau.point())]
    reading = say(
        _("Basic variables equal their right-hand sides, and the others 0: {point}, with {value}."),
        point=listed(point),
        value=equals(given.objective, given.value),
    )
    blocks = [*question(exercise), Paragraph(reading, _("Point."))]
    if pivot is None:
        return [*blocks, Answer(_state(given, tableau))]
    after = tableau.pivot(*pivot)
    rule = Rule.DANTZIG if exercise.rule is Rule.ANY else exercise.rule
    step = Step(given.phase, tableau, Move.PIVOT, rule, pivot[1], pivot[0])
    steps = (*given.path.steps[: given.index], step, *given.still(after).steps)
    path = replace(given.path, steps=steps, ties=exercise.ties or given.path.ties)
    why = spaced([reason(path, given.index, exercise.notation), _others(given, pivot)])
    result = say(
        _("Continue: {x} enters and {y} leaves. The new state is {state}."),
        x=variable(tableau.columns[pivot[1]]),
        y=variable(tableau.basic_names[pivot[0]]),
        state=str(given.states(after)[0]),
    )
    return [
        *blocks,
        Paragraph(_state(given, tableau), _("State.")),
        Together((_grid(given, replace(path, steps=(step,))), Paragraph(why, _("Pivot.")))),
        Together(
            (_grid(given, given.still(after)), Paragraph(_state(given, after), _("New state.")))
        ),
        Answer(result),
    ]


def _state(given: Given, tableau: Tableau) -> Prose:
    return (_(_STATES[given.states(tableau)[0]]),)


def _others(given: Given, shown: tuple[int, int]) -> Prose:
    tableau = given.tableau
    pivots = [
        say(_("{x} for {y}"), x=variable(tableau.columns[j]), y=variable(tableau.basic_names[i]))
        for i, j in given.pivots()
        if (i, j) != shown
    ]
    return say(_("It is also right to enter {pivots}."), pivots=listed(pivots)) if pivots else ()
