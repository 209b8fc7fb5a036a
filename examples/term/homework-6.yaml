# Weeks 11-12: what happens when the data change.
course: Linear Programming
title: "Homework 6: Dual simplex and sensitivity"
seed: change me 6

exercises:
  - method: dual
    sense: min
    outcome: {optimal: 1, infeasible: 1}

  - kind: sensitivity
    count: 2
