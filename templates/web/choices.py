"""The words of a config, as the pages' forms name them."""

from __future__ import annotations

from ..i18n import N_, _

_LABELS = {
    "kind": {
        "simplex": N_("The simplex method"),
        "pivot": N_("Make one pivot"),
        "find-the-error": N_("Find the error"),
        "convert": N_("Convert the form"),
        "graphical": N_("Solve graphically"),
        "bases": N_("List the basic solutions"),
        "dual": N_("Write the dual"),
        "optimality": N_("Is a point optimal?"),
        "sensitivity": N_("Sensitivity analysis"),
        "model": N_("Model a story"),
        "certificate": N_("Give a certificate"),
        "feasibility": N_("Find a feasible point"),
    },
    "method": {
        "auto": N_("Whichever fits"),
        "primal": N_("Primal simplex"),
        "big-m": N_("Big-M"),
        "dual": N_("Dual simplex"),
        "revised": N_("Revised simplex"),
        "two-phase": N_("Two-phase"),
        "artificial": N_("Artificial variables"),
        "single-artificial": N_("One artificial"),
        "min-angle": N_("Least angle"),
        "davis-dantzig": N_("Davis–Dantzig"),
    },
    "outcome": {"multiple": N_("Several optima")},
    "difficulty": {"": N_("Usual")},
    "rule": {"any": N_("Any improving column")},
    "notation": {"cj-zj": "cj − zj", "z-row": N_("z-row")},
    "feedback": {
        "result": N_("Only the result"),
        "where": N_("Where a mistake is"),
        "why": N_("Where, and why"),
        "values": N_("Also the right values"),
        "": N_("As the config says"),
    },
}


def label(group: str, word: str) -> str:
    known = _LABELS[group].get(str(word))
    return _(known) if known else str(word).replace("-", " ").capitalize()
