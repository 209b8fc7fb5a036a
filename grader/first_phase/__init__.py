"""Marks the work of the first-phase methods, for the `feasibility` kind."""
