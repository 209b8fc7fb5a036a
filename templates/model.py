"""The pages and sentences of the `model` kind."""

from __future__ import annotations

from collections.abc import Sequence

from ..formats import Exercise
from ..formats.layout import objective_name
from ..formats.stories import Story, story_of
from ..solver import Problem, Solution, Status, solve
from ..solver.models import Condition
from .document import Answer, Block, Paragraph, Prose, Together, Typed, listed, say, spaced
from .equations import problem_grid
from .i18n import N_, _
from .maths import equals, number, variable
from .story import Labels, labels, prose, told

_ROLES = {
    "need": N_("The least amount in row {place} of the table must be reached."),
    "total": N_("The total weight is limited."),
    "stock": N_("No more of resource {place} can be used than is at hand."),
    "least": N_("Variable {place} has a least value."),
    "most": N_("Variable {place} has a greatest value."),
    "supply": N_("Source {place} cannot send more than it has."),
    "demand": N_("Destination {place} must receive exactly what it asks for."),
    "agent": N_("Row {place} of the table is used exactly once."),
    "task": N_("Column {place} of the table is used exactly once."),
    "signal": N_("Signal {place} must be strong enough against the other signals and the noise."),
}
_BY_ROW = {
    "need": N_("{name}: at least {amount} must be provided."),
    "stock": N_("{name}: at most the {amount} at hand can be used."),
    "supply": N_("{name} can send at most {amount}."),
    "agent": N_("{name} is assigned exactly once."),
}
_BY_COLUMN = {
    "least": N_("{name}: at least {amount} must be made."),
    "most": N_("{name} is limited to {amount}."),
    "demand": N_("{name} must receive exactly {amount}."),
    "task": N_("{name} is assigned exactly once."),
    "signal": N_("{name} must be strong enough against the other signals and the noise."),
}
_TOPPED_UP = N_("{name}: at most the {amount} at hand can be used, and what is bought in.")
_RIGHT = N_("It should be {right}.")
SENTENCES = {
    ("sense-reversed", ""): (N_("{written} seeks the worst plan, and not the best."), _RIGHT),
    ("objective-wrong", ""): (N_("{written} is not what the story asks for."), _RIGHT),
    ("objective-wrong", "one"): (N_("In {written}, the term in {variable} is wrong."), _RIGHT),
    ("relation-wrong", "reversed"): (N_("{written} points the wrong way."), _RIGHT),
    ("relation-wrong", "equation"): (N_("{written} makes an equation of a limit."), _RIGHT),
    ("relation-wrong", "inequality"): (N_("{written} lets an exact amount vary."), _RIGHT),
    ("rhs-wrong", ""): (N_("In {written}, the constant is not the story's."), _RIGHT),
    ("rhs-wrong", "harmless"): (
        N_("In {written}, the constant is not the story's, but the feasible region is the same."),
        _RIGHT,
    ),
    ("noise-missing", ""): (N_("{written} leaves out the noise."), _RIGHT),
    ("coefficient-wrong", ""): (N_("In {written}, the term in {variable} is wrong."), _RIGHT),
    ("constraint-wrong", ""): (N_("{written} is not a condition of the story."), _RIGHT),
    ("constraint-extra", ""): (N_("{written} is a restriction that the story does not make."), ""),
    ("non-negativity-missing", ""): (
        N_("Nothing keeps {names} from being negative: a sign that is not written is not assumed."),
        N_("Add {names} >= 0."),
    ),
    **{
        ("constraint-missing", role): (text, N_("Your model needs {right}."))
        for role, text in _ROLES.items()
    },
}
_EXAMPLE = "model:\nmax 3 x1 + 2.5 x2\nx1 + 2 x2 <= 14\nx1 >= 1/3 (x2 + 4)\nx1, x2 >= 0"


def question(exercise: Exercise) -> list[Block]:
    story = story_of(exercise)
    task = _(
        "Write this as a linear program in {names}, with every sign restriction. Fractional "
        "values are allowed. Do not solve it."
    )
    names = listed(map(variable, story.model.variables))
    return [Together((*told(story), Paragraph(say(task, names=names))))]


def guide(exercises: Sequence[Exercise]) -> list[Block]:
    text = _(
        "Type a model like this, one constraint on each line, with the story’s variables and exact "
        "numbers. Write sums out in full. A variable is non-negative only if you say so."
    )
    return [Together((Paragraph((text,)), Typed(_EXAMPLE)))]


def worked(exercise: Exercise, solution: Solution | None = None) -> list[Block]:
    """The exercise's problem is a shell, so its solution is of no use: the model is solved here."""
    story = story_of(exercise)
    model = story.model
    grid = problem_grid(model.problem, numbered=True)
    return [
        *question(exercise),
        Together((Paragraph((_("No amount can be negative."),), _("Model.")), grid)),
        Paragraph(_reasons(story), _("Rows.")),
        Answer((_("The model is the one above. Any equivalent model is right."),)),
        Paragraph(_outcome(model.problem), _("Beyond the task.")),
    ]


def _reasons(story: Story) -> Prose:
    names = labels(story)
    return spaced(
        (f"({i})\u00a0", *_reason(condition, names))
        for i, condition in enumerate(story.model.conditions, 1)
    )


def _reason(condition: Condition, names: Labels) -> Prose:
    """In the words of the story's table, or else by number."""
    role, place, row = condition
    sentences, known = (_BY_ROW, names.rows) if role in _BY_ROW else (_BY_COLUMN, names.columns)
    if role not in sentences or place > len(known):
        return say(_(_ROLES[role]), place=place)
    sentence = _TOPPED_UP if role == "stock" and min(row.coefficients) < 0 else sentences[role]
    return say(_(sentence), name=prose(known[place - 1]), amount=number(row.rhs))


def _outcome(problem: Problem) -> Prose:
    solution = solve(problem)
    if solution.status is Status.INFEASIBLE:
        return (_("The model is infeasible: the story’s conditions cannot all be met."),)
    if solution.x is None or solution.objective is None:
        return (_("The model is unbounded: nothing in the story limits the gain."),)
    values: list[Prose] = [(equals(name, x),) for name, x in solution.x.items() if x]
    if len(values) < len(problem.variables):
        values.append((_("the rest at 0") if values else _("every variable at 0"),))
    best = equals(objective_name(problem), solution.objective)
    return say(_("Solving gives {best}, reached with {values}."), best=best, values=listed(values))
