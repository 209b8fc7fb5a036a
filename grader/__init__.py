"""Exercise and work in; findings and a score out."""

from .findings import Code, Finding, Severity
from .hints import Hint, hint
from .report import Report
from .simplex import grade

__all__ = ["Code", "Finding", "Hint", "Report", "Severity", "grade", "hint"]
