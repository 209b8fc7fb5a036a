# Weeks 7-8: finding a first feasible basis, and the revised method.
course: Linear Programming
title: "Homework 4: Getting started"
seed: change me 4

exercises:
  - method: two-phase
    outcome: {optimal: 1, infeasible: 1}

  # M stays a symbol, in the key and in the student's work.
  - method: big-m
    outcome: optimal

  - title: From a given basis
    problem: |
      max 5 x1 + 4 x2
      x1 + x2 <= 6
      2 x1 + x2 <= 10
      x1, x2 >= 0
    basis: [x2, s2]

  - method: revised
    outcome: optimal
    variables: 3
    constraints: 2
    pivots: 2

  - kind: find-the-error
    outcome: optimal
    method: two-phase
