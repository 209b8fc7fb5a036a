"""Exercises made to order: a specification and a seed in, confirmed exercises out."""

from .mix import generate_mixed, mixed_specs
from .order import generate, variants
from .spec import Spec
from .values import OrderError, Outcome

__all__ = [
    "OrderError",
    "Outcome",
    "Spec",
    "generate",
    "generate_mixed",
    "mixed_specs",
    "variants",
]
