# Weeks 9-10: the dual, and proofs that need no tableau.
course: Linear Programming
title: "Homework 5: Duality"
seed: change me 5

exercises:
  - kind: dual

  # Controls that you name override the kind's own choices.
  - kind: dual
    sense: min
    variables: 3
    relations: {"<=": 1, ">=": 1, "=": 1}
    free: 1

  # A point, by complementary slackness; then a vertex, by reduced costs.
  - kind: optimality

  - kind: optimality
    method: revised

  - kind: certificate
    outcome: {optimal: 1, unbounded: 1, infeasible: 1}
