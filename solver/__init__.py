"""Exact linear programming: problems, tableaux, pivot rules and certificates. No I/O."""

from .certificates import Infeasibility, Optimality, Unboundedness
from .errors import MethodError, ProblemError
from .problem import Bound, Constraint, Problem, Relation, Sense
from .rules import Rule, Ties, legal_pivots
from .simplex import solve
from .solution import Method, Move, Solution, Status, Step
from .tableau import Tableau

__all__ = [
    "Bound",
    "Constraint",
    "Infeasibility",
    "Method",
    "MethodError",
    "Move",
    "Optimality",
    "Problem",
    "ProblemError",
    "Relation",
    "Rule",
    "Sense",
    "Solution",
    "Status",
    "Step",
    "Tableau",
    "Ties",
    "Unboundedness",
    "legal_pivots",
    "solve",
]
