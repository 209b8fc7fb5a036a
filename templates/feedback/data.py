"""A report as JSON data."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...formats.grading import Feedback
from ...grader.findings import Cell
from ...grader.report import Report
from .tally import parts
from .wording import Remark, answer_remarks, remarks


def report_to_json(report: Report, level: Feedback | str | None = None) -> dict[str, Any]:
    """The report at a feedback level, by default the exercise's."""
    level = Feedback(level or report.grading.feedback)

    def findings(told: Iterable[Remark]) -> list[dict[str, Any]]:
        return [
            {
                "code": remark.code,
                "severity": str(remark.severity),
                "message": remark.message,
                "cells": [_cell(cell) for cell in remark.cells],
            }
            for remark in told
        ]

    return {
        "score": report.score,
        "correct": not report.errors,
        "steps": [
            {
                "index": step.index,
                "line": step.grid.line,
                "findings": findings(remarks(step.findings, level, step.grid.equations)),
            }
            for step in report.steps
        ],
        "answer": {"findings": findings(answer_remarks(report, level))},
        "points": float(report.points),
        "total": float(report.grading.rubric.total),
        "deductions": [
            {"part": part.name, "reason": reason, "points": float(lost)}
            for part in parts(report, level)
            for reason, lost in part.lost
        ],
    }


def _cell(cell: Cell) -> dict[str, str]:
    return {"row": cell.row, "column": cell.column}
