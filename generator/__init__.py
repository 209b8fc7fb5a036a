"""Exercises made to order: a specification and a seed in, confirmed exercises out."""

from .order import generate
from .spec import OrderError, Outcome, Spec

__all__ = ["OrderError", "Outcome", "Spec", "generate"]
