"""Simulated students. They share no code with the solver, the grader or the writers."""
