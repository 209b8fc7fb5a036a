"""A comparison of the methods: as a page, as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ..formats import Notation
from ..formats.first_phase import gaps
from ..formats.layout import objective_name
from ..solver import Method, Status
from ..solver.comparison import RULES, Comparison, Run
from ..solver.first_phase.search import Safeguard
from .document import Block, Document, Listing, Paragraph, Prose, Section, listed, say, spaced
from .equations import problem_grid, system_grid
from .i18n import N_, _
from .maths import joined, number, variable
from .plot import plot
from .text import to_text

_FEASIBLE = "feasible"  # what `target` ends with: it does not look for the optimum
_VERDICTS = {
    Status.OPTIMAL: N_("optimal"),
    Status.UNBOUNDED: N_("unbounded"),
    Status.INFEASIBLE: N_("infeasible"),
    _FEASIBLE: N_("feasible"),
}
_SAFEGUARDS = {
    Safeguard.FINITE_RULE: (
        N_("cycled"),
        N_("a basis came back, and the method went on under a finite rule."),
    ),
    Safeguard.TARGET_DROPPED: (
        N_("target dropped"),
        N_("the target’s row left no column to enter, and the method went on without it."),
    ),
    Safeguard.EXACT_FINISH: (
        N_("exact finish"),
        N_("floating point gave no verdict that could be confirmed, so an exact method finished."),
    ),
}


def comparison_page(found: Comparison, notation: Notation) -> Document:
    problem = found.problem
    posed = problem_grid if any(problem.objective) else system_grid
    sections = [
        Section(_("The problem"), (posed(problem, numbered=True),)),
        Section(_("The methods"), (_table(found), *_notes(found))),
    ]
    simplex = found.solution(Method.PRIMAL, Method.TWO_PHASE, Method.DUAL)
    if simplex and len(problem.variables) == 2:
        figure = plot(simplex, notation, beside=found.solution(Method.INTERIOR_POINT))
        sections.append(Section(_("The two paths"), (figure,)))
    return Document(_("Methods compared"), tuple(sections))


def comparison_to_text(found: Comparison, page: str | None = None) -> str:
    """`page` is the file that holds the plot, if one was written."""
    blocks = [_table(found), *_notes(found)]
    if len(found.problem.variables) == 2:
        if page is None:
            sentence = _(
                "To plot the interior path beside the simplex path, add --report PAGE.html or "
                "--report PAGE.pdf."
            )
        else:
            sentence = _("The interior path is plotted beside the simplex path in {page}.")
        blocks.append(Paragraph(say(sentence, page=page or "")))
    return to_text(blocks)


def comparison_to_json(found: Comparison) -> dict[str, Any]:
    return {
        "runs": [_run_to_json(run) for run in found.runs],
        "misfits": [{"method": str(m.method), "reason": m.reason} for m in found.misfits],
    }


def _run_to_json(run: Run) -> dict[str, Any]:
    verdict, value = _ending(run)
    return {
        "method": str(run.method),
        "rule": run.rule and str(run.rule),
        "steps": run.first_phase + run.phase_two,
        "first_phase": run.first_phase,
        "phase_two": run.phase_two,
        "status": str(verdict),
        "objective": None if value is None else str(value),
        "safeguards": list(map(str, run.safeguards)),
    }


def _ending(run: Run) -> tuple[str, Fraction | None]:
    """The verdict that the method itself reaches, and the objective there."""
    ended = gaps(run.solution)
    return (_FEASIBLE, ended.objective) if ended else (run.solution.status, run.solution.objective)


def _table(found: Comparison) -> Listing:
    z = variable(objective_name(found.problem))
    header = _("method"), _("rule"), _("phase 1"), _("phase 2"), _("verdict"), z, _("safeguard")
    width = len(header) - (not any(run.safeguards for run in found.runs))
    rows = tuple(_row(run)[:width] for run in found.runs)
    return Listing(tuple((title,) for title in header[:width]), rows)


def _row(run: Run) -> tuple[Prose, ...]:
    verdict, value = _ending(run)
    return (
        (str(run.method),),
        (str(run.rule or _("all")),),
        (str(run.first_phase),),
        (str(run.phase_two),),
        (_(_VERDICTS[verdict]),),
        () if value is None else (number(value),),
        spaced([(_(_SAFEGUARDS[guard][0]),) for guard in run.safeguards], ", "),
    )


def _notes(found: Comparison) -> Iterator[Block]:
    steps = _(
        "Steps are pivots, but in phase 1 of davis-dantzig and orthogonal they are changes of the "
        "set of columns, and in that of coordinate-descent, newton and interior-point they are "
        "iterations in floating point. Every verdict is exact."
    )
    yield Paragraph(spaced([(steps,), *_remarks(found)]))
    for guard, (name, meaning) in _SAFEGUARDS.items():
        if any(guard in run.safeguards for run in found.runs):
            yield Paragraph((_(meaning),), f"{_(name)}:")
    for misfit in found.misfits:
        lead = _("{method} does not fit:").format(method=misfit.method)
        yield Paragraph((f"{misfit.reason}.",), lead)


def _remarks(found: Comparison) -> Iterator[Prose]:
    if any(run.rule is None for run in found.runs):
        sentence = _("Where the rule is “all”, {rules} take the same path.")
        yield say(sentence, rules=listed((str(rule),) for rule in RULES))
    if found.basis:
        sentence = _("The simplex methods start from the named basis {names}.")
        yield say(sentence, names=joined(map(variable, found.basis)))
    if any(run.solution.method is not run.method for run in found.runs):
        yield (_("No artificial variable is needed, so two-phase and big-m work as primal does."),)
    elif found.solution(Method.BIG_M):
        yield (_("The method big-m has one phase, which is counted as phase 2."),)
    if (aimed := found.solution(Method.TARGET)) and gaps(aimed):
        yield (_("The method target stops at a feasible point, which need not be optimal."),)
