# One exercise from each part of the course. Build it with --roster to give each seat its own numbers.
course: Linear Programming
title: Final exam
instructions: |
  Answer all six exercises. Give exact numbers: fractions, not rounded decimals.
seed: change me 7

defaults:
  exact: true
  feedback: result # a graded paper shows only the score
  rubric: {setup: 3, pivots: 9, answer: 3} # 15 points; other kinds than simplex use only the total

exercises:
  - kind: model
    data: {family: production} # one family, so that all seats have a like task

  - kind: graphical

  - method: two-phase
    outcome: optimal
    rubric: {setup: 5, pivots: 15, answer: 5}

  - kind: dual

  - kind: optimality

  - kind: sensitivity
