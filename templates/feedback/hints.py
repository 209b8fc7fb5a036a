"""Hints in words, from a nudge to the numbers."""

from __future__ import annotations

from typing import Any

from ...formats import write_work
from ...formats.fields import write_vector
from ...formats.grading import Feedback
from ...grader.advice import Advice, Hint
from ...solver import Method, Rule
from ...solver.solution import LEAST_SQUARES
from ..i18n import N_, _
from .carrying_hints import Operations, operations_text
from .first_phase_hints import BEYOND, first_phase_texts

# The last two levels give a pivot, a verdict or a value away, which only `values` allows.
_MOST = {Feedback.RESULT: 1, Feedback.WHERE: 2, Feedback.WHY: 2, Feedback.VALUES: 4}

_LOOK = N_("Look at the objective row of your last tableau. Can any variable still improve it?")
_CHOOSE = N_(
    "A variable with a {good} entry improves it; with none, this phase is over. {rule} Then see "
    "which rows limit that variable."
)
_DUAL = (
    N_("Look at the right-hand sides of your last tableau. Is any still negative?"),
    N_(
        "A negative row leaves. Among its negative entries, enter the column whose entry in the "
        "objective row, over that entry, is least in size."
    ),
)
_HINTS = {
    Advice.DUAL_PIVOT: (
        *_DUAL,
        N_("{leaving} leaves. The ratios are {ratios}, so enter {entering}."),
        N_("{operations}"),
    ),
    Advice.BLOCKED: (
        *_DUAL,
        N_("Try that on row {names}."),
        N_("Row {names} is negative and has no negative entry, so the problem is infeasible."),
    ),
    Advice.SET_UP: (
        N_("Begin by writing the problem with equations and non-negative variables only."),
        N_(
            "Make each right-hand side non-negative. Add a slack to a ≤ row and subtract a surplus "
            "from a ≥ row. A row that then has no basic variable needs an artificial."
        ),
        N_("The starting basis is {names}."),
        N_("The first tableau is:\n{tableau}"),
    ),
    Advice.PRICE_OUT: (
        _LOOK,
        N_("It can only be read once it is zero under every basic variable."),
        N_("It is not yet zero under {names}."),
        N_("For each of these, subtract its row from the objective row, times that entry."),
    ),
    Advice.GO_BACK: (
        N_("Look at the right-hand sides of your last tableau before you go on."),
        N_("In the primal method, none is ever negative."),
        N_("You have {row} = {value}, so an earlier ratio test, or the set-up, went wrong."),
        N_("Go back to the last tableau with no negative right-hand side, and go on from there."),
    ),
    Advice.PIVOT: (
        _LOOK,
        _CHOOSE,
        N_("Enter {entering}. The ratios are {ratios}, so {leaving} leaves."),
        N_("{operations}"),
    ),
    Advice.DRIVE_OUT: (
        _LOOK,
        _CHOOSE,
        N_("Phase one is at zero, but the artificial {leaving} is still basic. Enter {entering}."),
        N_("Its right-hand side is 0, so the pivot's sign does not matter. {operations}"),
    ),
    Advice.PHASE_TWO: (
        _LOOK,
        _CHOOSE,
        N_("Phase one is over, and the artificials are zero: you have a feasible basis."),
        N_(
            "Drop the artificial columns and any row that says 0 = 0. Write the true objective, "
            "and price it out."
        ),
    ),
    Advice.OPTIMAL: (
        _LOOK,
        _CHOOSE,
        N_("None can, so the tableau is optimal. Read each basic variable from its row."),
        N_("Your tableau gives {values}, where the objective is {value}."),
    ),
    Advice.UNBOUNDED: (
        _LOOK,
        _CHOOSE,
        N_("{entering} improves it. Try the ratio test on {entering}."),
        N_("No row limits {entering}, so the problem is unbounded."),
    ),
    Advice.INFEASIBLE: (
        _LOOK,
        _CHOOSE,
        N_("None can bring the artificials down any further. What do they add up to?"),
        N_("They add up to {value}, not 0, so the problem is infeasible."),
    ),
}
_PRICE = N_("Look at Δ, which the prices give at your last basis. Can the objective still improve?")
_PICK = N_(
    "A variable with a {good} Δ improves it; with none, this phase is over. {rule} Then multiply "
    "its column by B⁻¹, and see which basic variables fall."
)
_UPDATE = N_("Update B⁻¹, with the basic values beside it. {operations}")
_REVISED = {
    Advice.SET_UP: (*_HINTS[Advice.SET_UP][:3], N_("The first iteration is:\n{tableau}")),
    Advice.GO_BACK: (
        N_("Look at x in your last iteration before you go on."),
        N_("In the revised method, no entry of x is ever negative."),
        _HINTS[Advice.GO_BACK][2],
        N_("Go back to the last iteration with no negative entry in x, and go on from there."),
    ),
    Advice.PIVOT: (_PRICE, _PICK, _HINTS[Advice.PIVOT][2], _UPDATE),
    Advice.DRIVE_OUT: (_PRICE, _PICK, _HINTS[Advice.DRIVE_OUT][2], _UPDATE),
    Advice.PHASE_TWO: (
        _PRICE,
        _PICK,
        _HINTS[Advice.PHASE_TWO][2],
        N_("Keep the basis and B⁻¹, and work out the prices and Δ again with the true costs."),
    ),
    Advice.OPTIMAL: (
        _PRICE,
        _PICK,
        N_("None does, so the basis is optimal. Read the answer from x."),
        N_("Your last iteration gives {values}, where the objective is {value}."),
    ),
    Advice.UNBOUNDED: (
        _PRICE,
        _PICK,
        N_("{entering} improves it. Look at its direction s."),
        N_("No basic variable falls as {entering} grows, so the problem is unbounded."),
    ),
    Advice.INFEASIBLE: (_PRICE, _PICK, *_HINTS[Advice.INFEASIBLE][2:]),
}
_RULES = {
    Rule.ANY: N_("Any such variable may enter."),
    Rule.DANTZIG: N_("The most {good} one enters."),
    Rule.LEXICOGRAPHIC: N_("The most {good} one enters."),
    Rule.BLAND: N_("The lowest-numbered one enters."),
    Rule.GREATEST_IMPROVEMENT: N_("The one whose full step gains most enters."),
}


