# A sample problem set. Build it with:  pivotlab build config.yaml -o out
# Every key is described in docs/problem-sets.md.

course: Linear Optimisation
title: "Problem set 3: the simplex method"
instructions: |
  For each problem, give an optimal point and its value, or show that the problem is unbounded or
  infeasible. Show every tableau, and keep all numbers exact.
paper: a4 # or letter

# The same seed always gives the same problems. Choose your own, and keep it from your students.
seed: autumn-term

# How the exercises are to be solved. Any entry below may set these for itself.
defaults:
  method: auto # auto, primal or two-phase
  rule: any # any, dantzig, bland, lexicographic or greatest-improvement
  ties: any # any, lowest-index, top-row or largest-pivot
  notation: standard # or row-zero, delta, z-row, cj-zj, condensed, dictionary
  naming: by-row # added variables are s1, a1; or numbered: x3, x4

# They are printed in this order. Editing one entry never changes the problems of another.
exercises:
  # A problem of your own, typed as you would write it.
  - title: The joinery
    instructions: >
      A joinery earns 5 on a table and 4 on a bench. The rows stand for its timber, its machine
      hours and its finishing hours.
    problem: |
      max 5 x1 + 4 x2
      subject to
      3 x1 + 2 x2 <= 24
      x1 + 2 x2 <= 16
      x1 <= 7
      x1, x2 >= 0

  # A problem made to order. With two variables, the key has a plot.
  - outcome: optimal # optimal, degenerate, unbounded or infeasible
    variables: 2
    constraints: 3
    pivots: 2
    max_denominator: 4 # in any tableau of the key

  - outcome: unbounded
    variables: 3
    constraints: 3
    pivots: 2

  - outcome: degenerate
    variables: 3
    constraints: 3
    rule: bland

  # Only a first phase can show that a problem is infeasible. Set other two-phase problems of the
  # same shape beside it, so that its look gives nothing away.
  - outcome: infeasible
    variables: 2
    constraints: 3
    sense: min
    method: two-phase

  - outcome: optimal
    variables: 2
    constraints: 3
    sense: min
    method: two-phase

  - outcome: optimal
    variables: 4
    constraints: 3
    pivots: 3
    method: primal
    rule: dantzig
    count: 2 # two different problems
