"""Notations: how a book lays out a tableau, as a few switches."""

from __future__ import annotations

from dataclasses import dataclass

from ..solver.problem import Sense, Word


class RowSign(Word):
    """What the objective row holds."""

    MINIMISED = "minimised"  # -c for max and +c for min, so optimal is all ≥ 0
    Z_MINUS_C = "zj-cj"  # -c for both
    C_MINUS_Z = "cj-zj"  # +c for both

    def factor(self, sense: Sense) -> int:
        """The written row over the `standard` one."""
        flips = RowSign.C_MINUS_Z if sense is Sense.MAX else RowSign.Z_MINUS_C
        return -1 if self is flips else 1


class Corner(Word):
    """What stands where the objective row meets the right-hand side."""

    ROW = "row"  # what the row operations give
    VALUE = "value"  # the objective's value
    NEGATED = "negated"  # minus that
    NONE = "none"


@dataclass(frozen=True, slots=True)
class Notation:
    name: str = "standard"
    objective_on_top: bool = False
    rhs_first: bool = False
    row_sign: RowSign = RowSign.MINIMISED
    corner: Corner = Corner.ROW
    objective_label: str | None = None  # None: z, and w in phase one
    z_column: bool = False
    cost_rows: bool = False  # cj above, a column cB, and a row zj that holds the value
    ratio_column: bool = False
    basic_columns: bool = True
    equations: bool = False  # a dictionary; the other switches then play no part

    def corner_factor(self, sense: Sense) -> int:
        """The written corner over the `standard` one, which is +z for max and -z for min."""
        value = 1 if sense is Sense.MAX else -1
        if self.corner is Corner.VALUE or self.cost_rows:
            return value
        return -value if self.corner is Corner.NEGATED else self.row_sign.factor(sense)


STANDARD = Notation()
NOTATIONS = {
    notation.name: notation
    for notation in (
        STANDARD,
        Notation("row-zero", objective_on_top=True, rhs_first=True),
        Notation("delta", corner=Corner.NONE, objective_label="Δ", ratio_column=True),
        Notation("z-row", objective_on_top=True, row_sign=RowSign.Z_MINUS_C, z_column=True),
        Notation(
            "cj-zj",
            row_sign=RowSign.C_MINUS_Z,
            corner=Corner.NONE,
            objective_label="cj-zj",
            cost_rows=True,
        ),
        Notation(
            "condensed",
            row_sign=RowSign.C_MINUS_Z,
            corner=Corner.NONE,
            objective_label="cj-zj",
            cost_rows=True,
            basic_columns=False,
        ),
        Notation("dictionary", row_sign=RowSign.Z_MINUS_C, basic_columns=False, equations=True),
    )
}