def hint_texts(hint: Hint, method: Method = Method.AUTO) -> list[str]:
    """The hints that the exercise's feedback level allows, gentlest first."""
    fields = _fields(hint)
    if "method" in hint.facts:
        texts = first_phase_texts(hint.advice, hint.facts)
    else:
        texts = (_HINTS | _REVISED if method is Method.REVISED else _HINTS)[hint.advice]
    return [_(text).format(**fields) for text in texts[: _MOST[hint.feedback]]]


def mistake_warning(hint: Hint, method: Method = Method.AUTO) -> str:
    """A word about a mistake in the work so far, or nothing."""
    if hint.first_mistake is None:
        return ""
    if hint.feedback is Feedback.RESULT:
        return _("Your work so far has a mistake. These hints go on from it as it stands.")
    text = _("Tableau {number} has a mistake. These hints go on from your work as it stands.")
    if method is Method.REVISED:
        text = _("Iteration {number} has a mistake. These hints go on from your work as it stands.")
    elif method in LEAST_SQUARES:
        text = _(
            "Iterate {number} has a mistake. These hints go on from the columns that you have."
        )
    return text.format(number=hint.first_mistake + 1)


def _fields(hint: Hint) -> dict[str, Any]:
    facts = dict(hint.facts)
    facts["good"] = _("negative") if facts.get("sign", 1) > 0 else _("positive")
    facts["rule"] = _(_RULES[facts.get("rule", Rule.ANY)]).format(good=facts["good"])
    facts["names"] = ", ".join(facts.get("names", ()))
    facts["values"] = ", ".join(f"{name} = {x}" for name, x in facts.get("values", {}).items())
    if facts.get("method") in BEYOND:
        facts["beyond"] = _(BEYOND[facts["method"]])
    if "products" in facts:
        facts.update({name: write_vector(facts[name]) for name in ("products", "lengths")})
    if "solution" in facts:
        blocks = write_work(facts["solution"], facts["notation"]).split("\n\n")
        facts["tableau"] = next(b for b in blocks if not b.startswith(("let ", "phase ")))
    if "pivot" in facts:
        ratio = _("{ratio} (row {row})") if "method" in facts else _("{ratio} for {row}")
        facts["ratios"] = ", ".join(ratio.format(row=r, ratio=v) for r, v in facts["ratios"])
        facts["operations"] = _operations(facts)
    return facts


def _operations(facts: dict[str, Any]) -> str:
    if facts["equations"]:
        text = _(
            "Solve the equation of {leaving} for {entering}, and put that into all the others."
        )
        return text.format(**facts)
    others = [(row, multiple < 0, str(abs(multiple))) for row, multiple in facts["multiples"]]
    return operations_text(
        Operations(facts["leaving"], facts["entering"], str(facts["pivot"]), others)
    )
