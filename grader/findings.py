"""Findings as data. `templates/` puts them into words."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from ..solver.problem import Word


class Severity(Word):
    ERROR = "error"
    NOTE = "note"


class Code(Word):
    SETUP_WRONG = "setup-wrong"
    OBJECTIVE_SIGN = "objective-sign"
    NOT_PRICED_OUT = "not-priced-out"
    INFEASIBLE_START = "infeasible-start"
    ARTIFICIAL_MISSING = "artificial-missing"
    RHS_NOT_NEGATED = "rhs-not-negated"

    ENTERING_NOT_IMPROVING = "entering-not-improving"
    ENTERING_AGAINST_RULE = "entering-against-rule"

    RATIO_NOT_MINIMUM = "ratio-not-minimum"
    PIVOT_NEGATIVE = "pivot-negative"
    ZERO_RATIO_SKIPPED = "zero-ratio-skipped"
    RATIO_INVERTED = "ratio-inverted"
    LEAVING_AGAINST_RULE = "leaving-against-rule"
    DUAL_RATIO_WRONG = "dual-ratio-wrong"

    CELL_WRONG = "cell-wrong"
    SIGN_SLIP = "sign-slip"
    ROW_NOT_UPDATED = "row-not-updated"
    ROW_ADDED_NOT_SUBTRACTED = "row-added-not-subtracted"
    PIVOT_ROW_NOT_SCALED = "pivot-row-not-scaled"
    LABEL_NOT_UPDATED = "label-not-updated"
    STEP_SKIPPED = "step-skipped"

    STOPPED_EARLY = "stopped-early"
    PIVOT_AFTER_OPTIMUM = "pivot-after-optimum"
    UNBOUNDED_MISSED = "unbounded-missed"
    VERDICT_WRONG = "verdict-wrong"
    VALUE_MISREAD = "value-misread"
    OBJECTIVE_VALUE_SIGN = "objective-value-sign"
    ANSWER_MISSING = "answer-missing"

    FOLLOW_THROUGH = "follow-through"
    ROUNDED = "rounded"


class Charge(Word):
    """Which line of the rubric an error is charged under."""

    SETUP = "setup"
    CHOICE = "choice"
    SLIP = "slip"
    VALUE = "value"
    WHOLE = "whole"  # all of its part: the set-up, the pivot or the answer
    NONE = "none"  # it is paid for by the work that was not done


class Cell(NamedTuple):
    """A cell by the student's labels, with its numbers in the student's signs and scale."""

    row: str
    column: str
    line: int = 0
    place: int | str = ""  # a variable column's place in its grid, or rhs, z, cost, ratio, label
    written: str = ""
    expected: Fraction | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """`variant` tells apart the cases of one code, and `facts` are what its sentence needs."""

    code: Code | str  # a kind may have codes of its own
    charge: Charge | None = None  # None makes it a note
    cells: tuple[Cell, ...] = ()
    variant: str = ""
    facts: Mapping[str, Any] = field(default_factory=dict)
    kind: str = ""  # the kind of exercise whose sentences word it, if not `simplex`
    part: str = ""  # the field of the answer that it is about

    @property
    def severity(self) -> Severity:
        return Severity.NOTE if self.charge is None else Severity.ERROR


def errors(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.charge is not None]
