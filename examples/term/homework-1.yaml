# Weeks 1-2: from a story to a problem, and problems in the plane.
course: Linear Programming
title: "Homework 1: Models and pictures"
seed: change me 1 # anyone who has this file can build the key

exercises:
  # Each story comes from a family, with numbers of its own.
  - kind: model
    data: {family: diet}

  - kind: model
    data: {family: transport}

  # The worksheet has a blank grid, and the key the finished picture.
  - kind: graphical
    outcome: optimal

  # A mix is shuffled, so an exercise's place does not tell its outcome.
  - kind: graphical
    outcome: {multiple: 1, unbounded: 1, infeasible: 1}
