# A sample problem set. Build it with:  pivotlab build config.yaml -o out
# For a variant for each student, add:  --roster class.csv
# Every key is described in docs/problem-sets.md.

course: Linear Optimisation
title: "Problem set 3: the simplex method"
instructions: |
  For each problem, give an optimal point and its value, or show that the problem is unbounded or
  infeasible. Show every tableau.
paper: a4 # or letter
# templates: my-look # a folder of your own templates; see docs/templates.md

# The same seed always gives the same problems. Choose your own, and keep it from your students.
seed: autumn-term

# How the exercises are to be solved and marked. Any entry below may set these for itself.
# The generator's controls, such as difficulty or max_denominator, may stand here too.
defaults:
  method: auto # auto, primal or two-phase
  rule: any # any, dantzig, bland, lexicographic or greatest-improvement
  ties: any # any, lowest-index, top-row or largest-pivot
  notation: standard # or row-zero, delta, z-row, cj-zj, condensed, dictionary
  naming: by-row # added variables are s1, a1; or numbered: x3, x4
  # Changing the next three in a rebuild leaves everyone's problems as they are.
  exact: false # true makes a rounded decimal a mistake
  feedback: values # result, where, why or values: each tells more than the one before
  rubric:
    setup: 15 # points for the first tableau
    pivots: 65 # points, split evenly over the pivots of the key
    answer: 20 # points
    setup_mistake: 1/3 # of the set-up's points
    wrong_choice: 40% # of one pivot's points
    slip: 20% # of one pivot's points
    wrong_value: 25% # of the answer's points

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
  - outcome: optimal # optimal, degenerate, unbounded, infeasible, multiple or cycling
    variables: 2
    constraints: 3
    pivots: 2
    max_denominator: 4 # in any tableau of the key

  - outcome: unbounded
    variables: 3
    constraints: 3
    pivots: 2

  - outcome: degenerate
    difficulty: medium # easy, medium or hard: sets every control that is not named
    rule: bland

  # A mix, in shuffled order. Its problems look alike, so only solving them tells which is which.
  - outcome: {optimal: 1, infeasible: 1}
    variables: 2
    constraints: 3
    sense: min
    method: two-phase

  - outcome: optimal
    variables: 4
    constraints: 3
    pivots: 3-4 # a number or a range
    integer_answer: true
    traps: [tempting-negative] # a negative entry whose ratio would tempt
    method: primal
    rule: dantzig
    count: 2 # two different problems
