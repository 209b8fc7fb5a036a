# Weeks 5-6: the primal simplex method, and each way in which it can end.
course: Linear Programming
title: "Homework 3: The simplex method"
seed: change me 3

defaults:
  method: primal

exercises:
  - title: A first run
    outcome: optimal
    difficulty: easy
    pivots: 2

  - outcome: {optimal: 1, unbounded: 1, multiple: 1}
    variables: 3
    constraints: 2
    pivots: 2

  # A named rule is enforced in marking.
  - outcome: degenerate
    rule: bland
    constraints: 3

  - kind: pivot
    outcome: unbounded

  - kind: find-the-error
    outcome: optimal
