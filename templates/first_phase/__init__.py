"""The pages of the methods that find x ≥ 0 with Ax = b."""

from .page import working
from .task import has_simplex_work, question

__all__ = ["has_simplex_work", "question", "working"]
