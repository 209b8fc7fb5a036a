"""The sentences for findings on an answer that is made of fields."""

from __future__ import annotations

from importlib import import_module

from ...grader.findings import Finding
from ..i18n import N_

_SHARED = {
    ("answer-missing", "field"): (N_("This part is not answered."), ""),
    ("follow-through", "field"): (
        N_("This is right, given the earlier mistake. It costs nothing more."),
        "",
    ),
}


def kind_sentence(finding: Finding) -> tuple[str, str] | None:
    """The cause and the correction from the kind's own module; None leaves it to `sentences`."""
    key = str(finding.code), finding.variant
    module = import_module(f"..{finding.kind.replace('-', '_')}", __package__)
    return getattr(module, "SENTENCES", {}).get(key) or _SHARED.get(key)
