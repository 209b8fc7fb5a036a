"""A report as JSON data."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...formats.grading import Feedback
from ...grader.findings import Cell, Finding
from ...grader.report import Report
from .wording import remarks, score_lines


def report_to_json(report: Report, level: Feedback | str | None = None) -> dict[str, Any]:
    """The report at a feedback level, by default the exercise's."""
    level = Feedback(level or report.grading.feedback)

    def findings(found: Iterable[Finding]) -> list[dict[str, Any]]:
        return [
            {
                "code": remark.code,
                "severity": str(remark.severity),
                "message": remark.message,
                "cells": [_cell(cell) for cell in remark.cells],
            }
            for remark in remarks(found, level)
        ]

    return {
        "score": report.score,
        "correct": not report.errors,
        "steps": [
            {"index": step.index, "line": step.grid.line, "findings": findings(step.findings)}
            for step in report.steps
        ],
        "answer": {"findings": findings(report.answer)},
        "total": float(report.grading.rubric.total),
        "deductions": [
            {"reason": reason, "points": float(lost)} for reason, lost in score_lines(report, level)
        ],
    }


def _cell(cell: Cell) -> dict[str, str]:
    return {"row": cell.row, "column": cell.column}
