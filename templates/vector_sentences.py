"""The sentences for the findings of `grader/vector_marks.py`."""

from __future__ import annotations

from .i18n import N_

SHOULD_BE = N_("It should be {right}.")
ENTRIES = {
    ("entry-wrong", ""): (N_("The entry for {name}, {written}, is wrong."), SHOULD_BE),
    ("rounded", "entry"): (N_("A rounded decimal is accepted. An exact fraction is better."), ""),
}


def signs(code: str, reminder: str) -> dict[tuple[str, str], tuple[str, str]]:
    """For one wrong sign and for all of them. The reminder ends with the right value."""
    return {
        (code, ""): (N_("The entry for {name}, {written}, has the wrong sign."), reminder),
        (code, "all"): (N_("The signs in {written} are the wrong way round."), reminder),
    }
