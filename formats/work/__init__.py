"""Reads a student's work: lines, then blocks, then grids, and the answer."""
