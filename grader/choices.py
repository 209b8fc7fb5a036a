"""Judges the choice of a pivot, and says what went wrong with it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..solver import Rule, Status
from .compare import rounds_to
from .findings import Cell, Charge, Code, Finding
from .methods import DualPosition
from .position import Position, Rules


class Choice(NamedTuple):
    """A pivot, with what is needed to speak of it in the student's terms."""

    row: int
    column: int
    cell: Cell
    labels: Sequence[str]  # of the rows
    sign: int  # the objective row as the student reads it, over the standard one
    ratios: Sequence[tuple[Fraction, int | None]]  # those written out, with their decimals


def choice_findings(position: Position, choice: Choice, rules: Rules) -> list[Finding]:
    """What is wrong with an illegal pivot: its column, its row, or both."""
    names, column = position.frame.names, choice.column
    base = {
        "entering": names[column],
        "leaving": choice.labels[choice.row],
        "cost": position.costs.at(column) * choice.sign,
        "sign": choice.sign,
        "rule": rules.rule,
    }

    def finding(code: Code, variant: str = "", **facts: object) -> Finding:
        return Finding(code, Charge.CHOICE, (choice.cell,), variant, {**base, **facts})

    if isinstance(position, DualPosition) and not position.tableau.is_feasible:
        return [
            finding(code, v, **facts) for code, v, facts in _dual_faults(position, choice, rules)
        ]
    found = []
    improving, allowed = position.entering(), position.entering(rules)
    if not position.improving() and column not in improving:
        return [finding(Code.PIVOT_AFTER_OPTIMUM, "phase-one" if position.phase == 1 else "")]
    if column not in improving:
        variant = "artificial" if column not in position.live else ""
        found.append(
            finding(Code.ENTERING_NOT_IMPROVING, variant, right=[names[j] for j in allowed])
        )
    elif column not in allowed:
        best = position.costs.at(allowed[0]) * choice.sign
        variant = str(rules.rule) if rules.rule in (Rule.BLAND, Rule.GREATEST_IMPROVEMENT) else ""
        if not variant and best == base["cost"]:
            variant = "tie"
        found.append(
            finding(Code.ENTERING_AGAINST_RULE, variant, right=[names[allowed[0]]], best=best)
        )

    rows = position.leaving(column, rules)
    if choice.row in rows or (found and not rows and column not in improving):
        return found
    if not rows:
        return [finding(Code.UNBOUNDED_MISSED, "pivot")]
    code, variant, facts = _row_fault(position, choice, rows[0], rules)
    return [*found, finding(code, variant, right=[choice.labels[i] for i in rows], **facts)]


def phase_one_findings(positions: Sequence[Position]) -> list[Finding]:
    """Phase two may begin only once some version of phase one's last tableau has reached zero."""
    for position in positions:
        values = [position.tableau.rhs[i] for i in position.artificial_rows()]
        if not any(values) or not position.costs.numerators[-1]:
            return []
    facts = {"value": -positions[0].costs.at(-1)}
    if Status.INFEASIBLE in positions[0].verdicts():
        return [Finding(Code.VERDICT_WRONG, Charge.CHOICE, (), "went-on", facts)]
    return [Finding(Code.STOPPED_EARLY, Charge.CHOICE, (), "phase-one-left", facts)]


def _row_fault(
    position: Position, choice: Choice, right: int, rules: Rules
) -> tuple[Code, str, dict[str, object]]:
    tableau, row, column = position.tableau, choice.row, choice.column
    ratios = tableau.ratios(column)
    least = ratios.get(right, Fraction(0))
    facts: dict[str, object] = {"least": least, "entry": tableau.entry(row, column)}
    if row not in ratios:
        return Code.PIVOT_NEGATIVE, "", facts
    facts["ratio"] = ratios[row]
    if row in position.leaving(column):
        named = rules.rule in (Rule.BLAND, Rule.LEXICOGRAPHIC)
        return Code.LEAVING_AGAINST_RULE, str(rules.rule if named else rules.ties), facts
    if ratios[row] == max(ratios.values()) and _shows_inverse(choice, ratios):
        return Code.RATIO_INVERTED, "", facts
    if least == 0 and ratios[row] == min(r for r in ratios.values() if r > 0 or r == ratios[row]):
        return Code.ZERO_RATIO_SKIPPED, "", facts
    return Code.RATIO_NOT_MINIMUM, "", facts


def _dual_faults(
    position: DualPosition, choice: Choice, rules: Rules
) -> Iterator[tuple[Code, str, dict[str, object]]]:
    row, column, tableau = choice.row, choice.column, position.tableau
    rows = position.dual_rows(rules)
    if row not in rows:
        variant = "dual" if tableau.rhs[row] < 0 else "not-negative"
        facts: dict[str, object] = {"right": [choice.labels[i] for i in rows]}
        yield Code.LEAVING_AGAINST_RULE, variant, facts
    columns, ratios = position.dual_columns(row, rules), tableau.dual_ratios(row)
    if tableau.rhs[row] < 0 and column not in columns:
        facts = {"right": [position.frame.names[j] for j in columns]}
        if columns:
            facts.update(least=ratios[columns[0]], ratio=ratios.get(column))
        variant = "blocked" if not columns else "" if column in ratios else "positive"
        tied = columns and ratios.get(column) == ratios[columns[0]]
        yield (
            (Code.ENTERING_AGAINST_RULE, "tie", facts)
            if tied
            else (Code.DUAL_RATIO_WRONG, variant, facts)
        )


def _shows_inverse(choice: Choice, ratios: dict[int, Fraction]) -> bool:
    """Whether the student wrote entry ÷ rhs.

    The choice alone cannot show it: the least inverted ratio is just the largest true one.
    """

    def written(ratio: Fraction) -> bool:
        return any(
            rounds_to(value, places, ratio, 1 if places else None)
            for value, places in choice.ratios
        )

    telling = [ratio for ratio in ratios.values() if ratio not in (0, 1)]
    return (
        bool(telling)
        and all(written(1 / ratio) for ratio in telling)
        and not all(map(written, telling))
    )


def takes_back(earlier: Sequence[Position], basis: Sequence[int], rules: Rules) -> bool:
    """Whether `basis` is the one before a wrong pivot, or one that a right pivot there leads to."""
    old = earlier[0].state.basis
    entering = [j for j in basis if j not in old]
    rows = [i for i, j in enumerate(old) if j not in basis]
    if len(entering) != 1 or len(rows) != 1:
        return not entering
    return any(position.allows(rows[0], entering[0], rules) for position in earlier)
