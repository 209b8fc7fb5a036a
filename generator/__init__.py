"""Exercises made to order: a specification and a seed in, confirmed exercises out."""

from .order import generate, mixed_specs, variants
from .spec import Spec
from .values import OrderError, Outcome

__all__ = ["OrderError", "Outcome", "Spec", "generate", "mixed_specs", "variants"]
