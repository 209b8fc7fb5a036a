"""Exercise and work in; findings and a score out."""

from .findings import Code, Finding, Severity
from .report import Report
from .simplex import grade

__all__ = ["Code", "Finding", "Report", "Severity", "grade"]
