# Weeks 13-14: finding x >= 0 with Ax = b. A first-phase method implies the kind feasibility.
course: Linear Programming
title: "Homework 7: Non-negative solutions"
seed: change me 7

exercises:
  # Three auxiliary problems. The sheet does not say which system has no solution.
  - method: artificial
    outcome: {solvable: 1, infeasible: 1}

  - method: single-artificial
    outcome: degenerate

  - method: homogeneous
    outcome: solvable
    constraints: 2

  # Two tableau methods with no artificial columns.
  - method: min-angle
    outcome: degenerate

  - method: normal-equations
    outcome: infeasible

  # Least squares. In the second, a column enters and is dropped again.
  - method: davis-dantzig
    outcome: infeasible

  - method: orthogonal
    outcome: solvable
    data: {drop: yes}

  - kind: certificate
    data: {alternative: stiemke}
