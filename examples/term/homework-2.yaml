# Weeks 3-4: the algebra behind the picture.
course: Linear Programming
title: "Homework 2: Forms, bases and pivots"
seed: change me 2

exercises:
  - kind: convert

  # `data` holds the options of a kind; its page in docs/kinds lists them.
  - kind: convert
    data: {form: inequality}

  # A problem of your own works with any kind that starts from one.
  - kind: convert
    title: Bounds and a free variable
    problem: |
      min 2 x1 - 3 x2 + x3
      x1 + x2 + x3 = 6
      x1 - 2 x3 >= -4
      x1 >= 0
      1 <= x2 <= 5
      x3 free
    data: {style: economical}

  - kind: bases
    outcome: optimal

  - kind: bases
    outcome: degenerate

  - kind: pivot
    outcome: optimal
