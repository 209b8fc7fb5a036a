"""Judges the decision to stop, and the verdict."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..formats.work.records import Answer
from ..solver import Solution, Status
from .findings import Charge, Code, Finding
from .marker import Marker
from .methods import DualPosition
from .position import Position
from .values import value_findings


class Ending(NamedTuple):
    findings: list[Finding]
    right: bool  # the answer is the problem's true one, perhaps but for values that were charged
    finished: bool  # the student's last tableau allows a verdict
    proven: bool  # and so does the true tableau at that basis


def judge_ending(answer: Answer, reference: Solution, marker: Marker | None) -> Ending:
    if marker is None:
        return _bare(answer, reference)
    standing = marker.standing
    positions = marker.positions(*standing.versions, standing.rounded, standing.rounded_mended)
    truth = marker.positions(standing.truth)
    if _is_settled_by_phase_one(marker):
        positions += [
            Position(marker.frame, state, 2, standing.dropped) for state in standing.versions
        ]
        truth += (
            [Position(marker.frame, standing.truth, 2, standing.dropped)] if standing.truth else []
        )
    positions += marker.passed
    truth += marker.passed[-1:] if standing.truth else []
    finished = any(position.verdicts() for position in positions)
    proven = any(p.is_sound and reference.status in p.verdicts() for p in truth)
    if answer.status is None:
        stop = [] if finished else [_unfinished(positions[0], marker, Charge.NONE)]
        return Ending([*stop, Finding(Code.ANSWER_MISSING, Charge.WHOLE)], False, finished, proven)

    supporting = [position for position in positions if answer.status in position.verdicts()]
    if marker.passed and answer.status is Status.OPTIMAL:
        supporting = positions  # Whoever pivots on from an optimum may stop at either tableau.
    values, right = [], answer.status is reference.status
    if answer.status is Status.OPTIMAL:
        values, right = value_findings(answer, reference, marker, supporting or positions)
    if not supporting:
        charge = Charge.NONE if right and not finished else Charge.WHOLE
        findings = [_unsupported(answer.status, reference, positions[0], marker, charge)]
        return Ending([*findings, *(values if right else ())], right, finished, proven)
    if not right and not any(finding.charge for finding in values):
        values.append(Finding(Code.FOLLOW_THROUGH, None, (), "answer"))
    return Ending(values, right, finished, proven)


def _is_settled_by_phase_one(marker: Marker) -> bool:
    """Whether phase two would have nothing to choose: no objective, or no column to enter."""
    frame, standing = marker.frame, marker.standing
    if standing.phases != (1,) or all(
        v.objective(frame, 1).numerators[-1] for v in standing.versions
    ):
        return False
    return not any(frame.form.costs.numerators[:-1]) or set(range(frame.real)) <= set(
        standing.own.basis
    )


def _bare(answer: Answer, reference: Solution) -> Ending:
    findings = [Finding(Code.STEP_SKIPPED, Charge.NONE, (), "no-work")]
    if answer.status is not reference.status:
        facts = {"claimed": answer.status, "status": reference.status}
        findings.append(Finding(Code.VERDICT_WRONG, Charge.WHOLE, (), "bare", facts))
        return Ending(findings, False, False, False)
    if answer.status is not Status.OPTIMAL:
        return Ending(findings, True, False, False)
    values, right = value_findings(answer, reference, None, ())
    return Ending(findings + values, right, False, False)


def _facts(position: Position, marker: Marker, columns: Sequence[int]) -> dict[str, object]:
    sign = marker.sign(position.phase)
    return {
        "right": [marker.frame.names[j] for j in columns],
        "cost": position.costs.at(columns[0]) * sign,
        "sign": sign,
    }


def _unfinished(position: Position, marker: Marker, charge: Charge) -> Finding:
    if isinstance(position, DualPosition) and not position.tableau.is_feasible:
        rows = [marker.labels[i] for i in position.dual_rows()]
        return Finding(Code.STOPPED_EARLY, charge, (), "dual", {"right": rows})
    if columns := position.improving():
        variant = "phase-one" if position.phase == 1 else ""
        if position.phase == 2 or position.costs.numerators[-1]:
            return Finding(
                Code.STOPPED_EARLY, charge, (), variant, _facts(position, marker, columns)
            )
    return Finding(Code.STOPPED_EARLY, charge, (), "no-phase-two")


def _unsupported(
    claimed: Status, reference: Solution, position: Position, marker: Marker, charge: Charge
) -> Finding:
    """Why the last tableau does not bear the verdict out."""
    verdicts = position.verdicts()
    if Status.UNBOUNDED in verdicts:
        return Finding(
            Code.UNBOUNDED_MISSED, charge, (), "", _facts(position, marker, position.rays())
        )
    facts = {"claimed": claimed, "value": -position.costs.at(-1)}
    if verdicts:
        status = Status.OPTIMAL if Status.OPTIMAL in verdicts else Status.INFEASIBLE
        own_way = marker.frame.big_m or marker.conventions.dual
        variant = "impossible" if own_way and status is Status.INFEASIBLE else str(status)
        return Finding(Code.VERDICT_WRONG, charge, (), variant, facts)
    stopping = claimed in (Status.OPTIMAL, reference.status)
    in_phase_one = position.phase == 1 and bool(position.costs.numerators[-1])
    in_phase_one |= isinstance(position, DualPosition) or marker.frame.big_m
    if stopping or (claimed is Status.INFEASIBLE and in_phase_one):
        return _unfinished(position, marker, charge)
    return Finding(Code.VERDICT_WRONG, charge, (), f"not-{claimed}", facts)
